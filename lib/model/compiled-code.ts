// What a transform can ask the compiler when it states its change to the JavaScript.
import type { ts } from 'ts-morph';
import type { Edit, Span } from './splice.ts';

/** A stretch of a file as the compiler read it. `file` is absolute. */
export interface FileSpan extends Span {
  file: string;
}

export interface FileEdit extends Edit {
  file: string;
}

/** A site whose annotation shows in the JavaScript, as an injection token or as metadata. */
export interface RuntimeSite {
  declaration: FileSpan;
  /** The aggregate's name in the annotation. */
  mention?: FileSpan;
  /** The local name of the container's decorator, if the file imports it. */
  decoratorName?: string;
  /** Otherwise, an imported name beside which the decorator can be imported. */
  importBeside?: FileSpan;
}

export interface CompiledMember {
  name: string;
  span: FileSpan;
}

/** The lookups by id give lists, because the typed code of a component can repeat its script. */
export interface CompiledCode {
  runtimeSites: (siteId: string) => RuntimeSite[];
  stubsOf: (implementerId: string) => CompiledMember[];
  /** The properties of an object literal, each with the comma after it. */
  propertiesOf: (literalId: string) => CompiledMember[];
  /** For anything else: the syntax tree of a file, given by its path from the workspace root. */
  treeOf: (file: string) => ts.SourceFile | undefined;
}
