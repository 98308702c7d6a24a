// Decides what the linters and the type checkers must look at, once some files have changed.
import path from 'node:path';
import { isSingleFileComponent } from '../model/scripts.ts';
import { groupBy, unique } from '../util/collections.ts';
import { affectedFiles, type Candidate } from '../verify/faults.ts';
import { buildsOf, type Build } from '../workspace/builds.ts';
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
  unique(
    affectedFiles(workspace, codeOverlay(workspace, overlay)).map((file) =>
      realFileOf(workspace, file),
    ),
  );

export const lintersOf = ({ setupOf }: Discovery, file: string): Setup<Linter>[] =>
  LINTERS.flatMap((tool) => setupOf(tool, path.dirname(file)) ?? []);

export function lintTasks(
  workspace: Workspace,
  discovery: Discovery,
  candidate: Candidate,
): LintTask[] {
  return affectedBy(workspace, candidate)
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
  { inventory, read }: Workspace,
  { setupOf }: Discovery,
  { folder, files }: TsProject,
  compiled: string[],
): Setup<Checker> | undefined {
  const components = inventory.filter(
    (file) => isSingleFileComponent(file) && isInside(folder, file),
  );
  const all = unique([...files, ...compiled, ...components]);
  for (const tool of CHECKERS) {
    const setup = tool.suits(all, read) && setupOf(tool, folder);
    if (setup) {
      return setup;
    }
  }
  return undefined;
}

/**
 * The files that a checker sees under the build's tsconfig. A project with a parent holds the files
 * that the tsconfig does not list, and of those it sees only the components.
 */
function checkedIn(workspace: Workspace, { project, compiled }: Build): string[] {
  const files = [...compiled].map((file) => realFileOf(workspace, file));
  return project.parent ? files.filter(isSingleFileComponent) : files;
}

/**
 * A tsconfig without `include` takes in every package below it. If those have tsconfigs of their
 * own, and no script runs the checker beside it, it only holds shared options.
 */
const onlySharesOptions = (project: TsProject, task: CheckTask, changed: string[]): boolean =>
  task.isBystander &&
  !project.listsFiles &&
  !task.setup.isScripted &&
  changed.some((file) => isInside(project.folder, file));

export function checkTasks(
  workspace: Workspace,
  discovery: Discovery,
  candidate: Candidate,
): CheckTask[] {
  const affected = new Set(affectedBy(workspace, candidate));
  const changed = [...candidate.overlay.keys()];
  const owners = new Set(changed.map((file) => workspace.projectOf(file).config));
  const byConfig = groupBy(buildsOf(workspace), ({ project }) => project.config);
  return [...byConfig].flatMap(([target, builds]) => {
    const [{ project }] = builds;
    const compiled = builds.flatMap((build) => checkedIn(workspace, build));
    const isAffected = compiled.some((file) => affected.has(file));
    const setup = isAffected && checkerOf(workspace, discovery, project, compiled);
    if (!setup) {
      return [];
    }
    const task: CheckTask = { kind: 'check', setup, target, isBystander: !owners.has(target) };
    return onlySharesOptions(project, task, changed) ? [] : [task];
  });
}
