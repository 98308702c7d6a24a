// Finds nodes with jscodeshift's collections.
//
// Use this to search one statement or one type. For a pass over a whole file, use `walk`: a
// collection is about ten times slower, and it does not look into the decorators of fields and
// parameters, or into the `as` clause of a mapped type.
import type * as t from '@babel/types';
import type { ASTPath, JSCodeshift } from 'jscodeshift';
import { UneditableFileError, type Source } from './source.ts';

export interface Found<T extends t.Node = t.Node> {
  node: T;
  /** The nodes around it, outermost first. */
  ancestors: t.Node[];
}

/** jscodeshift has types of its own for the nodes that Babel made. */
const asBabelNode = <T extends t.Node>(path: ASTPath<unknown>): T => path.node as unknown as T;

function ancestorsOf(path: ASTPath<unknown>): t.Node[] {
  const ancestors: t.Node[] = [];
  for (let outer = path.parent; outer; outer = outer.parent) {
    ancestors.unshift(asBabelNode(outer));
  }
  return ancestors;
}

/**
 * The nodes of a `type` that match `filter`, in source order. `root` is the first of their
 * ancestors, and is never found itself.
 */
export function findNodes<T extends t.Node>(
  j: JSCodeshift,
  source: Source,
  root: t.Node,
  type: T['type'] | 'TSType',
  filter?: object,
): Found<T>[] {
  try {
    return j(root as never)
      .find(j[type as 'Node'], filter)
      .paths()
      .map((path) => ({ node: asBabelNode<T>(path), ancestors: ancestorsOf(path) }));
  } catch (error) {
    // A collection searches recursively, so generated code can overflow the stack.
    throw error instanceof RangeError
      ? new UneditableFileError(source.path, 'it is nested too deeply')
      : error;
  }
}
