// The edits that take roles out of the code, for `undo` and `apply --reshape`.
import { ts } from 'ts-morph';
import { withoutNames } from '../../edit/modules/exports.ts';
import {
  relinkRoles,
  removeRoles,
  takeMembersBack,
  untag,
  type Dissolving,
} from '../../edit/roles/dissolve.ts';
import type { Plan } from '../../model/plan.ts';
import type { Base } from '../../model/usage.ts';
import { fileOf } from '../../usage/aggregate/target.ts';
import { isEditable } from '../../usage/sites/import-routes.ts';
import { findMentions } from '../../usage/sites/mentions.ts';
import { nameOf } from '../../usage/syntax.ts';
import { unique } from '../../util/collections.ts';
import type { FilePass } from '../pipeline/runner.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import type { Subject } from './retyping.ts';

/** `heirs` names the role that takes the place of each, if any does. */
export function dissolving(
  { usage }: Subject,
  plan: Plan,
  roles: Base[],
  heirs: Map<string, { name: string }>,
  successors: string[],
): Dissolving {
  const docOf = (name: string): string | undefined =>
    [...plan.roles, ...plan.composites, ...(plan.derived?.recipe.roles ?? [])].find(
      (one) => one.name === name && one.doc,
    )?.doc;
  return {
    aggregate: usage.aggregate,
    roles: roles.map(({ name, file }) => ({
      name,
      file,
      doc: docOf(name),
      heir: heirs.get(name)?.name,
    })),
    order: plan.aggregate.members ?? plan.roles.flatMap(({ members }) => members),
    successors,
  };
}

export function dissolvePasses(
  { index }: LoadedProject,
  { bases }: Subject,
  job: Dissolving,
): FilePass[] {
  const { aggregate, roles } = job;
  const gone = roles.filter(({ name }) => !roles.some(({ heir }) => heir === name));
  const mentions = bases
    .filter((base) => gone.some(({ name }) => name === base.name))
    .map(({ target }) => findMentions(index, target));
  const [exported, imported] = [
    mentions.flatMap((one) => one.exported),
    mentions.flatMap((one) => one.imported),
  ];
  const namesIn = (file: string, nodes: ts.Node[]): string[] =>
    nodes.filter((node) => fileOf(index, node) === file).map((node) => nameOf(node) ?? 'default');
  const linking = index.workspace.files.filter(
    (file) =>
      file.text.includes('{@') &&
      gone.some(({ name }) => file.text.includes(name)) &&
      isEditable(index, file),
  );
  const filesOf = (nodes: ts.Node[]): string[] => unique(nodes.map((node) => fileOf(index, node)));
  const each = (files: string[], change: FilePass['change']): FilePass[] =>
    files.map((file) => ({ file, change }));
  const home = aggregate.external ? [] : [aggregate.file];
  return [
    ...each(home, (context) => untag(context, job)),
    ...each(home, (context) => takeMembersBack(context, job)),
    ...each(unique(roles.map(({ file }) => file)), (context) => removeRoles(context, job)),
    ...each(filesOf([...exported, ...imported]), ({ source, rules }) =>
      withoutNames(source, rules, namesIn(source.path, exported), namesIn(source.path, imported)),
    ),
    ...each(filesOf(linking), (context) => relinkRoles(context, { ...job, roles: gone })),
  ];
}
