// Builds a candidate: a change that is ready to be verified. It has two sets of files. The
// `overlay` is what the transforms wrote. `intended` is today's code with only the changes to
// run-time code that the user asked for. The two must compile to the same JavaScript.
import type { FileEdit } from '../../model/compiled-code.ts';
import { splice, type Edit } from '../../model/splice.ts';
import type { Step } from '../../model/steps.ts';
import type { Resolution } from '../../solver/recipe.ts';
import type { SourceLookup } from '../../usage/source-lookup.ts';
import { groupBy, unique } from '../../util/collections.ts';
import type { Candidate } from '../../verify/faults.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { codeOverlay, realFileOf } from '../../workspace/places.ts';
import { NO_CHANGES, type Overlay } from '../../workspace/program.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { transformPass, type Pass, type Runner } from './runner.ts';
import { filesChangedBy, recipeFor, transformsOf } from './transforms.ts';

/** A split whose plan has been resolved against the code. */
export interface ResolvedSplit {
  resolution: Resolution;
  lookup: SourceLookup;
}

/** How much of a migration goes into a candidate. */
export interface Extent {
  steps: Step[];
  /** If given, the retarget step changes only these files. A stage is made that way. */
  consumers?: ReadonlySet<string>;
}

const isLeftOut = ({ consumers }: Extent, step: Step, file: string): boolean =>
  step === 'retarget' && consumers !== undefined && !consumers.has(file);

/**
 * A site of one aggregate may stand in a member of another. Its id depends on where it stands, so
 * with several aggregates the sites are retargeted before any member moves into a role.
 */
function stepOrder(steps: Step[], splits: ResolvedSplit[]): Step[] {
  if (splits.length > 1 && steps.includes('retarget')) {
    return ['retarget', ...steps.filter((step) => step !== 'retarget')];
  }
  return steps;
}

async function passesFor(splits: ResolvedSplit[], { steps, consumers }: Extent): Promise<Pass[]> {
  const passes: Pass[] = [];
  for (const step of stepOrder(steps, splits)) {
    const transforms = await transformsOf([step]);
    const only = step === 'retarget' ? consumers : undefined;
    for (const { resolution } of splits) {
      for (const transform of transforms) {
        passes.push({ ...transformPass(transform, resolution), only });
      }
    }
  }
  return passes;
}

/** The changes to run-time code that the transforms declare, and that the user's flags allow. */
async function intendedEdits(
  workspace: Workspace,
  { resolution, lookup }: ResolvedSplit,
  extent: Extent,
): Promise<FileEdit[]> {
  const nameOf = (file: string): string => relative(workspace.root, realFileOf(workspace, file));
  const edits: FileEdit[] = [];
  for (const transform of await transformsOf(extent.steps)) {
    const { step, javascript } = transform;
    if (step && javascript && resolution.constraints[javascript.flag]) {
      const declared = javascript.edits(recipeFor(resolution, [transform]), lookup);
      edits.push(...declared.filter(({ file }) => !isLeftOut(extent, step, nameOf(file))));
    }
  }
  return edits;
}

const isSameEdit = (a: Edit, b: Edit): boolean =>
  a.start === b.start && a.end === b.end && a.text === b.text;

const deletesPlaceOf = (outer: Edit, inner: Edit): boolean =>
  outer.text === '' &&
  outer.start <= inner.start &&
  inner.start < outer.end &&
  inner.end <= outer.end;

/** Two splits may ask for the same edit, or one may edit code that the other deletes. */
function withoutOverlaps(edits: Edit[]): Edit[] {
  const distinct = edits.filter(
    (edit, position) => edits.findIndex((other) => isSameEdit(edit, other)) === position,
  );
  return distinct.filter(
    (edit) => !distinct.some((other) => other !== edit && deletesPlaceOf(other, edit)),
  );
}

function intendedCode(workspace: Workspace, edits: FileEdit[]): Overlay {
  if (!edits.length) {
    return NO_CHANGES;
  }
  // Changes that were verified earlier in this run must be there, or imports would not resolve.
  const intended = new Map(codeOverlay(workspace, workspace.overlay));
  for (const [file, editsOfFile] of groupBy(edits, (edit) => edit.file)) {
    intended.set(file, splice(workspace.codeOf(file) ?? '', withoutOverlaps(editsOfFile)));
  }
  return intended;
}

export async function buildCandidate(
  workspace: Workspace,
  run: Runner,
  splits: ResolvedSplit[],
  extent: Extent,
): Promise<Candidate> {
  const overlay = await run(await passesFor(splits, extent));
  const edits = await Promise.all(splits.map((split) => intendedEdits(workspace, split, extent)));
  return { overlay, intended: intendedCode(workspace, edits.flat()) };
}

/** The absolute paths of the files that these steps may change. */
export async function filesToChange(
  { root }: Workspace,
  splits: ResolvedSplit[],
  steps: Step[],
): Promise<string[]> {
  const transforms = await transformsOf(steps);
  const names = splits.flatMap(({ resolution }) => filesChangedBy(resolution, transforms));
  return unique(names).map((name) => absolute(root, name));
}
