// Compares a file before and after a change: which errors are new, and is the JavaScript the same?
//
// Errors that were there before are tolerated, but an edit moves them and can reword them. So each
// old error is paired with at most one current error of the same code, by the text of its line or
// by its message. A current error that is left without a partner is new:
//
//   Before                            After
//                                     1  import type { Reader } ...
//   1  let a: Store = 1;   TS2322     2  let a: Reader = 1;   TS2322   old: its line was edited
//   2  missing();          TS2304     3  missing();           TS2304   old: its line only moved
//   3  a.put();                       4  a.put();             TS2339   new
//
// JavaScript is compared as a syntax tree, because the formatter may lay out an edited file anew.
// `f('a', (b),)` is the same as `f("a", b)`, but differs from `f?.("a", b)`.
import { diffLines } from 'diff';
import { ts } from 'ts-morph';
import type { Diagnostic } from './compiler.ts';

export interface Located extends Diagnostic {
  /** The text of the line that the error is on, trimmed. */
  source: string;
}

/** Whether a current error could be an old one. */
export type Likeness<T> = (old: T, now: T) => boolean;

/**
 * Pairs old errors with current ones, and returns the current ones that are left. The surest test
 * must come first, so that a loose test cannot take another error's partner.
 */
export function withoutPartners<Old, Now extends Old>(
  before: Old[],
  after: Now[],
  likenesses: Likeness<Old>[],
): Now[] {
  const unpairedOld = [...before];
  let unpaired = after;
  for (const isLike of likenesses) {
    const stillUnpaired: Now[] = [];
    for (const now of unpaired) {
      const partner = unpairedOld.findIndex((old) => isLike(old, now));
      if (partner >= 0) {
        unpairedOld.splice(partner, 1);
      } else {
        stillUnpaired.push(now);
      }
    }
    unpaired = stillUnpaired;
  }
  return unpaired;
}

/** The errors of one file that were not there before. `linesNow` has the file's current lines. */
export function newErrors<T extends Located>(
  before: Located[],
  after: T[],
  linesNow: Set<string>,
): T[] {
  const isLineGone = (old: Located): boolean => !linesNow.has(old.source);
  const likenesses: Likeness<Located>[] = [
    (old, now) => old.source === now.source && old.message === now.message,
    (old, now) => old.source === now.source,
    (old, now) => isLineGone(old) && old.message === now.message,
    isLineGone,
  ];
  return withoutPartners<Located, T>(
    before,
    after,
    likenesses.map((isLike) => (old, now) => old.code === now.code && isLike(old, now)),
  );
}

/**
 * All that identifies a node apart from its children: its kind, whether it is a `let`, a `const` or
 * an optional chain, the text of a name or literal, and any operator or keyword.
 */
function labelOf(node: ts.Node): unknown[] {
  const { text, operator, token, rawText } = node as Partial<
    ts.PrefixUnaryExpression & ts.TemplateHead & { token: unknown }
  >;
  const flags = ts.isVariableDeclarationList(node)
    ? node.flags & ts.NodeFlags.BlockScoped
    : node.flags & ts.NodeFlags.OptionalChain;
  return [node.kind, flags, ts.isSourceFile(node) ? '' : (rawText ?? text), operator, token];
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => {
    children.push(child);
  });
  return children;
}

/**
 * The syntax tree as text. Layout, quotes, parentheses, trailing commas and the order of the names
 * in an import leave no trace in it.
 */
function structureOf(javascript: string): string {
  const labels: unknown[] = [];
  // A stack of the nodes to visit. An 'end' marks where the children of a node stop.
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
      pending.push('end');
      for (const child of childrenOf(node).reverse()) {
        pending.push(child);
      }
    }
  }
  return JSON.stringify(labels);
}

export const isSameJavaScript = (expected: string, actual: string): boolean =>
  expected === actual || structureOf(expected) === structureOf(actual);

/**
 * The line of `before` that a line of `after` comes from. Where lines were replaced one for one,
 * each maps to its own. Any other added line maps to the last line that it replaces, or else to the
 * line above it.
 */
export function originalLine(before: string, after: string, line: number): number {
  let oldStart = 1;
  let newStart = 1;
  let replaced = 0;
  for (const { count: lines, added, removed } of diffLines(before, after)) {
    if (!removed && line < newStart + lines) {
      const twin = oldStart + line - newStart;
      if (!added) {
        return twin;
      }
      return replaced === lines ? twin - replaced : Math.max(1, oldStart - 1);
    }
    if (!added) {
      oldStart += lines;
    }
    if (!removed) {
      newStart += lines;
    }
    replaced = removed ? lines : 0;
  }
  return oldStart;
}
