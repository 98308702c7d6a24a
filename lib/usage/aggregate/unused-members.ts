// The members that could be deleted, because no code names them.
import { ts } from 'ts-morph';
import { isIdentifier } from '../../model/plan-rules.ts';
import type { Member } from '../../model/usage.ts';
import { unseenWords } from '../blind-spots.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isAssignedPatternKey } from '../references.ts';
import { membersOfType, supertypeNodes, type DeclaredMember } from './members.ts';
import type { Target } from './target.ts';

/** The language, or a serialiser, calls these without naming them. */
const CALLED_UNNAMED = new Set(['toString', 'toJSON', 'valueOf', 'then', 'next', 'return', 'throw', 'handleEvent']);

/** The name of a member where a type or a class declares it, or where an object literal gives it a value. */
function onlyDeclares(node: ts.Node): boolean {
  const { parent } = node;
  const isInPattern = ts.isObjectLiteralElement(parent) && isAssignedPatternKey(node);
  const isMember = ts.isTypeElement(parent) || ts.isClassElement(parent) || ts.isObjectLiteralElement(parent);
  return isMember && parent.name === node && !isInPattern;
}

/** A framework calls a member that has a decorator. */
const isDecorated = ({ declarations }: DeclaredMember): boolean =>
  declarations.some((node) => ts.canHaveDecorators(node) && ts.getDecorators(node)?.length);

/**
 * The advice is to delete them, so this goes by name and not by type. A member counts as used wherever its name is read,
 * whatever it is read from: the value may have come there through another type. So does one that a supertype asks for.
 */
export function unusedMembersOf(index: ProgramIndex, target: Target, members: Member[]): string[] {
  if (target.external) return [];
  const { checker } = index;
  const ofSupertypes = target.declarations
    .flatMap(supertypeNodes)
    .flatMap((node) => membersOfType(checker, checker.getTypeAtLocation(node)));
  const exempt = new Set([...ofSupertypes, ...membersOfType(checker, target.type).filter(isDecorated)].map(({ name }) => name));
  return members
    .filter(({ name, origin, brand }) => origin === 'own' && !brand && isIdentifier(name))
    .map(({ name }) => name)
    .filter((name) => !exempt.has(name) && !CALLED_UNNAMED.has(name))
    .filter((name) => index.named(name).every(onlyDeclares) && !unseenWords(index, name).length);
}
