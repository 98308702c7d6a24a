// Looks backwards from a declaration to the expressions that give it its values: its initialiser,
// what is assigned to it, the arguments of its function's calls, and the properties of literals.
import { ts } from 'ts-morph';
import { reachable } from '../../util/collections.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { decoratorsOf, expressionAt, isAssignment, nameOf } from '../syntax.ts';
import { functionHolder, namesakesOf, parametersWithoutThis } from './functions.ts';
import { propertyDeclaration } from './origin.ts';

export interface Givers {
  values: ts.Expression[];
  /** The places from which code that cannot be found could give it a value too. */
  unknown: ts.Node[];
}

/** Whether a reference to a function or a class cannot lead to a call of it. */
function isNeverCalledThrough(reference: ts.Node): boolean {
  const { parent } = reference;
  const isStaticRead =
    ts.isPropertyAccessExpression(parent) && !['bind', 'call', 'apply'].includes(parent.name.text);
  return (
    isStaticRead ||
    ts.isImportOrExportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isTypeNode(parent) ||
    ts.isQualifiedName(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
  );
}

function superCallIn(subclass: ts.ClassLikeDeclaration): ts.Node | undefined {
  const statements = subclass.members.filter(ts.isConstructorDeclaration).at(-1)?.body?.statements;
  return statements
    ?.filter(ts.isExpressionStatement)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)?.expression;
}

/**
 * The expressions that stand for a constructor: the names of its class and of the subclasses that
 * inherit it, and each `super`. A decorator counts too, because a container may then call it.
 */
function constructorReferences(index: ProgramIndex, owner: ts.ClassLikeDeclaration): ts.Node[] {
  const namesOf = (one: ts.Node): ts.Node[] => referencesTo(index, one).map(expressionAt);
  const subclassesOf = (base: ts.Node): ts.ClassLikeDeclaration[] =>
    namesOf(base)
      .map(({ parent }) => parent.parent)
      .filter(
        (clause) => ts.isHeritageClause(clause) && clause.token === ts.SyntaxKind.ExtendsKeyword,
      )
      .map(({ parent }) => parent)
      .filter(ts.isClassLike);
  const sharers = reachable([owner], (one) => subclassesOf(one).filter((sub) => !superCallIn(sub)));
  return [...sharers].flatMap((one) => [
    ...(ts.isClassExpression(one) ? [one] : []),
    ...decoratorsOf(one),
    ...namesOf(one),
    ...subclassesOf(one).flatMap((sub) => superCallIn(sub) ?? []),
  ]);
}

function functionReferences(index: ProgramIndex, signature: ts.SignatureDeclaration): ts.Node[] {
  if (ts.isConstructorDeclaration(signature)) {
    return constructorReferences(index, signature.parent);
  }
  const holder = functionHolder(signature);
  return holder ? referencesTo(index, holder).map(expressionAt) : [signature];
}

function argumentsFor(index: ProgramIndex, parameter: ts.ParameterDeclaration): Givers {
  const position = parametersWithoutThis(parameter.parent).indexOf(parameter);
  const givers: Givers = { values: [], unknown: [] };
  for (const reference of functionReferences(index, parameter.parent)) {
    const { parent } = reference;
    if (ts.isCallOrNewExpression(parent) && parent.expression === reference) {
      const leading = parent.arguments?.slice(0, position + 1) ?? [];
      const spread = leading.find(ts.isSpreadElement);
      givers.unknown.push(...(spread ? [spread] : []));
      givers.values.push(...(spread ? [] : leading.slice(position)));
    } else if (isAssignment(parent) && ts.isSetAccessor(parameter.parent)) {
      givers.values.push(parent.right);
    } else if (!isNeverCalledThrough(reference)) {
      givers.unknown.push(reference);
    }
  }
  return givers;
}

/** The value of a property in an object literal, or of a JSX attribute. */
export function valueOfProperty(property: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(property)) {
    return property.name;
  }
  if (ts.isJsxAttribute(property)) {
    const { initializer } = property;
    return initializer && ts.isJsxExpression(initializer) ? initializer.expression : undefined;
  }
  return ts.isPropertyAssignment(property) ? property.initializer : undefined;
}

function valuesInLiterals(index: ProgramIndex, property: ts.Node): ts.Expression[] {
  const name = nameOf(property) ?? '';
  const isForProperty = ({ parent }: ts.Node): boolean =>
    propertyDeclaration(index.checker.getContextualType(parent as ts.Expression), name) ===
    property;
  return namesakesOf(index, name)
    .inLiterals.filter(isForProperty)
    .flatMap((one) => valueOfProperty(one) ?? []);
}

/** The assignments whose left side is the declaration. */
export const assignmentsTo = (index: ProgramIndex, declaration: ts.Node): ts.BinaryExpression[] =>
  referencesTo(index, declaration)
    .map(expressionAt)
    .flatMap((left) =>
      isAssignment(left.parent) && left.parent.left === left ? [left.parent] : [],
    );

export function giversOf(index: ProgramIndex, declaration: ts.Node): Givers {
  const { initializer } = declaration as Partial<ts.VariableDeclaration>;
  // A rest parameter is a new array at each call.
  const passed =
    ts.isParameter(declaration) && !declaration.dotDotDotToken
      ? argumentsFor(index, declaration)
      : { values: [], unknown: [] };
  const isInjected = ts.isPropertyDeclaration(declaration) && decoratorsOf(declaration).length > 0;
  const isInType = ts.isPropertySignature(declaration);
  return {
    values: [
      ...(initializer ? [initializer] : []),
      ...assignmentsTo(index, declaration).map(({ right }) => right),
      ...passed.values,
      ...(isInType ? valuesInLiterals(index, declaration) : []),
    ],
    unknown: [...passed.unknown, ...(isInjected && !initializer ? [declaration] : [])],
  };
}
