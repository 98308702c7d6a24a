// Makes the roles in the code match an edited plan, and their consumers with them.
import { orderSupertypes, takeSeats } from '../../edit/roles/dissolve.ts';
import type { Plan, Role } from '../../model/plan.ts';
import type { Base, Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { checkPlan, followRenamedRoles } from '../../solver/check-plan.ts';
import { declaredRoles, heirsOf, staleRoles } from '../../solver/declared-roles.ts';
import { offersOf } from '../../solver/offers.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { findRolePlaces } from '../../usage/role-places.ts';
import { unique } from '../../util/collections.ts';
import type { Overlay } from '../../workspace/program.ts';
import { createRunner, TRANSFORMS, type FilePass } from '../pipeline/runner.ts';
import { analyzeFor, withOverlay, type VerifyingProject } from '../project/loaded-project.ts';
import { analyzePlan, planTarget } from '../project/plan-target.ts';
import { dissolvePasses, dissolving } from './dissolve.ts';
import { describeFits, retypeVerified, subjectOf, wholeOf } from './retyping.ts';

export async function reshape(
  loaded: VerifyingProject,
  plan: Plan,
): Promise<{ overlay: Overlay; reshaped: Refitted[] } | undefined> {
  const target = planTarget(loaded, plan);
  const { usage } = analyzeFor(loaded, target, { module: plan.module });
  // A role that has only another name in the plan is known by its members.
  const renamed = followRenamedRoles(usage, plan).plan;
  const names = [
    ...staleRoles(usage, plan),
    ...renamed.roles.filter((role, position) => role.name !== plan.roles[position].name),
  ].map(({ name }) => name);
  const stale = usage.bases.filter(({ name }) => names.includes(name));
  if (!stale.length) {
    return undefined;
  }

  const subject = subjectOf(loaded, target, usage, plan.module);
  const wanted = withLaterMembers(usage, plan, stale);
  const isToDeclare = ({ name }: { name: string }): boolean =>
    names.includes(name) || !usage.bases.some((base) => base.name === name);
  const heirs = new Map([
    ...heirsOf(
      stale.filter(({ relation }) => relation !== 'composite'),
      wanted.roles.filter(isToDeclare),
    ),
    ...wanted.composites
      .filter(({ name }) => names.includes(name))
      .map((one) => [one.name, one] as const),
  ] as [string, { name: string }][]);
  const job = dissolving(
    subject,
    plan,
    stale,
    heirs,
    plan.roles.map(({ name }) => name),
  );
  const dissolve = dissolvePasses(loaded, subject, job);

  // What the new roles look like is read off the aggregate as it is without the old ones.
  const bare = analyzePlan(
    await withOverlay(loaded, await createRunner(loaded)(dissolve)),
    plan,
  ).usage;
  const whole = {
    ...bare,
    sites: [],
    clashingNames: usage.clashingNames.filter((name) => !names.includes(name)),
  };
  checkPlan(whole, wanted);
  const { recipe } = resolvePlan(whole, wanted);
  const docOf = (name: string): string | undefined =>
    recipe.roles.find((role) => role.name === name)?.doc;
  const declared = declaredRoles(usage, plan).map(({ name }) => name);
  const roles = subject.bases.filter(({ name }) => names.includes(name) || declared.includes(name));
  const { overlay, fits } = await retypeVerified(loaded, {
    title: `Reshaping the roles of ${target.name}`,
    usage: whole,
    rolePlaces: findRolePlaces(loaded.index, target, subject.bases, roles, true),
    refitting: {
      offers: offersOf(whole, wanted),
      whole: wholeOf(usage),
      membersNow: new Map(roles.map(({ name, members }) => [name, members])),
      stale: names,
    },
    passes: [
      ...dissolve,
      ...[
        ...TRANSFORMS.extract,
        ...TRANSFORMS.extend,
        ...(usage.aggregate.deprecated ? TRANSFORMS.deprecate : []),
      ].map((transform) => ({ transform, recipe })),
      ...unique(stale.map(({ file }) => file)).map((file): FilePass => ({
        file,
        change: (context) => takeSeats(context, job, docOf),
      })),
      ...(target.external ? [] : [usage.aggregate.file]).map((file): FilePass => ({
        file,
        change: (context) => orderSupertypes(context, job),
      })),
    ],
  });
  return { overlay, reshaped: describeFits(fits) };
}

/** A member that was added to a role in the code, and that the plan has never heard of, goes where that role goes. */
function withLaterMembers(usage: Usage, plan: Plan, stale: Base[]): Plan {
  const known = [
    ...(plan.aggregate.members ?? usage.members.map(({ name }) => name)),
    ...plan.roles.flatMap(({ members }) => members),
  ];
  const laterIn = (base: Base): string[] => base.members.filter((name) => !known.includes(name));
  const heirOf = (base: Base): Role | undefined => heirsOf([base], plan.roles).get(base.name);
  const roles = stale.filter(({ relation }) => relation !== 'composite');
  return {
    ...plan,
    roles: plan.roles.map((role) => ({
      ...role,
      members: [...role.members, ...roles.filter((base) => heirOf(base) === role).flatMap(laterIn)],
    })),
  };
}
