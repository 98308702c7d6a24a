// Ranks the changes of a migration by how likely each is to have caused a fault.
import { stubsId } from '../../solver/recipe.ts';
import type { Fault } from '../../verify/faults.ts';
import { relative } from '../../workspace/paths.ts';
import { realFileOf } from '../../workspace/places.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { Resolved } from './candidates.ts';

/** One thing that verification can leave out: a site, a clean-up, or with no id the whole aggregate. */
export interface Change {
  split: number;
  id?: string;
  file: string;
  /** Names that an error about it would mention. */
  names: string[];
}

export function changesOf(all: (Resolved | undefined)[]): Change[] {
  return all.flatMap((resolved, split): Change[] => {
    if (!resolved) {
      return [];
    }
    const { recipe, outcomes, claims } = resolved.resolution;
    return [
      ...claims
        .filter(({ implementer }) => recipe.stubs.some(({ id }) => id === implementer.id))
        .map(({ implementer: { id, file, name } }) => ({
          split,
          id: stubsId(id),
          file,
          names: [name],
        })),
      ...outcomes
        .filter(({ kept }) => !kept)
        .map(({ site, parts }) => ({
          split,
          id: site.id,
          file: site.file,
          names: [...parts.map(({ name }) => name), site.name, site.consumer],
        })),
      ...claims.map(({ implementer: { id, file, name } }) => ({ split, id, file, names: [name] })),
      {
        split,
        file: recipe.aggregate.file,
        names: [recipe.aggregate.name, ...recipe.roles.map(({ name }) => name)],
      },
    ];
  });
}

export function rankSuspects(
  workspace: Workspace,
  all: (Resolved | undefined)[],
  changes: Change[],

  fault: Fault,
): { changes: Change[]; certain: boolean } {
  const line = fault.originalLine;
  const onTheLine = all.map(
    (resolved) => new Set(fault.code ? resolved?.lookup.sitesAt(fault.file, line) : []),
  );
  const file = relative(workspace.root, realFileOf(workspace, fault.file));
  const [said, written] = [fault.message, fault.source].map(
    (text) => new Set(text.match(/[\p{ID_Continue}$#]+/gu)),
  );
  const score = ({ split, id, names, file: home }: Change): number =>
    (id !== undefined && onTheLine[split].has(id) ? 8 : 0) +
    (names.some((name) => said.has(name)) ? 4 : 0) +
    (home === file ? 2 : 0) +
    (names.some((name) => written.has(name)) ? 1 : 0);
  const scored = changes
    .map((change) => ({ change, score: score(change) }))
    .sort((a, b) => b.score - a.score);
  // A whole aggregate is given up only after every smaller change of its own has been tried.
  const splits = [...new Set(scored.map(({ change }) => change.split))];
  const likely = scored
    .filter(({ change, score: points }) => change.id !== undefined && points >= 6)
    .map(({ change }) => change);
  const rest = splits.flatMap((split) => {
    const own = scored
      .map(({ change }) => change)
      .filter((change) => change.split === split && !likely.includes(change));
    return [
      ...own.filter(({ id }) => id !== undefined),
      ...own.filter(({ id }) => id === undefined),
    ];
  });
  return {
    changes: [...likely, ...rest],
    certain:
      likely.length > 0 &&
      scored[0].change === likely[0] &&
      scored[0].score > (scored[1]?.score ?? 0),
  };
}
