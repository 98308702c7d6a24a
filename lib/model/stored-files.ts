import { posix } from 'node:path';
import { readJsonFile } from './json-file.ts';
import { forwardSlashes } from './plan-rules.ts';
import { type Plan, PLAN_VERSION, planSchema } from './plan.ts';
import { type Usage, USAGE_VERSION, usageSchema } from './usage.ts';
import { validatedVersion } from './validate.ts';

const tidyPath = (path: string): string => posix.normalize(forwardSlashes(path));

/** Checks a plan from a file or a script, and normalises its paths. */
export function checkedPlan(data: unknown, source = 'The plan'): Plan {
  const plan = validatedVersion(planSchema, PLAN_VERSION, data, source);
  return {
    ...plan,
    aggregate: { ...plan.aggregate, file: tidyPath(plan.aggregate.file) },
    exclude: plan.exclude.map((entry) => entry.replace(/^[^#]+/, tidyPath)),
    ...(plan.module && { module: tidyPath(plan.module) }),
  };
}

/** Reads and checks a plan file. */
export function readPlan(file: string): Plan {
  const source = `The plan ${file}`;
  return checkedPlan(readJsonFile(file, source), source);
}

/** Reads and checks a saved usage analysis. */
export function readUsage(file: string): Usage {
  const source = `The usage analysis ${file}`;
  return validatedVersion(usageSchema, USAGE_VERSION, readJsonFile(file, source), source);
}
