// Cuts a migration into stages, and verifies each on top of just its dependencies.
import path from 'node:path';
import type { Plan } from '../../model/plan.ts';
import { STEPS, type CleanUps, type Step } from '../../model/steps.ts';
import { cutIntoStages, DEPRECATION, FOUNDATION } from '../../solver/stages.ts';
import { ownersLookup } from '../../usage/analyze.ts';
import { listUnseen } from '../../usage/blind-spots.ts';
import { reachable } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { series } from '../../util/wording.ts';
import type { Candidate } from '../../verify/faults.ts';
import { uncommittedFiles } from '../../workspace/git.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { NO_CHANGES } from '../../workspace/program.ts';
import { changesBetween } from '../../write/changes.ts';
import { patchRoot } from '../../write/diff.ts';
import { writeAndCheck } from '../../write/own-check.ts';
import type { Stage, Staging } from '../../write/stages.ts';
import { buildCandidate } from '../pipeline/candidates.ts';
import { createRunner } from '../pipeline/runner.ts';
import { splitFromPlan } from '../pipeline/splits.ts';
import { refusal, verifyAndPin } from '../pipeline/verify-and-pin.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';

export interface StageOptions extends ProjectOptions, CleanUps {
  by?: 'package' | 'directory' | 'owner';
  maxFiles?: number;
}

function labeller(
  { workspace, index }: LoadedProject,
  by: StageOptions['by'],
): (file: string) => string {
  if (by === 'directory') {
    return (file) => path.posix.dirname(file);
  }
  if (by !== 'owner') {
    return (file) => workspace.packageOf(absolute(workspace.root, file)).name;
  }
  const ownersOf = ownersLookup(index);
  if (!ownersOf) {
    throw new InputError(
      '--by owner needs a CODEOWNERS file, in the root, .github/ or docs/. Add one, or cut by package or directory.',
    );
  }
  return (file) => ownersOf(file).join(' ') || 'unowned';
}

export function stagePlan(plan: Plan, options: StageOptions): Promise<Staging> {
  return withVerifier({ ...options, focus: [plan.aggregate.name] }, async (loaded) => {
    const { workspace, verifier } = loaded;
    const labelOf = labeller(loaded, options.by);
    const run = createRunner(loaded);
    const { resolved, candidate: whole } = await verifyAndPin(
      loaded,
      run,
      [splitFromPlan(loaded, plan, options)],
      [...STEPS],
    );
    const [{ resolution }] = resolved;
    const { name } = resolution.usage.aggregate;
    const state = (steps: Step[], files?: string[]) =>
      buildCandidate(workspace, run, resolved, steps, files && new Set(files));
    const withConsumers = (files?: string[]) => state(['extract', 'extend', 'retarget'], files);
    const ownersOf = ownersLookup(loaded.index);
    const stages: Stage[] = [];

    async function add(
      id: string,
      title: string,
      dependsOn: string[],
      from: Promise<Candidate>,
      to: Promise<Candidate> | Candidate,
    ): Promise<void> {
      const [before, after] = await Promise.all([from, to]);
      const changes = changesBetween(workspace, before.overlay, after.overlay);
      if (!changes.length) {
        return;
      }
      loaded.progress(`Verifying the stage ${id}`);
      const faults = after === whole ? [] : await verifier.faults(after);
      if (faults.length) {
        throw refusal(`The stage ${id}, on top of just its dependencies,`, faults);
      }
      if (loaded.verifyWith) {
        writeAndCheck(
          workspace,
          changesBetween(workspace, NO_CHANGES, after.overlay),
          loaded.verifyWith,
          `the stage ${id}`,
        );
      }
      const files = changes.map((change) => relative(workspace.root, change.path));
      const owners = [...new Set(files.flatMap((file) => ownersOf?.(file) ?? []))];
      stages.push({
        id,
        title,
        files,
        changes,
        owners,
        dependsOn: dependsOn.filter((other) => stages.some((stage) => stage.id === other)),
      });
    }

    await add(FOUNDATION, `Split ${name} into roles`, [], state([]), withConsumers([]));
    const consumers = cutIntoStages(resolution, labelOf, options.maxFiles);
    const byId = new Map(consumers.map((stage) => [stage.id, stage]));
    for (const { id, labels, files, dependsOn } of consumers) {
      const earlier = [
        ...reachable(dependsOn, (other) => byId.get(other)?.dependsOn ?? []),
      ].flatMap((other) => byId.get(other)?.files ?? []);
      await add(
        id,
        `Narrow ${name} to its roles in ${series(labels)}`,
        [FOUNDATION, ...dependsOn],
        withConsumers(earlier),
        withConsumers([...earlier, ...files]),
      );
    }
    await add(
      DEPRECATION,
      `Deprecate ${name}`,
      stages.map(({ id }) => id),
      withConsumers(),
      whole,
    );
    const top = patchRoot(workspace.root);
    return {
      stages,
      resolution,
      top,
      unseen: listUnseen(loaded.index),
      uncommitted: uncommittedFiles(top).filter((file) => workspace.bytes.has(absolute(top, file))),
    };
  });
}
