// The end of every command that changes code: write the verified files, or show them as a diff.
import { setImmediate } from 'node:timers/promises';
import type { Unseen } from '../../model/unseen.ts';
import { listUnseen } from '../../usage/blind-spots.ts';
import { realPath, relative } from '../../workspace/paths.ts';
import { NO_CHANGES, type Overlay } from '../../workspace/program.ts';
import { changesBetween } from '../../write/changes.ts';
import { patchRoot, unifiedDiff } from '../../write/diff.ts';
import { writeAndCheck } from '../../write/own-check.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';

export interface Written {
  /** The changed files, relative to the workspace root. */
  files: string[];
  written: boolean;
  /** The files and imports that the verification does not cover. */
  unseen: Unseen[];
  /** A unified diff in the files' own bytes, which `git apply` accepts. Made for previews only. */
  diff?: Buffer;
}

/** `loaded` must be the project as it is on the disk. The `emptied` files are deleted. */
export async function writeOrPreview(
  loaded: VerifyingProject,
  overlay: Overlay,
  write: boolean,
  emptied: string[] = [],
): Promise<Written> {
  const { workspace } = loaded;
  const changes = changesBetween(workspace, NO_CHANGES, overlay).map((change) =>
    emptied.map(realPath).includes(change.path) ? { ...change, after: undefined } : change,
  );
  if (write) {
    // Yield to the event loop, so that an abort which is already on its way is heard before we
    // write.
    await setImmediate();
    loaded.progress('Writing');
    writeAndCheck(workspace, changes, loaded.verifyWith);
  }
  return {
    files: changes.map(({ path }) => relative(workspace.root, path)),
    written: write && changes.length > 0,
    unseen: listUnseen(loaded.index),
    ...(!write && { diff: unifiedDiff(patchRoot(workspace.root), changes) }),
  };
}
