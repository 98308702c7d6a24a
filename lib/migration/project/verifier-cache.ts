// Keeps one verifier running from call to call, because starting one loads the project again.
import { startVerifier, type Verifier, type VerifierChoice } from '../../verify/verifier.ts';
import type { Workspace } from '../../workspace/workspace.ts';

type Warn = (message: string) => void;

export interface VerifierCache {
  /** Gives the running verifier if it can serve this workspace, and otherwise starts a new one. */
  verifierFor: (workspace: Workspace, choice: VerifierChoice, warn: Warn) => Promise<Verifier>;
  /** Ends the verifier's child process. */
  close: () => Promise<void>;
}

interface RunningVerifier {
  verifier: Verifier;
  workspace: Workspace;
  choice: VerifierChoice;
  /** What it has warned of, such as a slower compiler. That holds for every call that it serves. */
  warnings: string[];
}

/** Points the verifier at a later load of its workspace. Returns false if it cannot serve that. */
function moveTo(running: RunningVerifier, workspace: Workspace): boolean {
  if (running.workspace !== workspace && !running.verifier.follow(workspace)) {
    return false;
  }
  running.workspace = workspace;
  return true;
}

export function createVerifierCache(): VerifierCache {
  let running: RunningVerifier | undefined;
  // A verifier outlives the call that started it, and must warn the call that it is serving.
  let warnCurrentCall: Warn | undefined;

  async function close(): Promise<void> {
    const verifier = running?.verifier;
    running = undefined;
    await verifier?.close();
  }

  async function start(workspace: Workspace, choice: VerifierChoice): Promise<RunningVerifier> {
    const warnings: string[] = [];
    const verifier = await startVerifier(workspace, choice, (message) => {
      warnings.push(message);
      warnCurrentCall?.(message);
    });
    return { verifier, workspace, choice, warnings };
  }

  return {
    close,
    async verifierFor(workspace, choice, warn) {
      warnCurrentCall = warn;
      if (running?.choice !== choice || !moveTo(running, workspace)) {
        await close();
        running = await start(workspace, choice);
      }
      for (const message of running.warnings) {
        warn(message);
      }
      return running.verifier;
    },
  };
}
