// Lists the passes that take roles out of the code, for `undo` and `apply --reshape`. The edits
// themselves are in `lib/edit/roles/dissolve.ts`.
import { ts } from 'ts-morph';
import { withoutNames } from '../../edit/modules/exports.ts';
import { unwrapLoneName } from '../../edit/modules/unwrap.ts';
import {
  removeRoles,
  takeMembersBack,
  unqualifyLinks,
  untag,
  type Dissolving,
} from '../../edit/roles/dissolve.ts';
import type { Plan } from '../../model/plan.ts';
import type { Base, Usage } from '../../model/usage.ts';
import type { FoundBase } from '../../usage/aggregate/bases.ts';
import { fileOf } from '../../usage/aggregate/target.ts';
import type { ProgramIndex } from '../../usage/program-index.ts';
import { findMentions } from '../../usage/sites/mentions.ts';
import { nameOf } from '../../usage/syntax.ts';
import { filePasses, type Pass } from '../pipeline/runner.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { relinkPasses } from './links.ts';
import { basesNamed, type Subject } from './subject.ts';

/** What comes after the old roles. An undo has neither heirs nor successors. */
interface Succession {
  /** For the name of an old role, the name of the new role that takes its place. */
  heirs?: Map<string, string>;
  /** The names for the aggregate's `@deprecated` tag. */
  successors?: string[];
}

export function dissolving(
  usage: Usage,
  plan: Plan,
  roles: Base[],
  { heirs, successors = [] }: Succession = {},
): Dissolving {
  const planned = [...plan.roles, ...plan.composites, ...(plan.derived?.recipe.roles ?? [])];
  const plannedDocOf = (name: string): string | undefined =>
    planned.find((role) => role.name === name && role.doc)?.doc;
  return {
    aggregate: usage.aggregate,
    roles: roles.map(({ name, file }) => ({
      name,
      file,
      doc: plannedDocOf(name),
      heir: heirs?.get(name),
    })),
    order: plan.aggregate.members ?? plan.roles.flatMap(({ members }) => members),
    paragraphs: plan.derived?.recipe.paragraphs,
    successors,
  };
}

/** Takes the roles with these names out of every import and export list. */
function unlistPasses(index: ProgramIndex, subject: Subject, names: string[]): Pass[] {
  const mentions = basesNamed(subject, names).map(({ target }) => findMentions(index, target));
  const exports = mentions.flatMap(({ exported }) => exported);
  const imports = mentions.flatMap(({ imported }) => imported);
  const namesIn = (file: string, nodes: ts.Node[]): string[] =>
    nodes.filter((node) => fileOf(index, node) === file).map((node) => nameOf(node) ?? 'default');
  const files = [...exports, ...imports].map((node) => fileOf(index, node));
  return filePasses(files, ({ source, rules }) =>
    withoutNames(source, rules, namesIn(source.path, exports), namesIn(source.path, imports)),
  );
}

export function dissolvePasses(
  { index }: LoadedProject,
  subject: Subject,
  job: Dissolving,
): Pass[] {
  const { aggregate, roles } = job;
  const aggregateFiles = aggregate.external ? [] : [aggregate.file];
  const roleFiles = roles.map(({ file }) => file);
  // A name that an heir takes over will be declared again, so its imports and exports stay.
  const vanishing = roles.filter(({ name }) => !roles.some(({ heir }) => heir === name));
  const vanishingNames = vanishing.map(({ name }) => name);
  return [
    ...filePasses(aggregateFiles, (context) => untag(context, job)),
    ...filePasses(aggregateFiles, (context) => takeMembersBack(context, job)),
    ...filePasses(roleFiles, (context) => removeRoles(context, job)),
    ...unlistPasses(index, subject, vanishingNames),
  ];
}

/** The files that import or export one of the roles among other names. */
const filesWithLongLists = (index: ProgramIndex, roles: FoundBase[]): string[] =>
  roles
    .map(({ target }) => findMentions(index, target))
    .flatMap(({ imported, exported }): ts.Node[] => [...imported, ...exported])
    .filter((node) => ts.isImportOrExportSpecifier(node) && node.parent.elements.length > 1)
    .map((node) => fileOf(index, node));

/** Dissolves the roles for good, and points the links to them at the aggregate. */
export function undoPasses(
  loaded: LoadedProject,
  subject: Subject,
  plan: Plan,
  roles: FoundBase[],
): Pass[] {
  const { aggregate } = subject.usage;
  const job = dissolving(subject.usage, plan, roles);
  const homes = [...(aggregate.external ? [] : [aggregate]), ...roles].map(({ file }) => file);
  const roleTypes = roles.map(({ target }) => target);
  return [
    ...filePasses(homes, (context) => unqualifyLinks(context, job)),
    ...relinkPasses(loaded, subject, roleTypes, () => [aggregate.name]),
    ...dissolvePasses(loaded, subject, job),
    ...filePasses(filesWithLongLists(loaded.index, roles), ({ source }) =>
      unwrapLoneName(source, aggregate.name),
    ),
  ];
}
