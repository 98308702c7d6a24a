import { ts } from 'ts-morph';
import { successorsIn } from '../../util/doc-tags.ts';
import { wordsOf } from '../../util/wording.ts';
import type { ProgramIndex } from '../program-index.ts';
import { leadingComments } from '../syntax.ts';
import { supertypeNodes } from './members.ts';
import { targetOf, type Target } from './target.ts';

/** The aggregates that were split and deprecated: their tag links to types that they extend. */
export function splitAggregates(index: ProgramIndex): { target: Target; roles: ts.Symbol[] }[] {
  const { checker } = index;
  return index.types.flatMap((declaration) => {
    const supertypes = supertypeNodes(declaration);
    const linked = supertypes.length ? successorsIn(leadingComments(declaration).join('\n')) : [];
    const roles = (linked.length ? supertypes : [])
      .map((node) => checker.getTypeAtLocation(node))
      .map((type) => type.aliasSymbol ?? type.symbol)
      .filter((symbol) => linked.includes(symbol?.name));
    const target =
      roles.length && declaration.name
        ? targetOf(index, checker.getSymbolAtLocation(declaration.name))
        : undefined;
    return target && target.kind !== 'class' ? [{ target, roles }] : [];
  });
}

/** A class is never deprecated, so its roles are known by their place and name: `RoomReader` above `Room`, not `Room` above `RoomImpl`. */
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
