// Pins a value that goes where the analysis cannot see, or that can be read from there.
import { ts } from 'ts-morph';
import type { Pin } from '../../model/usage.ts';
import { unique } from '../../util/collections.ts';
import { OTHER_FORMAT } from '../../workspace/loose-files.ts';
import {
  isUnresolved,
  unresolvedImports,
  unresolvedIn,
  unresolvedNames,
  unseenReads,
  unseenWords,
} from '../blind-spots.ts';
import { codeLineAt, consumerOf } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { expressionAt, nameOf } from '../syntax.ts';
import { isReadableElsewhere } from '../visibility.ts';
import { blindReadPins } from './blind-reads.ts';
import { pin, type Trace } from './trace.ts';

export const pinUnresolved = (trace: Trace, node: ts.Node): void =>
  pin(trace, 'unresolved-import', node, unresolvedIn(trace.scope.index, node));

/**
 * If the name is imported from a format that rolesplit does not read, returns the import's
 * specifier. A `declare module` may give such an import a type all the same.
 */
function unreadModuleBehind({ scope: { checker } }: Trace, node: ts.Node): string | undefined {
  const binding = ts.isIdentifier(node)
    ? checker.getSymbolAtLocation(node)?.declarations?.[0]
    : undefined;
  const literal = ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier as
    ts.StringLiteral | undefined;
  const isRead =
    literal && checker.getSymbolAtLocation(literal)?.declarations?.some(ts.isSourceFile);
  return literal && OTHER_FORMAT.test(literal.text) && !isRead ? literal.text : undefined;
}

/**
 * Pins a value that is handed to unseen code, or together with it. The last argument holds a callee
 * and its arguments, or a JSX tag.
 */
export function pinIfHandedToUnseen(
  trace: Trace,
  at: ts.Node,
  [callee, ...others]: readonly ts.Node[],
): void {
  const module = [callee, ...others].map((node) => unreadModuleBehind(trace, node)).find(Boolean);
  if (module) {
    pin(trace, 'unseen-file', at, module);
  } else if (isUnresolved(trace.scope.checker.getTypeAtLocation(callee))) {
    pinUnresolved(trace, at);
  }
}

/** Whether the name is read from a value whose type did not resolve. */
const hasUnresolvedReceiver = (checker: ts.TypeChecker, name: ts.Node): boolean => {
  const access = expressionAt(name);
  if (ts.isBindingElement(name.parent)) {
    return isUnresolved(checker.getTypeAtLocation(name.parent.parent));
  }
  return (
    access !== name &&
    isUnresolved(checker.getTypeAtLocation((access as ts.AccessExpression).expression))
  );
};

const filesWithUnresolvedImports = (index: ProgramIndex): Set<string> =>
  index.memo(
    'blind files',
    undefined,
    () => new Set(unresolvedImports(index).map(({ from }) => from)),
  );

/**
 * The places that import this name from an unresolved module, or read it from an unresolved type.
 */
function unresolvedReads(index: ProgramIndex, name: string): ts.Node[] {
  const files = filesWithUnresolvedImports(index);
  const isUnresolvedRead = (node: ts.Node): boolean =>
    files.has(node.getSourceFile().fileName) && hasUnresolvedReceiver(index.checker, node);
  return index.memo('blind reads', name, () => [
    ...unresolvedNames(index, name),
    ...index.named(name).filter(isUnresolvedRead),
  ]);
}

/** A pin for each place beyond the analysis that may read a holder of this name. */
function pinsForName(index: ProgramIndex, name: string): Pin[] {
  const inUnseenFiles = unseenReads(index, name).map((at): Pin => ({ code: 'unseen-file', at }));
  const throughImports = unresolvedReads(index, name)
    .filter((node) => !ts.isPropertyAccessExpression(expressionAt(node).parent))
    .map((node): Pin => ({
      code: 'unresolved-import',
      at: codeLineAt(index, node),
      detail: unresolvedIn(index, node),
    }));
  return [...inUnseenFiles, ...throughImports];
}

/**
 * One pin for each name of a holder that unseen code may read. Such code can only read a holder
 * that is visible outside its own file or class.
 */
export function readsFromUnseen(trace: Trace): Pin[] {
  const { index, checker } = trace.scope;
  if (!filesWithUnresolvedImports(index).size && !index.workspace.unseenFiles.length) {
    return [];
  }
  const names = [...trace.holders]
    .filter((holder) => isReadableElsewhere(checker, holder))
    .flatMap((holder) => nameOf(holder) ?? []);
  const byName = unique(names).flatMap((name) => pinsForName(index, name).slice(0, 1));
  return [...blindReadPins(trace), ...byName];
}

/**
 * Pins a parameter if an unseen file names its consumer and every required member. That file may
 * pass an object literal, whose extra members a narrowed parameter would reject.
 */
export function literalsFromUnseen({ scope: { index, aggregate } }: Trace, site: ts.Node): Pin[] {
  if (!ts.isParameter(site) || !index.workspace.unseenFiles.length) {
    return [];
  }
  const required = aggregate
    .getProperties()
    .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return unseenWords(
    index,
    consumerOf(index, site),
    required.map(({ name }) => name),
  )
    .slice(0, 1)
    .map((at) => ({ code: 'unseen-file', at }));
}
