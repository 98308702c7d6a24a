// `stage`: cuts a migration into stages, each of which is one pull request. First comes the
// foundation, which declares the roles. Then come the consumers, and last the deprecation. Each
// stage is verified on top of just the stages that it depends on, so the rest may merge in any
// order.
import path from 'node:path';
import type { CleanUps } from '../../model/clean-ups.ts';
import type { Plan } from '../../model/plan.ts';
import { STEPS, type Step } from '../../model/steps.ts';
import type { ToolRuns } from '../../model/tool-runs.ts';
import { refuseBadSubject, subjectFrom } from '../../output/subject.ts';
import { cautionsAbout } from '../../solver/readers.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { cutIntoStages, DEPRECATION, FOUNDATION, type ConsumerStage } from '../../solver/stages.ts';
import { ownersLookup } from '../../usage/analyze.ts';
import { listUnseen } from '../../usage/blind-spots.ts';
import { compareText, reachable, unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { series, shortSeries } from '../../util/wording.ts';
import type { Candidate } from '../../verify/faults.ts';
import { uncommittedFiles } from '../../workspace/git.ts';
import { absolute, isInside, relative } from '../../workspace/paths.ts';
import { remoteBlockerOf } from '../../write/branch-names.ts';
import { createBranches, wantsSignatures, type Branch } from '../../write/branches.ts';
import { changesBetween, changesTo, type FileChange } from '../../write/changes.ts';
import { patchRoot } from '../../write/diff.ts';
import { writeAndCheck } from '../../write/own-check.ts';
import {
  changesOf,
  earlierStages,
  writeStages,
  type Stage,
  type Staging,
} from '../../write/stages.ts';
import { patchWarnings, storedFormIn } from '../../write/stored-form.ts';
import { buildCandidate, type Extent } from '../pipeline/candidates.ts';
import { verifiedWhole } from '../pipeline/judge.ts';
import { toolRunsOf } from '../pipeline/outcome.ts';
import { createRunner } from '../pipeline/runner.ts';
import { splitFromPlan } from '../pipeline/splits.ts';
import { filesChangedBy, transformsOf } from '../pipeline/transforms.ts';
import { verifyAndPin } from '../pipeline/verify-and-pin.ts';
import type { LoadedProject, VerifyingProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { withAggregatesOf } from '../project/plan-target.ts';

export interface StageOptions extends ProjectOptions, CleanUps {
  /** What the consumers of one stage have in common. The default is `package`. */
  by?: 'package' | 'directory' | 'owner';
  /** Cut larger stages into batches of this many files. */
  maxFiles?: number;
  /** Write the patches, the descriptions and `stages.json` to this folder. */
  out?: string;
  /** Make a local git branch for each stage. */
  branches?: boolean;
  /** What comes before each stage's id in its branch name. The default is `rolesplit/<type>/`. */
  branchPrefix?: string;
  /** A pattern for commit subjects and pull request titles: `refactor({package}): {title}`. */
  subject?: string;
  /** Overwrite branches that exist. */
  force?: boolean;
  /** Write nothing, whatever `out` and `branches` say. */
  dryRun?: boolean;
}

/** Gives the function that labels a file with its package, its folder or its owners. */
function labeller(
  { workspace, index }: LoadedProject,
  by: StageOptions['by'],
): (file: string) => string {
  if (by === 'directory') {
    return (file) => path.posix.dirname(file);
  }
  if (by !== 'owner') {
    return (file) => workspace.packageOf(absolute(workspace.root, file)).name;
  }
  const ownersOf = ownersLookup(index);
  if (!ownersOf) {
    throw new InputError(
      '--by owner needs a CODEOWNERS file, in the root, .github/ or docs/. ' +
        'Add one, or cut by package or directory.',
    );
  }
  return (file) => ownersOf(file).join(' ') || 'unowned';
}

/** The folder of the root has another name in each checkout, so it does not name a package. */
function packageNames({ workspace }: LoadedProject, files: string[]): string[] {
  const names = files
    .map((file) => workspace.packageOf(absolute(workspace.root, file)))
    .filter(({ isNamed, folder }) => isNamed || !isInside(folder, workspace.root))
    .map(({ name }) => name);
  return unique(names).sort(compareText);
}

/** A stage is the difference between two extents of the migration. */
interface Outline {
  id: string;
  title: string;
  dependsOn: string[];
  before: Extent;
  after: Extent;
}

const BEFORE_DEPRECATION: Step[] = ['extract', 'extend', 'retarget'];
const EVERYTHING: Extent = { steps: [...STEPS] };

const withConsumers = (files: string[]): Extent => ({
  steps: BEFORE_DEPRECATION,
  consumers: new Set(files),
});

const NARROWED_TO = {
  roles: 'its roles',
  pick: 'the members in use',
  owned: 'interfaces of its consumers',
};

function outlineStages({ usage, plan }: Resolution, consumers: ConsumerStage[]): Outline[] {
  const { name } = usage.aggregate;
  const byId = new Map(consumers.map((stage) => [stage.id, stage]));
  const consumerOutlines = consumers.map(({ id, labels, files, dependsOn }): Outline => {
    const earlier = reachable(dependsOn, (other) => byId.get(other)?.dependsOn ?? []);
    const earlierFiles = [...earlier].flatMap((other) => byId.get(other)?.files ?? []);
    return {
      id,
      title: `Narrow ${name} to ${NARROWED_TO[plan.style ?? 'roles']} in ${series(labels)}`,
      dependsOn: [FOUNDATION, ...dependsOn],
      before: withConsumers(earlierFiles),
      after: withConsumers([...earlierFiles, ...files]),
    };
  });
  return [
    {
      id: FOUNDATION,
      title: `Split ${name} into roles`,
      dependsOn: [],
      before: { steps: [] },
      after: withConsumers([]),
    },
    ...consumerOutlines,
    {
      id: DEPRECATION,
      title: `Deprecate ${name}`,
      dependsOn: [FOUNDATION, ...byId.keys()],
      before: { steps: BEFORE_DEPRECATION },
      after: EVERYTHING,
    },
  ];
}

/** Returns the code after the stage, with any fixes that the project's linters have made. */
async function verifyStage(
  loaded: VerifyingProject,
  { id, after }: Outline,
  build: (extent: Extent) => Promise<Candidate>,
): Promise<Candidate> {
  const { workspace, verifyWith } = loaded;
  loaded.progress(`Verifying the stage ${id}`);
  const what = `The stage ${id}, on top of just its dependencies,`;
  // The whole migration was verified before it was cut.
  const candidate =
    after === EVERYTHING
      ? await build(after)
      : await verifiedWhole(loaded, what, () => build(after));
  if (verifyWith) {
    writeAndCheck(
      workspace,
      changesTo(workspace, candidate.overlay),
      verifyWith,
      `the stage ${id}`,
    );
  }
  return candidate;
}

/** Whether `after` is meant to change run-time code beyond what `before` has changed. */
const intendsMore = (before: Candidate, after: Candidate): boolean =>
  [...after.intended].some(([file, text]) => text !== before.intended.get(file));

/** A stage whose changes are still those to the files on the disk. */
type Draft = Omit<Stage, 'changes'> & { changes: FileChange[] };

/** Works out and verifies the stages. `saveStages` writes them. */
export async function stagePlan(
  plan: Plan,
  options: StageOptions,
): Promise<Staging & { cautions: string[]; toolRuns: ToolRuns }> {
  const { subject = '{title}' } = options;
  refuseBadSubject(subject);
  return withVerifier({ ...options, focus: [plan.aggregate.name] }, async (project) => {
    const loaded = await withAggregatesOf(project, [plan]);
    const { workspace, index } = loaded;
    const labelOf = labeller(loaded, options.by);
    const run = createRunner(loaded);
    const split = splitFromPlan(loaded, plan, options);
    const { resolved } = await verifyAndPin(loaded, run, [split], EVERYTHING.steps);
    const [{ resolution }] = resolved;
    const consumers = cutIntoStages(resolution, {
      files: filesChangedBy(resolution, await transformsOf(['retarget'])),
      labelOf,
      maxFiles: options.maxFiles,
    });

    const build = (extent: Extent): Promise<Candidate> =>
      buildCandidate(workspace, run, resolved, extent);
    const drafts: Draft[] = [];
    const type = resolution.usage.aggregate.name;
    for (const outline of outlineStages(resolution, consumers)) {
      const before = await build(outline.before);
      const changesUpTo = ({ overlay }: Candidate): FileChange[] =>
        changesBetween(workspace, before.overlay, overlay);
      // A stage that has merged already changes nothing.
      if (!changesUpTo(await build(outline.after)).length) {
        continue;
      }
      const after = await verifyStage(loaded, outline, build);
      const changes = changesUpTo(after);
      const files = changes.map((change) => relative(workspace.root, change.path));
      const { id, title } = outline;
      const parts = { id, type, package: packageNames(loaded, files).join(',') };
      drafts.push({
        id,
        title: subjectFrom(subject, { ...parts, title }),
        mergeTitle: subjectFrom(subject, { ...parts, title: `Merge the stages that ${id} needs` }),
        files,
        changes,
        changesJavaScript: intendsMore(before, after),
        owners: unique(files.flatMap((file) => ownersLookup(index)?.(file) ?? [])),
        dependsOn: outline.dependsOn.filter((other) => drafts.some((draft) => draft.id === other)),
      });
    }
    const top = patchRoot(workspace.root);
    const changed = drafts.flatMap(({ changes }) => changes.map((change) => change.path));
    const toStored = storedFormIn(top, changed);
    const stages = drafts.map((draft) => ({ ...draft, changes: draft.changes.map(toStored) }));
    if (options.out || !options.branches) {
      patchWarnings(top, changesOf(stages)).forEach(loaded.warn);
    }
    // The filters of other files have no part in the branches, and so do not run.
    const hasFilter = changesOf(stages).some(({ filter }) => filter !== undefined);
    const runsFilters = hasFilter && options.branches && !options.dryRun;
    const uncommitted = uncommittedFiles(top, runsFilters).filter((file) =>
      workspace.bytes.has(absolute(top, file)),
    );
    const cautions = cautionsAbout(resolution.usage, resolution.recipe);
    const toolRuns = toolRunsOf(loaded, changed);
    return { stages, resolution, top, unseen: listUnseen(index), uncommitted, cautions, toolRuns };
  });
}

/** Writes the stages where the options ask for them. Returns the branches, if it made any. */
export function saveStages(staging: Staging, options: StageOptions): Branch[] | undefined {
  const { out, branchPrefix: prefix, force } = options;
  // This refuses the folder of another migration, so it comes before any branch is made.
  const earlier = out ? earlierStages(out, staging.resolution.usage.aggregate.name) : [];
  if (options.dryRun) {
    return undefined;
  }
  const branches = options.branches ? createBranches(staging, { prefix, force, out }) : undefined;
  if (out) {
    writeStages(out, staging, earlier);
  }
  return branches;
}

/** What the user should know about the branches that were made. */
export function branchWarnings(
  { uncommitted, top }: Staging,
  branches: Branch[] | undefined,
): string[] {
  if (!branches) {
    return [];
  }
  const warnings: string[] = [];
  if (uncommitted.length) {
    warnings.push(
      `the stages were verified with your uncommitted changes to ${shortSeries(uncommitted, 3)}, ` +
        'which the branches lack. If those matter to the types, commit them and stage again.',
    );
  }
  for (const { branch, dropped = [] } of branches) {
    for (const { commit, subject } of dropped) {
      warnings.push(
        `${branch} had the commit "${subject}". To put it back there: git cherry-pick ${commit}`,
      );
    }
  }
  const blocker = remoteBlockerOf(
    top,
    branches.map(({ branch }) => branch),
  );
  if (blocker) {
    warnings.push(`the branch ${blocker} will block the push. Stage with another --branch-prefix.`);
  }
  if (branches.length && wantsSignatures(top)) {
    warnings.push(
      'commit.gpgSign is on, and these commits are unsigned. To sign those of a branch, ' +
        'run `git rebase --force-rebase --gpg-sign <its base>` on it.',
    );
  }
  return warnings;
}
