// Lets the tools see a candidate. They read the disk, and their configs and plugins know the files
// by their real paths. So the candidate is put in place for as long as they run, even in a dry run.
import type { Candidate } from '../verify/faults.ts';
import { realPath } from '../workspace/paths.ts';
import type { Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { changesTo, type FileChange } from '../write/changes.ts';
import { bytesOrNothing } from '../write/journal.ts';
import { onTrial } from '../write/trial.ts';
import type { Caller, CallTool } from './calls.ts';
import { freshDeclarations } from './declarations.ts';

const asChanges = (texts: Overlay): FileChange[] =>
  [...texts].map(([file, text]) => ({
    path: realPath(file),
    before: bytesOrNothing(file),
    after: Buffer.from(text),
  }));

/** Runs `work` while the candidate and the `extra` files are on the disk. */
export async function withCandidate<T>(
  workspace: Workspace,
  { withTools }: Caller,
  { overlay, deleted, extra = new Map() }: Candidate & { extra?: Overlay },
  work: (callTool: CallTool) => Promise<T>,
): Promise<T> {
  const changes = [
    ...changesTo(workspace, overlay, deleted),
    ...asChanges(await freshDeclarations(workspace, overlay)),
    ...asChanges(extra),
  ];
  return withTools((callTool) =>
    changes.length ? onTrial(workspace, changes, () => work(callTool)) : work(callTool),
  );
}
