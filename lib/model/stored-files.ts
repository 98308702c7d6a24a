import { readJsonFile } from './json-file.ts';
import { checkedPlan, type Plan } from './plan.ts';
import { type Usage, USAGE_VERSION, usageSchema } from './usage.ts';
import { validatedVersion } from './validate.ts';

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
