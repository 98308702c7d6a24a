// A loaded project, which is what every command works on.
import { findTarget, type Target } from '../../usage/aggregate/target.ts';
import { analyzeTarget, type Analysis, type AnalysisOptions } from '../../usage/analyze.ts';
import { indexProgram, type ProgramIndex } from '../../usage/program-index.ts';
import type { Verifier, VerifierChoice } from '../../verify/verifier.ts';
import type { Overlay } from '../../workspace/program.ts';
import { loadWorkspace, type Workspace } from '../../workspace/workspace.ts';
import { checkRoleModule } from './role-module.ts';
import { startSession, type Session } from './session.ts';

export interface ProjectOptions {
  /** A tsconfig or a folder. The default is the current folder. */
  project?: string;
  /** `auto` verifies with the native compiler where it can. */
  verifier?: VerifierChoice;
  onProgress?: (step: string) => void;
  onWarning?: (message: string) => void;
  /** Stops the call at its next step. Once the writing has begun, it goes on. */
  signal?: AbortSignal;
  /** @internal The open project that the call is for. */
  session?: Session;
  /** @internal The types that the call is about, if it is about no others. */
  focus?: string[];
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

export const loadProject = (options: ProjectOptions): Promise<LoadedProject> =>
  (options.session ?? startSession(options.project, true)).load(options);

/** Outside an open project, the verifier's child process ends with the work, however that ends. */
export async function withVerifier<T>(
  options: ProjectOptions,
  work: (loaded: VerifyingProject) => Promise<T>,
): Promise<T> {
  const session = options.session ?? startSession(options.project, true);
  try {
    return await work(await session.loadVerifying(options));
  } finally {
    if (!options.session) {
      await session.close();
    }
  }
}

export function analyzeFor(
  loaded: LoadedProject,
  target: Target,
  options: AnalysisOptions = {},
): Analysis {
  if (options.module) {
    checkRoleModule(loaded.workspace, target, options.module);
  }
  loaded.progress(`Analysing ${target.name}`);
  return analyzeTarget(loaded.index, target, options);
}

export const analyzeType = (loaded: LoadedProject, type: string, module?: string): Analysis =>
  analyzeFor(loaded, findTarget(loaded.index, type), { module });

/** The project as it would be with these changes. The verifier goes on comparing with the disk. */
export async function withOverlay<T extends LoadedProject>(
  loaded: T,
  overlay: Overlay,
): Promise<T> {
  const workspace = await loadWorkspace(loaded.workspace.layout, {
    earlier: loaded.workspace,
    overlay,
  });
  return { ...loaded, workspace, index: indexProgram(workspace, loaded.index.census) };
}
