// Scores how close proposed roles come to the reviewers' roles. docs/fitting.md defines the
// figures.
import type { Role } from '../../lib/model/plan.ts';
import { stem, tellingWords } from '../../lib/planner/vocabulary.ts';
import { mean, sum, tally, unique } from '../../lib/util/collections.ts';
import type { Example, NamedGroup } from './designs.ts';

/** Two groups count as the same from this Jaccard index. */
const SAME_GROUP = 0.75;
/** A name with more words of its own than this matches no reviewer's name. */
const MOST_WORDS = 3;

const stemsOf = (text: string): string[] => tellingWords(text).map(stem);

const ENDINGS = stemsOf(
  'service store repository manager provider accessor access handler support helper',
);
const SYNONYMS = [
  'reader read readonly queries lookup finder getters view',
  'writer write commands mutations mutator updater editor',
  'events listeners notifier observer emitter signals',
  'deleter deletion remover removal',
].map(stemsOf);

/** The words that tell a role from the others of its aggregate. */
function ownWordsOf(name: string, aggregate: string): string[] {
  const ignored = [...ENDINGS, ...stemsOf(aggregate)];
  return stemsOf(name)
    .filter((word) => word.length > 1 && !ignored.includes(word))
    .map((word) => SYNONYMS.find((words) => words.includes(word))?.[0] ?? word);
}

const startAlike = (a: string, b: string): boolean =>
  a === b || (Math.min(a.length, b.length) >= 4 && (a.startsWith(b) || b.startsWith(a)));

/** The reviewers' groups that have nearly the same members. */
export function groupsLike(members: string[], { splits }: Example): NamedGroup[] {
  return splits.flat().filter((group) => {
    const shared = group.members.filter((name) => members.includes(name)).length;
    return shared / (group.members.length + members.length - shared) >= SAME_GROUP;
  });
}

/** Whether a name shares a telling word with the name of one of the reviewers' `groups`. */
export function isNamedLike(name: string, groups: NamedGroup[], { usage }: Example): boolean {
  const words = ownWordsOf(name, usage.aggregate.name);
  const wanted = groups.flatMap((group) => ownWordsOf(group.name, usage.aggregate.name));
  return (
    words.length <= MOST_WORDS &&
    words.some((word) => wanted.some((other) => startAlike(word, other)))
  );
}

/** The adjusted Rand index of two splits. The members in no role are one more group. */
function agreementOf(members: string[], first: NamedGroup[], second: NamedGroup[]): number {
  const homesIn = (split: NamedGroup[]): number[] =>
    members.map((name) => split.findIndex((group) => group.members.includes(name)));
  const a = homesIn(first);
  const b = homesIn(second);
  // A type that is kept whole agrees only with another split that keeps it whole.
  if (unique(a).length === 1 || unique(b).length === 1) {
    return Number(unique(a).length === unique(b).length);
  }
  const pairsWithin = (homes: unknown[]): number =>
    sum(tally(homes).map(([, size]) => (size * (size - 1)) / 2));
  const inBoth = pairsWithin(a.map((home, member) => `${home} ${b[member]}`));
  const byChance = (pairsWithin(a) * pairsWithin(b)) / pairsWithin(members.map(() => 0));
  return (inBoth - byChance) / ((pairsWithin(a) + pairsWithin(b)) / 2 - byChance);
}

/** How the proposal for one type compares with its reviews. */
export interface Verdict {
  agreement: number;
  covered: number;
  roles: { confidence: number; isGroup: boolean; isNamed: boolean }[];
}

export function verdictOn(proposed: Role[], example: Example): Verdict {
  const members = example.usage.members.map(({ name }) => name);
  const claims = proposed.filter(({ remainder }) => !remainder);
  const roles = claims.map((role) => {
    const alike = groupsLike(role.members, example);
    return {
      ...role,
      confidence: role.confidence ?? 0,
      isGroup: alike.length > 0,
      isNamed: isNamedLike(role.name, alike, example),
    };
  });
  return {
    agreement: Math.max(...example.splits.map((split) => agreementOf(members, split, claims))),
    covered: sum(roles.map((role) => (role.isNamed ? role.members.length : 0))) / members.length,
    roles,
  };
}

export function scoresOf(verdicts: Verdict[]): {
  agreement: number;
  groups: number;
  named: number;
  covered: number;
} {
  const roles = verdicts.flatMap((verdict) => verdict.roles);
  return {
    agreement: mean(verdicts.map(({ agreement }) => agreement)),
    groups: mean(roles.map(({ isGroup }) => Number(isGroup))),
    named: mean(roles.map(({ isNamed }) => Number(isNamed))),
    covered: mean(verdicts.map(({ covered }) => covered)),
  };
}
