// Removes an aggregate that nothing needs any more.
import retireAggregate from '../../transforms/retire-aggregate.ts';
import { readPlan } from '../model/stored-files.ts';
import type { Unseen } from '../model/unseen.ts';
import { listUnseen } from '../usage/blind-spots.ts';
import { InputError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';
import { NO_CHANGES } from '../verify/compiler.ts';
import { relative } from '../workspace/paths.ts';
import { changesBetween } from '../write/changes.ts';
import { patchRoot, unifiedDiff } from '../write/diff.ts';
import { writeAndCheck } from '../write/own-check.ts';
import { withVerifier, type ProjectOptions } from './loaded-project.ts';
import { createRunner } from './runner.ts';
import { trackedMigrations, usesOf, type Use } from './tracked.ts';
import { refusal } from './verify-and-pin.ts';

export interface Retirement {
  name: string;
  /** What still needs the aggregate. If there is any, nothing changes. */
  blockers: Use[];
  files: string[];
  written: boolean;
  unseen?: Unseen[];
  diff?: Buffer;
}

export function retire(target: string, options: ProjectOptions, write: boolean): Promise<Retirement> {
  return withVerifier(options, async (loaded) => {
    const { workspace } = loaded;
    const [resolution] = trackedMigrations(loaded, [target]);
    if (!resolution) return { name: readPlan(target).aggregate.name, blockers: [], files: [], written: false };
    const { usage, recipe } = resolution;
    const { name, kind, external } = usage.aggregate;
    if (external || kind === 'class')
      throw new InputError(
        `${name} is ${external ? "a dependency's type" : 'a class'}, so it cannot be retired. Only your own interfaces and type aliases can.`,
      );
    const blockers = usesOf(resolution);
    if (blockers.length) return { name, blockers, files: [], written: false };
    const unplaced = usage.members
      .filter((member) => member.origin !== 'inherited' && !usage.bases.some(({ members }) => members.includes(member.name)))
      .map((member) => member.name);
    if (unplaced.length)
      throw new InputError(
        `${name} still declares ${shortSeries(unplaced, 5)}, which would be lost. Move them into a role, or delete them first.`,
      );

    const overlay = await createRunner(loaded)([
      { transform: retireAggregate, recipe: { ...recipe, importers: usage.importers } },
    ]);
    loaded.progress('Verifying');
    const faults = await loaded.verifier.faults({ overlay, intended: NO_CHANGES });
    if (faults.length) throw refusal(`Removing ${name}`, faults);
    const changes = changesBetween(workspace, NO_CHANGES, overlay);
    if (write) writeAndCheck(workspace, changes, loaded.verifyWith);
    const files = changes.map(({ path }) => relative(workspace.root, path));
    return {
      name,
      blockers,
      files,
      written: write,
      unseen: listUnseen(loaded.index),
      ...(!write && { diff: unifiedDiff(patchRoot(workspace.root), changes) }),
    };
  });
}
