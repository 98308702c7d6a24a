// Chooses the roles, best first.
//
// Each round lists the candidates among the members that are still open, judges them, and takes the one that a reviewer
// is most likely to keep with its name. The list is made anew each round, because taking one role changes what a word
// picks out: once `getPayment` has gone to the payments, "Reader" picks out just the queries about orders. The rounds end
// when no candidate is likely enough.
import { candidatesAmong } from './candidates.ts';
import type { Evidence, Group } from './evidence.ts';
import type { Facts } from './facts.ts';
import { groupFeatures } from './judge-group.ts';
import { nameOptionsOf, type NameOption } from './judge-name.ts';
import { sharedManner, type Label } from './labels.ts';
import { chanceOf, type Features } from './logistic.ts';
import { changesData } from './meaning.ts';
import { areChecks } from './naming.ts';
import { senseOf } from './vocabulary.ts';

export interface CandidateGroup {
  group: Group;
  /** The labels that are true of it, best first. */
  nameOptions: NameOption[];
  features: Features;
  /** The chance that a reviewer has this group, under any name. */
  chance: number;
}

export interface Round {
  candidates: CandidateGroup[];
  chosen: CandidateGroup[];
}

/** The chance that a reviewer keeps a candidate with its name. */
export const confidenceIn = ({
  chance,
  nameOptions,
}: Pick<CandidateGroup, 'chance' | 'nameOptions'>): number => chance * nameOptions[0].chance;

/** A group as a candidate, if a label that is allowed is true of it. */
export function judged(
  group: Group,
  open: Set<number>,
  evidence: Evidence,
  isAllowed?: (nameOption: NameOption) => boolean,
): CandidateGroup | undefined {
  const nameOptions = nameOptionsOf(group, open, evidence).filter(
    (nameOption) => isAllowed?.(nameOption) ?? true,
  );
  if (!nameOptions.length) {
    return undefined;
  }
  const features = groupFeatures(group, nameOptions[0], open, evidence);
  return { group, nameOptions, features, chance: chanceOf(evidence.weights.group, features) };
}

export interface Appetite {
  /** A candidate with less confidence than this is not proposed. See `barFor`. */
  least: number;
  /** How much a larger candidate is preferred, as a power of its size. */
  sizeBonus: number;
}

/**
 * The confidence that a group needs: `least` for a quarter of the type, and more for less. A small role costs the reviewer
 * a name just as a large one does, and does less for the sites. A twentieth of the type needs about 1.6 times as much.
 */
const barFor = (group: Group, least: number, { members }: Facts): number =>
  least * (members.length / 4 / group.length) ** 0.3;

/** No two roles may say the same in other words. A noun can serve twice, as in `PaymentReader` and `PaymentWriter`. */
function senseOfName({ kind, words }: Label, group: Group, { members, meanings }: Facts): string {
  if (words[0] === 'Reader' && areChecks(group.map((member) => members[member]))) {
    return 'Checks';
  }
  const manner =
    kind === 'noun' ? sharedManner(group.map((member) => meanings[member])) : undefined;
  return [...words.map(senseOf), manner ?? ''].join(' ');
}

/** A role that keeps writers from a consumer that only reads needs just this share of the usual confidence. */
const READER_DISCOUNT = 0.55;

/** The candidates that would take queries out of the `rest`, if a consumer that only reads would get writers with those. */
function readersOf(
  rest: Group,
  candidates: CandidateGroup[],
  { members, consumers }: Facts,
): CandidateGroup[] {
  const isReadFrom = consumers.some(
    ({ onlyReads, needs }) => onlyReads && needs.some((member) => rest.includes(member)),
  );
  if (!isReadFrom || !rest.some((member) => changesData(members[member]))) {
    return [];
  }
  const saysReading = ({ label }: NameOption): boolean =>
    label.kind === 'manner' && ['Reader', 'Context'].includes(label.words[0]);
  return candidates
    .map((candidate) => ({ ...candidate, nameOptions: candidate.nameOptions.filter(saysReading) }))
    .filter(({ group, nameOptions }) => group.length > 1 && nameOptions.length > 0)
    .sort((a, b) => b.group.length - a.group.length);
}

/** In a larger type, a round takes several roles, since one role changes little for the others and a round is dear. */
const LARGE_TYPE = 100;
const ROLES_IN_LARGE_ROUND = 4;

export function roundsOf(evidence: Evidence, { least, sizeBonus }: Appetite): Round[] {
  const merit = (candidate: CandidateGroup): number =>
    confidenceIn(candidate) * candidate.group.length ** sizeBonus;
  const { facts } = evidence;
  const mostInRound = facts.members.length > LARGE_TYPE ? ROLES_IN_LARGE_ROUND : 1;
  const open = new Set(facts.members.keys());
  const spent = new Set<string>();
  const rounds: Round[] = [];
  while (open.size) {
    const candidates = candidatesAmong([...open], evidence).flatMap(
      (group) =>
        judged(
          group,
          open,
          evidence,
          ({ label }) => !spent.has(senseOfName(label, group, facts)),
        ) ?? [],
    );
    const likely = candidates
      .filter((candidate) => confidenceIn(candidate) >= barFor(candidate.group, least, facts))
      .sort((a, b) => merit(b) - merit(a));
    const offered = likely.length
      ? likely
      : readersOf([...open], candidates, facts).filter(
          (candidate) => confidenceIn(candidate) >= least * READER_DISCOUNT,
        );

    const chosen: CandidateGroup[] = [];
    for (const candidate of offered) {
      const sense = senseOfName(candidate.nameOptions[0].label, candidate.group, facts);
      if (
        chosen.length === mostInRound ||
        spent.has(sense) ||
        !candidate.group.every((member) => open.has(member))
      ) {
        continue;
      }
      chosen.push(candidate);
      spent.add(sense);
      for (const member of candidate.group) {
        open.delete(member);
      }
    }
    rounds.push({ candidates, chosen });
    if (!chosen.length) {
      break;
    }
  }
  return rounds;
}
