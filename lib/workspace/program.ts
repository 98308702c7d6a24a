// Builds compiler programs in which each file's imports resolve under its own project's options.
import { ts } from 'ts-morph';
import { cached, unique } from '../util/collections.ts';
import type { TsProject } from './projects.ts';
import type { Module, Resolver } from './resolution.ts';
import { isLibraryFile, LIBRARY_FOLDER, system } from './system.ts';

/** New text for files, by absolute path. */
export type Overlay = ReadonlyMap<string, string>;

export const NO_CHANGES: Overlay = new Map();

export type ParsedFiles = Map<string, ts.SourceFile | undefined>;

export interface Import {
  from: string;
  specifier: string;
  literal: ts.StringLiteralLike;
  mode: ts.ResolutionMode;
  module: Module | undefined;
}

export interface ProgramSources {
  root: string;
  resolver: Resolver;
  /** The project of each file. A file that no tsconfig lists joins that of its first importer. */
  owners: Map<string, TsProject>;
  /** A file's text as the compiler gets it. For a component, that is its typed code. */
  codeOf: (file: string) => string | undefined;
}

export interface ProgramRequest {
  projects: TsProject[];
  files: string[];
  options: ts.CompilerOptions;
  overlay?: Overlay;
  /** Parsed files to reuse between programs with the same options. */
  parsed?: ParsedFiles;
  /** The project under which a file is read, where that is not the file's owner. */
  projectFor?: (file: string) => TsProject | undefined;
  /** Resolves an import in place of that project. */
  resolve?: (request: Omit<Import, 'literal' | 'module'>) => Module | undefined;
  onImport?: (found: Import) => void;
  /** Called for a file that is nested too deeply for the parser. The file is left out. */
  onTooDeep?: (file: string) => void;
}

const parsedLibraries = new Map<string, ts.SourceFile | undefined>();

/** Returns undefined if the parser runs out of stack. */
function parseUnlessTooDeep(
  file: string,
  text: string,
  options: ts.CreateSourceFileOptions,
): ts.SourceFile | undefined {
  try {
    return ts.createSourceFile(file, text, options);
  } catch (error) {
    if (!(error instanceof RangeError)) {
      throw error;
    }
    // The parser keeps its state between files, and clears it only after a file that it finishes.
    ts.createSourceFile('empty.ts', '', ts.ScriptTarget.Latest);
    return undefined;
  }
}

export function createProgram(sources: ProgramSources, request: ProgramRequest): ts.Program {
  const { resolver, owners } = sources;
  const { overlay, parsed = new Map<string, ts.SourceFile | undefined>() } = request;
  const projectOf = (file: string): TsProject =>
    request.projectFor?.(file) ?? owners.get(file) ?? request.projects[0];

  const host: ts.CompilerHost = {
    ...system,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    fileExists: (file) => overlay?.has(file) === true || system.fileExists(file),
    readDirectory: undefined,
    getSourceFile(file, settings) {
      const parse = (text: string | undefined): ts.SourceFile | undefined => {
        const impliedNodeFormat = isLibraryFile(file)
          ? undefined
          : resolver.formatOf(file, projectOf(file));
        if (text === undefined) {
          return undefined;
        }
        const options = { ...(settings as ts.CreateSourceFileOptions), impliedNodeFormat };
        const source = parseUnlessTooDeep(file, text, options);
        if (!source) {
          request.onTooDeep?.(file);
        }
        return source;
      };
      if (overlay?.has(file)) {
        return parse(overlay.get(file));
      }
      return cached(isLibraryFile(file) ? parsedLibraries : parsed, file, () =>
        parse(sources.codeOf(file)),
      );
    },
    resolveModuleNameLiterals: (literals, from, _reference, _options, file) =>
      literals.map((literal) => {
        const project = projectOf(from);
        const mode = ts.getModeForUsageLocation(file, literal, project.options);
        const specifier = literal.text;
        const module = request.resolve
          ? request.resolve({ from, specifier, mode })
          : resolver.resolve(specifier, from, project, mode, overlay);
        request.onImport?.({ from, literal, specifier, mode, module });
        if (module && !owners.has(module.resolvedFileName)) {
          // Another project's `allowJs` must not draw in a file that this project takes as untyped.
          const isJavaScript = /^\.[cm]?jsx?$/.test(module.extension);
          if (isJavaScript && !(project.options.allowJs ?? project.options.checkJs)) {
            return { resolvedModule: undefined };
          }
          owners.set(module.resolvedFileName, project);
        }
        return { resolvedModule: module };
      }),
    getDefaultLibLocation: () => LIBRARY_FOLDER,
    getDefaultLibFileName: (options) => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getCurrentDirectory: () => sources.root,
    getCanonicalFileName: (file) => (system.useCaseSensitiveFileNames ? file : file.toLowerCase()),
    useCaseSensitiveFileNames: () => system.useCaseSensitiveFileNames,
    getNewLine: () => '\n',
    writeFile: () => undefined,
  };
  return ts.createProgram(
    rootFiles(resolver, request),
    { ...request.options, types: [], libReplacement: false },
    host,
  );
}

export function rootFiles(
  resolver: Resolver,
  { files, projects }: Pick<ProgramRequest, 'files' | 'projects'>,
): string[] {
  return unique([...files, ...projects.flatMap((project) => resolver.ambientTypes(project))]);
}

/**
 * The options under which one program can read all projects: the largest project's options, widened
 * by those of the others.
 */
export function mergedOptions(projects: TsProject[]): ts.CompilerOptions {
  // The projects of loose files come last, whatever their size.
  const rank = ({ parent }: TsProject): number => (parent ? 1 : 0);
  const all = projects
    .toSorted((a, b) => rank(a) - rank(b) || b.files.length - a.files.length)
    .map((project) => project.options);
  const first = <K extends keyof ts.CompilerOptions>(key: K): ts.CompilerOptions[K] =>
    all.map((options) => options[key]).find(Boolean);
  return {
    ...all[0],
    lib: unique(all.flatMap((options) => options.lib ?? [ts.getDefaultLibFileName(options)])),
    allowJs: Boolean(first('allowJs') ?? first('checkJs')),
    jsx: first('jsx'),
    experimentalDecorators: first('experimentalDecorators'),
    resolveJsonModule: first('resolveJsonModule'),
    composite: false,
    noEmit: true,
  };
}
