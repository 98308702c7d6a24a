// Gathers what the report shows.
import path from 'node:path';
import type { Plan } from '../../model/plan.ts';
import { readPlan } from '../../model/stored-files.ts';
import type { Usage } from '../../model/usage.ts';
import type { FatType } from '../../planner/fatness.ts';
import { proposePlan, withSettings, type PlanOptions } from '../../planner/propose.ts';
import type { Report, ReportedType } from '../../report/data.ts';
import { findTarget } from '../../usage/aggregate/target.ts';
import { measure, scanWorkspace } from '../pipeline/fat-types.ts';
import { splitFromPlan } from '../pipeline/splits.ts';
import { isPlanFile } from '../pipeline/tracked.ts';
import { analyzeFor, type LoadedProject } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';
import { planTarget } from '../project/plan-target.ts';

interface ReportOptions extends ProjectOptions, Pick<PlanOptions, 'granularity'> {
  top?: number;
}

const DEFAULT_TOP = 25;

/** The type of a mocking or testing library is listed, but nobody wants it split. */
const isTestTool = ({ external, file }: FatType): boolean =>
  external && /jest|mock|moq|sinon|jasmine|test|chai|spy/i.test(file);

function typesFor(
  loaded: LoadedProject,
  wanted: string | undefined,
  options: ReportOptions,
): ReportedType[] {
  const { index, workspace } = loaded;
  const reported = (
    usage: Usage,
    plan: Plan = proposePlan(usage, withSettings(workspace.settings, options)),
  ): ReportedType['split'] => ({
    usage: { ...usage, takenNames: [], importRules: {}, importers: [], otherUses: [], changes: [] },
    plan: { ...plan, derived: undefined },
  });
  if (!wanted) {
    return scanWorkspace(loaded).map(({ target, measures }, rank) => ({
      measures,
      ...(rank < (options.top ?? DEFAULT_TOP) &&
        !isTestTool(measures) && { split: reported(analyzeFor(loaded, target).usage) }),
    }));
  }
  const split = isPlanFile(wanted) ? splitFromPlan(loaded, readPlan(wanted), {}) : undefined;
  const target = split ? planTarget(loaded, split.plan) : findTarget(index, wanted);
  const usage = split?.usage ?? analyzeFor(loaded, target).usage;
  return [
    {
      measures: measure(index, target, usage, workspace.settings.thresholds),
      split: reported(usage, split?.plan),
    },
  ];
}

export async function gatherReport(
  wanted: string | undefined,
  options: ReportOptions,
): Promise<Report> {
  const loaded = await loadProject(options);
  return {
    project: path.basename(loaded.workspace.root),
    types: typesFor(loaded, wanted, options),
  };
}
