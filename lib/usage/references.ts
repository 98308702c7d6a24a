// Finds the uses of a declaration among the index's nodes of the same name.
import { ts } from 'ts-morph';
import { cached, groupBy, unique } from '../util/collections.ts';
import { resolveAlias } from '../util/symbols.ts';
import type { ProgramIndex } from './program-index.ts';
import {
  expressionAt,
  hasModifier,
  isAssignment,
  isInJsDoc,
  isProperty,
  nameOf,
  ownerOf,
  partsOf,
} from './syntax.ts';

const propertiesNamed = (checker: ts.TypeChecker, type: ts.Type, name: string): ts.Symbol[] =>
  partsOf(type).flatMap((part) => checker.getApparentType(part).getProperty(name) ?? []);

/** The properties that `node` reads or writes, if it is the key of an access, a pattern or an indexed type. */
function propertiesAt(
  checker: ts.TypeChecker,
  node: ts.Node,
  name: string,
): (ts.Symbol | undefined)[] {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent) && expressionAt(node) === parent) {
    return propertiesNamed(checker, checker.getTypeAtLocation(parent.expression), name);
  }
  if (
    expressionAt(node) === parent ||
    (ts.isQualifiedName(parent) &&
      parent.right === node &&
      ts.findAncestor(parent, ts.isTypeQueryNode))
  ) {
    return [resolveAlias(checker, checker.getSymbolAtLocation(node))];
  }
  if (
    ts.isBindingElement(parent) &&
    (parent.propertyName ?? parent.name) === node &&
    ts.isObjectBindingPattern(parent.parent) &&
    !parent.dotDotDotToken
  ) {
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

function resolveAll(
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

/** The nodes with this name within `scope`. */
function candidates(index: ProgramIndex, name: string, scope: ts.Node): ts.Node[] {
  const byFile = index.memo('by file', name, () =>
    groupBy(index.named(name), (node) => node.getSourceFile()),
  );
  return (byFile.get(scope.getSourceFile()) ?? []).filter(
    (node) => node.pos >= scope.pos && node.end <= scope.end,
  );
}

function propertyReferences(index: ProgramIndex, declaration: ts.Node, name: string): ts.Node[] {
  const { checker } = index;
  const everywhere = (topic: string, nodes: () => ts.Node[]): ts.Node[] =>
    index
      .memo(topic, name, () => resolveAll(nodes(), (node) => propertiesAt(checker, node, name)))
      .get(declaration) ?? [];
  if (!hasModifier(declaration, ts.ModifierFlags.Private) && !name.startsWith('#')) {
    return everywhere('properties', () => index.named(name));
  }
  // Outside its class, a private member is reached only as `x['name']`, or by hiding the error.
  const isLoophole = (node: ts.Node): boolean =>
    ts.isStringLiteralLike(node) ||
    index.memo('hides errors', node.getSourceFile(), () =>
      /@ts-(ignore|expect-error|nocheck)/.test(node.getSourceFile().text),
    );
  const inside =
    resolveAll(candidates(index, name, ownerOf(declaration)), (node) =>
      propertiesAt(checker, node, name),
    ).get(declaration) ?? [];
  return unique([
    ...inside,
    ...everywhere('loopholes', () => index.named(name).filter(isLoophole)),
  ]);
}

/** The assignments to a member. Resolving only these spares the many reads of a common name. */
export function writesTo(index: ProgramIndex, member: ts.Node, name: string): ts.Node[] {
  const isWritten = (node: ts.Node): boolean => {
    const expression = expressionAt(node);
    return isAssignment(expression.parent) && expression.parent.left === expression;
  };
  const resolve = () =>
    resolveAll(index.named(name).filter(isWritten), (node) =>
      propertiesAt(index.checker, node, name),
    );
  return index.memo('writes', name, resolve).get(member) ?? [];
}

/** References to a name that modules can export, through every renaming. Import and export specifiers are among them. */
function sharedReferences(index: ProgramIndex, declaration: ts.Node, name: string): ts.Node[] {
  const { checker } = index;
  const isQualified = (node: ts.Node): boolean => {
    const holder = expressionAt(node);
    return (
      ts.isPropertyAccessExpression(holder) &&
      (ts.isIdentifier(holder.expression) ||
        ts.isPropertyAccessExpression(holder.expression) ||
        ts.isParenthesizedExpression(holder.expression))
    );
  };
  const symbolsAt = (node: ts.Node) => [
    isQualified(node)
      ? resolveAlias(checker, checker.getSymbolAtLocation(node))
      : bindingAt(checker, node),
    // `const { store } = await import('./app')`
    ...(ts.isBindingElement(node.parent)
      ? propertiesAt(checker, node, node.getText()).map((one) => resolveAlias(checker, one))
      : []),
  ];
  const names = new Set([name]);
  const asDefault =
    index
      .memo('default imports', undefined, () => resolveAll(index.defaultImports, symbolsAt))
      .get(declaration) ?? [];
  for (const node of asDefault) {
    names.add(node.getText());
  }
  if (hasModifier(declaration, ts.ModifierFlags.Default)) {
    names.add('default');
  }
  const found: ts.Node[] = [];
  for (const text of names) {
    for (const node of index
      .memo('bindings', text, () => resolveAll(index.named(text), symbolsAt))
      .get(declaration) ?? []) {
      found.push(node);
      const alias = ts.isQualifiedName(node.parent) ? node.parent.parent : node.parent;
      if (
        ts.isImportSpecifier(alias) ||
        ts.isExportSpecifier(alias) ||
        ts.isImportEqualsDeclaration(alias)
      ) {
        names.add(alias.name.text);
      }
      if (ts.isExportAssignment(alias)) {
        names.add('default');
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
  // A `@typedef` hangs on whatever follows it, and is not local to that.
  const scope = isInJsDoc(declaration)
    ? undefined
    : ts.findAncestor(declaration.parent, ts.isFunctionLike);
  if (!scope) {
    return sharedReferences(index, declaration, name);
  }
  const local =
    resolveAll(candidates(index, name, scope), (node) => [bindingAt(index.checker, node)]).get(
      declaration,
    ) ?? [];
  return [...local, ...asProperty];
}
