import type { Usage } from '../../model/usage.ts';
import type { Offer } from '../../solver/offers.ts';
import { findBases, type FoundBase } from '../../usage/aggregate/bases.ts';
import { findTarget, type Target } from '../../usage/aggregate/target.ts';
import { absolute } from '../../workspace/paths.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

/** An aggregate whose roles are in the code already, with the compiler's view of them all. */
export interface Subject {
  target: Target;
  usage: Usage;
  bases: FoundBase[];
}

/** `module` is the roles' own file, if the plan names one. */
export function subjectOf(
  loaded: LoadedProject,
  target: Target,
  usage: Usage,
  module: string | undefined,
): Subject {
  const file = module ?? usage.aggregate.external?.module;
  const bases = findBases(loaded.index, target, file && absolute(loaded.workspace.root, file));
  return { target, usage, bases };
}

export const targetOfUsage = ({ index }: LoadedProject, { aggregate }: Usage): Target =>
  findTarget(index, `${aggregate.file}#${aggregate.name}`);

export const basesNamed = ({ bases }: Subject, names: string[]): FoundBase[] =>
  bases.filter(({ name }) => names.includes(name));

/** The aggregate itself, as a type that a place can be given. */
export const wholeOf = ({ aggregate, members }: Usage): Offer => ({
  name: aggregate.name,
  members: members.map(({ name }) => name),
  isNew: false,
  composite: false,
});
