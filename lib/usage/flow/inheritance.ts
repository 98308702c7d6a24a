// A member's type must stay compatible with the members that it overrides or implements.
import { ts } from 'ts-morph';
import { hasModifier } from '../../util/tree.ts';
import { encloses, heritageOf, isImplemented, nameOf, ownerOf } from '../syntax.ts';
import { relate } from './relate.ts';
import { flowInto, type Trace } from './trace.ts';

/** Whether a declaration is a member that a subtype of its owner could inherit. */
function isInheritable(member: ts.Node): boolean {
  const owner = ownerOf(member);
  const isMember =
    !ts.isParameter(member) || ts.isParameterPropertyDeclaration(member, member.parent);
  return (
    isMember &&
    (ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner)) &&
    !hasModifier(member, ts.ModifierFlags.Private | ts.ModifierFlags.Static)
  );
}

/**
 * Whether the value of a member of `base` reaches the `declaration` that `subtype` has in its
 * place. A subclass reads what its base writes, and two bases of one interface must agree exactly.
 */
const reachesDown = (subtype: ts.Node, base: ts.Node, declaration: ts.Node): boolean =>
  ts.isClassLike(subtype) ? !isImplemented(base) : ownerOf(declaration) !== subtype;

/** Follows a member's value into the members of the same name in supertypes and subtypes. */
export function relateToRelatives(trace: Trace, member: ts.Node): void {
  const { checker, index, sites } = trace.scope;
  const name = nameOf(member);
  if (!name || !isInheritable(member)) {
    return;
  }
  const owner = ownerOf(member);
  const ownerType = checker.getTypeAtLocation(owner);
  const ours = ownerType.getProperty(name);
  if (!ours) {
    return;
  }
  const isOurs = (symbol: ts.Symbol): boolean =>
    symbol.declarations?.some((node) => node === member) === true;
  const flowInto = (other: ts.Symbol, at: ts.Node): void =>
    relate(trace, checker.getTypeOfSymbol(ours), checker.getTypeOfSymbol(other), {
      holder: other.declarations?.[0],
      at,
    });

  for (const subtype of [owner, ...index.subtypesOf(ownerType.symbol)]) {
    const effective = checker.getTypeAtLocation(subtype).getProperty(name);
    const declaration = effective?.declarations?.[0];
    for (const base of heritageOf(subtype)) {
      const inherited = checker.getTypeAtLocation(base).getProperty(name);
      if (!effective || !declaration || !inherited || isOurs(effective) === isOurs(inherited)) {
        continue;
      }
      if (isOurs(effective)) {
        flowInto(inherited, subtype === owner ? member : subtype);
      } else if (sites.has(declaration) && reachesDown(subtype, base, declaration)) {
        flowInto(effective, declaration);
      }
    }
  }
}

/** If the property is in a literal type that is a type argument, the type that it is given to. */
export function genericAround(property: ts.Node): ts.NodeWithTypeArguments | undefined {
  const generic = property.parent.parent as Partial<ts.NodeWithTypeArguments>;
  const isArgument =
    ts.isTypeLiteralNode(property.parent) &&
    generic.typeArguments?.some((node) => node === property.parent);
  return isArgument ? (generic as ts.NodeWithTypeArguments) : undefined;
}

/**
 * What is passed to a `UseCase<{ store: Store }>` reaches its implementers, each of which may write
 * that literal type out again.
 */
export function relateToImplementersOfGeneric(trace: Trace, property: ts.Node): void {
  const { checker, index, sites } = trace.scope;
  const generic = genericAround(property);
  if (!generic) {
    return;
  }
  // In an `implements` clause, the literal is about that class alone.
  const owners = ts.isHeritageClause(generic.parent)
    ? [generic.parent.parent]
    : index.subtypesOf(checker.getTypeAtLocation(generic).symbol);
  const isOfParameter = (node: ts.Node): boolean =>
    ts.isTypeLiteralNode(node.parent) && ts.isParameter(node.parent.parent);
  for (const { parent: other } of index.named(nameOf(property) ?? '')) {
    if (
      sites.has(other) &&
      isOfParameter(other) &&
      owners.some((owner) => encloses(owner, other))
    ) {
      flowInto(trace, other, other);
    }
  }
}
