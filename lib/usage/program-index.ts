// Answers by look-up, in place of a find-references call for each site.
import { ts } from 'ts-morph';
import { cached, reachable } from '../util/collections.ts';
import { resolveAlias } from '../util/symbols.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { takeCensus, type Census, type Heir } from './census.ts';
import { heritageOf } from './syntax.ts';

export interface ProgramIndex extends Pick<Census, 'types' | 'named' | 'defaultImports' | 'literalsStartingWith'> {
  census: Census;
  workspace: Workspace;
  checker: ts.TypeChecker;

  /** The classes and interfaces that extend or implement a type, directly or not. */
  heirsOf: (symbol: ts.Symbol | undefined) => Heir[];
  /** Remembers an answer for as long as the program lives. */
  memo: <T>(topic: string, key: unknown, compute: () => T) => T;
}

export function indexProgram(workspace: Workspace, earlier?: Census): ProgramIndex {
  const checker = workspace.program.getTypeChecker();
  const census = takeCensus(workspace.files, earlier);
  const { types, heirs, named, defaultImports, literalsStartingWith } = census;
  const directHeirs = new Map<ts.Symbol | undefined, Heir[]>();
  for (const heir of heirs) {
    for (const base of heritageOf(heir)) {
      const symbol = resolveAlias(checker, checker.getSymbolAtLocation(base.expression));
      if (symbol) cached(directHeirs, symbol, () => []).push(heir);
    }
  }
  const symbolOf = (heir: Heir): ts.Symbol | undefined => checker.getTypeAtLocation(heir).symbol;
  const memos = new Map<string, Map<unknown, unknown>>();

  return {
    workspace,
    checker,
    types: types.filter((node) => !isGeneratedNode(workspace, node.name ?? node)),
    defaultImports,
    named,
    literalsStartingWith,
    census,
    heirsOf: (symbol) => [...reachable(directHeirs.get(symbol) ?? [], (heir) => directHeirs.get(symbolOf(heir)) ?? [])],
    memo: <T>(topic: string, key: unknown, compute: () => T) =>
      cached(
        cached(memos, topic, () => new Map()),
        key,
        compute,
      ) as T,
  };
}
