// What a transform needs when the stock jscodeshift command line runs it. That runner has no
// compiler, so the recipe comes from the plan file, and other files come from the disk.
import fs from 'node:fs';
import path from 'node:path';
import type { z } from 'zod';
import { forwardSlashes } from '../model/plan-rules.ts';
import { planFingerprint } from '../model/plan.ts';
import type { Recipe } from '../model/recipe.ts';
import { readPlan } from '../model/stored-files.ts';
import { memoized } from '../util/collections.ts';
import { decode } from '../util/encoding.ts';
import { InputError } from '../util/errors.ts';
import { checkedPart, checkRecipe } from './recipe-check.ts';

const recipeInPlan = memoized((planFile): Recipe => {
  const plan = readPlan(planFile);
  if (plan.derived?.from !== planFingerprint(plan)) {
    throw new InputError(
      'The plan was edited after its sites were worked out. ' +
        `Run \`rolesplit plan --update\` on ${planFile}.`,
    );
  }
  checkRecipe(plan.derived.recipe);
  return plan.derived.recipe;
});

/** The recipe in a plan file, with the transform's own part checked against `partSchema`. */
export function readStoredRecipe(
  planFile: string | undefined,
  partSchema: z.ZodType<object> | undefined,
): Recipe {
  if (typeof planFile !== 'string') {
    throw new InputError('Pass --plan=<file>, with a plan from `rolesplit plan`.');
  }
  const recipe = recipeInPlan(planFile);
  return partSchema ? { ...recipe, ...checkedPart(partSchema, recipe) } : recipe;
}

/** The workspace root is the nearest folder above `file` in which the aggregate's path exists. */
export function workspaceRootAbove(file: string, { aggregate }: Recipe): string {
  const landmark = aggregate.external?.module ?? aggregate.file;
  let folder = path.dirname(path.resolve(file));
  while (folder !== path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, landmark))) {
      return folder;
    }
    folder = path.dirname(folder);
  }
  return process.cwd();
}

export const nameFrom = (root: string, file: string): string =>
  forwardSlashes(path.relative(root, file));

/** A file that is yet to be created, such as the roles' module, reads as empty. */
export const readText = (file: string): string =>
  fs.existsSync(file) ? decode(fs.readFileSync(file)).text : '';

/** The stock runner reads and writes every file as UTF-8. */
export function refuseUnlessUtf8(file: string, name: string): void {
  const { encoding } = decode(fs.readFileSync(file));
  if (!encoding.startsWith('utf8')) {
    throw new InputError(
      `${name} is not UTF-8, and the stock runner would damage it. Use \`rolesplit apply\`.`,
    );
  }
}
