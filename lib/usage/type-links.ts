// Finds the links in comments that lead to a given type or to one of its members. A name means what
// it means in the file, so an imported alias is followed and an unrelated namesake is not.
import { ts } from 'ts-morph';
import { isRelative, packageNameOf, specifierTo } from '../model/specifiers.ts';
import type { Route } from '../model/usage.ts';
import { linksIn, type DocLink } from '../util/doc-links.ts';
import { resolveAlias } from '../util/symbols.ts';
import type { Target } from './aggregate/target.ts';
import { moduleOfLink } from './link-modules.ts';
import type { ProgramIndex } from './program-index.ts';
import { routeTo } from './sites/import-routes.ts';

export interface TypeLink {
  link: DocLink;
  file: ts.SourceFile;
  type: Target;
  /** How many of the link's names it takes to name the type. The next one is a member. */
  depth: number;
  /** False if the file does not have the type in scope. API Extractor follows such links too. */
  isResolved: boolean;
  /** The module or namespace from which the link gets the type. */
  container?: ts.Symbol;
}

const ANY_MEANING = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Value;

function exportOf(checker: ts.TypeChecker, container: ts.Symbol | undefined, name: string) {
  const isModule = container && container.flags & ts.SymbolFlags.Module;
  return resolveAlias(
    checker,
    isModule ? checker.tryGetMemberInModuleExports(name, container) : undefined,
  );
}

function moduleBehind(checker: ts.TypeChecker, binding: ts.Symbol): ts.Symbol | undefined {
  const statement = ts.findAncestor(binding.declarations?.[0], ts.isImportDeclaration);
  return statement && checker.getSymbolAtLocation(statement.moduleSpecifier);
}

/** A name that is not in scope means the type, unless another package has a type of that name. */
function meansByName(
  { types, workspace }: ProgramIndex,
  { link, file }: Pick<TypeLink, 'link' | 'file'>,
  type: Target,
): boolean {
  const packageOf = (node: ts.Node): string =>
    workspace.packageOf(node.getSourceFile().fileName).name;
  const home = link.home?.text ?? packageOf(file);
  if (link.prefix.startsWith('import(')) {
    return packageNameOf(home) === packageOf(type.declaration);
  }
  return (
    home === packageOf(type.declaration) ||
    !types.some((node) => node.name?.text === type.name && packageOf(node) === home)
  );
}

function resolveLink(
  index: ProgramIndex,
  file: ts.SourceFile,
  link: DocLink,
  types: Target[],
): TypeLink | undefined {
  const { checker } = index;
  const names = link.names.map(({ text }) => text);
  const module = moduleOfLink(index, file, link);
  const binding = link.home ? undefined : checker.resolveName(names[0], file, ANY_MEANING, false);
  if (!binding && !module) {
    const type = types.find(({ name }) => names.includes(name));
    return type && meansByName(index, { link, file }, type)
      ? { link, file, type, depth: names.indexOf(type.name) + 1, isResolved: false }
      : undefined;
  }
  let container = binding ? moduleBehind(checker, binding) : module;
  let symbol = binding ? resolveAlias(checker, binding) : exportOf(checker, module, names[0]);
  for (let depth = 1; symbol && depth <= names.length; depth++) {
    const type = types.find((one) => one.symbol === symbol);
    if (type) {
      return { link, file, type, depth, isResolved: !module, container };
    }
    container = symbol;
    symbol = exportOf(checker, container, names[depth] ?? '');
  }
  return undefined;
}

export const findTypeLinks = (index: ProgramIndex, types: Target[]): TypeLink[] =>
  index.workspace.files.flatMap((file) =>
    linksIn(file.text).flatMap((link) => resolveLink(index, file, link, types) ?? []),
  );

/** Whether the module or namespace from which a link gets its type has `other` too. */
export const isBesideLinked = (
  { checker }: ProgramIndex,
  { container }: TypeLink,
  other: Target,
): boolean => exportOf(checker, container, other.name) === other.symbol;

/** For a link that names a file by its path, the path of the file that exports `other`. */
export function homeFromLink(
  { checker, workspace }: ProgramIndex,
  { link, file, depth }: TypeLink,
  other: Target,
): string | undefined {
  const written = link.home?.text ?? '';
  const source = other.declaration.getSourceFile();
  const isReachable =
    exportOf(checker, checker.getSymbolAtLocation(source), other.name) === other.symbol &&
    !other.external &&
    workspace.packageOf(source.fileName) === workspace.packageOf(file.fileName);
  const extension = (['.js', '.ts'] as const).find((one) => written.endsWith(one)) ?? '';
  return isReachable && isRelative(written) && depth === 1
    ? specifierTo(file.fileName, source.fileName, extension)
    : undefined;
}

/** How a link can name `other` in place of its type. */
export function routeFromLink(
  index: ProgramIndex,
  found: TypeLink,
  other: Target,
): Route | undefined {
  const { file, type } = found;
  if (isBesideLinked(index, found, other)) {
    return { via: 'aggregate', name: other.name };
  }
  const route = routeTo(index, type, other, file);
  // An import that the file has now may be gone once its types have been rewritten.
  return route?.via === 'scope' && route.specifier
    ? { via: 'import', name: route.name, specifier: route.specifier }
    : route;
}

/** Whether `name` already means something other than `type` in the link's file. */
export function isTakenAt(
  { checker }: ProgramIndex,
  { file }: TypeLink,
  name: string,
  type?: Target,
): boolean {
  const inScope = checker.resolveName(name, file, ANY_MEANING, true);
  return inScope !== undefined && resolveAlias(checker, inScope) !== type?.symbol;
}
