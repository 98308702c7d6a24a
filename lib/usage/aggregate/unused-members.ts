// Finds the members that could be deleted, because no code names them.
import { ts } from 'ts-morph';
import { isIdentifier } from '../../model/plan-rules.ts';
import type { Usage } from '../../model/usage.ts';
import { unseenWords } from '../blind-spots.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isAssignedPatternKey } from '../references.ts';
import { encloses } from '../syntax.ts';
import { CALLED_UNNAMED, membersOfType, supertypeNodes, type DeclaredMember } from './members.ts';
import type { Target } from './target.ts';

/**
 * Whether this occurrence of a member's name is no obstacle to deleting the member. That holds for
 * the member's own declaration, its value in an object literal, and its implementation in a class.
 *
 * Other declarations of the name do count as uses. The aggregate may have to fit another type that
 * declares it, and if the aggregate is a class, a subclass may override the member.
 */
function isNoUse(node: ts.Node, target: Target): boolean {
  const { parent } = node;
  if ((parent as ts.NamedDeclaration).name !== node) {
    return false;
  }
  if (ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent)) {
    return !isAssignedPatternKey(node);
  }
  if (!ts.isTypeElement(parent) && !ts.isClassElement(parent)) {
    return false;
  }
  const isOwn = target.declarations.some((declaration) => encloses(declaration, parent));
  return isOwn || (target.kind !== 'class' && ts.isClassLike(parent.parent));
}

/** A framework calls a member that has a decorator. */
const isDecorated = ({ declarations }: DeclaredMember): boolean =>
  declarations.some((node) => ts.canHaveDecorators(node) && ts.getDecorators(node)?.length);

/**
 * The user is advised to delete these members, so the search goes by name and not by type. A member
 * counts as used wherever its name is read, from whatever value: that value may be the aggregate
 * under another type. A member that a supertype asks for counts as used too.
 */
export function unusedMembersOf(
  index: ProgramIndex,
  target: Target,
  { members, sites, lookups = [] }: Usage,
): string[] {
  if (target.external) {
    return [];
  }
  const { checker } = index;
  const ofSupertypes = target.declarations
    .flatMap(supertypeNodes)
    .flatMap((node) => membersOfType(checker, checker.getTypeAtLocation(node)));
  const exempt = new Set(
    [...ofSupertypes, ...membersOfType(checker, target.type).filter(isDecorated)].map(
      ({ name }) => name,
    ),
  );
  // A site can reach a member without writing its name, through a computed key.
  const needed = new Set([...sites, ...lookups].flatMap(({ uses }) => uses));
  return members
    .filter(({ name, origin, brand }) => origin === 'own' && !brand && isIdentifier(name))
    .map(({ name }) => name)
    .filter((name) => !exempt.has(name) && !needed.has(name) && !CALLED_UNNAMED.has(name))
    .filter(
      (name) =>
        index.named(name).every((node) => isNoUse(node, target)) &&
        !unseenWords(index, name).length,
    );
}
