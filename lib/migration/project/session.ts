// The one way to a loaded project. It keeps the program and the verifier from one call to the next.
import type { Census } from '../../usage/census.ts';
import { indexProgram, type ProgramIndex } from '../../usage/program-index.ts';
import { startVerifier, type Verifier, type VerifierChoice } from '../../verify/verifier.ts';
import { findLayout, type Layout } from '../../workspace/layout.ts';
import { refresh, watch, type Watched } from '../../workspace/refresh.ts';
import { loadWorkspace, type Workspace } from '../../workspace/workspace.ts';
import { recover } from '../../write/write.ts';
import type { LoadedProject, ProjectOptions, VerifyingProject } from './loaded-project.ts';

export interface Session {
  /** The project as it is on the disk now. */
  load: (options: ProjectOptions) => Promise<LoadedProject>;
  loadVerifying: (options: ProjectOptions) => Promise<VerifyingProject>;
  /** Ends the verifier's child process. */
  close: () => Promise<void>;
}

interface Warm {
  workspace: Workspace;
  watched?: Watched;
  index?: ProgramIndex;
  /** That of the load before. */
  census?: Census;
  /** `notes` has what it warned of, which holds for every call that it serves. */
  verifying?: { verifier: Verifier; workspace: Workspace; choice: VerifierChoice; notes: string[] };
}

type Voice = Pick<LoadedProject, 'warnings' | 'warn' | 'progress' | 'verifyWith'>;

function voiceOf({ onWarning, onProgress, signal, verifyWith }: ProjectOptions): Voice {
  const warnings: string[] = [];
  return {
    warnings,
    verifyWith,
    warn(message) {
      if (warnings.includes(message)) {
        return;
      }
      warnings.push(message);
      onWarning?.(message);
    },
    progress(step) {
      signal?.throwIfAborted();
      onProgress?.(step);
    },
  };
}

async function recoveredLayout(project: string, warn: Voice['warn']): Promise<Layout> {
  const layout = await findLayout(project, warn);
  if (!recover(layout.root)) {
    return layout;
  }
  warn('An earlier write was interrupted. It has been undone.');
  return findLayout(project, warn);
}

/** A session for one call does not note what the disk looked like, and loads only what that call is about. */
export function startSession(project = '.', isForOneCall = false): Session {
  let warm: Warm | undefined;
  let voice: Voice | undefined;

  async function close(): Promise<void> {
    const verifier = warm?.verifying?.verifier;
    warm = undefined;
    await verifier?.close();
  }

  async function current(options: ProjectOptions): Promise<[Warm, Voice]> {
    const own = (voice = voiceOf(options));
    own.progress('Loading the project');
    const layout = await recoveredLayout(project, own.warn);
    const watched = isForOneCall
      ? undefined
      : await (warm?.watched ? refresh(warm.watched, layout) : watch(layout));
    if (warm && watched && watched === warm.watched) {
      return [warm, own];
    }
    const workspace = watched?.workspace ?? (await loadWorkspace(layout, { focus: options.focus }));
    warm = {
      watched,
      workspace,
      census: warm?.index?.census ?? warm?.census,
      verifying: warm?.verifying,
    };
    return [warm, own];
  }

  const loadedFrom = (state: Warm, own: Voice): LoadedProject => ({
    ...own,
    workspace: state.workspace,
    index: (state.index ??= indexProgram(state.workspace, state.census)),
  });

  return {
    close,
    load: async (options) => loadedFrom(...(await current(options))),
    async loadVerifying(options) {
      const [state, own] = await current(options);
      const choice = options.verifier ?? 'auto';
      if (
        state.verifying?.workspace !== state.workspace &&
        state.verifying?.verifier.follow(state.workspace)
      ) {
        state.verifying.workspace = state.workspace;
      }
      if (state.verifying?.choice !== choice || state.verifying.workspace !== state.workspace) {
        await state.verifying?.verifier.close();
        const notes: string[] = [];
        const warn = (message: string): void => {
          notes.push(message);
          voice?.warn(message);
        };
        // Before the index is made, so that the child loads the project meanwhile.
        state.verifying = {
          verifier: await startVerifier(state.workspace, choice, warn),
          workspace: state.workspace,
          choice,
          notes,
        };
      }
      for (const note of state.verifying.notes) {
        own.warn(note);
      }
      return { ...loadedFrom(state, own), verifier: state.verifying.verifier };
    },
  };
}
