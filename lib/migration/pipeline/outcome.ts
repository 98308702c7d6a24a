// The end of every command that changes code: write the verified files, or show them as a diff.
import { setImmediate } from 'node:timers/promises';
import type { ToolRuns } from '../../model/tool-runs.ts';
import type { Unseen } from '../../model/unseen.ts';
import { configuredLinters } from '../../own-tools/own-tools.ts';
import { listUnseen } from '../../usage/blind-spots.ts';
import { relative } from '../../workspace/paths.ts';
import type { Overlay } from '../../workspace/program.ts';
import { changesTo } from '../../write/changes.ts';
import { patchFor } from '../../write/diff.ts';
import { writeAndCheck } from '../../write/own-check.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';

export interface Written extends ToolRuns {
  /** The changed files, relative to the workspace root. */
  files: string[];
  written: boolean;
  /** The files and imports that the verification does not cover. */
  unseen: Unseen[];
  /** A unified diff in the files' own bytes, which `git apply` accepts. Made for previews only. */
  diff?: Buffer;
}

/** Says which of the project's tools have judged the changed files, or could have. */
export function toolRunsOf(
  { workspace, ownTools, warn }: VerifyingProject,
  files: string[],
): ToolRuns {
  if (!ownTools) {
    const lintersNotRun = configuredLinters(workspace, files);
    return lintersNotRun.length ? { lintersNotRun } : {};
  }
  if (files.length && !ownTools.ran().length) {
    warn('--own-tools found no formatter, linter or type checker that the project has installed.');
  }
  return { ownTools: ownTools.ran() };
}

/** `loaded` must be the project as it is on the disk. The `deleted` files are removed. */
export async function writeOrPreview(
  loaded: VerifyingProject,
  overlay: Overlay,
  write: boolean,
  deleted: string[] = [],
): Promise<Written> {
  const { workspace } = loaded;
  const changes = changesTo(workspace, overlay, deleted);
  const toolRuns = toolRunsOf(
    loaded,
    changes.map(({ path }) => path),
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
    ...toolRuns,
    ...(!write && { diff: patchFor(workspace.root, changes, loaded.warn) }),
  };
}
