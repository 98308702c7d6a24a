// Tells new errors from old ones, and changed JavaScript from the same.
import { diffLines } from 'diff';
import { ts } from 'ts-morph';
import type { Diagnostic } from './compiler.ts';

export interface Located extends Diagnostic {
  /** The text of its line. */
  source: string;
}

/**
 * The errors of one file that were not there before. An old error is known by its line's text, which survives a shift;
 * by its message, which survives an edit to the line; or, where its line is gone, by its code.
 */
export function newErrors(before: Located[], after: Located[], linesNow: Set<string>): Located[] {
  const likenesses: ((old: Located, now: Located) => boolean)[] = [
    (old, now) => old.source === now.source && old.message === now.message,
    (old, now) => old.source === now.source,
    (old, now) => !linesNow.has(old.source) && old.message === now.message,
    (old) => !linesNow.has(old.source),
  ];
  const unmatched = [...before];
  return likenesses.reduce(
    (errors, isLike) =>
      errors.filter((now) => {
        const position = unmatched.findIndex((old) => old.code === now.code && isLike(old, now));
        if (position >= 0) {
          unmatched.splice(position, 1);
        }
        return position < 0;
      }),
    after,
  );
}

/** What a node is, beyond its kind and its children. */
function labelOf(node: ts.Node): unknown[] {
  const { text, operator, token, rawText } = node as Partial<
    ts.PrefixUnaryExpression & ts.TemplateHead & { token: unknown }
  >;
  const flags = ts.isVariableDeclarationList(node)
    ? node.flags & ts.NodeFlags.BlockScoped
    : node.flags & ts.NodeFlags.OptionalChain;
  return [node.kind, flags, ts.isSourceFile(node) ? '' : (rawText ?? text), operator, token];
}

/** The syntax tree as text, so that layout, quotes, parentheses, trailing commas and the order within an import do not count. */
function structureOf(javascript: string): string {
  const labels: unknown[] = [];
  const pending: (ts.Node | 'end')[] = [
    ts.createSourceFile('emitted.jsx', javascript, ts.ScriptTarget.Latest),
  ];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === 'end') {
      labels.push(node);
    } else if (ts.isParenthesizedExpression(node)) {
      pending.push(node.expression);
    } else if (ts.isNamedImports(node)) {
      labels.push(
        node.elements.map(({ name, propertyName }) => `${propertyName?.text} ${name.text}`).sort(),
      );
    } else {
      labels.push(labelOf(node));
      const children: ts.Node[] = [];
      ts.forEachChild(node, (child) => void children.push(child));
      pending.push('end');
      for (const child of children.reverse()) {
        pending.push(child);
      }
    }
  }
  return JSON.stringify(labels);
}

export const isSameJavaScript = (expected: string, actual: string): boolean =>
  expected === actual || structureOf(expected) === structureOf(actual);

/** The line of the original text that a line of the new one comes from, or stands in for. */
export function originalLine(before: string, after: string, line: number): number {
  let [old, now] = [1, 1];
  for (const { count: lines, added, removed } of diffLines(before, after)) {
    if (!removed && line < now + lines) {
      return added ? Math.max(1, old - 1) : old + line - now;
    }
    if (!added) {
      old += lines;
    }
    if (!removed) {
      now += lines;
    }
  }
  return old;
}
