// Loads the user's project. Every command starts here, with `loadProject` or `withVerifier`.
//
// A command from the command line gets a loader of its own, which is used once. An open project
// keeps one loader for all its calls. That loader compares the disk with its last load at the start
// of each call, and reuses the program, the index and the verifier as far as they still hold.
import { createOwnTools } from '../../own-tools/own-tools.ts';
import { indexProgram, type ProgramIndex } from '../../usage/program-index.ts';
import type { VerifierChoice } from '../../verify/verifier.ts';
import { ownershipWarning } from '../../workspace/git.ts';
import { findLayout, type Layout } from '../../workspace/layout.ts';
import { refresh, watch, type Watched } from '../../workspace/refresh.ts';
import { loadWorkspace, type Workspace } from '../../workspace/workspace.ts';
import { recover } from '../../write/write.ts';
import type { LoadedProject, VerifyingProject } from './loaded-project.ts';
import { createReporter, type Listeners, type Reporter } from './reporter.ts';
import { createVerifierCache } from './verifier-cache.ts';

export interface ProjectOptions extends Listeners {
  /** A tsconfig or a folder. The default is the current folder. */
  project?: string;
  /** `auto` verifies with the native compiler where it can. */
  verifier?: VerifierChoice;
  /**
   * Let the project's own formatter, linters and type checkers judge each change. This runs the
   * project's code, and the change is on the disk while they look at it, even in a dry run.
   */
  ownTools?: boolean;
  /** @internal The loader of the open project that this call belongs to. */
  loader?: Loader;
  /** @internal The only types that the call is about. Files that they cannot reach are skipped. */
  focus?: string[];
  /** @internal The command of `--verify-with`. Only the command line gives it. */
  verifyWith?: string;
}

export interface Loader {
  /** The project as it is on the disk now. */
  load: (options: ProjectOptions) => Promise<LoadedProject>;
  loadWithVerifier: (options: ProjectOptions) => Promise<VerifyingProject>;
  /** Ends the verifier's child process. */
  close: () => Promise<void>;
}

/** Finds the project's tsconfigs and packages, after undoing any write that was interrupted. */
async function findRecoveredLayout(project: string, { warn }: Reporter): Promise<Layout> {
  const layout = await findLayout(project, warn);
  const wasInterrupted = recover(layout.root);
  if (!wasInterrupted) {
    return layout;
  }
  warn('An earlier write was interrupted. It has been undone.');
  return findLayout(project, warn);
}

/**
 * A loader for `one-call` is cheaper: it does not record the state of the disk, and it honours
 * `focus`. One for `many-calls` loads everything, because it cannot know what will be asked next.
 */
export function createLoader(project = '.', use: 'one-call' | 'many-calls'): Loader {
  const verifiers = createVerifierCache();
  let watched: Watched | undefined;
  let index: ProgramIndex | undefined;

  async function readWorkspace(options: ProjectOptions, reporter: Reporter): Promise<Workspace> {
    reporter.progress('Loading the project');
    const layout = await findRecoveredLayout(project, reporter);
    const distrust = ownershipWarning(layout.root);
    if (distrust) {
      reporter.warn(distrust);
    }
    if (use === 'one-call') {
      return loadWorkspace(layout, { focus: options.focus });
    }
    watched = await (watched ? refresh(watched, layout) : watch(layout));
    return watched.workspace;
  }

  function indexOf(workspace: Workspace): ProgramIndex {
    if (index?.workspace !== workspace) {
      // With the census from the previous load, unchanged files are not counted again.
      index = indexProgram(workspace, index?.census);
    }
    return index;
  }

  return {
    async load(options) {
      const reporter = createReporter(options);
      const workspace = await readWorkspace(options, reporter);
      return { ...reporter, workspace, index: indexOf(workspace) };
    },
    async loadWithVerifier(options) {
      const { verifier: choice = 'auto', verifyWith } = options;
      const reporter = createReporter(options);
      const workspace = await readWorkspace(options, reporter);
      // The verifier starts first, so that its child process loads the project while we index it.
      const verifier = await verifiers.verifierFor(workspace, choice, reporter.warn);
      const ownTools =
        options.ownTools === true ? createOwnTools(workspace, reporter, options.signal) : undefined;
      return { ...reporter, workspace, index: indexOf(workspace), verifier, verifyWith, ownTools };
    },
    async close() {
      watched = undefined;
      index = undefined;
      await verifiers.close();
    },
  };
}

const loaderFor = (options: ProjectOptions): Loader =>
  options.loader ?? createLoader(options.project, 'one-call');

export const loadProject = (options: ProjectOptions): Promise<LoadedProject> =>
  loaderFor(options).load(options);

/** Runs `work` with a verifier, and then ends the verifier unless an open project owns it. */
export async function withVerifier<T>(
  options: ProjectOptions,
  work: (loaded: VerifyingProject) => Promise<T>,
): Promise<T> {
  const loader = loaderFor(options);
  try {
    return await work(await loader.loadWithVerifier(options));
  } finally {
    if (!options.loader) {
      await loader.close();
    }
  }
}
