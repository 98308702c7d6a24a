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
import { expressionAt, nameOf } from '../syntax.ts';
import { isReadableElsewhere } from '../visibility.ts';
import { pin, type Trace } from './trace.ts';

export const pinUnresolved = (trace: Trace, node: ts.Node): void =>
  pin(trace, 'unresolved-import', node, unresolvedIn(trace.scope.index, node));

/** The specifier by which a name is imported from a format that is not read. A `declare module` may give it a type all the same. */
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

/** The value is handed to, or together with, these expressions: a callee and its arguments, or a JSX tag. */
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

/** Unseen code can only read what has a name outside its own file or class. */
export function readsFromUnseen(trace: Trace): Pin[] {
  const { index, checker } = trace.scope;
  const blindFiles = index.memo(
    'blind files',
    undefined,
    () => new Set(unresolvedImports(index).map(({ from }) => from)),
  );
  if (!blindFiles.size && !index.workspace.unseenFiles.length) {
    return [];
  }
  const blindReads = (name: string): ts.Node[] =>
    index.memo('blind reads', name, () => [
      ...unresolvedNames(index, name),
      ...index
        .named(name)
        .filter(
          (node) =>
            blindFiles.has(node.getSourceFile().fileName) && hasUnresolvedReceiver(checker, node),
        ),
    ]);
  const names = [...trace.holders]
    .filter((holder) => isReadableElsewhere(checker, holder))
    .flatMap((holder) => nameOf(holder) ?? []);
  return unique(names).flatMap((name): Pin[] =>
    [
      ...unseenReads(index, name).map((at): Pin => ({ code: 'unseen-file', at })),
      ...blindReads(name)
        .filter((node) => !ts.isPropertyAccessExpression(expressionAt(node).parent))
        .map((node): Pin => ({
          code: 'unresolved-import',
          at: codeLineAt(index, node),
          detail: unresolvedIn(index, node),
        })),
    ].slice(0, 1),
  );
}

/** An unseen caller that has every member's name may pass a literal, which a narrow parameter would reject. */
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
