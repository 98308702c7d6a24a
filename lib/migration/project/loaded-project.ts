// A loaded project is the user's code, compiled and indexed, as one call sees it. Every command
// works on one. `loader.ts` makes them.
import type { OwnTools } from '../../own-tools/own-tools.ts';
import { findTarget, type Target } from '../../usage/aggregate/target.ts';
import { analyzeTarget, type Analysis, type AnalysisOptions } from '../../usage/analyze.ts';
import { indexProgram, type ProgramIndex } from '../../usage/program-index.ts';
import type { Verifier } from '../../verify/verifier.ts';
import type { Overlay } from '../../workspace/program.ts';
import { loadWorkspace, type Workspace } from '../../workspace/workspace.ts';
import type { Reporter } from './reporter.ts';
import { checkRoleModule } from './role-module.ts';

export interface LoadedProject extends Reporter {
  workspace: Workspace;
  index: ProgramIndex;
}

/** A loaded project with a compiler that can check a change to it. */
export interface VerifyingProject extends LoadedProject {
  verifier: Verifier;
  /** The shell command of `--verify-with`. */
  verifyWith?: string;
  /** The project's own formatter, linters and type checkers, if the user asked for them. */
  ownTools?: OwnTools;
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

/** Analyses a type that the user has named, as `Name` or as `path/to/file.ts#Name`. */
export const analyzeType = (
  loaded: LoadedProject,
  type: string,
  { module, style }: Pick<AnalysisOptions, 'module' | 'style'> = {},
): Analysis => analyzeFor(loaded, findTarget(loaded.index, type), { module, style });

/**
 * The project as it would be with these files changed. Its verifier still compares with the disk,
 * so a later change is verified together with this one.
 */
export async function withOverlay<T extends LoadedProject>(
  loaded: T,
  overlay: Overlay,
  alsoLoaded = loaded.workspace.alsoLoaded,
): Promise<T> {
  const { workspace: earlier, index } = loaded;
  const workspace = await loadWorkspace(earlier.layout, { earlier, overlay, alsoLoaded });
  return { ...loaded, workspace, index: indexProgram(workspace, index.census) };
}
