// The baseline lists the uses of deprecated aggregates that `check` allows. It has no line numbers,
// so that it survives edits. It counts the uses in each declaration:
//
//   { "version": 1, "aggregates": { "Store": { "src/report.ts#Report.constructor.store": 1 } } }
import path from 'node:path';
import { z } from 'zod';
import { readJsonFile, toJson } from '../../model/json-file.ts';
import { forwardSlashes } from '../../model/plan-rules.ts';
import { validatedVersion } from '../../model/validate.ts';
import { compareText, sum, tally } from '../../util/collections.ts';
import { writeOutput } from '../../write/write.ts';
import type { Use } from './tracked.ts';

export const BASELINE_FILE = 'rolesplit.baseline.json';
const BASELINE_VERSION = 1;

const baselineSchema = z.object({
  version: z.literal(BASELINE_VERSION),
  aggregates: z.record(z.string(), z.record(z.string(), z.int().min(0))),
});

/** How many uses are allowed, by the key of the declaration: `file#path`. */
type Allowance = Record<string, number>;

/** The allowance of each aggregate, by its name. */
export type Baseline = Map<string, Allowance>;

export function readBaseline(file: string): Baseline {
  const source = `The baseline ${file}`;
  const data = readJsonFile(file, source);
  const { aggregates } = validatedVersion(baselineSchema, BASELINE_VERSION, data, source);
  return new Map(Object.entries(aggregates));
}

const sortedRecord = <T>(entries: Iterable<[string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => compareText(a, b)));

export function writeBaseline(file: string, baseline: Baseline): void {
  writeOutput(file, toJson({ version: BASELINE_VERSION, aggregates: sortedRecord(baseline) }));
}

/** The id without the ending that tells apart the uses in one declaration: `~2` or `~Store:1/3`. */
const keyOf = ({ id }: Use): string => id.replace(/~(\d+|[^~]*:\d+\/\d+)$/, '');

const fileInKey = (key: string): string => key.slice(0, key.indexOf('#'));

const pathInKey = (key: string): string => key.slice(key.indexOf('#'));

export const allowanceFor = (uses: Use[]): Allowance => sortedRecord(tally(uses.map(keyOf)));

export interface Comparison {
  newUses: Use[];
  /** How many of the allowed uses are gone. */
  fixed: number;
}

/**
 * Matches today's uses against an allowance. A use is not new just because its file was renamed
 * within its folder, or moved under the same name. `exists` tells whether a file is still there.
 */
export function compareWithAllowance(
  uses: Use[],
  allowance: Allowance,
  exists: (file: string) => boolean,
): Comparison {
  const unspent = new Map(
    Object.entries(allowance).map(([key, times]) => [key.replace(/^[^#]+/, forwardSlashes), times]),
  );

  /** Takes one from the allowance of `key`. Returns false if none is left. */
  function spend(key: string): boolean {
    const left = unspent.get(key) ?? 0;
    if (left > 0) {
      unspent.set(key, left - 1);
    }
    return left > 0;
  }

  function spendUnderOldName(use: Use): boolean {
    const oldKeys = [...unspent.keys()].filter((key) => {
      const file = fileInKey(key);
      const isRelated =
        path.dirname(file) === path.dirname(use.file) ||
        path.basename(file) === path.basename(use.file);
      return pathInKey(key) === pathInKey(keyOf(use)) && isRelated && !exists(file);
    });
    return oldKeys.some(spend);
  }

  // Exact matches go first, so that a renamed file cannot take the allowance of another use.
  const unlisted = uses.filter((use) => !spend(keyOf(use)));
  const newUses = unlisted.filter((use) => !spendUnderOldName(use));
  return { newUses, fixed: sum([...unspent.values()]) };
}
