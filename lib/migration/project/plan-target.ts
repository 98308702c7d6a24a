// Finds the aggregate of a stored plan, which may have moved, been renamed or been retired since.
import type { Plan } from '../../model/plan.ts';
import { supertypeNodes } from '../../usage/aggregate/members.ts';
import { splitAggregates } from '../../usage/aggregate/split-aggregates.ts';
import { fileOf, findTarget, targetOf, type Target } from '../../usage/aggregate/target.ts';
import type { Analysis } from '../../usage/analyze.ts';
import type { TypeDeclaration } from '../../usage/census.ts';
import type { ProgramIndex } from '../../usage/program-index.ts';
import { writtenName } from '../../usage/sites/mentions.ts';
import { InputError } from '../../util/errors.ts';
import { analyzeFor, type LoadedProject } from './loaded-project.ts';

const isDeclared = ({ types }: ProgramIndex, name: string): boolean =>
  types.some((node) => node.name?.text === name);

const isGone = (index: ProgramIndex, { aggregate }: Plan): boolean =>
  !isDeclared(index, aggregate.name.replace(/.*\./, '')) &&
  !aggregate.file.includes('node_modules/');

/** The type that has the plan's members under another name: one that was split and deprecated, or a class that stands on its roles. */
function renamedAggregate(index: ProgramIndex, plan: Plan): Target | undefined {
  const members = plan.aggregate.members ?? plan.roles.flatMap((role) => role.members);
  const names = [...plan.roles, ...plan.composites].map(({ name }) => name);
  const { kind, line } = plan.derived?.recipe.aggregate ?? {};
  const standsOnRoles = (node: TypeDeclaration): boolean =>
    line !== undefined &&
    fileOf(index, node) === plan.aggregate.file &&
    !names.includes(node.name?.text ?? '') &&
    plan.roles.every(({ name }) => supertypeNodes(node).some((base) => writtenName(base) === name));
  // Once all members are in roles, a subtype without the tag is what `retire --inline` leaves behind.
  const mayLackTag = kind === 'class' || !plan.derived?.recipe.successors.length;
  const candidates = [
    ...splitAggregates(index).map(({ target }) => target),
    ...(mayLackTag ? index.types.filter(standsOnRoles) : []).flatMap(
      ({ name }) => targetOf(index, name && index.checker.getSymbolAtLocation(name)) ?? [],
    ),
  ];
  return candidates.find(
    ({ type }) =>
      members.filter((name) => type.getProperty(name)).length * 2 >
      Math.max(members.length, type.getProperties().length),
  );
}

/** The plan's aggregate is gone, and its roles are all there. */
export const isRetired = ({ index }: LoadedProject, plan: Plan): boolean =>
  plan.roles.length > 0 &&
  plan.roles.every(({ name }) => isDeclared(index, name)) &&
  isGone(index, plan) &&
  !renamedAggregate(index, plan);

export function planTarget(loaded: LoadedProject, plan: Plan): Target {
  const { index } = loaded;
  const { name, file } = plan.aggregate;
  if (isRetired(loaded, plan)) {
    throw new InputError(`${name} has been retired, so this plan is finished. Delete it.`);
  }
  const renamed = isGone(index, plan) ? renamedAggregate(index, plan) : undefined;
  if (renamed) {
    loaded.warn(
      `${name} has been renamed to ${renamed.name}. \`rolesplit plan --update <plan>\` records that.`,
    );
  }
  return renamed ?? findTarget(index, `${file}#${name}`, true);
}

export const analyzePlan = (loaded: LoadedProject, plan: Plan): Analysis =>
  analyzeFor(loaded, planTarget(loaded, plan), { module: plan.module });
