// Makes the jobs of a run: from a plan, from named types, or from all that `scan` flags.
import { unique } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import type { Plan } from '../model/plan.ts';
import { type CleanUps, cleanUpsOf } from '../model/steps.ts';
import { didYouMean } from '../util/suggestions.ts';
import type { Pin } from '../model/usage.ts';
import { shortSeries } from '../util/wording.ts';
import type { MigrationResult } from '../output/result.ts';
import { checkPlan, followRenamedRoles } from '../solver/check-plan.ts';
import { closedBases, withoutLargeBases, withRolesOfBase } from '../planner/inherited-roles.ts';
import { membersOf, type Offer } from '../solver/offers.ts';
import { type PlanOptions, proposePlan, withSettings } from '../planner/propose.ts';
import { resolvePlan } from '../solver/recipe.ts';
import { siteStep, solve } from '../solver/solve.ts';
import { findTarget, type Target } from '../usage/aggregate/target.ts';
import { absolute, relative } from '../workspace/paths.ts';
import { isFat, type Scanned, scanWorkspace } from './scan.ts';
import { analyzeFor, analyzePlan, type Session } from './loaded-project.ts';
import type { Job } from './verify-and-pin.ts';

export interface Jobs {
  jobs: Job[];
  skipped: MigrationResult['skipped'];
}

export function jobFromPlan(session: Session, stored: Plan, options: CleanUps): Job {
  const analysis = analyzePlan(session, stored);
  const { plan, renamed } = followRenamedRoles(analysis.usage, stored);
  for (const warning of [...renamed, ...checkPlan(analysis.usage, plan)]) session.warn(warning);
  return { ...analysis, plan, constraints: cleanUpsOf(options) };
}

/** `spare` types are taken only if splitting their supertypes makes them fat. Else a second run would find them. */
function jobsFor(session: Session, targets: Target[], options: PlanOptions, optional: boolean, spare: Target[] = []): Jobs {
  const result: Jobs = { jobs: [], skipped: [] };
  const { settings } = session.workspace;
  const claimed: string[] = [];
  const narrowedElsewhere = new Map<string, string[]>();
  // Supertypes first: a value that flows into one of their sites then needs only what that site is left with.
  const size = (target: Target): number => target.type.getProperties().length;
  const heirs = new Set<unknown>();
  const becomesFat = (target: Target): boolean => heirs.has(target.declaration) && isFat(session, target, narrowedElsewhere);
  for (const target of [...targets, ...spare].toSorted((a, b) => size(a) - size(b))) {
    if (spare.includes(target) && !becomesFat(target)) continue;
    const analysis = analyzeFor(session, target, { module: options.module, narrowedElsewhere });
    const known = {
      ...result.jobs.reduce(withRolesOfBase, analysis.usage),
      takenNames: [...analysis.usage.takenNames, ...claimed],
    };
    const usage = optional ? withoutLargeBases(known, settings.thresholds.members, claimed) : known;
    const plan = proposePlan(usage, withSettings(settings, options));
    const constraints = { ...cleanUpsOf(options), fatBases: closedBases(analysis.usage, usage) };
    const job = { ...analysis, usage, plan, optional, constraints };
    const { outcomes, claims } = resolvePlan(usage, plan, constraints);
    const narrowed = outcomes.filter(({ kept }) => !kept);
    const isGain = ({ parts }: { parts: Offer[] }): boolean => parts.some(({ isNew }) => isNew);
    if (optional && ![...narrowed, ...claims].some(isGain)) {
      result.skipped.push({
        name: target.name,
        file: usage.aggregate.file,
        reason: plan.note ?? 'No site can narrow to a role of its own.',
      });
    } else {
      result.jobs.push(job);
      for (const heir of session.index.heirsOf(target.symbol)) heirs.add(heir);
      for (const { site, parts } of narrowed) narrowedElsewhere.set(site.id, membersOf(parts));
      claimed.push(...[...plan.roles, ...plan.composites].map(({ name }) => name));
    }
  }
  return result;
}

export function jobsFromTypes(session: Session, types: string[], options: PlanOptions): Jobs {
  const found = types.map((type) => findTarget(session.index, type));
  return jobsFor(
    session,
    unique(found.map(({ symbol }) => symbol)).flatMap((symbol) => found.find((target) => target.symbol === symbol) ?? []),
    options,
    false,
  );
}

/** A dependency's roles need a module of the user's, which is theirs to ask for. */
export function jobsFromScan(session: Session, options: PlanOptions): Jobs {
  const scanned = scanWorkspace(session, { quick: true, everything: true });
  const flagged = scanned.filter(({ measures }) => measures.warnings.length);
  const own = (list: Scanned[]): Target[] => list.map(({ target }) => target).filter(({ external }) => !external);
  const spare = own(scanned.filter((one) => !flagged.includes(one)));
  const { jobs, skipped } = jobsFor(session, own(flagged), options, true, spare);
  const foreign = flagged
    .filter(({ target }) => target.external)
    .map(({ measures: { name, file } }) => ({ name, file, reason: 'It belongs to a dependency. Name it to migrate it.' }));
  return { jobs, skipped: [...skipped, ...foreign] };
}

/** Packages by name or by folder. */
function packagesNamed({ workspace }: Session, wanted: string[]): string[] {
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
          .filter(({ name, folder }) => labels(name, folder).includes(one) || folder === absolute(one))
          .map(({ name }) => name);
    if (found.length === 1) return found[0];
    throw new InputError(
      `The workspace has no single package named ${one}. ${didYouMean(one, all, `It has ${shortSeries(all, 10)}.`)}`,
    );
  });
}

/** Holds back what lies outside the packages. Tells whether the job can be finished within them. */
export function limitToPackages(session: Session, job: Job, wanted: string[]): { job: Job; finishes: boolean } {
  const { workspace } = session;
  const names = packagesNamed(session, wanted);
  const isOutside = (file: string): boolean => !names.includes(workspace.packageOf(absolute(workspace.root, file)).name);
  const ready = solve(job.usage, job.plan, job.constraints)
    .filter(({ kept }) => !kept)
    .map(({ site }) => site);
  const held = ready.filter(({ file, literals }) => isOutside(file) || literals.some(({ at }) => isOutside(at.file)));
  const holds = new Map(
    [...held, ...job.usage.implementers.filter(({ file }) => isOutside(file))].map((one): [string, Pin] => [
      one.id,
      { code: 'other-package', at: siteStep(one), detail: one.package },
    ]),
  );
  return {
    job: { ...job, constraints: { ...job.constraints, holds } },
    finishes: !held.length && names.includes(job.usage.aggregate.package),
  };
}
