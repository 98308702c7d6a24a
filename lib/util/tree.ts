import { ts } from 'ts-morph';

const { forEachChild } = ts;

/** Visits a node and all within it, in source order. It keeps a stack of its own, as generated code can be thousands deep. */
export function eachNode(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => {
    children.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    forEachChild(node, collect);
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
