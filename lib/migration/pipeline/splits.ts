// Makes the splits of a run: from a plan, from named types, or from all that `scan` flags.
import { advisedPlan, type AdvisedOptions } from '../../advisor/advise.ts';
import type { Plan } from '../../model/plan.ts';
import { cleanUpsOf, type CleanUps } from '../../model/steps.ts';
import type { Pin } from '../../model/usage.ts';
import type { MigrationResult } from '../../output/result.ts';
import { doubtAbout } from '../../planner/doubts.ts';
import { measureFatness } from '../../planner/fatness.ts';
import { closedBases, withoutLargeBases, withRolesOfBase } from '../../planner/inherited-roles.ts';
import { withSettings } from '../../planner/propose.ts';
import { checkPlan, followRenamedRoles } from '../../solver/check-plan.ts';
import { refuseMismatch } from '../../solver/declared-roles.ts';
import { membersOf, type Offer } from '../../solver/offers.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { codeLineOf, solve } from '../../solver/solve.ts';
import { findTarget, type Target } from '../../usage/aggregate/target.ts';
import type { Analysis } from '../../usage/analyze.ts';
import { unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { didYouMean } from '../../util/suggestions.ts';
import { shortSeries } from '../../util/wording.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { analyzeFor, type LoadedProject } from '../project/loaded-project.ts';
import { analyzePlan } from '../project/plan-target.ts';
import { isFat, scanWorkspace, type Scanned } from './fat-types.ts';
import type { Split } from './verify-and-pin.ts';

export interface Splits {
  splits: Split[];
  skipped: MigrationResult['skipped'];
}

export const splitFromPlan = (loaded: LoadedProject, stored: Plan, options: CleanUps): Split =>
  splitOf(loaded, analyzePlan(loaded, stored), stored, options);

export function splitOf(
  loaded: LoadedProject,
  analysis: Analysis,
  stored: Plan,
  options: CleanUps,
): Split {
  const { plan, renamed } = followRenamedRoles(analysis.usage, stored);
  refuseMismatch(analysis.usage, plan);
  for (const warning of [...renamed, ...checkPlan(analysis.usage, plan)]) {
    loaded.warn(warning);
  }
  return { ...analysis, plan, constraints: cleanUpsOf(options) };
}

/** `unflagged` types are taken only if splitting their supertypes makes them fat. Else a second run would find them. */
async function splitsFor(
  loaded: LoadedProject,
  targets: Target[],
  options: AdvisedOptions,
  optional: boolean,
  unflagged: Target[] = [],
): Promise<Splits> {
  const result: Splits = { splits: [], skipped: [] };
  const { settings } = loaded.workspace;
  const withoutInstances = !options.implementers && !options.dropStubs;
  const claimed: string[] = [];
  const narrowedElsewhere = new Map<string, string[]>();
  // Supertypes first: a value that flows into one of their sites then needs only what that site is left with.
  const size = (target: Target): number => target.type.getProperties().length;
  const subtypes = new Set<unknown>();
  const becomesFat = (target: Target): boolean =>
    subtypes.has(target.declaration) && isFat(loaded, target, narrowedElsewhere);
  for (const target of [...targets, ...unflagged].toSorted((a, b) => size(a) - size(b))) {
    if (unflagged.includes(target) && !becomesFat(target)) {
      continue;
    }
    const analysis = analyzeFor(loaded, target, {
      module: options.module,
      narrowedElsewhere,
      withoutInstances,
    });
    // The scan took only a first look.
    if (
      optional &&
      !measureFatness(analysis.usage, settings.thresholds, () => true).warnings.length
    ) {
      continue;
    }
    const known = {
      ...result.splits.reduce(withRolesOfBase, analysis.usage),
      takenNames: [...analysis.usage.takenNames, ...claimed],
    };
    const usage = optional ? withoutLargeBases(known, settings.thresholds.members, claimed) : known;
    const proposed = await advisedPlan(usage, withSettings(settings, options), loaded);
    const { plan, renamed } = options.roles
      ? followRenamedRoles(usage, proposed)
      : { plan: proposed, renamed: [] };
    for (const warning of renamed) {
      loaded.warn(warning);
    }
    const constraints = { ...cleanUpsOf(options), fatBases: closedBases(analysis.usage, usage) };
    const split = { ...analysis, usage, plan, optional, constraints };
    const { outcomes, claims } = resolvePlan(usage, plan, constraints);
    const narrowed = outcomes.filter(({ kept }) => !kept);
    const isGain = ({ parts }: { parts: Offer[] }): boolean => parts.some(({ isNew }) => isNew);
    const doubt = doubtAbout(usage, plan, outcomes);
    const reason = [...narrowed, ...claims].some(isGain)
      ? doubt && `${doubt} Name it to see or migrate it.`
      : (plan.note ?? 'No site can narrow to a role of its own.');
    if (optional && reason) {
      result.skipped.push({ name: target.name, file: usage.aggregate.file, reason });
    } else {
      result.splits.push(split);
      for (const subtype of loaded.index.subtypesOf(target.symbol)) {
        subtypes.add(subtype);
      }
      for (const { site, parts } of narrowed) {
        narrowedElsewhere.set(site.id, membersOf(parts));
      }
      claimed.push(...[...plan.roles, ...plan.composites].map(({ name }) => name));
    }
  }
  return result;
}

export function splitsFromTypes(
  loaded: LoadedProject,
  types: string[],
  options: AdvisedOptions,
): Promise<Splits> {
  const found = types.map((type) => findTarget(loaded.index, type));
  return splitsFor(
    loaded,
    unique(found.map(({ symbol }) => symbol)).flatMap(
      (symbol) => found.find((target) => target.symbol === symbol) ?? [],
    ),
    options,
    false,
  );
}

/** A dependency's roles need a module of the user's, which is theirs to ask for. */
export async function splitsFromScan(
  loaded: LoadedProject,
  options: AdvisedOptions,
): Promise<Splits> {
  const scanned = scanWorkspace(loaded, { quick: true, everything: true });
  const flagged = scanned.filter(({ measures }) => measures.warnings.length);
  const own = (list: Scanned[]): Target[] =>
    list.map(({ target }) => target).filter(({ external }) => !external);
  const unflagged = own(scanned.filter((one) => !flagged.includes(one)));
  const { splits, skipped } = await splitsFor(loaded, own(flagged), options, true, unflagged);
  const foreign = flagged
    .filter(({ target }) => target.external)
    .map(({ measures: { name, file } }) => ({
      name,
      file,
      reason: 'It belongs to a dependency. Name it to migrate it.',
    }));
  return { splits, skipped: [...skipped, ...foreign] };
}

/** Packages by name or by folder. */
function packagesNamed({ workspace }: LoadedProject, wanted: string[]): string[] {
  const all = workspace.packages.map(({ name }) => name);
  return wanted.map((one) => {
    const labels = (name: string, folder: string): string[] => [
      name.replace(/^@[^/]+\//, ''),
      relative(workspace.root, folder),
      folder.slice(folder.lastIndexOf('/') + 1),
    ];
    const found = all.includes(one)
      ? [one]
      : workspace.packages
          .filter(
            ({ name, folder }) => labels(name, folder).includes(one) || folder === absolute(one),
          )
          .map(({ name }) => name);
    if (found.length === 1) {
      return found[0];
    }
    throw new InputError(
      `The workspace has no single package named ${one}. ${didYouMean(one, all, `It has ${shortSeries(all, 10)}.`)}`,
    );
  });
}

/** Holds back what lies outside the packages. Tells whether the split can be finished within them. */
export function limitToPackages(
  loaded: LoadedProject,
  split: Split,
  wanted: string[],
): { split: Split; finishes: boolean } {
  const { workspace } = loaded;
  const names = packagesNamed(loaded, wanted);
  const isOutside = (file: string): boolean =>
    !names.includes(workspace.packageOf(absolute(workspace.root, file)).name);
  const ready = solve(split.usage, split.plan, split.constraints)
    .filter(({ kept }) => !kept)
    .map(({ site }) => site);
  const held = ready.filter(
    ({ file, literals }) => isOutside(file) || literals.some(({ at }) => isOutside(at.file)),
  );
  const extraPins = new Map(
    [...held, ...split.usage.implementers.filter(({ file }) => isOutside(file))].map(
      (one): [string, Pin] => [
        one.id,
        { code: 'other-package', at: codeLineOf(one), detail: one.package },
      ],
    ),
  );
  return {
    split: { ...split, constraints: { ...split.constraints, extraPins } },
    finishes: !held.length && names.includes(split.usage.aggregate.package),
  };
}
