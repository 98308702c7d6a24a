// `scan`: ranks the fat types of the project.
import type { Settings } from '../../model/settings.ts';
import type { FatType } from '../../planner/fatness.ts';
import { scanWorkspace } from '../pipeline/fat-types.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';

export interface ScanOptions extends ProjectOptions {
  /** These take the place of the thresholds in the settings. */
  thresholds?: Partial<Settings['thresholds']>;
  /** Also list the types that were measured and are not fat. */
  unflagged?: boolean;
}

export async function scanProject(options: ScanOptions): Promise<FatType[]> {
  const { thresholds, unflagged } = options;
  const scanned = scanWorkspace(await loadProject(options), {
    thresholds,
    everything: unflagged,
    anySize: unflagged,
  });
  return scanned.map(({ measures }) => measures);
}
