// Decides what the linters and the type checkers must look at, once some files have changed.
import path from 'node:path';
import { unique } from '../util/collections.ts';
import { affectedFiles, type Candidate } from '../verify/faults.ts';
import { buildsOf } from '../workspace/builds.ts';
import { isInside } from '../workspace/paths.ts';
import { codeOverlay, realFileOf } from '../workspace/places.ts';
import type { TsProject } from '../workspace/projects.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Discovery, Setup } from './discover.ts';
import type { Checker, Linter } from './tool.ts';
import { CHECKERS, LINTERS } from './tools/index.ts';

/** One linter on one file. */
export interface LintTask {
  kind: 'lint';
  setup: Setup<Linter>;
  target: string;
}

/** One type checker on one tsconfig. */
export interface CheckTask {
  kind: 'check';
  setup: Setup<Checker>;
  target: string;
  /** The tsconfig owns no changed file, so the run goes on if the checker cannot read it. */
  isBystander: boolean;
}

export type Task = LintTask | CheckTask;

export const keyOf = ({ setup, target }: Task): string => `${setup.tool.name}\n${target}`;

/** A rule can look at types, so a file that only imports a changed file is affected too. */
const affectedBy = (workspace: Workspace, { overlay }: Candidate): string[] =>
  affectedFiles(workspace, codeOverlay(workspace, overlay));

export const lintersOf = ({ setupOf }: Discovery, file: string): Setup<Linter>[] =>
  LINTERS.flatMap((tool) => setupOf(tool, path.dirname(file)) ?? []);

export function lintTasks(
  workspace: Workspace,
  discovery: Discovery,
  candidate: Candidate,
): LintTask[] {
  const files = affectedBy(workspace, candidate).map((file) => realFileOf(workspace, file));
  return unique(files)
    .filter((file) => !candidate.deleted?.includes(file))
    .filter((file) => candidate.overlay.has(file) || !isForeign(workspace, file))
    .flatMap((target) =>
      lintersOf(discovery, target).map((setup): LintTask => ({ kind: 'lint', setup, target })),
    );
}

/** The project's own lint run does not reach such a file. An ignored or generated one it may. */
function isForeign({ whyReadOnly }: Workspace, file: string): boolean {
  const reason = whyReadOnly(file);
  return reason !== undefined && reason !== 'ignored' && reason !== 'generated';
}

function checkerOf(
  workspace: Workspace,
  { setupOf }: Discovery,
  project: TsProject,
  files: string[],
): Setup<Checker> | undefined {
  for (const tool of CHECKERS) {
    const setup = tool.suits(files, workspace.read) && setupOf(tool, project.folder);
    if (setup) {
      return setup;
    }
  }
  return undefined;
}

/**
 * A tsconfig without `include` takes in every package below it. If those have tsconfigs of their
 * own, and no script runs the checker beside it, it only holds shared options.
 */
const onlySharesOptions = (project: TsProject, task: CheckTask, changed: string[]): boolean =>
  task.isBystander &&
  !project.listsFiles &&
  !task.setup.scriptCalls.length &&
  changed.some((file) => isInside(project.folder, file));

export function checkTasks(
  workspace: Workspace,
  discovery: Discovery,
  candidate: Candidate,
): CheckTask[] {
  const affected = affectedBy(workspace, candidate);
  const changed = [...candidate.overlay.keys()];
  const owners = new Set(changed.map(workspace.projectOf));
  const tasks = new Map<TsProject, CheckTask>();
  for (const { project, compiled } of buildsOf(workspace)) {
    // A project with a parent holds the files that no tsconfig lists, and so no checker sees.
    if (project.parent || tasks.has(project) || !affected.some((file) => compiled.has(file))) {
      continue;
    }
    const files = [...compiled].map((file) => realFileOf(workspace, file));
    const setup = checkerOf(workspace, discovery, project, files);
    if (setup) {
      const isBystander = !owners.has(project);
      tasks.set(project, { kind: 'check', setup, target: project.config, isBystander });
    }
  }
  return [...tasks]
    .filter(([project, task]) => !onlySharesOptions(project, task, changed))
    .map(([, task]) => task);
}
