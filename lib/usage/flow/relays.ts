// Follows a value through the calls by which a template's code says that one thing is made from
// another: a generic directive from its inputs, and a template's context from its directive.
import { ts } from 'ts-morph';
import { RELAY } from '../../components/format.ts';
import { partsOf } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import type { Call } from './origin.ts';
import { feedCallback } from './receivers.ts';
import { relate } from './relate.ts';
import { need, type Trace } from './trace.ts';

export const isRelay = ({ expression }: Call): boolean =>
  ts.isIdentifier(expression) && expression.text.startsWith(RELAY);

/** The type arguments that the call infers must meet the constraints of the class that it makes. */
function meetConstraintsOfResult(trace: Trace, call: Call): void {
  const { checker } = trace.scope;
  const result = checker.getTypeAtLocation(call);
  for (const [position, argument] of typeArgumentsOf(checker, result).entries()) {
    const parameter = (result as ts.TypeReference).target.typeParameters?.[position];
    const holder = parameter?.symbol.declarations?.[0];
    relate(trace, argument, parameter?.getConstraint(), { holder, at: call });
    // In `Table<T, K extends keyof T>`, one argument is a key of another.
    for (const key of partsOf(argument).filter((part) => part.isStringLiteral())) {
      need(trace, String(ts.escapeLeadingUnderscores(key.value)), call);
    }
  }
}

export function passToRelay(trace: Trace, argument: ts.Expression, call: Call): void {
  const { checker } = trace.scope;
  trace.expressions.add(call);
  if (!ts.isObjectLiteralExpression(argument)) {
    return;
  }
  meetConstraintsOfResult(trace, call);
  // A directive may call one of its inputs with the value of another, as `ngFor` calls `trackBy`.
  for (const { initializer } of argument.properties.filter(ts.isPropertyAssignment)) {
    const expected = checker.getContextualType(initializer);
    if (expected) {
      const actual = checker.getNonNullableType(checker.getTypeAtLocation(initializer));
      feedCallback(trace, checker.getNonNullableType(expected), actual, initializer);
    }
  }
}
