// Makes the roles in the code match an edited plan, and their consumers with them.
//
// Suppose that the code has Reader {get, list}, and the plan now says Finder {get}, Lister {list}.
// Reader is then stale. A reshape is an undo of the stale roles followed by a fresh split:
//
// 1. Each place that names Reader gets the new roles that it needs.
// 2. Reader is dissolved: its members go back into the aggregate, and it leaves a placeholder.
// 3. The ordinary transforms declare Finder and Lister, and make the aggregate extend them.
// 4. Finder, as the heir of Reader, replaces the placeholder. That keeps the diff small.
import { moveToPlaceholders, orderSupertypes, type Dissolving } from '../../edit/roles/dissolve.ts';
import type { Plan } from '../../model/plan.ts';
import type { Step } from '../../model/steps.ts';
import type { Base, Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { checkPlan, followRenamedRoles } from '../../solver/check-plan.ts';
import { declaredRoles, heirsOf, staleRoles } from '../../solver/declared-roles.ts';
import { offersOf } from '../../solver/offers.ts';
import { resolvePlan, type Resolution } from '../../solver/recipe.ts';
import { withViews } from '../../solver/refit.ts';
import { findRolePlaces } from '../../usage/role-places.ts';
import type { Overlay } from '../../workspace/program.ts';
import { createRunner, filePasses, transformPass, type Pass } from '../pipeline/runner.ts';
import { transformsOf } from '../pipeline/transforms.ts';
import { analyzeFor, withOverlay, type VerifyingProject } from '../project/loaded-project.ts';
import { analyzePlan, planTarget } from '../project/plan-target.ts';
import { refuseAugmented } from './augmentations.ts';
import { warnOfLostComments } from './comment-check.ts';
import { dissolvePasses, dissolving } from './dissolve.ts';
import { relinkPasses, type Successors } from './links.ts';
import { judgePlaces, refuseInexactPicks, refuseReadOnlyUses } from './meaning.ts';
import { warnIfPublished } from './published.ts';
import { describeFits, retypeVerified } from './retyping.ts';
import { basesNamed, subjectOf, wholeOf } from './subject.ts';

const namesOf = (roles: { name: string }[]): string[] => roles.map(({ name }) => name);

const withoutComposites = (bases: Base[]): Base[] =>
  bases.filter(({ relation }) => relation !== 'composite');

/** The roles in the code to which the plan gives other members, or another name. */
function rolesToReplace(usage: Usage, plan: Plan): Base[] {
  const namesInCode = namesOf(followRenamedRoles(usage, plan).plan.roles);
  const renamed = namesInCode.filter((name, position) => name !== plan.roles[position].name);
  const names = [...namesOf(staleRoles(usage, plan)), ...renamed];
  return usage.bases.filter(({ name }) => names.includes(name));
}

/** A member that was added to a role after the plan was made goes to the heir of that role. */
function withLaterMembers(usage: Usage, plan: Plan, stale: Base[]): Plan {
  const known = [
    ...(plan.aggregate.members ?? namesOf(usage.members)),
    ...plan.roles.flatMap(({ members }) => members),
  ];
  const roles = plan.roles.map((role) => {
    const later = withoutComposites(stale)
      .filter((old) => heirsOf([old], plan.roles).get(old.name) === role)
      .flatMap(({ members }) => members.filter((name) => !known.includes(name)));
    return { ...role, members: [...role.members, ...later] };
  });
  return { ...plan, roles };
}

/** For the name of each stale role that has an heir, the name of that heir. */
function heirNames(usage: Usage, plan: Plan, stale: Base[]): Map<string, string> {
  const staleNames = namesOf(stale);
  const staying = namesOf(usage.bases).filter((name) => !staleNames.includes(name));
  const toDeclare = plan.roles.filter(({ name }) => !staying.includes(name));
  const heirs = new Map<string, string>();
  for (const [old, heir] of heirsOf(withoutComposites(stale), toDeclare)) {
    heirs.set(old, heir.name);
  }
  // A composite is succeeded only by one of the same name.
  for (const { name } of plan.composites.filter((one) => staleNames.includes(one.name))) {
    heirs.set(name, name);
  }
  return heirs;
}

/** A link follows its member. One to a whole role goes to its heir, or to where its members are. */
function linkSuccessors({ aggregate, bases }: Usage, plan: Plan, job: Dissolving): Successors {
  return (old, member) => {
    const heir = job.roles.find(({ name }) => name === old)?.heir;
    const members = bases.find(({ name }) => name === old)?.members ?? [];
    const isMember = member !== undefined && members.includes(member);
    const homes = namesOf(
      plan.roles.filter((role) =>
        (isMember ? [member] : members).every((name) => role.members.includes(name)),
      ),
    );
    const followsHeir = heir !== undefined && (!isMember || homes.includes(heir));
    return [followsHeir ? heir : (homes.at(0) ?? aggregate.name)];
  };
}

/** Steps 3 and 4. */
async function declarePasses(resolution: Resolution, job: Dissolving): Promise<Pass[]> {
  const { aggregate, roles } = job;
  const steps: Step[] = aggregate.deprecated
    ? ['extract', 'extend', 'deprecate']
    : ['extract', 'extend'];
  const transforms = await transformsOf(steps);
  const roleFiles = roles.map(({ file }) => file);
  return [
    ...transforms.map((transform) => transformPass(transform, resolution)),
    ...filePasses(roleFiles, (context) =>
      moveToPlaceholders(context, job, resolution.recipe.roles),
    ),
    ...filePasses(aggregate.external ? [] : [aggregate.file], (context) =>
      orderSupertypes(context, job),
    ),
  ];
}

/** Returns `undefined` if the code matches the plan already. */
export async function reshape(
  loaded: VerifyingProject,
  stored: Plan,
): Promise<{ overlay: Overlay; reshaped: Refitted[] } | undefined> {
  const target = planTarget(loaded, stored);
  const { usage } = analyzeFor(loaded, target, { module: stored.module });
  const stale = rolesToReplace(usage, stored);
  if (!stale.length) {
    return undefined;
  }
  const staleNames = namesOf(stale);
  const subject = subjectOf(loaded, target, usage, stored.module);
  const staleTypes = basesNamed(subject, staleNames).map((role) => role.target);
  refuseAugmented(
    loaded,
    staleTypes,
    'Move those members into the role itself, ' +
      'or take that declaration out until the roles are reshaped.',
  );
  // `stored` goes on telling which roles the code has, and `plan` says which it is to have.
  const plan = withLaterMembers(usage, stored, stale);
  const job = dissolving(usage, stored, stale, {
    heirs: heirNames(usage, plan, stale),
    successors: namesOf(plan.roles),
  });
  // Step 2.
  const dissolve = dissolvePasses(loaded, subject, job);

  // The new roles are worked out from the aggregate as it is once the stale ones are dissolved.
  const dissolved = await withOverlay(loaded, await createRunner(loaded)(dissolve));
  const usageAfter: Usage = {
    ...analyzePlan(dissolved, stored).usage,
    // No site narrows here. `apply` does that afterwards, on the reshaped code.
    sites: [],
    clashingNames: usage.clashingNames.filter((name) => !staleNames.includes(name)),
  };
  checkPlan(usageAfter, plan);
  const declare = await declarePasses(
    resolvePlan(usageAfter, plan, { exportsAllRoles: true }),
    job,
  );

  // Step 1 is worked out last, as it needs the new roles. Its edits are made first.
  const roles = basesNamed(subject, [...staleNames, ...namesOf(declaredRoles(usage, stored))]);
  const offers = offersOf(usageAfter, plan);
  refuseReadOnlyUses(loaded, roles, offers);
  const rolePlaces = findRolePlaces(loaded.index, target, subject.bases, roles, { traced: true });
  const relink = relinkPasses(loaded, subject, staleTypes, linkSuccessors(usage, plan, job));
  // A reshape has no old text to restore, so it need not guess.
  const verdicts = judgePlaces(stored, rolePlaces);
  const exact = [...verdicts.exact, ...verdicts.unsure];
  const { overlay, fits } = await retypeVerified(loaded, {
    title: `Reshaping the roles of ${target.name}`,
    usage: usageAfter,
    rolePlaces,
    exact,
    checkFits: (found) => refuseInexactPicks(loaded, roles, exact, found),
    refitting: withViews({ offers, whole: wholeOf(usage), stale: staleNames }, roles),
    passes: [...relink, ...dissolve, ...declare],
  });
  const filesWithCopies = [usage.aggregate, ...stale].map(({ file }) => file);
  warnOfLostComments(loaded, { overlay, plan: stored, filesWithCopies });
  warnIfPublished(loaded, staleTypes, 'Reshaping');
  return { overlay, reshaped: describeFits(fits) };
}
