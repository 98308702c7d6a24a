// Finds the references to a declaration. The index lists every node with a given text, so this file
// only has to ask the checker which declaration each of them means.
//
//   export const store = open();        // app.ts
//   import { store as db } from './app' // report.ts
//   db.list();
//
// The search for `store` finds the import specifier, which adds `db` to the names to search for,
// and so finds `db.list()` too. Resolving a name sorts all its nodes by declaration at once, and
// that answer is kept for the other declarations of the same name.
//
// How far the search goes depends on the declaration. A local variable is searched for in its
// function, a private member mostly in its class, and anything else in the whole program.
import { ts } from 'ts-morph';
import { cached, groupBy, unique } from '../util/collections.ts';
import { resolveAlias } from '../util/symbols.ts';
import { hasModifier } from '../util/tree.ts';
import type { ProgramIndex } from './program-index.ts';
import {
  expressionAt,
  isAssignment,
  isInJsDoc,
  isProperty,
  nameOf,
  ownerOf,
  partsOf,
} from './syntax.ts';

const propertiesNamed = (checker: ts.TypeChecker, type: ts.Type, name: string): ts.Symbol[] =>
  partsOf(type).flatMap((part) => checker.getApparentType(part).getProperty(name) ?? []);

/**
 * The properties that `node` reads or writes, if it is the key of an access, a pattern or an
 * indexed type.
 */
function propertiesAt(
  checker: ts.TypeChecker,
  node: ts.Node,
  name: string,
): (ts.Symbol | undefined)[] {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent) && expressionAt(node) === parent) {
    return propertiesNamed(checker, checker.getTypeAtLocation(parent.expression), name);
  }
  const isKeyInTypeQuery =
    ts.isQualifiedName(parent) &&
    parent.right === node &&
    ts.findAncestor(parent, ts.isTypeQueryNode);
  if (expressionAt(node) === parent || isKeyInTypeQuery) {
    return [resolveAlias(checker, checker.getSymbolAtLocation(node))];
  }
  const isPatternKey =
    ts.isBindingElement(parent) &&
    (parent.propertyName ?? parent.name) === node &&
    ts.isObjectBindingPattern(parent.parent) &&
    !parent.dotDotDotToken;
  if (isPatternKey) {
    return propertiesNamed(checker, checker.getTypeAtLocation(parent.parent), name);
  }
  if (ts.isLiteralTypeNode(parent) && ts.isIndexedAccessTypeNode(parent.parent)) {
    return propertiesNamed(checker, checker.getTypeAtLocation(parent.parent.objectType), name);
  }
  return isAssignedPatternKey(node)
    ? [checker.getPropertySymbolOfDestructuringAssignment(node)]
    : [];
}

/** The `a` in `({ a } = value)`. */
export function isAssignedPatternKey(node: ts.Node): node is ts.Identifier {
  const { parent } = node;
  if (
    !ts.isIdentifier(node) ||
    !(ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) ||
    parent.name !== node
  ) {
    return false;
  }
  return isAssignment(parent.parent.parent) && parent.parent.parent.left === parent.parent;
}

/** The variable, parameter, function or type that `node` names. */
function bindingAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const { parent } = node;
  if (!ts.isIdentifier(node) || expressionAt(node) !== node) {
    return undefined;
  }
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return resolveAlias(checker, checker.getShorthandAssignmentValueSymbol(parent));
  }
  const isSpecifier =
    ts.isImportSpecifier(parent) ||
    ts.isExportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isImportEqualsDeclaration(parent);
  const isKey =
    (parent as ts.NamedDeclaration).name === node ||
    (ts.isBindingElement(parent) && parent.propertyName === node);
  return isKey && !isSpecifier
    ? undefined
    : resolveAlias(checker, checker.getSymbolAtLocation(node));
}

/** Groups the nodes by the declarations that they refer to. */
function groupByDeclaration(
  nodes: ts.Node[],
  symbolsAt: (node: ts.Node) => (ts.Symbol | undefined)[],
): Map<ts.Node, ts.Node[]> {
  const byDeclaration = new Map<ts.Node, ts.Node[]>();
  for (const node of nodes) {
    for (const declaration of unique(
      symbolsAt(node).flatMap((symbol) => symbol?.declarations ?? []),
    )) {
      cached(byDeclaration, declaration, () => []).push(node);
    }
  }
  return byDeclaration;
}

/** The identifiers and strings with this text that lie within `scope`. */
function nodesNamedWithin(index: ProgramIndex, name: string, scope: ts.Node): ts.Node[] {
  const byFile = index.memo('by file', name, () =>
    groupBy(index.named(name), (node) => node.getSourceFile()),
  );
  return (byFile.get(scope.getSourceFile()) ?? []).filter(
    (node) => node.pos >= scope.pos && node.end <= scope.end,
  );
}

function propertyReferences(index: ProgramIndex, declaration: ts.Node, name: string): ts.Node[] {
  const resolve = (nodes: ts.Node[]): Map<ts.Node, ts.Node[]> =>
    groupByDeclaration(nodes, (node) => propertiesAt(index.checker, node, name));
  if (!hasModifier(declaration, ts.ModifierFlags.Private) && !name.startsWith('#')) {
    return index.memo('properties', name, () => resolve(index.named(name))).get(declaration) ?? [];
  }
  // Outside its class, a private member is reached only as `x['name']`, or by hiding the error.
  const isLoophole = (node: ts.Node): boolean =>
    ts.isStringLiteralLike(node) ||
    index.memo('hides errors', node.getSourceFile(), () =>
      /@ts-(ignore|expect-error|nocheck)/.test(node.getSourceFile().text),
    );
  const inClass = resolve(nodesNamedWithin(index, name, ownerOf(declaration)));
  const loopholes = index.memo('loopholes', name, () =>
    resolve(index.named(name).filter(isLoophole)),
  );
  return unique([...(inClass.get(declaration) ?? []), ...(loopholes.get(declaration) ?? [])]);
}

/** The assignments to a member. Resolving only these spares the many reads of a common name. */
export function writesTo(index: ProgramIndex, member: ts.Node, name: string): ts.Node[] {
  const isWritten = (node: ts.Node): boolean => {
    const expression = expressionAt(node);
    return isAssignment(expression.parent) && expression.parent.left === expression;
  };
  const resolve = () =>
    groupByDeclaration(index.named(name).filter(isWritten), (node) =>
      propertiesAt(index.checker, node, name),
    );
  return index.memo('writes', name, resolve).get(member) ?? [];
}

/**
 * Whether the node may be the name of an export in `app.store` or `(await import('./app')).store`.
 */
function mayBeQualifiedExport(node: ts.Node): boolean {
  const access = expressionAt(node);
  return (
    ts.isPropertyAccessExpression(access) &&
    (ts.isIdentifier(access.expression) ||
      ts.isPropertyAccessExpression(access.expression) ||
      ts.isParenthesizedExpression(access.expression))
  );
}

/** The variables, functions and types that a node may name, also as a property of their module. */
function sharedSymbolsAt(checker: ts.TypeChecker, node: ts.Node): (ts.Symbol | undefined)[] {
  const named = mayBeQualifiedExport(node)
    ? resolveAlias(checker, checker.getSymbolAtLocation(node))
    : bindingAt(checker, node);
  if (!ts.isBindingElement(node.parent)) {
    return [named];
  }
  // `const { store } = await import('./app')`
  const destructured = propertiesAt(checker, node, node.getText());
  return [named, ...destructured.map((symbol) => resolveAlias(checker, symbol))];
}

/** If a reference is part of an import or an export, returns the name that this gives to it. */
function aliasNameAt({ parent }: ts.Node): string | undefined {
  const alias = ts.isQualifiedName(parent) ? parent.parent : parent;
  if (
    ts.isImportSpecifier(alias) ||
    ts.isExportSpecifier(alias) ||
    ts.isImportEqualsDeclaration(alias)
  ) {
    return alias.name.text;
  }
  return ts.isExportAssignment(alias) ? 'default' : undefined;
}

/**
 * The references to a name that modules can export, through every renaming. Import and export
 * specifiers are among them.
 */
function sharedReferences(index: ProgramIndex, declaration: ts.Node, name: string): ts.Node[] {
  const resolve = (nodes: ts.Node[]): Map<ts.Node, ts.Node[]> =>
    groupByDeclaration(nodes, (node) => sharedSymbolsAt(index.checker, node));
  const names = new Set([name]);
  const defaultImports = index.memo('default imports', undefined, () =>
    resolve(index.defaultImports),
  );
  for (const node of defaultImports.get(declaration) ?? []) {
    names.add(node.getText());
  }
  if (hasModifier(declaration, ts.ModifierFlags.Default)) {
    names.add('default');
  }
  const found: ts.Node[] = [];
  // The loop also visits the names that it adds.
  for (const text of names) {
    const bindings = index.memo('bindings', text, () => resolve(index.named(text)));
    for (const node of bindings.get(declaration) ?? []) {
      found.push(node);
      const aliasName = aliasNameAt(node);
      if (aliasName !== undefined) {
        names.add(aliasName);
      }
    }
  }
  return found;
}

/** The name nodes that refer to a declaration. */
export function referencesTo(index: ProgramIndex, declaration: ts.Node): ts.Node[] {
  const name =
    nameOf(declaration) ??
    (hasModifier(declaration, ts.ModifierFlags.Default) ? 'default' : undefined);
  if (name === undefined) {
    return [];
  }
  const isMember =
    isProperty(declaration) ||
    ts.isClassElement(declaration) ||
    ts.isTypeElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isExpression(declaration);
  const asProperty = isMember ? propertyReferences(index, declaration, name) : [];
  if (isMember && !ts.isParameter(declaration)) {
    return asProperty;
  }
  // The parser attaches a `@typedef` to whatever follows it, but the type is not local to that
  // node.
  const scope = isInJsDoc(declaration)
    ? undefined
    : ts.findAncestor(declaration.parent, ts.isFunctionLike);
  if (!scope) {
    return sharedReferences(index, declaration, name);
  }
  const local = groupByDeclaration(nodesNamedWithin(index, name, scope), (node) => [
    bindingAt(index.checker, node),
  ]);
  // A parameter property is both a local variable and a member.
  return [...(local.get(declaration) ?? []), ...asProperty];
}
