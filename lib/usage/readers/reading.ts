// A reading is one place where something reads types as data. This file works out how far it gets.
import { ts } from 'ts-morph';
import { typeArgumentsOf } from '../flow/carriers.ts';
import { isOwn, isPrivate, objectFlags } from '../syntax.ts';
import type { Tool } from './tools.ts';

export interface Reading {
  /** Who reads, for a message: a tool's name, a function such as `schemaOf`, or `@Field`. */
  by: string;
  /** The row of the reader. A reader that only a general rule has found has none. */
  tool?: Tool;
  isDecorator?: boolean;
  /** Whether it reads only its own `types`, and none of those inside them. */
  isShallow?: boolean;
  /** The call, the decorator or the declaration that asks for it. */
  at: ts.Node;
  /** The declarations and expressions whose own type is read. */
  nodes: ts.Node[];
  /**
   * The types at which it starts. Their methods are read, unlike those of the types inside them.
   */
  types: ts.Type[];
}

/** All that a reading gets to. */
export interface Reach {
  declarations: Set<ts.Node>;
  symbols: Set<ts.Symbol>;
}

const isMethod = ({ flags }: ts.Symbol): boolean => (flags & ts.SymbolFlags.Method) !== 0;

/** A type with more methods than visible fields is taken for a service, and not for data. */
function isService(members: ts.Symbol[]): boolean {
  const visible = members.filter(({ declarations }) => !declarations?.some(isPrivate));
  return visible.filter(isMethod).length * 2 > visible.length;
}

/** A generic type can make new types without end, as `type Deep<T> = { next: Deep<T[]> }` does. */
const MOST_TYPES = 5000;

export function reachOf(checker: ts.TypeChecker, reading: Reading): Reach {
  const { nodes, types, isDecorator, isShallow } = reading;
  if (isShallow) {
    return { declarations: new Set(nodes), symbols: new Set(types.map(({ symbol }) => symbol)) };
  }
  const reach: Reach = { declarations: new Set(nodes), symbols: new Set() };
  const pending = new Set([...types, ...nodes.map((node) => checker.getTypeAtLocation(node))]);

  function take(symbol: ts.Symbol): void {
    const declarations = symbol.declarations ?? [];
    if (declarations.length && !declarations.some((node) => isOwn(node) && !isPrivate(node))) {
      return;
    }
    for (const declaration of declarations) {
      reach.declarations.add(declaration);
    }
    pending.add(checker.getTypeOfSymbol(symbol));
  }

  function takeMembers(type: ts.Type): void {
    const members = type.getProperties();
    // An unknown decorator is far more often on code that takes services than on a schema.
    if (isDecorator && isService(members)) {
      return;
    }
    members.filter((member) => !isMethod(member) || types.includes(type)).forEach(take);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach(take);
      pending.add(signature.getReturnType());
    }
    for (const info of checker.getIndexInfosOfType(type)) {
      pending.add(info.type);
    }
  }

  // The loop also visits the types that it adds.
  for (const type of pending) {
    if (pending.size > MOST_TYPES) {
      break;
    }
    const symbols = [type.aliasSymbol, type.symbol as ts.Symbol | undefined].filter(
      (one) => one !== undefined,
    );
    const bases = type.isClassOrInterface() ? checker.getBaseTypes(type) : [];
    const parts = type.isUnionOrIntersection() ? type.types : [];
    for (const inner of [
      ...parts,
      ...bases,
      ...typeArgumentsOf(checker, type),
      ...(type.aliasTypeArguments ?? []),
    ]) {
      pending.add(inner);
    }
    for (const symbol of symbols) {
      reach.symbols.add(symbol);
    }
    const isNamedElsewhere =
      objectFlags(type) & (ts.ObjectFlags.ClassOrInterface | ts.ObjectFlags.Reference) &&
      !type.symbol?.declarations?.some(isOwn);
    if (objectFlags(type) && !isNamedElsewhere) {
      takeMembers(type);
    }
  }
  return reach;
}
