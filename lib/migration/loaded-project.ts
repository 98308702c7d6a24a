// Loads a workspace once, for whatever a command then does with it.
import type { Plan } from '../model/plan.ts';
import { findTarget, type Target } from '../usage/aggregate/target.ts';
import { analyzeTarget, type Analysis, type AnalysisOptions } from '../usage/analyze.ts';
import { indexProgram, type ProgramIndex } from '../usage/program-index.ts';
import { InputError } from '../util/errors.ts';
import { startVerifier, type Verifier, type VerifierChoice } from '../verify/verifier.ts';
import { findLayout } from '../workspace/layout.ts';
import { loadWorkspace, type Workspace } from '../workspace/workspace.ts';
import { recover } from '../write/write.ts';
import { checkRoleModule } from './role-module.ts';

export interface ProjectOptions {
  /** A tsconfig or a folder. The default is the current folder. */
  project?: string;
  /** `auto` verifies with the native compiler where it can. */
  verifier?: VerifierChoice;
  onProgress?: (step: string) => void;
  onWarning?: (message: string) => void;
  /** @internal The command of `--verify-with`. Only the command line gives it. */
  verifyWith?: string;
}

export interface LoadedProject {
  workspace: Workspace;
  index: ProgramIndex;
  verifyWith?: string;
  warnings: string[];
  warn: (message: string) => void;
  progress: (step: string) => void;
}

export interface VerifyingProject extends LoadedProject {
  verifier: Verifier;
}

async function load(options: ProjectOptions): Promise<Omit<LoadedProject, 'index'>> {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    options.onWarning?.(message);
  };
  const progress = (step: string): void => options.onProgress?.(step);
  progress('Loading the project');
  let layout = await findLayout(options.project ?? '.', warn);
  if (recover(layout.root)) {
    warn('An earlier write was interrupted. It has been undone.');
    layout = await findLayout(options.project ?? '.', () => undefined);
  }
  return { workspace: await loadWorkspace(layout), warnings, warn, progress, verifyWith: options.verifyWith };
}

export async function loadProject(options: ProjectOptions): Promise<LoadedProject> {
  const loaded = await load(options);
  return { ...loaded, index: indexProgram(loaded.workspace) };
}

/** The verifier's child process ends with the work, however that ends. */
export async function withVerifier<T>(options: ProjectOptions, work: (loaded: VerifyingProject) => Promise<T>): Promise<T> {
  const loaded = await load(options);
  const verifier = await startVerifier(loaded.workspace, options.verifier ?? 'auto', (message) => loaded.warn(message));
  try {
    return await work({ ...loaded, verifier, index: indexProgram(loaded.workspace) });
  } finally {
    await verifier.close();
  }
}

export function analyzeFor(loaded: LoadedProject, target: Target, options: AnalysisOptions = {}): Analysis {
  if (options.module) checkRoleModule(loaded.workspace, target, options.module);
  loaded.progress(`Analysing ${target.name}`);
  return analyzeTarget(loaded.index, target, options);
}

export const analyzeType = (loaded: LoadedProject, type: string, module?: string): Analysis =>
  analyzeFor(loaded, findTarget(loaded.index, type), { module });

/** The plan's aggregate is gone, and its roles are all there. */
export function isRetired({ index }: LoadedProject, { aggregate, roles }: Plan): boolean {
  const isDeclared = (name: string): boolean => index.types.some((node) => node.name?.text === name);
  return (
    roles.length > 0 &&
    roles.every(({ name }) => isDeclared(name)) &&
    !isDeclared(aggregate.name.replace(/.*\./, '')) &&
    !aggregate.file.includes('node_modules/')
  );
}

/** The plan's aggregate as it is now, even if its file has moved. */
export function analyzePlan(loaded: LoadedProject, plan: Plan): Analysis {
  const { aggregate, module } = plan;
  if (isRetired(loaded, plan)) throw new InputError(`${aggregate.name} has been retired, so this plan is finished. Delete it.`);
  return analyzeFor(loaded, findTarget(loaded.index, `${aggregate.file}#${aggregate.name}`, true), { module });
}
