// Which labels are true of a group, and how likely a reviewer is to call the group by each.
import { sum, unique } from '../util/collections.ts';
import { onceForEachGroup, type Evidence, type Group } from './evidence.ts';
import type { Facts } from './facts.ts';
import { CLEARLY, IN_QUALIFIER, IN_TYPES_OR_DOC, type Label } from './labels.ts';
import { chanceOf, type Features } from './logistic.ts';

export interface NameOption {
  label: Label;
  features: Features;
  /** The chance that a reviewer who has this group calls it so. */
  chance: number;
}

/** A name that a reviewer is less likely to choose than this is a guess. */
export const WEAK_NAME = 0.4;

/**
 * How true a name must be. `share` is how much of the group it must speak of, and `fit` how strongly it must speak of a
 * member for that to be no stranger. With no consumers, the user has asked how the type could be grouped, and a looser name
 * is better than none.
 */
const truthFor = ({ consumers }: Facts) =>
  consumers.length ? { share: 0.5, fit: IN_QUALIFIER } : { share: 0.3, fit: IN_TYPES_OR_DOC };

const MOST_STRANGERS = 0.25;
/** A word that more than this share of the members have is the subject of the whole type, unless the type is small. */
const MOST_OF_TYPE = 0.7;
const SMALL_TYPE = 7;

/**
 * Counts the members that are plainly about something else. Among members about labels, `createPullRequest` is such a
 * stranger. `clear` is none, as it names no subject, and nor is a member that shares a subject with those that fit.
 */
function strangersIn(group: Group, { kind, strength }: Label, facts: Facts): number {
  const { meanings, subjects, partners } = facts;
  const fitting = group.filter((member) =>
    partners[member].some((partner) => (strength.get(partner) ?? 0) >= truthFor(facts).fit),
  );
  const theirs = new Set(fitting.flatMap((member) => subjects[member]));
  const hasOtherVerb = (member: number): boolean => kind === 'verb' && !meanings[member].isPlain;
  const hasOtherSubject = (member: number): boolean =>
    subjects[member].length > 0 && !subjects[member].some((root) => theirs.has(root));
  return group.filter(
    (member) => !fitting.includes(member) && (hasOtherVerb(member) || hasOtherSubject(member)),
  ).length;
}

/** A manner must be true of every member. What only deletes is no writer, and nor is what mostly does other work. */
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
  // `getName` and `getSize` are not about size.
  const isOfOneInTwo =
    group.length === 2 &&
    group.some((member) => !label.strength.has(member) && facts.partners[member].length === 1);
  if (['noun', 'verb'].includes(label.kind) && isOfOneInTwo) {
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
  let [inAll, inOpen] = [0, 0];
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
    share: inGroup / group.length,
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
  // A role outlives today's consumers, so it is named for them only if its members offer no fair word.
  const byMembers = nameOptions.filter(({ label }) => label.kind !== 'audience');
  return byMembers.some(({ chance }) => chance >= WEAK_NAME) ? byMembers : nameOptions;
}
