// Tells which types are the aggregate, and which carry it. A carrier has the aggregate somewhere
// inside: `Store[]`, `Promise<Store>`, `{ store: Store }` and `() => Store` all carry `Store`.
import { ts } from 'ts-morph';
import { cached, unique } from '../../util/collections.ts';
import { hasModifier } from '../../util/tree.ts';
import { isLibraryFile } from '../../workspace/system.ts';
import type { Target } from '../aggregate/target.ts';
import { isPrivate, objectFlags, partsOf } from '../syntax.ts';

export interface Carriers {
  /** Whether a value of this type is the aggregate, or in a union may be. */
  isAggregate: (type: ts.Type) => boolean;
  /** Whether the type is the aggregate or has it inside. */
  carries: (type: ts.Type) => boolean;
  /** The aggregate's member of this name. */
  property: (escapedName: string) => ts.Symbol | undefined;
}

/** Deep enough for a method of a container whose callback takes a tuple of the aggregate. */
const DEEPEST = 5;

/** The type arguments of a generic class, interface or tuple, without the one for `this`. */
export function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!(objectFlags(type) & ts.ObjectFlags.Reference)) {
    return [];
  }
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** Whether a wrapper of this name is known to offer the same members as the type that it wraps. */
export const isView = (name: string): boolean =>
  /^(Readonly|Required|NonNullable)$|Mock|Stubbed|Substitute|SpyObj/.test(name);

/**
 * If the type is an alias such as `Readonly<T>` or `Double<T>` that offers all the members of its
 * `T`, returns `T`.
 */
export function viewedBy(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const wrapped = type.aliasTypeArguments?.[0];
  if (!wrapped || !type.aliasSymbol || isView(type.aliasSymbol.name)) {
    return wrapped;
  }
  const members = wrapped.getProperties();
  const isWhole =
    members.length > 1 &&
    members.every(({ name }) => type.getProperty(name)) &&
    !type.aliasSymbol.declarations?.some((node) => isLibraryFile(node.getSourceFile().fileName));
  return isWhole && checker.isTypeAssignableTo(type, wrapped) ? wrapped : undefined;
}

const isHidden = (member: ts.Node): boolean =>
  isPrivate(member) || hasModifier(member, ts.ModifierFlags.Protected);

/**
 * Whether a type is what Vue's `ref` or `reactive` makes of `whole`. That is a mapped type with no
 * name, whose members still have their declarations.
 */
function isReactiveCopy(type: ts.Type, whole: ts.Type): boolean {
  const mapping = objectFlags(type) & ts.ObjectFlags.Mapped && type.symbol?.declarations?.[0];
  if (!mapping || !mapping.getSourceFile().fileName.includes('/@vue/reactivity/')) {
    return false;
  }
  const members = whole.getProperties().filter(({ declarations }) => !declarations?.some(isHidden));
  return (
    members.length > 0 &&
    members.length === type.getProperties().length &&
    members.every(
      ({ name, declarations }) => type.getProperty(name)?.declarations?.[0] === declarations?.[0],
    )
  );
}

function matcher(target: Pick<Target, 'symbol' | 'type'>): (type: ts.Type) => boolean {
  const pieces = (type: ts.Type): (ts.Symbol | undefined)[] =>
    (type.isIntersection() ? type.types : [type]).map((piece) => piece.symbol);
  if (target.symbol.flags & ts.SymbolFlags.TypeParameter) {
    return (type) => type.symbol === target.symbol;
  }
  if (!(target.symbol.flags & ts.SymbolFlags.TypeAlias)) {
    // A class's static side has the same symbol as its instances.
    return (type) =>
      type.symbol === target.type.symbol &&
      (objectFlags(type) & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference)) !== 0;
  }
  // An intersection with an alias forgets the alias, but keeps its pieces.
  return (type) =>
    type.aliasSymbol === target.symbol ||
    pieces(target.type).every((piece) => piece && pieces(type).includes(piece));
}

/**
 * `targets` has the aggregate first, then any other type whose values count as it. With
 * `countsPicks`, so does each `Pick` of them.
 */
export function createCarriers(
  checker: ts.TypeChecker,
  targets: Pick<Target, 'symbol' | 'type'>[],
  countsPicks = false,
): Carriers {
  const matchers = targets.map(matcher);
  const properties = new Map(
    targets[0].type.getProperties().map((symbol) => [String(symbol.escapedName), symbol]),
  );

  function isAggregate(type: ts.Type): boolean {
    if (matchers.some((matches) => matches(type))) {
      return true;
    }
    if (targets.some((target) => isReactiveCopy(type, target.type))) {
      return true;
    }
    if (type.isUnionOrIntersection() && type.types.some(isAggregate)) {
      return true;
    }
    const wrapped = type.aliasTypeArguments?.[0];
    const isPick = countsPicks && type.aliasSymbol?.name === 'Pick';
    return (
      wrapped !== undefined &&
      isAggregate(wrapped) &&
      (isPick || viewedBy(checker, type) !== undefined)
    );
  }

  /** The types that lie one level inside a type. */
  function contents(type: ts.Type): readonly ts.Type[] {
    if (type.isIntersection()) {
      return type.types;
    }
    if (!(objectFlags(type) & (ts.ObjectFlags.Anonymous | ts.ObjectFlags.Mapped))) {
      return typeArgumentsOf(checker, type);
    }
    if (type.aliasTypeArguments) {
      return type.aliasTypeArguments;
    }
    if (
      (type.symbol?.flags ?? 0) &
      (ts.SymbolFlags.Class | ts.SymbolFlags.Module | ts.SymbolFlags.Enum)
    ) {
      return [];
    }
    const signatures = type.getCallSignatures();
    return [
      ...[...type.getProperties(), ...signatures.flatMap((signature) => signature.parameters)].map(
        (symbol) => checker.getTypeOfSymbol(symbol),
      ),
      ...signatures.map((signature) => signature.getReturnType()),
      ...checker.getIndexInfosOfType(type).map((info) => info.type),
    ];
  }

  function carriesWithin(type: ts.Type): boolean {
    const seen = new Set<ts.Type>();
    let level = [type];
    for (let depth = 0; depth < DEEPEST && level.length; depth++) {
      if (level.some(isAggregate)) {
        return true;
      }
      const fresh = unique(level.flatMap(partsOf)).filter((part) => !seen.has(part));
      for (const part of fresh) {
        seen.add(part);
      }
      level = fresh.flatMap(contents);
    }
    return false;
  }

  const known = new Map<ts.Type, boolean>();
  return {
    isAggregate,
    carries: (type) => cached(known, type, () => carriesWithin(type)),
    property: (name) => properties.get(name),
  };
}
