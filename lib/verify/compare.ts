// Tells new errors from old ones, and changed JavaScript from the same.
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
        if (position >= 0) unmatched.splice(position, 1);
        return position < 0;
      }),
    after,
  );
}

/** The syntax tree as text, so that layout, trailing commas and the order within an import do not count. */
function shapeOf(javascript: string): string {
  const file = ts.createSourceFile('emitted.jsx', javascript, ts.ScriptTarget.Latest, true);
  const shape = (node: ts.Node): string => {
    const children = node
      .getChildren(file)
      .filter(({ kind }) => kind !== ts.SyntaxKind.CommaToken || ts.isBinaryExpression(node));
    const parts = children.map(shape);
    return children.length
      ? `(${(node.parent && ts.isNamedImports(node.parent) ? parts.sort() : parts).join(' ')})`
      : node.getText(file);
  };
  return shape(file);
}

/** Where code was deleted or added on purpose, the two routes to the result may lay it out differently. */
export const isSameJavaScript = (expected: string, actual: string, exactly: boolean): boolean =>
  expected === actual || (!exactly && shapeOf(expected) === shapeOf(actual));
