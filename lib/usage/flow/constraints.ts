// Where the aggregate is a type argument, the roles that replace it must meet the same constraint:
//
//   interface Gauge<T extends { stats(): number }> { ... }
//   let gauge: Gauge<Store>;                    // needs `stats`
//   const store: Store = find('store');         // needs what the `T` of `find<T>` must have
import { ts } from 'ts-morph';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import { annotationOf, unwrapped } from '../syntax.ts';
import { typeParametersOf } from './origin.ts';
import { relate } from './relate.ts';
import { pin, type Trace } from './trace.ts';

type Applied = ts.TypeReferenceNode | ts.CallExpression | ts.NewExpression;

function typeParametersAt(
  checker: ts.TypeChecker,
  node: Applied,
): readonly ts.TypeParameterDeclaration[] {
  const declarations = ts.isCallExpression(node)
    ? [checker.getResolvedSignature(node)?.declaration]
    : resolveAlias(
        checker,
        checker.getSymbolAtLocation(ts.isNewExpression(node) ? node.expression : node.typeName),
      )?.declarations;
  return (
    (declarations ?? [])
      .map(
        (one) =>
          one && ts.getEffectiveTypeParameterDeclarations(one as ts.DeclarationWithTypeParameters),
      )
      .find((found) => found?.length) ?? []
  );
}

function meetConstraintsAt(trace: Trace, node: Applied): void {
  const { checker, isAggregate, sites } = trace.scope;
  const parameters = node.typeArguments ? typeParametersAt(checker, node) : [];
  for (const [position, parameter] of parameters.entries()) {
    const argument = node.typeArguments?.[position];
    const given = argument && checker.getTypeFromTypeNode(argument);
    if (!given || !parameter.constraint || !isAggregate(given)) {
      continue;
    }
    const wanted = checker.getTypeFromTypeNode(parameter.constraint);
    if (isAggregate(wanted) && !sites.has(parameter)) {
      pin(trace, 'passed-as-aggregate', parameter);
    } else {
      relate(trace, given, wanted, {
        holder: sites.has(parameter) ? parameter : undefined,
        at: argument,
      });
    }
  }
}

/** Records what the generic types in a site, or the generic call that is the site, demand. */
export function meetConstraints(trace: Trace, site: ts.Node): void {
  const isCall = ts.isCallOrNewExpression(site);
  const written = isCall ? (site.typeArguments ?? []) : [annotationOf(site) ?? []].flat();
  const references = written.flatMap((type) => descendants(type, ts.isTypeReferenceNode));
  // A constraint such as `object` hands the value to no code, so nothing escapes through it.
  const { escapes } = trace;
  for (const node of [...(isCall ? [site] : []), ...references]) {
    meetConstraintsAt(trace, node);
  }
  trace.escapes = escapes;
}

/**
 * In `const store: Store = find('store')`, the annotation decides the call's type argument, and
 * must meet its constraint.
 */
export function meetResultConstraint(trace: Trace, site: ts.HasExpressionInitializer): void {
  const { checker } = trace.scope;
  const value = site.initializer && unwrapped(site.initializer);
  const callee =
    value && ts.isCallExpression(value) && !value.typeArguments
      ? checker.getResolvedSignature(value)?.declaration
      : undefined;
  if (!callee) {
    return;
  }
  const ownParameters = typeParametersOf(checker, callee).filter(({ parent }) => parent === callee);
  for (const parameter of ownParameters) {
    relate(trace, checker.getTypeAtLocation(site), checker.getTypeAtLocation(parameter), {
      holder: value,
      at: site,
    });
  }
}
