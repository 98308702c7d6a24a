// `report`: gathers what the HTML page shows. `lib/report` renders it.
import path from 'node:path';
import type { Plan } from '../../model/plan.ts';
import { readPlan } from '../../model/stored-files.ts';
import type { Usage } from '../../model/usage.ts';
import type { FatType } from '../../planner/fatness.ts';
import { proposePlan, withSettings, type PlanOptions } from '../../planner/propose.ts';
import type { Report, ReportedType } from '../../report/data.ts';
import { findTarget, type Target } from '../../usage/aggregate/target.ts';
import { measure, scanWorkspace } from '../pipeline/fat-types.ts';
import { splitFromPlan } from '../pipeline/splits.ts';
import { isPlanFile, withTargets } from '../pipeline/tracked.ts';
import { analyzeFor, type LoadedProject } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';
import { planTarget } from '../project/plan-target.ts';

export interface ReportOptions extends ProjectOptions, Pick<PlanOptions, 'granularity' | 'style'> {
  /** How many of the ranked types get a plan. The default is 25. */
  top?: number;
}

const DEFAULT_TOP = 25;

/** The type of a mocking or testing library is listed, but nobody wants it split. */
const isTestTool = ({ external, file }: FatType): boolean =>
  external && /jest|mock|moq|sinon|jasmine|test|chai|spy/i.test(file);

/**
 * The page runs the solver on these. The fields that it does not read would only make it larger.
 */
const forPage = (usage: Usage, plan: Plan): ReportedType['split'] => ({
  usage: {
    ...usage,
    takenNames: [],
    importRules: {},
    importers: [],
    otherUses: [],
    changes: [],
    importBlocks: undefined,
    declarationText: undefined,
  },
  plan: { ...plan, derived: undefined },
});

function proposalFor(
  loaded: LoadedProject,
  target: Target,
  options: ReportOptions,
): { usage: Usage; plan: Plan } {
  const settled = withSettings(loaded.workspace.settings, options);
  const { usage } = analyzeFor(loaded, target, { style: settled.style });
  return { usage, plan: proposePlan(usage, settled) };
}

function allFatTypes(loaded: LoadedProject, options: ReportOptions): ReportedType[] {
  return scanWorkspace(loaded).map(({ target, measures }, rank) => {
    if (rank >= (options.top ?? DEFAULT_TOP) || isTestTool(measures)) {
      return { measures };
    }
    const { usage, plan } = proposalFor(loaded, target, options);
    return { measures, split: forPage(usage, plan) };
  });
}

function oneType(loaded: LoadedProject, wanted: string, options: ReportOptions): ReportedType {
  const { index, workspace } = loaded;
  const stored = isPlanFile(wanted) ? splitFromPlan(loaded, readPlan(wanted), {}) : undefined;
  const target = stored ? planTarget(loaded, stored.plan) : findTarget(index, wanted);
  const { usage, plan } = stored ?? proposalFor(loaded, target, options);
  return {
    measures: measure(index, target, usage, workspace.settings.thresholds),
    split: forPage(usage, plan),
  };
}

/** `wanted` is a type or a plan file. Without it, the report has all the fat types. */
export async function gatherReport(
  wanted: string | undefined,
  options: ReportOptions,
): Promise<Report> {
  const loaded = await withTargets(await loadProject(options), wanted ? [wanted] : []);
  const types = wanted ? [oneType(loaded, wanted, options)] : allFatTypes(loaded, options);
  return { project: path.basename(loaded.workspace.root), types };
}
