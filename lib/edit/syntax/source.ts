// Parses a file with Babel. The text is parsed untouched, so every offset is an offset into the
// file. recast's own parser would normalise tabs and line endings first.
import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { hasJsx, isSingleFileComponent, scriptsOnly } from '../../model/scripts.ts';
import type { Span } from '../../model/splice.ts';
import { InputError, messageOf } from '../../util/errors.ts';
import { detectStyle, type ProjectStyle, type Style } from './style.ts';

export interface Source {
  /** Relative to the workspace root. */
  path: string;
  text: string;
  ast: t.File;
  style: Style;
}

/** Our parser failed on a file. The compiler may well accept it, so the message blames no one. */
export class UneditableFileError extends InputError {
  file: string;

  constructor(file: string, cause: string) {
    super(
      `${file} has to change, but is beyond rolesplit's editor (${cause}). ` +
        'Make that change by hand, or exclude the file in the plan.',
    );
    this.file = file;
  }
}

function parseWith(path: string, text: string, decorators: ParserPlugin): t.File {
  const plugins: ParserPlugin[] = [
    ['typescript', { dts: /\.d\.([^./]+\.)?[cm]?ts$/.test(path) }],
    decorators,
    'decoratorAutoAccessors',
    'deprecatedImportAssert',
    'deferredImportEvaluation',
  ];
  // `<T>x` casts clash with JSX, so it is on only where the compiler has it on.
  return parse(isSingleFileComponent(path) ? scriptsOnly(text) : text, {
    sourceType: 'module',
    errorRecovery: true,
    attachComment: false,
    plugins: hasJsx(path, text) ? [...plugins, 'jsx'] : plugins,
  });
}

/** Babel has two plugins for decorators, and some files parse with only one of them. */
export function parseSource(path: string, text: string, project: ProjectStyle = {}): Source {
  let failure: unknown;
  for (const decorators of ['decorators', 'decorators-legacy'] as const) {
    try {
      const ast = parseWith(path, text, decorators);
      return {
        path,
        text,
        ast,
        style: detectStyle(isSingleFileComponent(path) ? scriptsOnly(text) : text, ast, project),
      };
    } catch (error) {
      failure ??= error;
    }
  }
  throw new UneditableFileError(
    path,
    failure instanceof RangeError ? 'it is nested too deeply' : messageOf(failure),
  );
}

/** The file after an edit. It keeps the style that it had, whatever the edit has added. */
export const reparsed = (source: Source, text: string): Source => ({
  ...parseSource(source.path, text),
  style: source.style,
});

export const spanOf = (node: t.Node | t.Comment): Span => ({
  start: node.start ?? 0,
  end: node.end ?? 0,
});

export const textOf = ({ text }: Source, node: t.Node | t.Comment): string =>
  text.slice(node.start ?? 0, node.end ?? 0);

export const decoratorsOf = (node: t.Node | null | undefined): t.Decorator[] =>
  (node && 'decorators' in node && node.decorators) || [];

/** Where a node starts, with its decorators. They may stand before the `export` keyword. */
export function startOf(node: t.Node): number {
  const isExport =
    node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  const decorators = decoratorsOf(isExport ? node.declaration : node);
  return Math.min(node.start ?? 0, ...decorators.map((decorator) => decorator.start ?? 0));
}

export const commentsIn = ({ ast }: Source, { start, end }: Span): t.Comment[] =>
  (ast.comments ?? []).filter(
    (comment) => spanOf(comment).start >= start && spanOf(comment).end <= end,
  );

const isNode = (value: unknown): value is t.Node =>
  typeof (value as t.Node | null)?.type === 'string';

/**
 * Visits every node with its ancestors, outermost first. It keeps a stack of its own, because
 * generated code can be thousands of levels deep. `search.ts` says when to use a collection
 * instead.
 */
export function walk(root: t.Node, visit: (node: t.Node, ancestors: t.Node[]) => void): void {
  const ancestors: t.Node[] = [];
  const pending: (t.Node | 'leave')[] = [root];
  function schedule(value: unknown): void {
    if (isNode(value)) {
      pending.push(value);
    }
  }
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === 'leave') {
      ancestors.pop();
      continue;
    }
    visit(node, ancestors);
    ancestors.push(node);
    pending.push('leave');
    const values: unknown[] = Object.values(node);
    // The children are pushed last first, so that they come off the stack in order.
    for (let field = values.length - 1; field >= 0; field--) {
      const value = values[field];
      if (typeof value !== 'object') {
        continue;
      }
      if (Array.isArray(value)) {
        for (let item = value.length - 1; item >= 0; item--) {
          schedule(value[item]);
        }
      } else {
        schedule(value);
      }
    }
  }
}
