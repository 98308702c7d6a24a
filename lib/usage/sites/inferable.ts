// Tells whether a field would get the aggregate by inference, if its annotation were taken away.
import { ts } from 'ts-morph';
import type { Target } from '../aggregate/target.ts';
import { partsOf } from '../syntax.ts';

const isNullish = ({ flags }: ts.Type): boolean =>
  (flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;

/**
 * The field that `mention` annotates, if the annotation says no more than the field's first value
 * does. `types` are the aggregate and its roles, which count as one.
 */
export function inferableField(
  checker: ts.TypeChecker,
  mention: ts.Node,
  types: Target[],
): ts.PropertyDeclaration | undefined {
  const field = ts.findAncestor(mention, (node) => !ts.isTypeNode(node));
  if (!field || !ts.isPropertyDeclaration(field) || !field.initializer) {
    return undefined;
  }
  const isOurs = (type: ts.Type): boolean =>
    types.some(({ symbol }) => symbol === type.symbol || symbol === type.aliasSymbol) ||
    (type.isIntersection() && type.types.every(isOurs));
  const [written, given] = [field, field.initializer].map((node) =>
    partsOf(checker.getTypeAtLocation(node)),
  );
  const isImplied = (type: ts.Type): boolean =>
    given.includes(type) ||
    (field.questionToken !== undefined && (type.flags & ts.TypeFlags.Undefined) !== 0);
  const saysTheSame =
    given.some(isOurs) &&
    given.every((type) => isOurs(type) || isNullish(type)) &&
    written.every((type) => isOurs(type) || (isNullish(type) && isImplied(type)));
  return saysTheSame ? field : undefined;
}
