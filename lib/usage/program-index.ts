// An index of the whole program. The analysis looks things up here, which is much faster than a
// find-references call for each site.
import { ts } from 'ts-morph';
import { cached, reachable } from '../util/collections.ts';
import { resolveAlias } from '../util/symbols.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { takeCensus, type Census, type Subtype } from './census.ts';
import { heritageOf } from './syntax.ts';

export interface ProgramIndex extends Pick<
  Census,
  'types' | 'named' | 'defaultImports' | 'literalsStartingWith'
> {
  census: Census;
  workspace: Workspace;
  checker: ts.TypeChecker;

  /** The classes and interfaces that extend or implement a type, directly or not. */
  subtypesOf: (symbol: ts.Symbol | undefined) => Subtype[];
  /** Remembers an answer for as long as the program lives. */
  memo: <T>(topic: string, key: unknown, compute: () => T) => T;
}

export function indexProgram(workspace: Workspace, earlier?: Census): ProgramIndex {
  const checker = workspace.program.getTypeChecker();
  const census = takeCensus(workspace.files, earlier);
  const { types, subtypes, named, defaultImports, literalsStartingWith } = census;
  const directSubtypes = new Map<ts.Symbol | undefined, Subtype[]>();
  for (const subtype of subtypes) {
    for (const base of heritageOf(subtype)) {
      const symbol = resolveAlias(checker, checker.getSymbolAtLocation(base.expression));
      if (symbol) {
        cached(directSubtypes, symbol, () => []).push(subtype);
      }
    }
  }
  const symbolOf = (subtype: Subtype): ts.Symbol | undefined =>
    checker.getTypeAtLocation(subtype).symbol;
  const memos = new Map<string, Map<unknown, unknown>>();

  return {
    workspace,
    checker,
    types: types.filter((node) => !isGeneratedNode(workspace, node.name ?? node)),
    defaultImports,
    named,
    literalsStartingWith,
    census,
    subtypesOf: (symbol) => [
      ...reachable(
        directSubtypes.get(symbol) ?? [],
        (subtype) => directSubtypes.get(symbolOf(subtype)) ?? [],
      ),
    ],
    memo<T>(topic: string, key: unknown, compute: () => T): T {
      const answers = cached(memos, topic, () => new Map<unknown, unknown>());
      return cached(answers, key, compute) as T;
    },
  };
}
