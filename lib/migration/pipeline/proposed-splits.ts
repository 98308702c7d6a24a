// Makes the splits of `migrate`, which has no stored plan: it plans the types that the user names,
// or all that `scan` flags.
//
// Types are planned one after the other, smallest first, so that a base comes before its subtypes.
// Each is planned for the code as the earlier splits will leave it. If a `Store` is passed to a
// parameter of its base `Source`, it then needs only the role that this parameter narrows to.
import { advisedPlan, type AdvisedOptions } from '../../advisor/advise.ts';
import { cleanUpsOf } from '../../model/clean-ups.ts';
import type { Plan } from '../../model/plan.ts';
import { isTailored } from '../../model/styles.ts';
import type { Usage } from '../../model/usage.ts';
import { doubtAbout } from '../../planner/doubts.ts';
import { measureFatness } from '../../planner/fatness.ts';
import { closedBases, withoutLargeBases, withRolesOfBase } from '../../planner/inherited-roles.ts';
import { withSettings } from '../../planner/propose.ts';
import { followRenamedRoles } from '../../solver/check-plan.ts';
import { membersOf } from '../../solver/offers.ts';
import { mayChange } from '../../solver/outcome.ts';
import { resolvePlan, type Resolution } from '../../solver/recipe.ts';
import { findTarget, type Target } from '../../usage/aggregate/target.ts';
import type { Analysis } from '../../usage/analyze.ts';
import { analyzeFor, type LoadedProject } from '../project/loaded-project.ts';
import { isFat, scanWorkspace } from './fat-types.ts';
import type { Split, Splits } from './splits.ts';

/** The splits so far, and what they mean for the types that are planned after them. */
interface Batch extends Splits {
  loaded: LoadedProject;
  options: AdvisedOptions;
  /** The names of the roles and composites that have been planned. */
  roleNames: string[];
  /** The members that each narrowed site will have, by site id. */
  narrowedSites: Map<string, string[]>;
}

const startBatch = (loaded: LoadedProject, options: AdvisedOptions): Batch => ({
  loaded,
  options: withSettings(loaded.workspace.settings, options),
  splits: [],
  skipped: [],
  roleNames: [],
  narrowedSites: new Map(),
});

const smallestFirst = (targets: Target[]): Target[] =>
  targets.toSorted((a, b) => a.type.getProperties().length - b.type.getProperties().length);

const analyzeNext = ({ loaded, options, narrowedSites }: Batch, target: Target): Analysis =>
  analyzeFor(loaded, target, {
    module: options.module,
    style: options.style,
    narrowedElsewhere: narrowedSites,
    withoutInstances: !options.implementers && !options.dropStubs,
  });

/** The roles of earlier splits become bases of their subtypes, and their names are taken. */
const afterEarlierSplits = ({ splits, roleNames }: Batch, usage: Usage): Usage => ({
  ...splits.reduce(withRolesOfBase, usage),
  takenNames: [...usage.takenNames, ...roleNames],
});

async function planRoles({ loaded, options }: Batch, usage: Usage): Promise<Plan> {
  const proposed = await advisedPlan(usage, options, loaded);
  if (!options.roles) {
    return proposed;
  }
  // The user's own roles may be in the code already, under other names.
  const { plan, renamed } = followRenamedRoles(usage, proposed);
  for (const warning of renamed) {
    loaded.warn(warning);
  }
  return plan;
}

/** `usage` is the analysis as the planner is to see it. */
async function planSplit(batch: Batch, analysis: Analysis, usage: Usage): Promise<Split> {
  const plan = await planRoles(batch, usage);
  const fatBases = closedBases(analysis.usage, usage);
  return { ...analysis, usage, plan, constraints: { ...cleanUpsOf(batch.options), fatBases } };
}

const resolveSplit = ({ usage, plan, constraints }: Split): Resolution =>
  resolvePlan(usage, plan, constraints);

function accept(batch: Batch, split: Split, { outcomes, plan }: Resolution): void {
  batch.splits.push(split);
  batch.roleNames.push(...[...plan.roles, ...plan.composites].map(({ name }) => name));
  for (const { site, parts } of outcomes.filter(({ kept }) => !kept)) {
    batch.narrowedSites.set(site.id, membersOf(parts));
  }
}

export async function splitsFromTypes(
  loaded: LoadedProject,
  types: string[],
  options: AdvisedOptions,
): Promise<Splits> {
  const named = types.map((type) => findTarget(loaded.index, type));
  const targets = named.filter(
    ({ symbol }, position) => named.findIndex((other) => other.symbol === symbol) === position,
  );
  const batch = startBatch(loaded, options);
  for (const target of smallestFirst(targets)) {
    const analysis = analyzeNext(batch, target);
    const split = await planSplit(batch, analysis, afterEarlierSplits(batch, analysis.usage));
    accept(batch, split, resolveSplit(split));
  }
  return { splits: batch.splits, skipped: [] };
}

/** Why a split that the user did not ask for by name is not worth its diff, if it is not. */
function whyNotWorthIt(resolution: Resolution): string | undefined {
  const { usage, plan, constraints, outcomes, claims } = resolution;
  if (!isTailored(plan) && !mayChange(constraints, usage.aggregate.file)) {
    return 'It is declared in a test file.';
  }
  const newTypes = [...outcomes, ...claims].flatMap(({ parts }) => parts);
  if (isTailored(plan)) {
    return newTypes.length ? undefined : 'No site can narrow.';
  }
  if (!newTypes.some(({ isNew }) => isNew)) {
    return plan.note ?? 'No site can narrow to a role of its own.';
  }
  const doubt = doubtAbout(usage, plan, outcomes);
  return doubt && `${doubt} Name it to see or migrate it.`;
}

/** Adds the type to the splits, or to the skipped types. Returns whether it is split. */
async function splitIfWorthIt(batch: Batch, target: Target): Promise<boolean> {
  const { thresholds } = batch.loaded.workspace.settings;
  const analysis = analyzeNext(batch, target);
  // The scan took only a rough look, and the full analysis may show that the type is not fat.
  if (!measureFatness(analysis.usage, thresholds, () => true).warnings.length) {
    return false;
  }
  const usage = withoutLargeBases(
    afterEarlierSplits(batch, analysis.usage),
    thresholds.members,
    batch.roleNames,
  );
  const split = await planSplit(batch, analysis, usage);
  const resolution = resolveSplit(split);
  const reason = whyNotWorthIt(resolution);
  if (reason) {
    batch.skipped.push({ name: target.name, file: usage.aggregate.file, reason });
    return false;
  }
  accept(batch, { ...split, optional: true }, resolution);
  return true;
}

export async function splitsFromScan(
  loaded: LoadedProject,
  options: AdvisedOptions,
): Promise<Splits> {
  const scanned = scanWorkspace(loaded, { quick: true, everything: true });
  const flagged = scanned.filter(({ measures }) => measures.warnings.length > 0);
  const flaggedTargets = new Set(flagged.map(({ target }) => target));
  const ownTargets = scanned.map(({ target }) => target).filter(({ external }) => !external);

  const batch = startBatch(loaded, options);
  // A type that is not fat today can become so once its base is split. It is taken now, because a
  // second run would otherwise find it, and a second run must change nothing.
  const subtypesOfSplit = new Set<unknown>();
  const becomesFat = (target: Target): boolean =>
    subtypesOfSplit.has(target.declaration) && isFat(loaded, target, batch.narrowedSites);
  for (const target of smallestFirst(ownTargets)) {
    const isWanted = flaggedTargets.has(target) || becomesFat(target);
    if (isWanted && (await splitIfWorthIt(batch, target))) {
      for (const subtype of loaded.index.subtypesOf(target.symbol)) {
        subtypesOfSplit.add(subtype);
      }
    }
  }

  // The roles of a dependency's type need a new module in the project, so the user must ask for it.
  const reason = 'It belongs to a dependency. Name it to migrate it.';
  const fromDependencies = flagged
    .filter(({ target }) => target.external)
    .map(({ measures: { name, file } }) => ({ name, file, reason }));
  return { splits: batch.splits, skipped: [...batch.skipped, ...fromDependencies] };
}
