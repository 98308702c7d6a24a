// SvelteKit's pages get their types from a copy of each load module (`workspace/route-copies.ts`),
// which is not analysed. This file links the original to those who read the copy.
import { ts } from 'ts-morph';
import { descendants } from '../../util/tree.ts';
import { ROUTE_EXPORTS } from '../../workspace/route-copies.ts';
import { pathOf } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isProperty, nameOf } from '../syntax.ts';
import { pin, type Trace } from './trace.ts';

function copyOfFile({ workspace }: ProgramIndex, node: ts.Node): ts.SourceFile | undefined {
  const copy = workspace.routeCopies.get(node.getSourceFile().fileName);
  return copy === undefined ? undefined : workspace.program.getSourceFile(copy);
}

/**
 * Pins a value that `load` or an action gives to its page. `node` is the function that returns the
 * value, or the variable that it initialises.
 */
export function pinIfRouteData(trace: Trace, node: ts.Node, at: ts.Node): void {
  const isRouteExport =
    copyOfFile(trace.scope.index, node) &&
    !ts.findAncestor(node.parent, ts.isFunctionLike) &&
    ROUTE_EXPORTS.has(pathOf(node)[0]);
  if (isRouteExport) {
    pin(trace, 'type-query', at);
  }
}

/** The copies of a property. A page that reads the property refers to one of these. */
export function copiesOfProperty(index: ProgramIndex, property: ts.Node): ts.Node[] {
  const copy = isProperty(property) && copyOfFile(index, property);
  return (
    copy ? descendants(copy, (node): node is ts.Node => node.kind === property.kind) : []
  ).filter(
    (node) => nameOf(node) === nameOf(property) && pathOf(node).join() === pathOf(property).join(),
  );
}
