// Parses the untouched text, so that every offset is an offset into the file.
import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { InputError, messageOf } from '../util/errors.ts';
import type { Span } from '../model/splice.ts';
import { detectStyle, type Style } from './style.ts';

export interface Source {
  /** Relative to the workspace root. */
  path: string;
  text: string;
  ast: t.File;
  style: Style;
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
  return parse(text, {
    sourceType: 'module',
    errorRecovery: true,
    attachComment: false,
    plugins: path.endsWith('x') ? [...plugins, 'jsx'] : plugins,
  });
}

/** `width` is the line width that a formatter sets. Without one, it is read off the file. */
export function parseSource(path: string, text: string, width?: number): Source {
  let failure: unknown;
  for (const decorators of ['decorators', 'decorators-legacy'] as const) {
    try {
      const ast = parseWith(path, text, decorators);
      return { path, text, ast, style: detectStyle(text, ast, width) };
    } catch (error) {
      failure ??= error;
    }
  }
  throw new InputError(
    `${path} has to change, but cannot be parsed: ${messageOf(failure)}. Correct it, or exclude the file in the plan.`,
  );
}

export const spanOf = (node: t.Node | t.Comment): Span => ({ start: node.start ?? 0, end: node.end ?? 0 });

export const textOf = ({ text }: Source, node: t.Node | t.Comment): string => text.slice(node.start ?? 0, node.end ?? 0);

/** Where a node starts, with its decorators. */
export function startOf(node: t.Node): number {
  const inner = node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration' ? node.declaration : node;
  const decorators = (inner && 'decorators' in inner && inner.decorators) || [];
  return Math.min(node.start ?? 0, ...decorators.map((decorator) => decorator.start ?? 0));
}

export const commentsIn = ({ ast }: Source, { start, end }: Span): t.Comment[] =>
  (ast.comments ?? []).filter((comment) => spanOf(comment).start >= start && spanOf(comment).end <= end);

const isNode = (value: unknown): value is t.Node => typeof (value as t.Node | null)?.type === 'string';

/** Visits every node with its ancestors, outermost first. Several times faster than `j(ast).find` on consumers' files. */
export function walk(node: t.Node, visit: (node: t.Node, ancestors: t.Node[]) => void, ancestors: t.Node[] = []): void {
  visit(node, ancestors);
  ancestors.push(node);
  for (const key in node) {
    const value = (node as unknown as Record<string, unknown>)[key];
    if (typeof value !== 'object' || key === 'loc') continue;
    if (Array.isArray(value)) {
      for (const child of value) if (isNode(child)) walk(child, visit, ancestors);
    } else if (isNode(value)) walk(value, visit, ancestors);
  }
  ancestors.pop();
}
