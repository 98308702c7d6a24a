// The CI ratchet: no use of a deprecated aggregate beyond those in the baseline.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { readJsonFile, toJson } from '../../model/json-file.ts';
import { forwardSlashes } from '../../model/plan-rules.ts';
import { validatedVersion } from '../../model/validate.ts';
import type { CheckResult, Violation } from '../../output/check-formats.ts';
import { offersOf } from '../../solver/offers.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { targetsNamed } from '../../usage/aggregate/target.ts';
import { compareText, groupBy, tally } from '../../util/collections.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { patchRoot } from '../../write/diff.ts';
import { writeOutput } from '../../write/write.ts';
import { trackedMigrations, usesOf, type Use } from '../pipeline/tracked.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';

const BASELINE_VERSION = 1;
const BASELINE_FILE = 'rolesplit.baseline.json';

/** How many uses each aggregate has in each declaration. It holds no line numbers, so it survives line shifts. */
const baselineSchema = z.object({
  version: z.literal(BASELINE_VERSION),
  aggregates: z.record(z.string(), z.record(z.string(), z.int().min(0))),
});

type Counts = Record<string, number>;

export interface CheckOptions extends ProjectOptions {
  baseline?: string;
  update?: boolean;
}

const keyOf = ({ id }: Use): string => id.replace(/~(\d+|[^~]*:\d+\/\d+)$/, '');

/** The uses that the baseline does not allow. One whose file was renamed, or moved, is still the same use. */
function beyond(
  uses: Use[],
  allowed: Counts,
  isGone: (file: string) => boolean,
): { fresh: Use[]; fixed: number } {
  const left = new Map(
    Object.entries(allowed).map(([key, times]) => [key.replace(/^[^#]+/, forwardSlashes), times]),
  );
  const take = (key: string | undefined): boolean =>
    key !== undefined &&
    (left.get(key) ?? 0) > 0 &&
    Boolean(left.set(key, (left.get(key) ?? 0) - 1));
  const [fileOf, pathOf] = [
    (key: string) => key.slice(0, key.indexOf('#')),
    (key: string) => key.slice(key.indexOf('#')),
  ];
  const isRenamed = (old: string, now: string): boolean =>
    isGone(old) &&
    (path.dirname(old) === path.dirname(now) || path.basename(old) === path.basename(now));
  const unlisted = uses.filter((use) => !take(keyOf(use)));
  const fresh = unlisted.filter(
    (use) =>
      !take(
        [...left].find(
          ([key, times]) =>
            times && pathOf(key) === pathOf(keyOf(use)) && isRenamed(fileOf(key), use.file),
        )?.[0],
      ),
  );
  return { fresh, fixed: [...left.values()].reduce((total, times) => total + times, 0) };
}

const rolesOf = ({ usage, plan }: Resolution): string[] =>
  offersOf(usage, plan)
    .filter(
      ({ name, composite }) =>
        !composite &&
        !usage.bases.some((base) => base.name === name && base.relation === 'indirect'),
    )
    .map(({ name }) => name);

export async function checkRatchet(targets: string[], options: CheckOptions): Promise<CheckResult> {
  const loaded = await loadProject(options);
  const { root } = loaded.workspace;
  const baseline = options.baseline ?? relative(process.cwd(), `${root}/${BASELINE_FILE}`);
  const source = `The baseline ${baseline}`;
  const hasBaseline = fs.existsSync(baseline);
  const stored =
    hasBaseline || (options.baseline && !options.update)
      ? validatedVersion(baselineSchema, BASELINE_VERSION, readJsonFile(baseline, source), source)
          .aggregates
      : {};
  const allowed = new Map(Object.entries(stored));
  const top = patchRoot(root);
  const tracked = trackedMigrations(loaded, targets, [...allowed.keys()]);
  for (const { usage, plan } of tracked) {
    // An aggregate that was renamed keeps the uses that it was allowed.
    const before = allowed.get(plan.aggregate.name.replace(/.*\./, ''));
    if (before && !allowed.has(usage.aggregate.name)) {
      allowed.set(usage.aggregate.name, before);
    }
  }
  for (const name of allowed.keys()) {
    if (!targetsNamed(loaded.index, name).length) {
      allowed.delete(name);
    }
  }

  const result: CheckResult = {
    baseline,
    hasBaseline,
    updated: Boolean(options.update),
    aggregates: [],
    known: 0,
    fixed: 0,
    violations: [],
  };
  for (const [name, resolutions] of groupBy(tracked, ({ usage }) => usage.aggregate.name)) {
    const uses = resolutions
      .flatMap(usesOf)
      .filter(({ file }) => loaded.workspace.whyReadOnly(absolute(root, file)) === undefined);
    if (options.update) {
      allowed.set(
        name,
        Object.fromEntries(tally(uses.map(keyOf)).sort(([a], [b]) => compareText(a, b))),
      );
    }
    const { fresh, fixed } = beyond(
      uses,
      allowed.get(name) ?? {},
      (file) => !fs.existsSync(absolute(root, file)),
    );
    result.aggregates.push(name);
    result.known += uses.length - fresh.length;
    result.fixed += fixed;
    result.violations.push(
      ...fresh.map(({ id, file, line, roles }): Violation => ({
        aggregate: name,
        id,
        file,
        line,
        repositoryFile: relative(top, absolute(root, file)),
        use: roles,
        roles: resolutions.flatMap(rolesOf),
      })),
    );
  }
  if (options.update) {
    writeOutput(
      baseline,
      toJson({
        version: BASELINE_VERSION,
        aggregates: Object.fromEntries([...allowed].sort(([a], [b]) => compareText(a, b))),
      }),
    );
  }
  return result;
}
