// Looks for a use of a value that needs none of its members. The user is advised to delete an
// unused site, so a site counts as unused only if all that its value does is to be stored or handed
// to other sites. Any other line, such as `if (store)` or `log(store)`, may be why the site is
// there.
import { ts } from 'ts-morph';
import { descendants, hasModifier } from '../../util/tree.ts';
import { decoratorsOf, isAccess, isProperty, isThis, nameOf, partsOf } from '../syntax.ts';
import { declares, expectedAt, filesThatKnowOwner, handedOverIn } from './handovers.ts';
import { genericAround } from './inheritance.ts';
import type { Trace } from './trace.ts';

/** Whether the code around an expression only takes its value to somewhere that is traced too. */
function isOnlyHandedOn(trace: Trace, expression: ts.Node): boolean {
  const { holders, expressions, arrivals, scope } = trace;
  const { parent } = expression;
  if (isAccess(parent) && scope.isAggregate(scope.checker.getTypeAtLocation(expression))) {
    return false;
  }
  return (
    arrivals.has(expression) ||
    arrivals.has(parent) ||
    holders.has(parent) ||
    (ts.isExpressionStatement(parent) && ts.isBinaryExpression(expression)) ||
    (expressions.has(parent) && !ts.isCallOrNewExpression(parent))
  );
}

/** Whether the node takes members out of an object without naming them. */
const readsWholesale = (
  node: ts.Node,
): node is ts.ElementAccessExpression | ts.ForInStatement | ts.SpreadAssignment =>
  ts.isSpreadAssignment(node) ||
  ts.isForInStatement(node) ||
  (ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression));

/**
 * Finds code that gets at the property's whole owner, as `JSON.stringify(deps)` and `deps[key]` do.
 */
function useOfOwner({ scope }: Trace, property: ts.Node): ts.Node | undefined {
  const { index, checker } = scope;
  const name = nameOf(property) ?? '';
  const hasProperty = (type: ts.Type | undefined): boolean =>
    type !== undefined &&
    partsOf(checker.getApparentType(type)).some((part) =>
      declares(part.getProperty(name), property),
    );
  const isVague = (type: ts.Type | undefined): boolean =>
    !type || partsOf(type).every((part) => !part.getProperties().length);

  const isHidden =
    name.startsWith('#') || hasModifier(property, ts.ModifierFlags.NonPublicAccessibilityModifier);
  const files = isHidden ? [property.getSourceFile()] : filesThatKnowOwner(index, property);
  const wholesale = files
    .flatMap((within) => descendants(within, readsWholesale))
    .find(({ expression }) => hasProperty(checker.getTypeAtLocation(expression)));
  return (
    wholesale ??
    files
      .flatMap((file) => handedOverIn(index, file))
      .find(
        ({ at, type }) =>
          (!isHidden || isThis(at)) && hasProperty(type) && isVague(expectedAt(scope, at)),
      )?.at
  );
}

/** Whether code that the workspace does not have may use what the declaration holds. */
function servesOtherCode({ flows }: Trace, site: ts.Node): boolean {
  const isUnimplemented =
    ts.isParameter(site) && !(site.parent as ts.FunctionLikeDeclaration).body && !flows.size;
  const isForFramework = decoratorsOf(site).some(
    (decorator) => !/inject/i.test(decorator.getText()),
  );
  // `ngc` reads the type of such a field as what an input accepts.
  const isForCompiler = nameOf(site)?.startsWith('ngAcceptInputType_') === true;
  return (
    isUnimplemented ||
    isForCompiler ||
    genericAround(site) !== undefined ||
    (ts.isPropertyDeclaration(site) && isForFramework)
  );
}

/** The first use of a site's value, other than handing it on. A test of its type comes first. */
export function firstOtherUse(trace: Trace, site: ts.Node): ts.Node | undefined {
  const { checker, isAggregate } = trace.scope;
  const isTakenApart = (holder: ts.Node): boolean => {
    const { name } = holder as ts.NamedDeclaration;
    return (
      name !== undefined &&
      ts.isObjectBindingPattern(name) &&
      isAggregate(checker.getTypeAtLocation(name))
    );
  };
  return (
    trace.typeTest ??
    [...trace.expressions].find(
      (expression) => expression !== site && !isOnlyHandedOn(trace, expression),
    ) ??
    [...trace.holders].find(isTakenApart) ??
    (servesOtherCode(trace, site) ? site : undefined) ??
    (isProperty(site) ? useOfOwner(trace, site) : undefined)
  );
}
