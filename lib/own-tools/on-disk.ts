// Lets the tools see a candidate. They read the disk, and their configs and plugins know the files
// by their real paths. So the candidate is put in place for as long as they run, even in a dry run.
import fs from 'node:fs';
import path from 'node:path';
import type { Candidate } from '../verify/faults.ts';
import { realPath } from '../workspace/paths.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { changesTo, type FileChange } from '../write/changes.ts';
import { bytesOrNothing } from '../write/journal.ts';
import { rehearse } from '../write/rehearsal.ts';
import type { Caller, CallTool } from './calls.ts';
import { freshDeclarations } from './declarations.ts';
import type { Source } from './tool.ts';

/** The code as it is. */
export const UNCHANGED: Candidate = { overlay: NO_CHANGES, intended: NO_CHANGES };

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
    changes.length ? rehearse(workspace, changes, () => work(callTool)) : work(callTool),
  );
}

/**
 * Lets a tool rewrite copies of the sources, beside the candidate, and returns their texts. On the
 * files themselves, its edits could not be told from those that someone makes in an editor.
 */
export function rewriteCopies(
  workspace: Workspace,
  caller: Caller,
  candidate: Candidate,
  sources: Source[],
  rewrite: (callTool: CallTool, copies: string[]) => Promise<unknown>,
): Promise<string[]> {
  // A copy keeps the folder and the ending of its file, so that the same settings apply to it.
  const extra = new Map(
    sources.map(({ file, text }, position) => [
      `${path.dirname(file)}/rolesplit-copy-${position}.${path.basename(file)}`,
      text,
    ]),
  );
  const copies = [...extra.keys()];
  return withCandidate(workspace, caller, { ...candidate, extra }, async (callTool) => {
    try {
      await rewrite(callTool, copies);
      return copies.map((copy) => fs.readFileSync(copy, 'utf8'));
    } finally {
      // The end of the rehearsal would take a rewritten copy for someone's edit.
      extra.forEach((text, copy) => fs.writeFileSync(copy, text));
    }
  });
}
