// Works out how a consumer can name a type, without a deep import or a dependency that its package
// lacks.
import { ts } from 'ts-morph';
import { importRulesOf } from '../../conventions/import-rules.ts';
import { isRelative, packageNameOf, specifierTo } from '../../model/specifiers.ts';
import type { Route } from '../../model/usage.ts';
import { groupBy, reachable, unique } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import type { FoundBase } from '../aggregate/bases.ts';
import { fileOf, type Target } from '../aggregate/target.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isMention, nameIn, type MentionNode } from './mentions.ts';

export const importsOf = (file: ts.SourceFile): ts.StringLiteral[] =>
  file.statements
    .filter(ts.isImportDeclaration)
    .map((node) => node.moduleSpecifier as ts.StringLiteral);

/** The import that binds the first name of a mention. */
export function importBehind(
  checker: ts.TypeChecker,
  node: MentionNode,
): ts.Declaration | undefined {
  if (ts.isImportTypeNode(node)) {
    return undefined;
  }
  const first = descendants(node, ts.isIdentifier)[0];
  return checker
    .getSymbolAtLocation(first)
    ?.declarations?.find(
      (binding) =>
        ts.isImportSpecifier(binding) ||
        ts.isImportClause(binding) ||
        ts.isNamespaceImport(binding) ||
        ts.isImportEqualsDeclaration(binding),
    );
}

/** The `data` of `data.Store`. */
function qualifierOf(name: ts.Node): ts.Node | undefined {
  if (ts.isQualifiedName(name)) {
    return name.left;
  }
  return ts.isPropertyAccessExpression(name) ? name.expression : undefined;
}

/** The module or namespace through which a mention reaches the aggregate. */
function containerBehind(checker: ts.TypeChecker, node: MentionNode): ts.Symbol | undefined {
  const name = nameIn(node);
  const qualifier = name && qualifierOf(name);
  const specifier = ts.isImportTypeNode(node)
    ? (node.argument as ts.LiteralTypeNode).literal
    : ts.findAncestor(importBehind(checker, node), ts.isImportDeclaration)?.moduleSpecifier;
  const source = qualifier ?? specifier;
  return source && resolveAlias(checker, checker.getSymbolAtLocation(source));
}

/** The name under which a module or namespace exports a symbol. A default export does not count. */
function exportedName(
  index: ProgramIndex,
  container: ts.Symbol | undefined,
  symbol: ts.Symbol,
): string | undefined {
  if (!container || !(container.flags & ts.SymbolFlags.Module)) {
    return undefined;
  }
  const exports = index.memo(
    'exports',
    container,
    () =>
      new Map(
        index.checker
          .getExportsOfModule(container)
          .map((one) => [resolveAlias(index.checker, one), one.name]),
      ),
  );
  return exports.get(symbol) === 'default' ? undefined : exports.get(symbol);
}

/** Whether the file `consumer` may import a package that the file `example` imports. */
function mayImport(
  { workspace }: ProgramIndex,
  consumer: string,
  example: string,
  specifier: string,
): boolean {
  const dependency = packageNameOf(specifier);
  return (
    workspace.packageOf(consumer) === workspace.packageOf(example) ||
    dependency in workspace.packageOf(consumer).dependencies
  );
}

/**
 * A route through a module that the file imports already, or through a package that the aggregate's
 * file imports.
 */
function routeThroughKnownModule(
  index: ProgramIndex,
  target: Target,
  base: Target,
  file: ts.SourceFile,
): Route | undefined {
  const home = target.declaration.getSourceFile();
  const borrowed = importsOf(home).filter(
    ({ text }) => !isRelative(text) && mayImport(index, file.fileName, home.fileName, text),
  );
  for (const specifier of [...importsOf(file), ...borrowed]) {
    const module = index.memo('modules', specifier, () =>
      index.checker.getSymbolAtLocation(specifier),
    );
    const name = exportedName(index, module, base.symbol);
    if (name) {
      return { via: 'import', name, specifier: specifier.text };
    }
  }
  return undefined;
}

/** A relative import of the base's own file. Across packages, that would be a deep import. */
function routeToOwnFile(index: ProgramIndex, base: Target, file: ts.SourceFile): Route | undefined {
  const { checker, workspace } = index;
  const source = base.declaration.getSourceFile();
  const name = exportedName(index, checker.getSymbolAtLocation(source), base.symbol);
  if (!name || base.external || source === file) {
    return undefined;
  }
  if (workspace.packageOf(source.fileName) !== workspace.packageOf(file.fileName)) {
    return undefined;
  }
  const { extension } = importRulesOf(index, file.fileName);
  return { via: 'import', name, specifier: specifierTo(file.fileName, source.fileName, extension) };
}

/** A route through the module or namespace from which a mention gets its own type. */
export function routeBeside(
  index: ProgramIndex,
  base: Target,
  mention: MentionNode,
): Route | undefined {
  const name = exportedName(index, containerBehind(index.checker, mention), base.symbol);
  return name ? { via: 'aggregate', name } : undefined;
}

/** How the code at `node` can name `base`. */
export function routeTo(
  index: ProgramIndex,
  target: Target,
  base: Target,
  node: ts.Node,
): Route | undefined {
  const { checker } = index;
  const file = node.getSourceFile();
  const inScope = checker.resolveName(base.name, node, ts.SymbolFlags.Type, false);
  if (resolveAlias(checker, inScope) === base.symbol) {
    const statement = ts.findAncestor(inScope?.declarations?.[0], ts.isImportDeclaration);
    const from = statement?.moduleSpecifier as ts.StringLiteral | undefined;
    return { via: 'scope', name: base.name, ...(from && { specifier: from.text }) };
  }
  const beside = isMention(node) && routeBeside(index, base, node);
  if (beside) {
    return beside;
  }
  // An import would turn a script into a module.
  if (!ts.isExternalModule(file)) {
    return undefined;
  }
  return routeThroughKnownModule(index, target, base, file) ?? routeToOwnFile(index, base, file);
}

/**
 * How the code at `node` can name each base. A base is left out if it has no route, or if its type
 * arguments would mean something else there.
 */
export function routesAt(
  index: ProgramIndex,
  target: Target,
  bases: FoundBase[],
  node: ts.Node,
): Record<string, Route> {
  const { checker } = index;
  const meansTheSame = (name: ts.Identifier): boolean => {
    const original = resolveAlias(checker, checker.getSymbolAtLocation(name));
    if (original && original.flags & (ts.SymbolFlags.TypeParameter | ts.SymbolFlags.Property)) {
      return true;
    }
    return (
      original ===
      resolveAlias(
        checker,
        checker.resolveName(name.text, node, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false),
      )
    );
  };
  const defaults =
    target.declaration.typeParameters
      ?.slice((node as ts.NodeWithTypeArguments).typeArguments?.length ?? 0)
      .flatMap((parameter) => parameter.default ?? []) ?? [];
  const canWriteArguments = ({ typeArgumentNodes }: FoundBase): boolean =>
    !typeArgumentNodes.length ||
    [...typeArgumentNodes, ...defaults].every(
      (argument) =>
        descendants(argument, ts.isIdentifier).every(meansTheSame) &&
        !descendants(argument, ts.isThisTypeNode).length,
    );
  return Object.fromEntries(
    bases.filter(canWriteArguments).flatMap((base) => {
      const route = routeTo(index, target, base.target, node);
      return route ? [[base.name, route]] : [];
    }),
  );
}

export const isEditable = ({ workspace }: ProgramIndex, node: ts.Node): boolean =>
  !workspace.whyReadOnly(node.getSourceFile().fileName) &&
  !(node.flags & ts.NodeFlags.JavaScriptFile);

/** The entries of export lists, and the default exports, through which a symbol is imported. */
function exportsBehind({ checker }: ProgramIndex, start: ts.Symbol | undefined): ts.Node[] {
  const next = (symbol: ts.Symbol | undefined) =>
    symbol && symbol.flags & ts.SymbolFlags.Alias
      ? [checker.getImmediateAliasedSymbol(symbol)]
      : [];
  return [...reachable([start], next)]
    .flatMap((symbol) => symbol?.declarations ?? [])
    .filter((node) => ts.isExportSpecifier(node) || ts.isExportAssignment(node));
}

/** Whether a name is imported through an export list that the roles cannot be added to. */
const passesFixedList = (index: ProgramIndex, name: ts.Node): boolean =>
  exportsBehind(index, index.checker.getSymbolAtLocation(name)).some(
    (node) => ts.isExportSpecifier(node) && !isEditable(index, node),
  );

/** The files whose export lists lie between a mention and the aggregate. */
export function barrelsBehind(index: ProgramIndex, target: Target, node: MentionNode): string[] {
  const { checker } = index;
  const container = containerBehind(checker, node);
  if (!container || !(container.flags & ts.SymbolFlags.Module)) {
    return [];
  }
  const entries = index.memo('entries', container, () =>
    groupBy(checker.getExportsOfModule(container), (symbol) => resolveAlias(checker, symbol)),
  );
  return unique(
    (entries.get(target.symbol) ?? [])
      .flatMap((symbol) => exportsBehind(index, symbol))
      .map((entry) => fileOf(index, entry)),
  );
}

/**
 * Whether the mention's way of naming the aggregate would also reach new types beside the
 * aggregate. It would not through `export =`, which hands out one thing only.
 */
export function reachesNeighbours(index: ProgramIndex, target: Target, node: MentionNode): boolean {
  const { checker } = index;
  const name = nameIn(node);
  if (!name || passesFixedList(index, name)) {
    return false;
  }
  const binding = importBehind(checker, node);
  if (binding && ts.isImportEqualsDeclaration(binding) && ts.isIdentifier(name)) {
    return ts.isQualifiedName(binding.moduleReference);
  }
  const container = containerBehind(checker, node);
  if (!container) {
    return true;
  }
  if (!(container.flags & ts.SymbolFlags.Module)) {
    return false;
  }
  const entry = checker
    .getExportsOfModule(container)
    .find((symbol) => resolveAlias(checker, symbol) === target.symbol);
  return entry !== undefined && !entry.declarations?.some(ts.isImportEqualsDeclaration);
}
