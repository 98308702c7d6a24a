// A member's type must stay compatible with the members that it overrides or implements.
import { ts } from 'ts-morph';
import { hasModifier, heritageOf, isImplemented, nameOf, ownerOf } from '../syntax.ts';
import { relate } from './relate.ts';
import type { Trace } from './trace.ts';

export function relateToRelatives(trace: Trace, member: ts.Node): void {
  const { checker, index, sites } = trace.scope;
  const [owner, name] = [ownerOf(member), nameOf(member)];
  const isMember =
    !ts.isParameter(member) || ts.isParameterPropertyDeclaration(member, member.parent);
  if (
    !name ||
    !isMember ||
    !(ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner)) ||
    hasModifier(member, ts.ModifierFlags.Private | ts.ModifierFlags.Static)
  ) {
    return;
  }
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
      }
      // A subclass reads what its base writes, and two bases of one interface must agree exactly.
      else if (
        sites.has(declaration) &&
        (ts.isClassLike(subtype) ? !isImplemented(base) : ownerOf(declaration) !== subtype)
      ) {
        flowInto(effective, declaration);
      }
    }
  }
}
