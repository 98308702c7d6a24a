// One pass over the user's files, in place of a find-references call for each site.
import { ts } from 'ts-morph';
import { cached, groupBy, reachable } from '../util/collections.ts';
import { eachNode } from '../util/tree.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { heritageOf, jsDocTypesOf, nameOf, resolveAlias } from './syntax.ts';

export type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration;

type Heir = ts.ClassLikeDeclaration | ts.InterfaceDeclaration;

export interface ProgramIndex {
  workspace: Workspace;
  checker: ts.TypeChecker;
  types: TypeDeclaration[];
  /** Every identifier and string with this text. */
  named: (text: string) => ts.Node[];
  defaultImports: ts.Identifier[];
  /** Object literals whose first named property has this name. */
  literalsStartingWith: (name: string) => ts.ObjectLiteralExpression[];
  /** The classes and interfaces that extend or implement a type, directly or not. */
  heirsOf: (symbol: ts.Symbol | undefined) => Heir[];
  /** Remembers an answer for as long as the program lives. */
  memo: <T>(topic: string, key: unknown, compute: () => T) => T;
}

export function indexProgram(workspace: Workspace): ProgramIndex {
  const checker = workspace.program.getTypeChecker();
  const names = new Map<string, ts.Node[]>();
  const literals: ts.ObjectLiteralExpression[] = [];
  const types: TypeDeclaration[] = [];
  const heirs: Heir[] = [];
  const defaultImports: ts.Identifier[] = [];

  const visit = (node: ts.Node): void => {
    if (ts.isMemberName(node) || (ts.isStringLiteralLike(node) && !ts.isBinaryExpression(node.parent))) {
      const same = names.get(node.text);
      if (same) same.push(node);
      else names.set(node.text, [node]);
      return;
    }
    if (ts.isObjectLiteralExpression(node)) literals.push(node);
    else if (ts.isImportClause(node) && node.name) defaultImports.push(node.name);
    else if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node)) types.push(node);
    if ((ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) && node.heritageClauses) heirs.push(node);
    if (node.flags & ts.NodeFlags.JavaScriptFile) for (const type of jsDocTypesOf(node)) eachNode(type, visit);
  };
  for (const file of workspace.files) eachNode(file, visit);

  const byFirstName = groupBy(literals, (literal) => literal.properties.map(nameOf).find(Boolean));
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
    named: (text) => names.get(text) ?? [],
    literalsStartingWith: (name) => byFirstName.get(name) ?? [],
    heirsOf: (symbol) => [...reachable(directHeirs.get(symbol) ?? [], (heir) => directHeirs.get(symbolOf(heir)) ?? [])],
    memo: <T>(topic: string, key: unknown, compute: () => T) =>
      cached(
        cached(memos, topic, () => new Map()),
        key,
        compute,
      ) as T,
  };
}
