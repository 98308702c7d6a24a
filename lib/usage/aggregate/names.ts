// Lists the names that a new role must not, or should not, have.
import { ts } from 'ts-morph';
import type { Member } from '../../model/usage.ts';
import { tally, unique } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import { wordsOf } from '../../util/wording.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { encloses, nameOf } from '../syntax.ts';
import type { Target } from './target.ts';

const ANY_MEANING =
  ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** A name that starts in lower case is taken for a value, and one in quotes is a module. */
const isTypeLike = (name: string): boolean => !/^["\p{Ll}]/u.test(name);

const isInGlobalScope = (declaration: ts.Node): boolean =>
  !ts.isExternalModule(declaration.getSourceFile()) ||
  ts.findAncestor(declaration, (node) => (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0) !==
    undefined;

/** What each file with an export list exports. */
function exportListsOf(
  index: ProgramIndex,
): { names: string[]; symbols: Set<ts.Symbol | undefined> }[] {
  const { checker, workspace } = index;
  return index.memo('barrels', undefined, () =>
    workspace.files
      .filter(({ statements }) => statements.some(ts.isExportDeclaration))
      .flatMap((barrel) => checker.getSymbolAtLocation(barrel) ?? [])
      .map((symbol) => checker.getExportsOfModule(symbol))
      .map((exports) => ({
        names: exports.map(({ name }) => name),
        symbols: new Set(exports.map((symbol) => resolveAlias(checker, symbol))),
      })),
  );
}

/** A file that imports the aggregate to export it must import the roles under their own names. */
function namesInImportingBarrels(index: ProgramIndex, target: Target): string[] {
  return referencesTo(index, target.declaration)
    .map(({ parent }) => parent)
    .filter((node) => ts.isExportSpecifier(node) && !node.parent.parent.moduleSpecifier)
    .flatMap((node) =>
      index.checker
        .getSymbolsInScope(node, ANY_MEANING)
        .filter(({ declarations }) => declarations?.[0]?.getSourceFile() === node.getSourceFile()),
    )
    .map(({ name }) => name);
}

/** Names that are in scope where the roles go, or that are exported beside the aggregate. */
export function clashingNames(
  index: ProgramIndex,
  target: Target,
  module: string | undefined,
): string[] {
  const { checker, workspace } = index;
  const homes = [
    target.external ? undefined : target.declaration,
    module === undefined ? undefined : workspace.program.getSourceFile(module),
  ].filter((node) => node !== undefined);
  // A role in a module may shadow a global that the module does not use. A global role would merge
  // with any global of its name.
  const isGlobal = !target.external && isInGlobalScope(target.declaration);
  const inScope = homes.flatMap((home) => {
    const written = new Set(
      descendants(home.getSourceFile(), ts.isIdentifier).map(({ text }) => text),
    );
    return checker
      .getSymbolsInScope(home, ANY_MEANING)
      .map(({ name }) => name)
      .filter((name) => isGlobal || written.has(name));
  });
  const exportLists = exportListsOf(index);
  const beside = target.external
    ? []
    : exportLists.filter(({ symbols }) => symbols.has(target.symbol)).flatMap(({ names }) => names);
  const inBarrels = target.external ? [] : namesInImportingBarrels(index, target);
  return unique([target.name, ...inScope, ...beside, ...inBarrels])
    .filter((name) => !name.startsWith('"'))
    .sort();
}

/** Words are compared by their first letters, so that `Reader` meets `read`. */
const STEM_LENGTH = 4;

const stemOf = (word: string): string => word.slice(0, STEM_LENGTH).toLowerCase();

/**
 * The type-like names that are declared, imported or global, each with the stem of its first word.
 */
function declaredNames({
  checker,
  workspace,
  types,
}: ProgramIndex): { name: string; stem: string }[] {
  const topLevel = workspace.files.flatMap(({ statements }) =>
    statements.flatMap((node) =>
      ts.isImportDeclaration(node) || ts.isVariableStatement(node) ? declaredBy(node) : [],
    ),
  );
  const globals = checker
    .getSymbolsInScope(workspace.program.getSourceFiles()[0], ANY_MEANING)
    .map(({ name }) => name);
  const typeNames = types.flatMap(({ name }) => name?.text ?? []);
  return unique([...topLevel, ...globals, ...typeNames])
    .filter(isTypeLike)
    .sort()
    .map((name) => {
      const [firstWord = ''] = wordsOf(name.replace(/^I(?=\p{Lu})/u, ''));
      return { name, stem: stemOf(firstWord) };
    });
}

/**
 * Names elsewhere that a proposed role could collide with. They start with a word from the
 * aggregate's name, a member or a heading.
 */
export function takenNames(index: ProgramIndex, target: Target, members: Member[]): string[] {
  const declared = index.memo('declared names', undefined, () => declaredNames(index));
  const texts = [target.name, ...members.flatMap(({ name, heading }) => [name, heading ?? ''])];
  const stems = new Set(texts.flatMap(wordsOf).map(stemOf));
  return declared.filter(({ stem }) => stems.has(stem)).map(({ name }) => name);
}

function declaredBy(node: ts.ImportDeclaration | ts.VariableStatement): string[] {
  const names = ts.isImportDeclaration(node)
    ? descendants(node, ts.isIdentifier)
    : node.declarationList.declarations.map(({ name }) => name).filter(ts.isIdentifier);
  return names.map(({ text }) => text);
}

/**
 * The type names of the namespaces and functions around a node, which would hide a role. They
 * matter only where a role is not imported, because an import can be renamed.
 */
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

/** An ending is common if more types than this have it. */
const RARE_ENDING = 3;
const MOST_ENDINGS = 40;

/** The last word of a name that has several. */
const endingOf = (name: string): string | undefined => wordsOf(name).slice(1).at(-1);

/**
 * How many of the workspace's types end in each word, such as `Service`, for the commonest words.
 */
export const commonEndings = (index: ProgramIndex): Record<string, number> =>
  index.memo('endings', undefined, () => {
    const endings = index.types.flatMap(({ name }) => endingOf(name?.text ?? '') ?? []);
    const common = tally(endings.sort()).filter(([, times]) => times > RARE_ENDING);
    return Object.fromEntries(common.slice(0, MOST_ENDINGS));
  });
