// Recognises the aggregates and roles that an earlier run has left.
import { ts } from 'ts-morph';
import { successorsIn } from '../../util/doc-tags.ts';
import { wordsOf } from '../../util/wording.ts';
import type { ProgramIndex } from '../program-index.ts';
import { leadingComments } from '../syntax.ts';
import { supertypeNodes } from './members.ts';
import { targetOf, type Target } from './target.ts';

/** The supertypes of a declaration that its `@deprecated` tag links to. */
function linkedRolesOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Symbol[] {
  const supertypes = supertypeNodes(declaration);
  if (!supertypes.length) {
    return [];
  }
  const linked = successorsIn(leadingComments(declaration).join('\n'));
  if (!linked.length) {
    return [];
  }
  // The reference in `type Store<T> = Access<T>` has a type that goes by the name of the alias.
  const isOwnName = (symbol: ts.Symbol): boolean => symbol.declarations?.[0] === declaration;
  return supertypes
    .map((node) => checker.getTypeAtLocation(node))
    .map(({ aliasSymbol, symbol }) =>
      aliasSymbol && !isOwnName(aliasSymbol) ? aliasSymbol : symbol,
    )
    .filter((symbol) => linked.includes(symbol?.name));
}

/** The aggregates that were split and deprecated: their tag links to types that they extend. */
export function splitAggregates(index: ProgramIndex): { target: Target; roles: ts.Symbol[] }[] {
  const { checker } = index;
  return index.types.flatMap((declaration) => {
    const roles = linkedRolesOf(checker, declaration);
    if (!roles.length || !declaration.name) {
      return [];
    }
    const target = targetOf(index, checker.getSymbolAtLocation(declaration.name));
    return target && target.kind !== 'class' ? [{ target, roles }] : [];
  });
}

/**
 * Whether an interface is a role that was extracted from a class. A class is never deprecated, so
 * its roles are known by their place and name: `RoomReader` above `Room` is a role, but `Room`
 * above `RoomImpl` is not.
 */
export function isRoleOfClass(index: ProgramIndex, declaration: ts.InterfaceDeclaration): boolean {
  const bare = declaration.name.text.replace(/^I(?=\p{Lu})/u, '');
  const isItsClass = (subtype: ts.ClassLikeDeclaration): boolean =>
    subtype.parent === declaration.parent &&
    subtype.pos > declaration.pos &&
    !subtype.name?.text.includes(bare) &&
    wordsOf(subtype.name?.text ?? '')[0] === wordsOf(bare)[0];
  return index
    .subtypesOf(index.checker.getSymbolAtLocation(declaration.name))
    .filter(ts.isClassLike)
    .some(isItsClass);
}
