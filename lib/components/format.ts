// A component format turns templates into typed code, which is then analysed and verified like any
// other code. To support another format, add a file to this folder and an entry to `index.ts`.
import type { ts } from 'ts-morph';
import type { Span } from '../model/splice.ts';

/**
 * A run of the typed code, from `start`, that stands for a run of a user's file, from `offset`.
 * Code outside every run is generated.
 */
export interface Mapping {
  start: number;
  length: number;
  file: string;
  offset: number;
}

/** A place in a template that may read a property, although no code shows it. */
export interface BlindRead extends Pick<Mapping, 'file' | 'offset'> {
  name: string;
  /** The file that declares the property. Without it, any property that is not private is meant. */
  declaredIn?: string;
}

export interface TypedCode {
  code: string;
  /** In order of `start`. */
  mappings: Mapping[];
  /** Parts that could not be read. */
  gaps?: { file: string; problem: string }[];
  /** What those parts may read. */
  blindReads?: BlindRead[];
}

export interface Component {
  file: string;
  /**
   * The name of the typed code in the program. It is the file's own name if the code only adds to
   * the file.
   */
  codeFile: string;
  /** The code for the file with this text. Throws if the text does not parse. */
  translate: (text: string) => TypedCode;
}

export interface FormatContext {
  /** The workspace's files that are not another project's. */
  files: string[];
  read: (file: string) => string | undefined;
  /** A package's version, as the code in a folder has it. */
  versionOf: (name: string, folder: string) => string | undefined;
  /** The file that an import leads to. */
  resolve: (specifier: string, from: string) => string | undefined;
  packageFolders: string[];
  /** The tsconfigs in the nearest folder above that has any, each with those that it extends. */
  nearestTsconfigs: (folder: string) => { config: string; bases: string[] }[];
  /** For a library that reads a tsconfig itself. */
  configHost: ts.ParseConfigHost;
}

export interface FoundComponents {
  components: Component[];
  /** Global declarations that the code needs, by name. */
  helpers: Record<string, string>;
}

/** Returns undefined, and loads no library, if the project has no files of this format. */
export type ComponentFormat = (context: FormatContext) => Promise<FoundComponents | undefined>;

/**
 * Generated code passes a value to the function of this name where the analysis cannot follow the
 * value.
 */
export const UNFOLLOWED = '__rolesplit_unfollowed';

/**
 * A function whose name starts with this makes its result from its arguments, and reads no member
 * of them. The analysis goes on with the result.
 */
export const RELAY = '__rolesplit_relay';

/** `SLOT(target).value = x` writes to the target or, if that is a signal, to what it holds. */
export const SLOT = '__rolesplit_slot';

/** `BOUND_PROPS(props, instance)[name]` is what a component writes back to its parent. */
export const BOUND_PROPS = `${RELAY}BoundProps`;

/** The prop that listens to a model of a Vue component is this, followed by the model's name. */
export const MODEL_LISTENER = 'onUpdate:';

/** Vue's typed code turns a component's tag into a call of a variable with such a name. */
export const VUE_COMPONENT = /^__VLS_\d+$/;

/** Svelte's typed code turns a component's tag into a `new` of a variable with such a name. */
export const SVELTE_COMPONENT = /^\$\$_\S+C$/;

/** The mapping that an offset of the code lies in. */
export function mappingAt(mappings: Mapping[], offset: number): Mapping | undefined {
  const found = mappings.findLast(({ start }) => start <= offset);
  return found && offset < found.start + found.length ? found : undefined;
}

/**
 * The place in a user's file that a span of the code is from. If the span starts in generated code,
 * this is the first mapping within the span, or else the last one before it.
 */
export function originOfSpan(
  mappings: Mapping[],
  { start, end }: Span,
): Pick<Mapping, 'file' | 'offset'> | undefined {
  const around = mappingAt(mappings, start);
  if (around) {
    return { file: around.file, offset: around.offset + start - around.start };
  }
  return (
    mappings.find((one) => one.start > start && one.start < end) ??
    mappings.findLast((one) => one.start < start)
  );
}
