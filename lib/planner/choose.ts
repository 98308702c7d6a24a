// Chooses the roles, best first.
//
// Each round lists the candidate groups among the members that are still open, judges them, and
// takes the group that a reviewer is most likely to keep with its name. The list is made anew each
// round, because taking one role changes what a word picks out: once `getPayment` has gone to the
// payments, "Reader" picks out just the queries about orders. The rounds end when no candidate is
// likely enough.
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
  /** The labels that are true of the group, best first. */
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

/** Scores a group and its names. The result is undefined if no allowed label is true of it. */
export function judgeGroup(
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

/** How readily roles are proposed, and of what size. */
export interface Appetite {
  /** A candidate with less confidence than this is not proposed. See `barFor`. */
  least: number;
  /** Candidates are ranked by their confidence times their size to this power. */
  sizeBonus: number;
}

/**
 * The confidence that a group needs. It is `least` for a quarter of the type, and higher for a
 * smaller group: a twentieth of the type needs about 1.6 times as much. A small role costs the
 * reviewer a name just as a large role does, and does less for the sites.
 */
const barFor = (group: Group, least: number, { members }: Facts): number =>
  least * (members.length / 4 / group.length) ** 0.3;

/**
 * A key that is the same for names that mean the same, because no two roles may differ only by a
 * synonym. A noun can serve twice with different manners, as in `PaymentReader` and
 * `PaymentWriter`.
 */
function senseOfName({ kind, words }: Label, group: Group, { members, meanings }: Facts): string {
  if (words[0] === 'Reader' && areChecks(group.map((member) => members[member]))) {
    return 'Checks';
  }
  const manner =
    kind === 'noun' ? sharedManner(group.map((member) => meanings[member])) : undefined;
  return [...words.map(senseOf), manner ?? ''].join(' ');
}

/**
 * A role that keeps writing members away from a consumer that only reads needs just this share of
 * the usual confidence.
 */
const READER_DISCOUNT = 0.55;

/**
 * The candidates that would take queries out of the `rest`, largest first. There are none unless a
 * consumer that only reads would otherwise get writing members along with the remainder.
 */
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

/** The candidates that are likely enough to become roles, best first. */
function likelyCandidates(
  candidates: CandidateGroup[],
  open: Group,
  facts: Facts,
  { least, sizeBonus }: Appetite,
): CandidateGroup[] {
  const merit = (candidate: CandidateGroup): number =>
    confidenceIn(candidate) * candidate.group.length ** sizeBonus;
  const likely = candidates
    .filter((candidate) => confidenceIn(candidate) >= barFor(candidate.group, least, facts))
    .sort((a, b) => merit(b) - merit(a));
  if (likely.length) {
    return likely;
  }
  return readersOf(open, candidates, facts).filter(
    (candidate) => confidenceIn(candidate) >= least * READER_DISCOUNT,
  );
}

/**
 * In a type with more members than this, a round takes several roles. One role changes little for
 * the others there, and a round is slow.
 */
const LARGE_TYPE = 100;
const ROLES_IN_LARGE_ROUND = 4;

interface Progress {
  /** The members that no role has taken yet. */
  open: Set<number>;
  /** What the names of the roles so far mean. See `senseOfName`. */
  usedSenses: Set<string>;
}

function judgeOpenGroups({ open, usedSenses }: Progress, evidence: Evidence): CandidateGroup[] {
  return candidatesAmong([...open], evidence).flatMap((group) => {
    const isUnused = ({ label }: NameOption): boolean =>
      !usedSenses.has(senseOfName(label, group, evidence.facts));
    return judgeGroup(group, open, evidence, isUnused) ?? [];
  });
}

/** Takes the first candidates that share no member and no sense, and records them as taken. */
function takeBest(
  likely: CandidateGroup[],
  { open, usedSenses }: Progress,
  facts: Facts,
): CandidateGroup[] {
  const mostInRound = facts.members.length > LARGE_TYPE ? ROLES_IN_LARGE_ROUND : 1;
  const chosen: CandidateGroup[] = [];
  for (const candidate of likely) {
    if (chosen.length === mostInRound) {
      break;
    }
    const sense = senseOfName(candidate.nameOptions[0].label, candidate.group, facts);
    if (usedSenses.has(sense) || !candidate.group.every((member) => open.has(member))) {
      continue;
    }
    chosen.push(candidate);
    usedSenses.add(sense);
    for (const member of candidate.group) {
      open.delete(member);
    }
  }
  return chosen;
}

/** Runs the rounds. Each keeps all its candidates, because the fit learns from the losers too. */
export function roundsOf(evidence: Evidence, appetite: Appetite): Round[] {
  const { facts } = evidence;
  const progress: Progress = { open: new Set(facts.members.keys()), usedSenses: new Set() };
  const rounds: Round[] = [];
  while (progress.open.size) {
    const candidates = judgeOpenGroups(progress, evidence);
    const likely = likelyCandidates(candidates, [...progress.open], facts, appetite);
    const chosen = takeBest(likely, progress, facts);
    rounds.push({ candidates, chosen });
    if (!chosen.length) {
      break;
    }
  }
  return rounds;
}
