// The names that a new role must not, or should not, have.
import { ts } from 'ts-morph';
import type { Member } from '../../model/usage.ts';
import { tally, unique } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import { wordsOf } from '../../util/wording.ts';
import type { ProgramIndex } from '../program-index.ts';
import { encloses, nameOf } from '../syntax.ts';
import type { Target } from './target.ts';

const ANY_MEANING =
  ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

const isTypeLike = (name: string): boolean => !/^["\p{Ll}]/u.test(name);

/** Names that are in scope where the roles go, or that are exported beside the aggregate. */
export function clashingNames(
  index: ProgramIndex,
  target: Target,
  module: string | undefined,
): string[] {
  const { checker, workspace } = index;
  const file = target.declaration.getSourceFile();
  const homes = [
    target.external ? undefined : target.declaration,
    module === undefined ? undefined : workspace.program.getSourceFile(module),
  ].flatMap((node) => node ?? []);
  // A module may shadow a global, unless it uses it. A global role would merge with it.
  const isGlobal =
    !target.external &&
    (!ts.isExternalModule(file) ||
      ts.findAncestor(
        target.declaration,
        (node) => (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0,
      ) !== undefined);
  const inScope = homes.flatMap((home) => {
    const written = new Set(
      descendants(home.getSourceFile(), ts.isIdentifier).map(({ text }) => text),
    );
    return checker
      .getSymbolsInScope(home, ANY_MEANING)
      .map(({ name }) => name)
      .filter((name) => isGlobal || written.has(name));
  });
  const exportLists = index.memo('barrels', undefined, () =>
    workspace.files
      .filter(({ statements }) => statements.some(ts.isExportDeclaration))
      .flatMap((barrel) => checker.getSymbolAtLocation(barrel) ?? [])
      .map((symbol) => checker.getExportsOfModule(symbol))
      .map((exports) => ({
        names: exports.map(({ name }) => name),
        symbols: new Set(exports.map((one) => resolveAlias(checker, one))),
      })),
  );
  const beside = target.external
    ? []
    : exportLists.filter(({ symbols }) => symbols.has(target.symbol)).flatMap(({ names }) => names);
  return unique([target.name, ...inScope, ...beside])
    .filter((name) => !name.startsWith('"'))
    .sort();
}

/** Names elsewhere that a proposed role could collide with: those that share a word with the aggregate or a member. */
export function takenNames(index: ProgramIndex, target: Target, members: Member[]): string[] {
  const { checker, workspace } = index;
  const start = (word: string): string => word.slice(0, 4).toLowerCase();
  const all = index.memo('declared names', undefined, () => {
    const declared = workspace.files.flatMap(({ statements }) =>
      statements.flatMap((node) =>
        ts.isImportDeclaration(node) || ts.isVariableStatement(node) ? declaredBy(node) : [],
      ),
    );
    const globals = checker
      .getSymbolsInScope(workspace.program.getSourceFiles()[0], ANY_MEANING)
      .map(({ name }) => name);
    const names = unique([
      ...declared,
      ...globals,
      ...index.types.flatMap(({ name }) => name?.text ?? []),
    ])
      .filter(isTypeLike)
      .sort();
    return names.map((name) => ({
      name,
      first: start(wordsOf(name.replace(/^I(?=\p{Lu})/u, ''))[0] ?? ''),
    }));
  });
  const ours = new Set(
    [target.name, ...members.flatMap(({ name, heading }) => [name, heading ?? ''])]
      .flatMap(wordsOf)
      .map(start),
  );
  return all.filter(({ first }) => ours.has(first)).map(({ name }) => name);
}

function declaredBy(node: ts.ImportDeclaration | ts.VariableStatement): string[] {
  const names = ts.isImportDeclaration(node)
    ? descendants(node, ts.isIdentifier)
    : node.declarationList.declarations.map(({ name }) => name).filter(ts.isIdentifier);
  return names.map(({ text }) => text);
}

/** The types of the namespaces and functions around a node. They matter where roles are not imported, and so cannot be renamed. */
export function shadowingNames(
  { checker }: ProgramIndex,
  { declaration }: Target,
  node: ts.Node,
): string[] {
  const home = declaration.getSourceFile();
  if (ts.isExternalModule(home) && home !== node.getSourceFile()) {
    return [];
  }
  const names: string[] = [];
  for (let outer = node.parent; outer && !encloses(outer, declaration); outer = outer.parent) {
    const { statements = [], typeParameters = [] } = outer as {
      statements?: ts.Node[];
      typeParameters?: ts.Node[];
    };
    const namespace = ts.isModuleDeclaration(outer)
      ? checker.getSymbolAtLocation(outer.name)
      : undefined;
    names.push(...[...statements, ...typeParameters].flatMap((one) => nameOf(one) ?? []));
    if (namespace) {
      names.push(...checker.getExportsOfModule(namespace).map(({ name }) => name));
    }
  }
  return unique(names).filter(isTypeLike);
}

export const commonEndings = (index: ProgramIndex): Record<string, number> =>
  index.memo('endings', undefined, () => {
    const endings = index.types.flatMap(
      ({ name }) =>
        wordsOf(name?.text ?? '')
          .slice(1)
          .at(-1) ?? [],
    );
    return Object.fromEntries(
      tally(endings.sort())
        .filter(([, times]) => times > 3)
        .slice(0, 40),
    );
  });
