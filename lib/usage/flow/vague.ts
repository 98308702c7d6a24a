// Tells the types that take any object, and so say nothing of what a component does with it.
import { ts } from 'ts-morph';
import { partsOf } from '../syntax.ts';

const VAGUE = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive;

/** Vue gives a prop that is declared as `Object` the type `Record<string, any>`. */
const takesAnything = (type: ts.Type): boolean =>
  ((type.getStringIndexType() ?? type).flags & VAGUE) !== 0;

/** Whether the type takes any object, or a list of them. */
export const isVague = (checker: ts.TypeChecker, type: ts.Type): boolean =>
  partsOf(type)
    .flatMap((part) =>
      partsOf((checker.isArrayLikeType(part) && part.getNumberIndexType()) || part),
    )
    .some(takesAnything);
