// A suspect is a piece of a migration that verification can leave out. This file lists them, and
// ranks them by how likely each is to have caused a fault.
import { stubsId } from '../../solver/clean-ups.ts';
import { DEPRECATION_ID } from '../../solver/deprecation.ts';
import { unique } from '../../util/collections.ts';
import type { Fault } from '../../verify/faults.ts';
import { relative } from '../../workspace/paths.ts';
import { realFileOf } from '../../workspace/places.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { ResolvedSplit } from './candidates.ts';
import type { Split } from './splits.ts';

interface Clues {
  split: Split;
  file: string;
  /** The names that an error about it would mention. */
  names: string[];
}

/**
 * A narrowed site, a clean-up of one class, or the deprecation. It is left out by a pin on its
 * `id`.
 */
export interface Pinnable extends Clues {
  kind: 'pinnable';
  id: string;
}

/** The split as a whole, with its roles. */
interface WholeSplit extends Clues {
  kind: 'whole';
}

export type Suspect = Pinnable | WholeSplit;

export const isPinnable = (suspect: Suspect): suspect is Pinnable => suspect.kind === 'pinnable';

export const isDeprecation = (suspect: Suspect): boolean =>
  isPinnable(suspect) && suspect.id === DEPRECATION_ID;

export function suspectsOf(split: Split, { resolution }: ResolvedSplit): Suspect[] {
  const { recipe, outcomes, claims, droppedStubs } = resolution;
  const pinnable = (id: string, file: string, names: string[]): Pinnable => ({
    kind: 'pinnable',
    split,
    id,
    file,
    names,
  });
  const classes = claims.map(({ implementer }) => implementer);
  const losingStubs = classes.filter(({ id }) => droppedStubs.some((stubs) => stubs.id === id));
  const narrowed = outcomes.filter(({ kept }) => !kept);
  const { aggregate, roles } = recipe;
  return [
    ...losingStubs.map(({ id, file, name }) => pinnable(stubsId(id), file, [name])),
    ...narrowed.map(({ site, parts }) =>
      pinnable(site.id, site.file, [...parts.map(({ name }) => name), site.name, site.consumer]),
    ),
    ...classes.map(({ id, file, name }) => pinnable(id, file, [name])),
    ...(recipe.successors.length
      ? [pinnable(DEPRECATION_ID, aggregate.file, [aggregate.name])]
      : []),
    {
      kind: 'whole',
      split,
      file: aggregate.file,
      names: [aggregate.name, ...roles.map(({ name }) => name)],
    },
  ];
}

/** The points for each clue. A clue outweighs all the weaker ones together. */
const POINTS = { inTheRule: 16, onTheLine: 8, inTheMessage: 4, inTheFile: 2, inTheLineText: 1 };
const LIKELY = POINTS.inTheMessage + POINTS.inTheFile;

const wordsIn = (text: string): Set<string> => new Set(text.match(/[\p{ID_Continue}$#]+/gu));

function scorerFor(
  workspace: Workspace,
  splits: Split[],
  fault: Fault,
): (suspect: Suspect) => number {
  // A change in the JavaScript has no line of its own.
  const hasLine = fault.code > 0 || fault.finding !== undefined;
  const isAboutDeprecation = /deprecat/i.test(`${fault.finding?.rule} ${fault.message}`);
  const sitesOnTheLine = new Map(
    splits.map((split) => [
      split,
      hasLine ? split.lookup.sitesAt(fault.file, fault.originalLine) : [],
    ]),
  );
  const file = relative(workspace.root, realFileOf(workspace, fault.file));
  const messageWords = wordsIn(fault.message);
  const lineWords = wordsIn(fault.source);
  return (suspect) => {
    const isOnTheLine =
      isPinnable(suspect) && sitesOnTheLine.get(suspect.split)?.includes(suspect.id);
    const isInTheMessage = suspect.names.some((name) => messageWords.has(name));
    const isInTheLineText = suspect.names.some((name) => lineWords.has(name));
    const isInTheRule =
      isAboutDeprecation && isDeprecation(suspect) && (isInTheMessage || isInTheLineText);
    return (
      (isInTheRule ? POINTS.inTheRule : 0) +
      (isOnTheLine ? POINTS.onTheLine : 0) +
      (isInTheMessage ? POINTS.inTheMessage : 0) +
      (suspect.file === file ? POINTS.inTheFile : 0) +
      (isInTheLineText ? POINTS.inTheLineText : 0)
    );
  };
}

/** The suspects, likeliest first. `certain` says that the first is likely and has no equal. */
export function rankSuspects(
  workspace: Workspace,
  suspects: Suspect[],
  fault: Fault,
): { changes: Suspect[]; certain: boolean } {
  const scoreOf = scorerFor(workspace, unique(suspects.map(({ split }) => split)), fault);
  const scored = suspects
    .map((suspect) => ({ suspect, score: scoreOf(suspect) }))
    .sort((a, b) => b.score - a.score);
  const ranked = scored.map(({ suspect }) => suspect);
  const likely = scored
    .filter(({ suspect, score }) => isPinnable(suspect) && score >= LIKELY)
    .map(({ suspect }) => suspect);
  // A whole split is given up only after each of its smaller suspects has been tried.
  const rest = unique(ranked.map(({ split }) => split)).flatMap((split) => {
    const ofSplit = ranked.filter(
      (suspect) => suspect.split === split && !likely.includes(suspect),
    );
    return [...ofSplit.filter(isPinnable), ...ofSplit.filter((suspect) => !isPinnable(suspect))];
  });
  const certain =
    likely.length > 0 && ranked[0] === likely[0] && scored[0].score > (scored[1]?.score ?? 0);
  return { changes: [...likely, ...rest], certain };
}
