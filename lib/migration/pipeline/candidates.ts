// Turns resolved plans into a candidate for verification.
import { splice, type Edit } from '../../model/splice.ts';
import type { Step } from '../../model/steps.ts';
import type { Resolution } from '../../solver/recipe.ts';
import type { SourceLookup } from '../../usage/source-lookup.ts';
import { cached, unique } from '../../util/collections.ts';
import type { Candidate } from '../../verify/faults.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { codeOverlay, realFileOf } from '../../workspace/places.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { TRANSFORMS, type Runner } from './runner.ts';

export interface Resolved {
  resolution: Resolution;
  lookup: SourceLookup;
}

/** Each edit once, and none that lies in code that another deletes. */
function compatible(edits: Edit[]): Edit[] {
  const isSame = (a: Edit, b: Edit): boolean =>
    a.start === b.start && a.end === b.end && a.text === b.text;
  const distinct = edits.filter(
    (edit, position) => edits.findIndex((other) => isSame(edit, other)) === position,
  );
  return distinct.filter(
    (edit) =>
      !distinct.some(
        (other) =>
          other !== edit &&
          !other.text &&
          other.start <= edit.start &&
          edit.end <= other.end &&
          edit.start < other.end,
      ),
  );
}

/** `consumers` limits the retargeting to those files. */
export async function buildCandidate(
  workspace: Workspace,
  run: Runner,
  all: Resolved[],
  steps: Step[],
  consumers?: ReadonlySet<string>,
): Promise<Candidate> {
  // A site of one aggregate may stand in a member of another, and must be rewritten before that member moves.
  const ordered =
    all.length > 1
      ? steps.toSorted((a, b) => Number(b === 'retarget') - Number(a === 'retarget'))
      : steps;
  const overlay = await run(
    ordered.flatMap((step) =>
      all.flatMap(({ resolution: { recipe } }) =>
        TRANSFORMS[step].map((transform) => ({
          transform,
          recipe,
          only: step === 'retarget' ? consumers : undefined,
        })),
      ),
    ),
  );
  const edits = new Map<string, Edit[]>();
  for (const { resolution, lookup } of steps.includes('retarget') ? all : []) {
    const { inject, dropStubs, trimMocks } = resolution.constraints;
    for (const [file, own] of inject || dropStubs || trimMocks
      ? lookup.intendedEdits(resolution.recipe)
      : []) {
      if (!consumers || consumers.has(relative(workspace.root, realFileOf(workspace, file)))) {
        cached(edits, file, () => []).push(...own);
      }
    }
  }
  return {
    overlay,
    intended: new Map([
      // What was changed and verified before these steps has to be there for their imports to resolve.
      ...(edits.size ? codeOverlay(workspace, workspace.overlay) : []),
      ...[...edits].map(
        ([file, own]) => [file, splice(workspace.codeOf(file) ?? '', compatible(own))] as const,
      ),
    ]),
  };
}

/** The files that these steps may change. */
export function filesToChange({ root }: Workspace, all: Resolved[], steps: Step[]): string[] {
  const transforms = steps.flatMap((step) => TRANSFORMS[step]);
  const names = all.flatMap(({ resolution }) =>
    transforms.flatMap(({ filesOf }) => filesOf(resolution.recipe)),
  );
  return unique(names).map((name) => absolute(root, name));
}
