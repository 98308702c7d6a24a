// `plan`: makes a plan from a type or from a saved analysis, or brings a stored plan up to date.
// The compiler is imported only where the project is read, so that `plan --usage` starts quickly.
import fs from 'node:fs';
import path from 'node:path';
import { advisedPlan, type AdvisedOptions } from '../../advisor/advise.ts';
import { cleanUpsOf } from '../../model/clean-ups.ts';
import { toJson } from '../../model/json-file.ts';
import { planFingerprint, type Plan } from '../../model/plan.ts';
import { SETTINGS_FILE } from '../../model/settings.ts';
import { readSettings, readUsage } from '../../model/stored-files.ts';
import type { Usage } from '../../model/usage.ts';
import { withSettings } from '../../planner/propose.ts';
import { updatePlan } from '../../planner/update-plan.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { absolute, ancestors, relative } from '../../workspace/paths.ts';
import { writeOutput } from '../../write/write.ts';
import { completeRecipe } from '../pipeline/transforms.ts';
import type { ProjectOptions } from '../project/loader.ts';

type Options = AdvisedOptions & ProjectOptions;

const SCHEMA = 'node_modules/rolesplit/dist/plan.schema.json';

/** Adds the recipe that the stock jscodeshift runner needs. `updated` marks an update's result. */
async function withDerived(
  usage: Usage,
  plan: Plan,
  options: Options,
  updated?: true,
): Promise<Plan> {
  // A saved analysis lacks the signatures to copy. `plan --update` adds the recipe later.
  if (plan.style === 'owned' && !usage.copying) {
    return plan;
  }
  const recipe = await completeRecipe(resolvePlan(usage, plan, cleanUpsOf(options)));
  return { ...plan, derived: { from: planFingerprint(plan), updated, recipe } };
}

export async function planFromType(type: string, options: Options): Promise<Plan> {
  const { loadProject } = await import('../project/loader.ts');
  const { analyzeType } = await import('../project/loaded-project.ts');
  const loaded = await loadProject({ ...options, focus: [type] });
  const settled = withSettings(loaded.workspace.settings, options);
  const { usage } = analyzeType(loaded, type, settled);
  return withDerived(usage, await advisedPlan(usage, settled, loaded), options);
}

export async function planFromUsage(file: string, options: Options): Promise<Plan> {
  const usage = readUsage(file);
  const start = absolute(options.project ?? '.');
  const settings = readSettings(
    ancestors(start).find((folder) => fs.existsSync(`${folder}/${SETTINGS_FILE}`)) ?? start,
  );
  return withDerived(
    usage,
    await advisedPlan(usage, withSettings(settings, options), {
      progress: options.onProgress,
      warn: options.onWarning,
    }),
    options,
  );
}

export async function planUpdated(
  stored: Plan,
  options: Options,
  onChange: (change: string) => void,
): Promise<Plan> {
  const { loadProject } = await import('../project/loader.ts');
  const { analyzePlan, withAggregatesOf } = await import('../project/plan-target.ts');
  const loaded = await withAggregatesOf(await loadProject(options), [stored]);
  const { usage } = analyzePlan(loaded, stored);
  const { plan, changes } = updatePlan(usage, stored);
  for (const change of changes) {
    onChange(change);
  }
  return withDerived(usage, plan, options, true);
}

/**
 * Writes a plan file. If rolesplit is installed above it, `$schema` points editors to the schema.
 */
export function savePlan(file: string, plan: Plan): void {
  const folder = path.dirname(absolute(file));
  const home = ancestors(folder).find((candidate) => fs.existsSync(`${candidate}/${SCHEMA}`));
  writeOutput(
    file,
    toJson({ ...(home && { $schema: relative(folder, `${home}/${SCHEMA}`) }), ...plan }),
  );
}
