// Recognises types that are one thing, however many members they have. `scan` does not flag such a
// type, and the planner does not split it.
import type { Role } from '../model/plan.ts';
import type { Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { cover, membersOf, offersOf } from '../solver/offers.ts';
import { mean, unique } from '../util/collections.ts';
import { supportOf } from './facts.ts';
import { isAsynchronous, makesThing, returnsNothing } from './meaning.ts';
import { membersToPlace, usingConsumers } from './placing.ts';
import { protocolsOf } from './protocols.ts';
import { wordSet } from './vocabulary.ts';

const shareOf = (members: Member[], test: (member: Member) => boolean): number =>
  mean(members.map((one) => Number(test(one))));

/**
 * Only a collection in memory has several of these members. `get`, `set` and `delete` are not among
 * them, because a store has those too.
 */
const SEQUENCE_WORDS = wordSet(`
  push pop shift unshift enqueue dequeue peek front back first last at length size isEmpty
  indexOf slice splice reverse forEach map filter reduce some every toArray keys values entries
  next [Symbol.iterator]`);
const ACCESS_WORDS =
  /^(get|set|has|add|insert|delete|remove|clear|find|includes|contains|move|clone)/;

/** A collection has several sequence members, and most of its other members only access items. */
function isCollection(members: Member[]): boolean {
  const inMemory = members.filter((member) => !isAsynchronous(member));
  const sequential = inMemory.filter(({ name }) => SEQUENCE_WORDS.has(name)).length;
  const accessing = inMemory.filter(({ name }) => ACCESS_WORDS.test(name)).length;
  return (
    sequential >= Math.max(3, members.length * 0.3) &&
    sequential + accessing >= members.length * 0.7
  );
}

/** The share of the members that take or give the type itself. */
export const selfReference = (name: string, members: Member[]): number =>
  shareOf(members, ({ takes, gives }) => takes.includes(name) || gives.includes(name));

/**
 * A value object is a URI, a path or an amount. Its methods make and compare values of its own
 * type, and change nothing.
 */
function isValueObject(name: string, members: Member[]): boolean {
  const compares = members.some(
    (member) => member.takes.includes(name) && /^(is)?(equal|eq$|compare|same)/i.test(member.name),
  );
  const hasEffects =
    shareOf(members, (member) => returnsNothing(member) || isAsynchronous(member)) > 0.1;
  // A fluent builder gives its own kind too, but has no notion of equality.
  return compares && !hasEffects && selfReference(name, members) >= 0.2;
}

/**
 * A flat factory has one method for each thing that it makes. Any grouping of those methods would
 * be a matter of taste.
 */
function isFlatFactory(members: Member[]): boolean {
  return members.length > 2 && shareOf(members, makesThing) >= 0.85;
}

const COLLECTION = 'It is a collection.';

/** Why the declaration alone shows that a type is better left whole, if it does. */
function whyOneThing(name: string, members: Member[]): string | undefined {
  if (isCollection(members)) {
    return COLLECTION;
  }
  if (isValueObject(name, members)) {
    return 'It is a value object.';
  }
  return isFlatFactory(members) ? 'It is a flat factory.' : undefined;
}

/** A type with at most this many members is little burden to its consumers. */
export const SMALL = 7;
/**
 * A type is kept whole if its average consumer does without less than this share of its members.
 * Proposed roles must spare that consumer half of this share.
 */
const SMALLEST_GAIN = 0.2;

/**
 * Whether an implementer supports some members and stubs others. That shows where the type can be
 * split, whatever the consumers do.
 */
const hasSeam = (usage: Usage): boolean =>
  unique(supportOf(usage.implementers, usage.members)).length > 1;

const sizeOf = ({ members }: Usage): number => members.filter(({ brand }) => !brand).length;

/** Why a type is better left whole, if it is. */
export function whyWhole(usage: Usage, consumers = usingConsumers(usage)): string | undefined {
  const members = membersToPlace(usage);
  if (members.length === sizeOf(usage) && protocolsOf(members).length <= 1) {
    return 'Its members belong together.';
  }
  if (hasSeam(usage)) {
    return undefined;
  }
  // A map with a few methods of its own is still a collection.
  const oneThing = isCollection(usage.members)
    ? COLLECTION
    : whyOneThing(usage.aggregate.name, members);
  if (oneThing) {
    return oneThing;
  }
  if (!consumers.length) {
    return members.length > SMALL
      ? undefined
      : 'It is small, and no consumer or stub shows a part of it to be a burden.';
  }
  const used = mean(consumers.map(({ needs }) => needs.length / sizeOf(usage)));
  return used > 1 - SMALLEST_GAIN ? 'Its consumers use nearly all of it.' : undefined;
}

/** Whether consumers would be offered nearly as much with these roles as without. */
export function gainsTooLittle(usage: Usage, roles: Role[], consumers: Consumer[]): boolean {
  if (!consumers.length || hasSeam(usage)) {
    return false;
  }
  const offers = offersOf(usage, { roles, composites: [], exclude: [] });
  const spared = ({ needs }: Consumer): number => {
    const parts = cover(needs, offers);
    return parts ? 1 - membersOf(parts).length / usage.members.length : 0;
  };
  return mean(consumers.map(spared)) < SMALLEST_GAIN / 2;
}
