// Gives new types to the places that name roles, and holds back those that verification objects to.
import { retype } from '../../edit/roles/retarget.ts';
import type { RolePlace } from '../../model/role-place.ts';
import type { Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import type { Offer } from '../../solver/offers.ts';
import { refit, retypingOf, type Fit, type Refitting } from '../../solver/refit.ts';
import { findBases, type FoundBase } from '../../usage/aggregate/bases.ts';
import type { Target } from '../../usage/aggregate/target.ts';
import { groupBy, reachable } from '../../util/collections.ts';
import { count } from '../../util/wording.ts';
import { blame } from '../../verify/blame.ts';
import type { Candidate, Fault } from '../../verify/faults.ts';
import { absolute } from '../../workspace/paths.ts';
import { NO_CHANGES, type Overlay } from '../../workspace/program.ts';
import { createRunner, type FilePass, type Pass } from '../pipeline/runner.ts';
import { refusal } from '../pipeline/verify-and-pin.ts';
import type { LoadedProject, VerifyingProject } from '../project/loaded-project.ts';

export interface Retyped {
  overlay: Overlay;
  fits: Map<RolePlace, Fit>;
  /** The places that had to keep the members that they have, each with the fault that a change would cause. */
  held: Map<RolePlace, Fault>;
}

/** The aggregate and the roles that it has in the code. */
export interface Subject {
  target: Target;
  usage: Usage;
  bases: FoundBase[];
}

export function subjectOf(
  loaded: LoadedProject,
  target: Target,
  usage: Usage,
  module: string | undefined,
): Subject {
  const file = module ?? usage.aggregate.external?.module;
  return {
    target,
    usage,
    bases: findBases(loaded.index, target, file && absolute(loaded.workspace.root, file)),
  };
}

export const wholeOf = ({ aggregate, members }: Usage): Offer => ({
  name: aggregate.name,
  members: members.map(({ name }) => name),
  isNew: false,
  composite: false,
});

export const retypePasses = (usage: Usage, fits: Map<RolePlace, Fit>): FilePass[] =>
  [...groupBy(fits, ([{ file }]) => file)].map(([file, own]) => ({
    file,
    change: ({ source, rules }) =>
      retype(
        source,
        usage.aggregate,
        rules,
        own.map(([rolePlace, fit]) => retypingOf(usage, rolePlace, fit)),
      ),
  }));

interface Job {
  /** What a refusal calls it. */
  title: string;
  usage: Usage;
  rolePlaces: RolePlace[];
  refitting: Refitting;
  /** What else changes, after the places have their types. */
  passes: Pass[];
}

export async function retypeVerified(
  loaded: VerifyingProject,
  { title, usage, rolePlaces, refitting, passes }: Job,
): Promise<Retyped> {
  const run = createRunner(loaded);
  const held = new Map<RolePlace, Fault>();
  async function build(without: RolePlace[]): Promise<Candidate & { fits: Map<RolePlace, Fit> }> {
    // A place that keeps its members cannot fill one that gains any.
    const fits = refit(
      rolePlaces,
      refitting,
      reachable([...held.keys(), ...without], ({ value }) => value?.flows ?? []),
    );
    return {
      fits,
      overlay: await run([...retypePasses(usage, fits), ...passes]),
      intended: NO_CHANGES,
    };
  }
  for (;;) {
    const { fits, ...candidate } = await build([]);
    loaded.progress(`Verifying ${count(candidate.overlay.size, 'changed file')}`);
    const faults = await loaded.verifier.faults(candidate);
    if (!faults.length) {
      return { overlay: candidate.overlay, fits, held };
    }
    const isOpen = (rolePlace: RolePlace): boolean =>
      !held.has(rolePlace) &&
      (fits.has(rolePlace) || rolePlace.roles.some((name) => refitting.stale.includes(name)));
    const details = rolePlaces.filter(isOpen);
    const closeness = ({ file, line }: RolePlace, { at }: Fault): number =>
      file === at.file ? 1 + 1 / (1 + Math.abs(line - at.line)) : 0;
    const culprits = await blame<RolePlace>(
      {
        details,
        suspects: (fault) => ({
          changes: details.toSorted((a, b) => closeness(b, fault) - closeness(a, fault)),
          certain: false,
        }),
        faultsWithout: async (without, files) =>
          loaded.verifier.faults(await build(without), files),
      },
      faults,
    );
    if (!culprits.size) {
      throw refusal(title, faults);
    }
    for (const [rolePlace, fault] of culprits) {
      held.set(rolePlace, fault);
    }
  }
}

/** A place that was given another type, as results show it. */
export const describeFits = (fits: Map<RolePlace, Fit>): Refitted[] =>
  [...fits].map(([{ file, line, roles }, { offers, picked }]) => ({
    file,
    line,
    from: roles,
    to: offers.map(({ name }) => name),
    ...(picked && { picked }),
  }));
