// Tells which declarations can be read from other files, and from outside a package.
import { ts } from 'ts-morph';
import { reachable } from '../util/collections.ts';
import { resolveAlias } from '../util/symbols.ts';
import { hasModifier } from '../util/tree.ts';
import type { ProgramIndex } from './program-index.ts';
import { referencesTo } from './references.ts';
import { isPrivate, isProperty } from './syntax.ts';

/** All that a script declares is global, and so counts as exported. */
export function isExported(checker: ts.TypeChecker, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (!ts.isExternalModule(file) || hasModifier(declaration, ts.ModifierFlags.Export)) {
    return true;
  }
  const module = checker.getSymbolAtLocation(file);
  return (module ? checker.getExportsOfModule(module) : []).some((symbol) =>
    resolveAlias(checker, symbol)?.declarations?.some((node) => node === declaration),
  );
}

export const isMember = (node: ts.Node): boolean =>
  isProperty(node) ||
  ts.isClassElement(node) ||
  ts.isTypeElement(node) ||
  ts.isObjectLiteralElement(node);

/** Whether the declaration is a member that is not private, or an exported variable or function. */
export function isReadableElsewhere(checker: ts.TypeChecker, declaration: ts.Node): boolean {
  if (isMember(declaration)) {
    return !isPrivate(declaration);
  }
  return (
    !ts.findAncestor(declaration.parent, ts.isFunctionLike) && isExported(checker, declaration)
  );
}

/** The top-level declaration around a node. */
function topLevelOf(node: ts.Node): ts.Node {
  const isTop = ({ parent }: ts.Node): boolean =>
    ts.isSourceFile(parent) || ts.isModuleBlock(parent);
  return (
    ts.findAncestor(
      node,
      (outer) => isTop(outer) || (ts.isVariableDeclaration(outer) && isTop(outer.parent.parent)),
    ) ?? node
  );
}

/** Whether users of a published package can read what a declaration holds. */
export function isPublished(index: ProgramIndex, declaration: ts.Node): boolean {
  const { checker, workspace } = index;
  if (!workspace.packageOf(declaration.getSourceFile().fileName).published) {
    return false;
  }
  // Code that implements a signature receives its parameters.
  const isImplementedOutside =
    ts.isParameter(declaration) &&
    (ts.isMethodSignature(declaration.parent) ||
      hasModifier(declaration.parent, ts.ModifierFlags.Abstract));
  const isVisible =
    isImplementedOutside ||
    (isReadableElsewhere(checker, declaration) &&
      !ts.isObjectLiteralExpression(declaration.parent));
  if (!isVisible) {
    return false;
  }
  // A type that is not exported still gets out through the exported things that name it.
  const users = (top: ts.Node): ts.Node[] =>
    ts.isClassLike(top) || ts.isInterfaceDeclaration(top) || ts.isTypeAliasDeclaration(top)
      ? referencesTo(index, top).map(topLevelOf)
      : [];
  const top = topLevelOf(declaration);
  return (
    isExported(checker, top) || [...reachable([top], users)].some((one) => isExported(checker, one))
  );
}
