// `check`: finds the uses of a deprecated aggregate that its baseline does not allow. Run in CI, it
// is a ratchet: the number of uses can go down, and never up.
import fs from 'node:fs';
import type { Plan } from '../../model/plan.ts';
import { isTailored } from '../../model/styles.ts';
import type { CheckResult, Violation } from '../../output/check-formats.ts';
import { directRoles, offersOf } from '../../solver/offers.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { targetsNamed } from '../../usage/aggregate/target.ts';
import { groupBy } from '../../util/collections.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { patchRoot } from '../../write/diff.ts';
import {
  allowanceFor,
  BASELINE_FILE,
  compareWithAllowance,
  readBaseline,
  writeBaseline,
  type Baseline,
} from '../pipeline/baseline.ts';
import {
  inStyleOfCode,
  trackedMigrations,
  usesOf,
  withTargets,
  type Use,
} from '../pipeline/tracked.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';
import { ownNameIn } from '../project/plan-target.ts';

export interface CheckOptions extends ProjectOptions {
  /** The baseline file. The default is `rolesplit.baseline.json` in the workspace root. */
  baseline?: string;
  /** Write today's uses to the baseline. */
  update?: boolean;
}

/**
 * If a plan among the targets shows that its aggregate was renamed, the new name gets the old one's
 * allowance. An aggregate that is gone loses its allowance.
 */
function followAggregates(
  baseline: Baseline,
  { index }: LoadedProject,
  migrations: Resolution[],
): void {
  for (const { usage, plan } of migrations) {
    const allowance = baseline.get(ownNameIn(plan));
    if (allowance && !baseline.has(usage.aggregate.name)) {
      baseline.set(usage.aggregate.name, allowance);
    }
  }
  for (const name of baseline.keys()) {
    if (!targetsNamed(index, name).length) {
      baseline.delete(name);
    }
  }
}

/** Only roles replace an aggregate. Where it is to stay, a `Pick` of it is what is wanted. */
const isMeantToGo = ({ usage, plan }: Resolution): boolean =>
  !isTailored(plan) && (usage.aggregate.deprecated || plan.roles.length > 0);

/** A use in a generated or ignored file is not the user's to fix, so it does not count. */
const countedUses = (workspace: Workspace, migrations: Resolution[]): Use[] =>
  migrations
    .flatMap((migration) => usesOf(migration, !isMeantToGo(migration)))
    .filter(({ file }) => !workspace.whyReadOnly(absolute(workspace.root, file)));

function violationsOf({ root }: Workspace, migrations: Resolution[], newUses: Use[]): Violation[] {
  const roles = migrations
    .flatMap(({ usage, plan }) => directRoles(usage, offersOf(usage, plan)))
    .map(({ name }) => name);
  const top = patchRoot(root);
  return newUses.map((use) => ({
    aggregate: migrations[0].usage.aggregate.name,
    id: use.id,
    file: use.file,
    line: use.line,
    repositoryFile: relative(top, absolute(root, use.file)),
    // The roles that this one use needs, and then all the roles that there are.
    use: use.roles,
    roles,
    ...(isTailored(migrations[0].plan) && { style: migrations[0].plan.style }),
  }));
}

/**
 * Each target is a type, a plan or a plan file. With none, all deprecated aggregates are checked.
 */
export async function checkRatchet(
  targets: (string | Plan)[],
  options: CheckOptions,
): Promise<CheckResult> {
  const loaded = await withTargets(await loadProject(options), targets);
  const { workspace } = loaded;
  const file = options.baseline ?? relative(process.cwd(), `${workspace.root}/${BASELINE_FILE}`);
  const hasBaseline = fs.existsSync(file);
  // A baseline that the user named must exist, unless this call is to write it.
  const mustExist = Boolean(options.baseline) && !options.update;
  const baseline: Baseline = hasBaseline || mustExist ? readBaseline(file) : new Map();
  const migrations = trackedMigrations(loaded, targets, [...baseline.keys()]).map((migration) =>
    inStyleOfCode(loaded, migration),
  );
  followAggregates(baseline, loaded, migrations);

  const result: CheckResult = {
    baseline: file,
    hasBaseline,
    updated: Boolean(options.update),
    aggregates: [],
    known: 0,
    fixed: 0,
    violations: [],
  };
  const exists = (name: string): boolean => fs.existsSync(absolute(workspace.root, name));
  // The baseline knows an aggregate by its name alone, so namesakes are counted together.
  for (const [name, namesakes] of groupBy(migrations, ({ usage }) => usage.aggregate.name)) {
    const uses = countedUses(workspace, namesakes);
    if (options.update) {
      baseline.set(name, allowanceFor(uses));
    }
    const { newUses, fixed } = compareWithAllowance(uses, baseline.get(name) ?? {}, exists);
    result.aggregates.push(name);
    result.known += uses.length - newUses.length;
    result.fixed += fixed;
    result.violations.push(...violationsOf(workspace, namesakes, newUses));
  }
  if (options.update) {
    writeBaseline(file, baseline);
  }
  return result;
}
