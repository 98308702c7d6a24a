// Gathers what the report shows.
import path from 'node:path';
import type { Plan } from '../model/plan.ts';
import { readPlan } from '../model/stored-files.ts';
import type { Usage } from '../model/usage.ts';
import type { Report, ReportedType } from '../report/data.ts';
import { type PlanOptions, proposePlan, withSettings } from '../planner/propose.ts';
import { findTarget } from '../usage/aggregate/target.ts';
import { jobFromPlan } from './splits.ts';
import { measure, scanWorkspace } from './scan.ts';
import { analyzeFor, openSession, type ProjectOptions, type Session } from './loaded-project.ts';
import { isPlanFile } from './tracked.ts';

interface ReportOptions extends ProjectOptions, Pick<PlanOptions, 'granularity'> {
  top?: number;
}

const DEFAULT_TOP = 25;

function typesFor(session: Session, wanted: string | undefined, options: ReportOptions): ReportedType[] {
  const { index, workspace } = session;
  const split = (
    usage: Usage,
    plan: Plan = proposePlan(usage, withSettings(workspace.settings, options)),
  ): ReportedType['split'] => ({
    usage: { ...usage, takenNames: [], importRules: {}, importers: [], otherUses: [], changes: [] },
    plan: { ...plan, derived: undefined },
  });
  if (!wanted) {
    return scanWorkspace(session).map(({ target, measures }, rank) => ({
      measures,
      ...(rank < (options.top ?? DEFAULT_TOP) && { split: split(analyzeFor(session, target).usage) }),
    }));
  }
  const job = isPlanFile(wanted) ? jobFromPlan(session, readPlan(wanted), {}) : undefined;
  const target = job
    ? findTarget(index, `${job.plan.aggregate.file}#${job.plan.aggregate.name}`, true)
    : findTarget(index, wanted);
  const usage = job?.usage ?? analyzeFor(session, target).usage;
  return [{ measures: measure(index, target, usage, workspace.settings.thresholds), split: split(usage, job?.plan) }];
}

export async function gatherReport(wanted: string | undefined, options: ReportOptions): Promise<Report> {
  const session = await openSession(options);
  return { project: path.basename(session.workspace.root), types: typesFor(session, wanted, options) };
}
