// Records the members that are read from a value: by name, by key and by destructuring.
import { ts } from 'ts-morph';
import { reachable } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { memberName } from '../aggregate/members.ts';
import { isUnresolved } from '../blind-spots.ts';
import { annotationOf, heritageOf, partsOf } from '../syntax.ts';
import { pinUnresolved } from './blind.ts';
import { typeArgumentsOf } from './carriers.ts';
import { hasGenericParts, originOf } from './origin.ts';
import { holdsOurs, relate } from './relate.ts';
import { need, needSymbol, pin, type Trace } from './trace.ts';

/** Whether a member's type follows that of its receiver, as with a method that returns `this`. */
function dependsOnThis(member: ts.Symbol): boolean {
  return (member.declarations ?? []).some((declaration) => {
    const annotation = annotationOf(declaration);
    if (annotation) {
      return descendants(annotation, ts.isThisTypeNode).length > 0;
    }
    return descendants(declaration, ts.isReturnStatement).some(
      ({ expression }) => expression?.kind === ts.SyntaxKind.ThisKeyword,
    );
  });
}

/** Whether the type, or any of its bases, extends something that did not resolve. */
function hasUnresolvedBase(checker: ts.TypeChecker, type: ts.Type): boolean {
  const basesOf = ({ symbol }: ts.Type): ts.Type[] =>
    (symbol?.declarations ?? []).flatMap(heritageOf).map((base) => checker.getTypeAtLocation(base));
  return [...reachable([type], basesOf)].some(isUnresolved);
}

/**
 * Whether the name is a member that a wrapper adds to the aggregate, and whose type follows what is
 * wrapped. An example is `atomically` in `S & { atomically(run: (inner: S) => void): void }`.
 */
function isOfWrapper(checker: ts.TypeChecker, type: ts.Type, escapedName: string): boolean {
  const added = checker
    .getNonNullableType(type)
    .getProperty(ts.unescapeLeadingUnderscores(escapedName as ts.__String));
  return added?.declarations?.some((node) => hasGenericParts(checker, node)) === true;
}

/**
 * Records the read of one member. Returns whether the result of the read may carry the value on.
 */
function readMember(trace: Trace, type: ts.Type, escapedName: string, node: ts.Node): boolean {
  const { checker, isAggregate, property, aggregate } = trace.scope;
  if (isAggregate(type)) {
    const member = need(trace, escapedName, node);
    // `'get' in store` asks whether the member is there, and does not rely on it.
    const isProbe = ts.isBinaryExpression(node.parent);
    if (member && !isProbe && !checker.getNonNullableType(type).getProperty(member.name)) {
      trace.lacks.add(memberName(member));
    }
    if (!member && aggregate.getStringIndexType()) {
      trace.uses.add('[string]');
    } else if (!member && hasUnresolvedBase(checker, aggregate)) {
      pinUnresolved(trace, node);
    }
    return member ? dependsOnThis(member) : isOfWrapper(checker, type, escapedName);
  }
  const read = checker
    .getNonNullableType(type)
    .getProperty(ts.unescapeLeadingUnderscores(escapedName as ts.__String));
  // A mapped type of the aggregate keeps its members' declarations.
  if (
    read?.declarations?.[0] &&
    read.declarations[0] === property(escapedName)?.declarations?.[0]
  ) {
    need(trace, escapedName, node);
  }
  return holdsOurs(trace, read);
}

/** The escaped names that a key can stand for, or undefined if its type does not list them. */
function keyNames(checker: ts.TypeChecker, key: ts.Node): string[] | undefined {
  if (ts.isComputedPropertyName(key)) {
    return keyNames(checker, key.expression);
  }
  const isWritten =
    !ts.isElementAccessExpression(key.parent) && !ts.isComputedPropertyName(key.parent);
  if (ts.isPrivateIdentifier(key)) {
    return [String(checker.getSymbolAtLocation(key)?.escapedName)];
  }
  if (
    (isWritten && ts.isIdentifier(key)) ||
    ts.isStringLiteralLike(key) ||
    ts.isNumericLiteral(key)
  ) {
    return [String(ts.escapeLeadingUnderscores(key.text))];
  }
  const names = partsOf(checker.getTypeAtLocation(key)).map((part) => {
    if (part.flags & ts.TypeFlags.UniqueESSymbol) {
      return String((part as ts.UniqueESSymbolType).escapedName);
    }
    return part.isStringLiteral() || part.isNumberLiteral()
      ? String(ts.escapeLeadingUnderscores(String(part.value)))
      : undefined;
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}

/**
 * Records the read of the members that `key` can stand for. Returns whether the result of the read
 * may carry the value on.
 */
export function readKey(trace: Trace, type: ts.Type, key: ts.Node): boolean {
  const { checker, isAggregate, aggregate } = trace.scope;
  const names = keyNames(checker, key);
  const isNumeric = names
    ? names.every((name) => /^\d+$/.test(name))
    : (checker.getTypeAtLocation(key).flags & ts.TypeFlags.NumberLike) !== 0;
  const readsNumberIndex =
    isNumeric &&
    checker
      .getIndexInfosOfType(aggregate)
      .some(({ keyType }) => keyType.flags & ts.TypeFlags.Number);
  const isAnyKey =
    !names || (names.length > 1 && names.length === aggregate.getProperties().length);
  // Every read must be recorded, so this cannot stop at the first that carries the value on.
  const readEach = (members: string[]): boolean =>
    members.map((name) => readMember(trace, type, name, key)).includes(true);

  if (!isAggregate(type)) {
    return !names || readEach(names);
  }
  if (readsNumberIndex) {
    trace.uses.add('[number]');
    return false;
  }
  if (isAnyKey) {
    pin(trace, 'computed-key', key);
    return false;
  }
  return readEach(names);
}

/**
 * Whether the value may be at this position of an array or tuple. A value that was put at one
 * position of a tuple comes out at the same position, also through `Promise.all`.
 */
function mayBeAt(
  { scope: { checker }, tupleSlots }: Trace,
  type: ts.Type,
  position: number,
): boolean {
  const length = checker.isTupleType(type) ? typeArgumentsOf(checker, type).length : -1;
  return (
    tupleSlots.has(`${position}/${length}`) ||
    ![...tupleSlots].some((slot) => slot.endsWith(`/${length}`))
  );
}

export function destructure(trace: Trace, pattern: ts.BindingPattern): void {
  const { checker, isAggregate, carries } = trace.scope;
  const type = checker.getTypeAtLocation(pattern);
  if (ts.isArrayBindingPattern(pattern) && isAggregate(type)) {
    return needSymbol(trace, 'iterator', pattern);
  }
  for (const element of pattern.elements) {
    if (!ts.isBindingElement(element)) {
      continue;
    }
    if (element.dotDotDotToken && isAggregate(type)) {
      pin(trace, 'spread', element);
    }
    let goesOn: boolean;
    if (element.dotDotDotToken) {
      goesOn = !isAggregate(type);
    } else if (ts.isArrayBindingPattern(pattern)) {
      goesOn = mayBeAt(trace, type, pattern.elements.indexOf(element));
    } else {
      goesOn = readKey(trace, type, element.propertyName ?? element.name);
    }
    if (goesOn && carries(checker.getTypeAtLocation(element.name))) {
      trace.holders.add(element);
    }
  }
}

/** What a property of a pattern assigns to: `a` and `this.b` in `({ a, b: this.b } = value)`. */
function assignedBy(property: ts.Node): ts.Expression | undefined {
  if (ts.isPropertyAssignment(property)) {
    return property.initializer;
  }
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

/** One property of `({ a, b: this.b } = value)` receives a value of the given type. */
export function assignThroughPattern(trace: Trace, property: ts.Node, type: ts.Type): void {
  const { checker, sites } = trace.scope;
  const holder = originOf(checker, assignedBy(property), sites);
  if (holder) {
    relate(trace, type, checker.getTypeAtLocation(holder), { holder, at: property });
  } else {
    pin(trace, 'untraceable', property);
  }
}

export function destructureByAssignment(
  trace: Trace,
  pattern: ts.ObjectLiteralExpression,
  type: ts.Type,
): void {
  const { checker, isAggregate } = trace.scope;
  for (const property of pattern.properties) {
    if (!property.name) {
      pin(trace, 'spread', property);
    } else if (readKey(trace, type, property.name) && !isAggregate(type)) {
      const read = type.getProperty(property.name.getText());
      if (read) {
        assignThroughPattern(trace, property, checker.getTypeOfSymbol(read));
      }
    }
  }
}
