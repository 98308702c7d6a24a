import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import type { FatType } from '../planner/fatness.ts';

export interface ReportedType {
  measures: FatType;
  /** Absent beyond the top of the ranking. */
  split?: { usage: Usage; plan: Plan };
}

/** The data in the page. The page works out everything else with the planner's own code. */
export interface Report {
  project: string;
  types: ReportedType[];
}
