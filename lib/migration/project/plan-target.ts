// Finds the aggregate of a stored plan, which may have moved, been renamed or been retired since.
import { ts } from 'ts-morph';
import type { Plan } from '../../model/plan.ts';
import { supertypeNodes } from '../../usage/aggregate/members.ts';
import { splitAggregates } from '../../usage/aggregate/split-aggregates.ts';
import { fileOf, findTarget, targetOf, type Target } from '../../usage/aggregate/target.ts';
import type { Analysis } from '../../usage/analyze.ts';
import type { TypeDeclaration } from '../../usage/census.ts';
import type { ProgramIndex } from '../../usage/program-index.ts';
import { writtenName } from '../../usage/sites/mentions.ts';
import { InputError } from '../../util/errors.ts';
import { descendants } from '../../util/tree.ts';
import { absolute } from '../../workspace/paths.ts';
import { isOwnFile, system } from '../../workspace/system.ts';
import { analyzeFor, withOverlay, type LoadedProject } from './loaded-project.ts';

const isDeclared = ({ types }: ProgramIndex, name: string): boolean =>
  types.some((node) => node.name?.text === name);

/** The name of the plan's aggregate without its namespaces: `Store` for `Data.Store`. */
export const ownNameIn = ({ aggregate }: Plan): string => aggregate.name.replace(/.*\./, '');

const isGone = (index: ProgramIndex, plan: Plan): boolean =>
  !isDeclared(index, ownNameIn(plan)) && !plan.aggregate.file.includes('node_modules/');

/** The types in the plan's file that extend all of its roles, and are not roles themselves. */
function subtypesOfAllRoles(index: ProgramIndex, plan: Plan): Target[] {
  const roleNames = [...plan.roles, ...plan.composites].map(({ name }) => name);
  const extendsRole = (node: TypeDeclaration, role: string): boolean =>
    supertypeNodes(node).some((base) => writtenName(base) === role);
  return index.types
    .filter((node) => fileOf(index, node) === plan.aggregate.file)
    .filter((node) => !roleNames.includes(node.name?.text ?? ''))
    .filter((node) => plan.roles.every(({ name }) => extendsRole(node, name)))
    .flatMap(({ name }) => targetOf(index, name && index.checker.getSymbolAtLocation(name)) ?? []);
}

/** Finds the plan's aggregate under a new name, by its `@deprecated` tag or by its roles. */
function renamedAggregate(index: ProgramIndex, plan: Plan): Target | undefined {
  const recipe = plan.derived?.recipe;
  // If the migration adds the tag, a subtype without one is a leftover of `retire --inline`.
  const mayLackTag = recipe && (recipe.aggregate.kind === 'class' || !recipe.successors.length);
  const possible = [
    ...splitAggregates(index).map(({ target }) => target),
    ...(mayLackTag ? subtypesOfAllRoles(index, plan) : []),
  ];
  const members = plan.aggregate.members ?? plan.roles.flatMap((role) => role.members);
  // More than half of the members must be common, counted from either side.
  return possible.find(({ type }) => {
    const common = members.filter((name) => type.getProperty(name));
    return common.length * 2 > Math.max(members.length, type.getProperties().length);
  });
}

/** Whether the plan's aggregate is gone, while all its roles are still there. */
export const isRetired = ({ index }: LoadedProject, plan: Plan): boolean =>
  plan.roles.length > 0 &&
  plan.roles.every(({ name }) => isDeclared(index, name)) &&
  isGone(index, plan) &&
  !renamedAggregate(index, plan);

/**
 * The style `owned` may take away the last import of a dependency's type. Its file is then loaded
 * all the same, so that the plan can still be widened and undone.
 */
export async function withAggregatesOf<T extends LoadedProject>(
  loaded: T,
  plans: Plan[],
): Promise<T> {
  const { root, program, overlay } = loaded.workspace;
  const missing = plans
    .filter(({ style }) => style === 'owned')
    .map(({ aggregate }) => absolute(root, aggregate.file))
    .filter((file) => !isOwnFile(file) && !program.getSourceFile(file) && system.fileExists(file));
  return missing.length ? withOverlay(loaded, overlay, missing) : loaded;
}

/** A dependency's type that no code names any more. */
function unnamedAggregate(index: ProgramIndex, plan: Plan): Target | undefined {
  const { checker, workspace } = index;
  const name = ownNameIn(plan);
  const file = workspace.program.getSourceFile(absolute(workspace.root, plan.aggregate.file));
  if (plan.style !== 'owned' || !file || isOwnFile(file.fileName)) {
    return undefined;
  }
  return descendants(file, ts.isIdentifier)
    .filter(
      (node) =>
        node.text === name && ts.getNameOfDeclaration(node.parent as ts.Declaration) === node,
    )
    .map((node) => targetOf(index, checker.getSymbolAtLocation(node)))
    .find(Boolean);
}

export function planTarget(loaded: LoadedProject, plan: Plan): Target {
  const { index } = loaded;
  const { name, file } = plan.aggregate;
  if (isRetired(loaded, plan)) {
    throw new InputError(`${name} has been retired, so this plan is finished. Delete it.`);
  }
  const renamed = isGone(index, plan) ? renamedAggregate(index, plan) : undefined;
  if (renamed) {
    loaded.warn(
      `${name} has been renamed to ${renamed.name}. ` +
        '`rolesplit plan --update <plan>` records that.',
    );
  }
  return renamed ?? unnamedAggregate(index, plan) ?? findTarget(index, `${file}#${name}`, true);
}

export const analyzePlan = (loaded: LoadedProject, plan: Plan): Analysis =>
  analyzeFor(loaded, planTarget(loaded, plan), { module: plan.module, style: plan.style });
