// `migrate`: analyses, plans and applies in one go.
import type { AdvisedOptions } from '../../advisor/advise.ts';
import type { Step } from '../../model/steps.ts';
import { finishMigration, verifySplits, type Migration } from '../pipeline/migration.ts';
import { splitsFromScan, splitsFromTypes } from '../pipeline/proposed-splits.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';

export interface MigrateOptions extends ProjectOptions, AdvisedOptions {
  /** The last step to run. */
  until?: Step;
}

/** With no types, it migrates all that `scan` flags. */
export function migrateTypes(
  types: string[],
  options: MigrateOptions,
  write: boolean,
): Promise<Migration> {
  return withVerifier({ ...options, focus: types }, async (loaded) => {
    const splits = types.length
      ? await splitsFromTypes(loaded, types, options)
      : await splitsFromScan(loaded, options);
    return finishMigration(loaded, await verifySplits(loaded, splits, options.until), write);
  });
}
