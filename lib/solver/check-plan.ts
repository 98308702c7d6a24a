// Checks a plan against the code as it is now.
import { coversId } from '../model/ids.ts';
import type { Plan, Role } from '../model/plan.ts';
import { isTailored } from '../model/styles.ts';
import type { Usage } from '../model/usage.ts';
import { InputError } from '../util/errors.ts';
import { didYouMean, nearNames } from '../util/suggestions.ts';
import { series, shortSeries } from '../util/wording.ts';
import { BOTH_WAYS } from './declared-roles.ts';
import { viewsOf } from './views.ts';

/** How the aggregate's members have changed since the plan was made. */
export interface Drift {
  added: string[];
  removed: string[];
  /** Removed members, with the added one that probably took each one's place. */
  renamed: Map<string, string>;
}

export function driftOf(usage: Usage, plan: Plan): Drift {
  const now = usage.members.map(({ name }) => name);
  const then = plan.aggregate.members ?? now;
  const added = now.filter((name) => !then.includes(name));
  const removed = then.filter((name) => !now.includes(name));
  const renamed = new Map<string, string>();
  for (const name of removed) {
    const open = added.filter((other) => ![...renamed.values()].includes(other));
    // A new member is taken for the old one if it has a similar name, or else the same position.
    const successor =
      nearNames(name, open)[0] ?? open.find((other) => now.indexOf(other) === then.indexOf(name));
    if (successor) {
      renamed.set(name, successor);
    }
  }
  return {
    added: added.filter((name) => ![...renamed.values()].includes(name)),
    removed: removed.filter((name) => !renamed.has(name)),
    renamed,
  };
}

/**
 * Gives the plan's roles the names that they have in the code. A role may have been renamed on
 * either side after it was declared, and is then recognised by its members. `renamed` has a warning
 * for each.
 */
export function followRenamedRoles(usage: Usage, plan: Plan): { plan: Plan; renamed: string[] } {
  const isPlanned = (name: string): boolean => plan.roles.some((role) => role.name === name);
  const unclaimed = usage.bases.filter(
    ({ name, file, relation, sharesDefaults }) =>
      relation === 'direct' &&
      sharesDefaults &&
      [usage.aggregate.file, plan.module].includes(file) &&
      !isPlanned(name),
  );
  const key = (role: Pick<Role, 'members' | 'readonly'>): string =>
    usage.members
      .filter(({ name, brand }) => !brand && role.members.includes(name))
      .map(({ name }) => [name, viewsOf(usage, role).includes(name)])
      .join();
  const names = new Map(
    plan.roles
      .filter(({ name }) => !usage.bases.some((base) => base.name === name))
      .flatMap((role) =>
        unclaimed.filter((base) => key(base) === key(role)).map((base) => [role.name, base.name]),
      ),
  );
  const current = (name: string): string => names.get(name) ?? name;
  return {
    plan: {
      ...plan,
      roles: plan.roles.map((role) => ({ ...role, name: current(role.name) })),
      composites: plan.composites.map((one) => ({ ...one, roles: one.roles.map(current) })),
    },
    renamed: [...names].map(
      ([from, to]) => `The role ${from} is declared as ${to}, and that name is used. ${BOTH_WAYS}`,
    ),
  };
}

const UPDATE = 'Edit the plan, or run `rolesplit plan --update <plan>`.';

function memberProblem(usage: Usage, drift: Drift, role: Role, name: string): string | undefined {
  const aggregate = usage.aggregate.name;
  const member = usage.members.find((one) => one.name === name);
  if (drift.renamed.has(name)) {
    return (
      `${aggregate}.${name}, in the role ${role.name}, ` +
      `seems to have been renamed to ${drift.renamed.get(name)}. ${UPDATE}`
    );
  }
  if (drift.removed.includes(name)) {
    return `${aggregate}.${name}, in the role ${role.name}, has been removed. ${UPDATE}`;
  }
  const known = usage.members.map((one) => one.name);
  if (!member) {
    return (
      `${aggregate} has no public member "${name}", which the role ${role.name} lists. ` +
      `${didYouMean(name, known, `It has ${shortSeries(known, 12)}.`)}`
    );
  }
  const lacking = member.reads?.find(
    (other) =>
      !role.members.includes(other) &&
      !usage.members.some((one) => one.brand && one.name === other),
  );
  if (lacking) {
    return (
      `The type of ${aggregate}.${name} reads this['${lacking}']. ` +
      `Put ${lacking} in the role ${role.name} too.`
    );
  }
  if (member.origin !== 'merged') {
    return undefined;
  }
  const cause = usage.aggregate.external
    ? 'cannot be picked from a type of a dependency'
    : 'is declared by an augmentation or in another file, so it cannot move';
  return `${aggregate}.${name} ${cause}. Take it out of the role ${role.name}.`;
}

function viewProblem(usage: Usage, role: Role, name: string): string | undefined {
  const { aggregate, members, bases } = usage;
  const member = members.find((one) => one.name === name);
  if (!member || member.readonly || bases.some((base) => base.name === role.name)) {
    return undefined;
  }
  const cannot = `The role ${role.name} cannot hold ${aggregate.name}.${name} as readonly`;
  if (member.kind === 'method' || member.kind === 'signature') {
    return `${cannot}, because it is not a property. Leave out "readonly".`;
  }
  const home = aggregate.external ? 'a dependency' : member.from;
  return home && `${cannot}, because ${home} declares it. Leave out "readonly".`;
}

function nameProblem(
  usage: Usage,
  name: string,
  members: string[],
  position: number,
  all: string[],
): string | undefined {
  if (all.indexOf(name) < position) {
    return `Two roles are named ${name}. Rename one, or list all its members in one.`;
  }
  const existing = usage.bases.find((base) => base.name === name);
  const lacking = members.filter(
    (member) =>
      existing &&
      !existing.members.includes(member) &&
      usage.members.some((one) => one.name === member),
  );
  if (lacking.length) {
    return (
      `${name} exists already in ${existing?.file}, without ${series(lacking)}. ` +
      `Choose another name, or put the roles in a plan. ${BOTH_WAYS}`
    );
  }
  if (existing || !usage.clashingNames.includes(name)) {
    return undefined;
  }
  return (
    `The role name ${name} clashes with a name that is declared, ` +
    `imported or exported beside ${usage.aggregate.name}. Choose another name.`
  );
}

/**
 * An alias with a single role becomes `type Store = Role`. Until that has its `@deprecated` tag, a
 * later run finds no members in it.
 */
function renamingProblem(
  { aggregate, members, bases }: Usage,
  { roles }: Plan,
): string | undefined {
  const isWhole =
    roles.length === 1 && members.every(({ name }) => roles[0].members.includes(name));
  if (
    !isWhole ||
    aggregate.kind !== 'alias' ||
    aggregate.external ||
    bases.some(({ relation }) => relation === 'direct')
  ) {
    return undefined;
  }
  return (
    `The role ${roles[0].name} has every member of ${aggregate.name}, ` +
    'so it would only rename it. Move some members to another role, or leave them out.'
  );
}

/** A plan that tailors types has no use for the fields about roles. */
function styleProblem(plan: Plan): string | undefined {
  const given = [
    ...(plan.roles.length + plan.composites.length ? ['roles'] : []),
    ...(plan.module ? ['a module for them'] : []),
  ];
  return isTailored(plan) && given.length
    ? `The style "${plan.style}" declares no roles, but the plan has ${series(given)}. ` +
        'Leave that out, or use the style "roles".'
    : undefined;
}

/** Throws if the plan cannot be applied. Otherwise it returns warnings for the user. */
export function checkPlan(usage: Usage, plan: Plan): string[] {
  const drift = driftOf(usage, plan);
  const roleNames = plan.roles.map(({ name }) => name);
  const declared = [...plan.roles, ...plan.composites.map(({ name }) => ({ name, members: [] }))];
  const declaredNames = declared.map(({ name }) => name);
  const problems = [
    styleProblem(plan),
    renamingProblem(usage, plan),
    ...plan.roles.flatMap((role) =>
      role.members.map((name) => memberProblem(usage, drift, role, name)),
    ),
    ...plan.roles.flatMap((role) =>
      (role.readonly ?? []).map((name) => viewProblem(usage, role, name)),
    ),
    ...declared.map(({ name, members }, position) =>
      nameProblem(usage, name, members, position, declaredNames),
    ),
    ...plan.composites.flatMap(({ name, roles }) =>
      roles
        .filter((role) => !roleNames.includes(role))
        .map(
          (role) =>
            `The composite ${name} lists ${role}, which is not a role of the plan. ` +
            `${didYouMean(role, roleNames, 'Remove it.')}`,
        ),
    ),
  ].filter(Boolean);
  if (problems.length) {
    throw new InputError(problems.join('\n'));
  }

  const isPlaced = (name: string): boolean =>
    [...plan.roles, ...usage.bases].some(({ members }) => members.includes(name));
  const aggregate = usage.aggregate.name;
  return [
    ...drift.added
      .filter((name) => !isTailored(plan) && !isPlaced(name))
      .map(
        (name) =>
          `${aggregate}.${name} was added after the plan was made, and is in no role. ${UPDATE}`,
      ),
    ...plan.exclude
      .filter((pattern) => !usage.sites.some(({ id }) => coversId(pattern, id)))
      .map((pattern) => `The plan excludes ${pattern}, which matches no site of ${aggregate}.`),
  ];
}
