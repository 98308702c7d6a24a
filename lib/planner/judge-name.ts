// Finds the labels that are true of a group, and the chance that a reviewer would call the group by
// each of them.
import { sum, unique } from '../util/collections.ts';
import { onceForEachGroup, type Evidence, type Group } from './evidence.ts';
import type { Facts } from './facts.ts';
import { CLEARLY, IN_QUALIFIER, IN_TYPES_OR_DOC, type Label } from './labels.ts';
import { chanceOf, type Features } from './logistic.ts';

export interface NameOption {
  label: Label;
  features: Features;
  /** The chance that a reviewer who has this group calls it by this label. */
  chance: number;
}

/** A name whose chance is below this is marked as a guess. */
export const WEAK_NAME = 0.4;

/**
 * How true a name must be. `share` is the mean strength that the label must have over the group.
 * `fit` is the strength at which a member surely fits the label. With no consumers, the user has
 * asked how the type could be grouped, and a looser name is better than none.
 */
const truthFor = ({ consumers }: Facts) =>
  consumers.length ? { share: 0.5, fit: IN_QUALIFIER } : { share: 0.3, fit: IN_TYPES_OR_DOC };

/** At most this share of a group may be strangers. See `strangersIn`. */
const MOST_STRANGERS = 0.25;
/**
 * A word for more than this share of the members is the subject of the whole type, and names no
 * role. Small types are exempt.
 */
const MOST_OF_TYPE = 0.7;
const SMALL_TYPE = 7;

/**
 * Counts the strangers: the members that are plainly about something other than the label. Among
 * members about tags, `createPullRequest` is a stranger. `clear` is not, because it names no
 * subject. Nor is a member that shares a subject with the members that fit.
 */
function strangersIn(group: Group, { kind, strength }: Label, facts: Facts): number {
  const { meanings, subjects, partners } = facts;
  const fitting = group.filter((member) =>
    partners[member].some((partner) => (strength.get(partner) ?? 0) >= truthFor(facts).fit),
  );
  const fittingSubjects = new Set(fitting.flatMap((member) => subjects[member]));
  const hasOtherVerb = (member: number): boolean => kind === 'verb' && !meanings[member].isPlain;
  const hasOtherSubject = (member: number): boolean =>
    subjects[member].length > 0 && !subjects[member].some((root) => fittingSubjects.has(root));
  return group.filter(
    (member) => !fitting.includes(member) && (hasOtherVerb(member) || hasOtherSubject(member)),
  ).length;
}

/**
 * A manner must be true of every member. A group is also no `Writer` if it only deletes, or if most
 * of it does other work.
 */
function isMannerOf({ strength, words }: Label, group: Group, { meanings }: Facts): boolean {
  if (!group.every((member) => strength.has(member))) {
    return false;
  }
  const effects = group.map((member) => meanings[member].effect);
  const acts = effects.filter((effect) => effect === 'acts').length;
  return words[0] !== 'Writer' || (effects.includes('writes') && acts * 2 <= group.length);
}

function isTrueOf(label: Label, group: Group, facts: Facts): boolean {
  if (!group.some((member) => (label.strength.get(member) ?? 0) >= CLEARLY)) {
    return false;
  }
  if (label.kind === 'manner') {
    return isMannerOf(label, group, facts);
  }
  const { length: size } = facts.members;
  if (group.length > size * MOST_OF_TYPE && size > SMALL_TYPE) {
    return false;
  }
  // In a pair, a noun or verb must speak of both: `getName` and `getSize` are not about size.
  const missesHalfOfPair =
    group.length === 2 &&
    group.some((member) => !label.strength.has(member) && facts.partners[member].length === 1);
  if (['noun', 'verb'].includes(label.kind) && missesHalfOfPair) {
    return false;
  }
  const spoken = sum(group.map((member) => label.strength.get(member) ?? 0));
  return (
    spoken >= group.length * truthFor(facts).share &&
    strangersIn(group, label, facts) <= group.length * MOST_STRANGERS
  );
}

const trueLabelsOf = onceForEachGroup((group, { facts, labelsByMember }) =>
  unique(group.flatMap((member) => labelsByMember[member])).filter((label) =>
    isTrueOf(label, group, facts),
  ),
);

function nameFeatures(
  label: Label,
  group: Group,
  open: Set<number>,
  { storeLikeness }: Facts,
): Features {
  const inGroup = sum(group.map((member) => label.strength.get(member) ?? 0));
  let inAll = 0;
  let inOpen = 0;
  label.strength.forEach((strength, member) => {
    inAll += strength;
    if (open.has(member)) {
      inOpen += strength;
    }
  });
  const is = (kind: Label['kind']): number => Number(label.kind === kind);
  const isManner = (manner: string): number => is('manner') * Number(label.words[0] === manner);
  return {
    base: 1,
    // How much of the group the label speaks of.
    share: inGroup / group.length,
    // How much of what the label speaks of is in the group.
    exclusive: inGroup / inAll,
    exclusiveAmongOpen: inGroup / inOpen,
    mentions: Math.log(inGroup),
    head: group.filter((member) => label.heads?.includes(member)).length / group.length,
    twoWords: is('noun') * Number(label.words.length > 1),
    verb: is('verb'),
    concept: is('concept'),
    heading: is('heading'),
    audience: is('audience'),
    manner: is('manner'),
    mannerInStore: is('manner') * storeLikeness,
    events: isManner('Events'),
    context: isManner('Context'),
  };
}

/** The labels that are true of a group, best first. */
export function nameOptionsOf(group: Group, open: Set<number>, evidence: Evidence): NameOption[] {
  const { facts, weights } = evidence;
  const nameOptions = trueLabelsOf(group, evidence)
    .map((label) => {
      const features = nameFeatures(label, group, open, facts);
      return { label, features, chance: chanceOf(weights.name, features) };
    })
    .sort((a, b) => b.chance - a.chance);
  // A role outlives today's consumers, so it is named after them only if its members offer no fair
  // word.
  const byMembers = nameOptions.filter(({ label }) => label.kind !== 'audience');
  return byMembers.some(({ chance }) => chance >= WEAK_NAME) ? byMembers : nameOptions;
}
