// Walks TypeScript's syntax trees.
import { ts } from 'ts-morph';

const { forEachChild } = ts;

/**
 * Visits a node and all nodes within it, in source order. This keeps its own stack and does not
 * recurse, because generated code can be thousands of levels deep.
 */
export function eachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => {
    children.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    forEachChild(node, collect);
    // The children go on the stack in reverse, so that the first child comes off first.
    while (children.length) {
      pending.push(children.pop() as ts.Node);
    }
  }
}

export function descendants<T extends ts.Node>(
  root: ts.Node,
  matches: (node: ts.Node) => node is T,
): T[] {
  const found: T[] = [];
  eachNode(root, (node) => {
    if (matches(node)) {
      found.push(node);
    }
  });
  return found;
}

export const hasModifier = (node: ts.Node, flags: ts.ModifierFlags): boolean =>
  (ts.getCombinedModifierFlags(node as ts.Declaration) & flags) !== 0;
