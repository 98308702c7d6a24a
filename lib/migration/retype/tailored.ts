// Widens and undoes a migration in the style `pick` or `owned`.
import type { Plan } from '../../model/plan.ts';
import { pickLabel } from '../../model/styles.ts';
import type { TailoredType } from '../../model/tailored-type.ts';
import type { Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { isHandwritten, originalAt, typeArgumentsFor } from '../../solver/original-sites.ts';
import { WHOLE, widenings, type Retailoring } from '../../solver/retailor.ts';
import { findTailoredTypes } from '../../usage/tailored/tailored-types.ts';
import { reachable } from '../../util/collections.ts';
import { count, place, shortSeries } from '../../util/wording.ts';
import { NO_CHANGES, type Overlay } from '../../workspace/program.ts';
import { faultText } from '../pipeline/refusal.ts';
import { createRunner } from '../pipeline/runner.ts';
import type { LoadedProject, VerifyingProject } from '../project/loaded-project.ts';
import { analyzePlan, planTarget } from '../project/plan-target.ts';
import { warnOfLostComments } from './comment-check.ts';
import { verifyHolding } from './holding.ts';
import { layoutPasses } from './original-text.ts';
import { retailorPasses } from './tailored-passes.ts';

type Changes = Map<TailoredType, Retailoring>;

export const tailoredTypesOf = (loaded: LoadedProject, plan: Plan): TailoredType[] =>
  findTailoredTypes(
    loaded.index,
    planTarget(loaded, plan),
    plan.style === 'pick' ? 'pick' : 'owned',
    plan.aggregate.members,
  );

function changeVerified(
  loaded: VerifyingProject,
  { title, usage, plan }: { title: string; usage: Usage; plan: Plan },
  decide: (held: TailoredType[]) => Changes,
) {
  const run = createRunner(loaded);
  return verifyHolding<TailoredType, Changes>(loaded, {
    title,
    async build(held) {
      const changes = decide(held);
      const restored = [...changes].filter(([, change]) => change === WHOLE);
      const overlay = await run([
        ...retailorPasses(usage, plan, changes),
        ...layoutPasses(
          plan.original,
          restored.map(([{ file }]) => file),
        ),
      ]);
      return { changes, candidate: { overlay, intended: NO_CHANGES } };
    },
    suspectsOf: (changes) => [...changes.keys()],
  });
}

function describeChanges({ aggregate, members }: Usage, changes: Changes): Refitted[] {
  return [...changes].flatMap(([type, change]): Refitted[] => {
    const from = [type.name];
    if (change.kind === 'whole') {
      return type.places.map(({ file, line }) => ({ file, line, from, to: [aggregate.name] }));
    }
    const now = members
      .map(({ name }) => name)
      .filter((name) => [...type.members, ...change.members].includes(name));
    const name = type.style === 'pick' ? pickLabel(aggregate.name, now) : type.name;
    return [{ file: type.file, line: type.line, from, to: [name], gained: change.members }];
  });
}

export async function widenTailored(
  loaded: VerifyingProject,
  plan: Plan,
): Promise<{ overlay: Overlay; widened: Refitted[] }> {
  const { usage } = analyzePlan(loaded, plan);
  const types = tailoredTypesOf(loaded, plan);
  const { candidate, changes, held } = await changeVerified(
    loaded,
    { title: 'Widening the consumers', usage, plan },
    (items) => widenings(usage, types, new Set(items)),
  );
  for (const type of types.filter((one) => one.lacks.length && !changes.has(one))) {
    const fault = held.get(type);
    const why = fault
      ? `that would cause an error at ${place(fault.at)}. ${faultText(fault)}`
      : `it would have to become ${usage.aggregate.name}, and ${type.obstacle}.`;
    loaded.warn(`${place(type)} needs ${shortSeries(type.lacks, 3)}, but is not widened: ${why}`);
  }
  warnOfLostComments(loaded, { overlay: candidate.overlay, plan });
  return { overlay: candidate.overlay, widened: describeChanges(usage, changes) };
}

function whyItStays(usage: Usage, { original }: Plan, type: TailoredType): string | undefined {
  // Nothing would check that the value at a later cast or mock has all the aggregate's members.
  const unchecked = type.places.find((one) => one.isUnchecked && !originalAt(one, original));
  const unknown = type.places.find(
    (one) => type.style === 'owned' && !typeArgumentsFor(usage, type, one, original),
  );
  return (
    type.obstacle ??
    (unchecked &&
      `${place(unchecked)} is newer than the plan, and may rely on just these members`) ??
    (unknown &&
      `the plan does not record the type arguments of ${usage.aggregate.name} at ${place(unknown)}`)
  );
}

/** Puts the aggregate back. A type that has to stay is named in a warning. */
export async function undoTailored(
  loaded: VerifyingProject,
  plan: Plan,
): Promise<{ name: string; overlay: Overlay; roles: string[]; restored: Refitted[] }> {
  const { usage } = analyzePlan(loaded, plan);
  const { name } = usage.aggregate;
  const all = tailoredTypesOf(loaded, plan);
  const handwritten = all.filter((type) => isHandwritten(type, plan.original));
  const types = all.filter((type) => !handwritten.includes(type));
  const blocked = types.filter((type) => whyItStays(usage, plan, type));
  const { candidate, changes, held } = await changeVerified(
    loaded,
    { title: `Undoing the narrowing of ${name}`, usage, plan },
    (items) => {
      // A type that stays could not fill the aggregate, so those that it flows into stay too.
      const staying = reachable([...handwritten, ...blocked, ...items], ({ flows }) => flows);
      return new Map(types.filter((type) => !staying.has(type)).map((type) => [type, WHOLE]));
    },
  );
  for (const type of types.filter((one) => !changes.has(one))) {
    const fault = held.get(type);
    const why = fault
      ? `${name} in its place would cause an error at ${place(fault.at)}. ${faultText(fault)}`
      : `${whyItStays(usage, plan, type) ?? 'it gets its values from a type that stays'}.`;
    loaded.warn(`${place(type)} keeps ${type.name}: ${why}`);
  }
  warnOfLostComments(loaded, { overlay: candidate.overlay, plan });
  if (handwritten.length && !changes.size) {
    loaded.warn(
      `The plan takes ${count(handwritten.length, 'type')} for handwritten, because the code had ` +
        'them when it was made. To undo those, empty "original.handwritten" in the plan.',
    );
  }
  return {
    name,
    overlay: candidate.overlay,
    roles: [...changes.keys()].filter(({ style }) => style === 'owned').map((type) => type.name),
    restored: describeChanges(usage, changes),
  };
}
