// The contract between a transform and its two runners: ours, and the stock jscodeshift command line.
import fs from 'node:fs';
import path from 'node:path';
import type { API, FileInfo, JSCodeshift } from 'jscodeshift';
import { forwardSlashes } from '../model/plan-rules.ts';
import { planFingerprint } from '../model/plan.ts';
import type { Recipe } from '../model/recipe.ts';
import { splice, type Edit } from '../model/splice.ts';
import { readPlan } from '../model/stored-files.ts';
import type { ImportRules } from '../model/usage.ts';
import { decode } from '../util/encoding.ts';
import { InputError } from '../util/errors.ts';
import { DEFAULT_RULES } from './modules/imports.ts';
import { checkRecipe } from './recipe-check.ts';
import { parseSource, type Source } from './syntax/source.ts';

export interface TransformOptions {
  /** The stock runner's `--plan`. */
  plan?: string;
  /** Our runner passes these in its place, with paths relative to the workspace root. */
  recipe?: Recipe;
  read?: (file: string) => string;
}

export interface TransformContext {
  j: JSCodeshift;
  source: Source;
  recipe: Recipe;
  rules: ImportRules;
  /** Another file of the workspace. */
  open: (file: string) => Source;
}

export interface Transform {
  (file: FileInfo, api: Pick<API, 'jscodeshift'>, options: TransformOptions): string | undefined;
  /** The files that it may change. */
  filesOf: (recipe: Recipe) => string[];
}

const recipes = new Map<string, Recipe>();

function recipeIn(planFile: string | undefined): Recipe {
  if (typeof planFile !== 'string') {
    throw new InputError('Pass --plan=<file>, with a plan from `rolesplit plan`.');
  }
  if (!recipes.has(planFile)) {
    const plan = readPlan(planFile);
    if (plan.derived?.from !== planFingerprint(plan)) {
      throw new InputError(
        `The plan was edited after its sites were worked out. Run \`rolesplit plan --update\` on ${planFile}.`,
      );
    }
    recipes.set(planFile, checkRecipe(plan.derived.recipe));
  }
  return recipes.get(planFile) as Recipe;
}

/** The stock runner knows no workspace root. It is the folder above the file from which the aggregate's path holds. */
function rootAbove(file: string, recipe: Recipe): string {
  const landmark = recipe.aggregate.external?.module ?? recipe.aggregate.file;
  for (
    let folder = path.dirname(path.resolve(file));
    folder !== path.dirname(folder);
    folder = path.dirname(folder)
  ) {
    if (fs.existsSync(path.join(folder, landmark))) {
      return folder;
    }
  }
  return process.cwd();
}

/** A file's text after a change, or nothing if it stays as it is. */
export function changedText(
  name: string,
  read: (file: string) => string,
  rules: ImportRules,
  j: JSCodeshift,
  change: (context: Omit<TransformContext, 'recipe'>) => Edit[] | string,
): string | undefined {
  const whole = read(name);
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : '';
  const source = parseSource(name, whole.slice(mark.length), rules);
  const result = change({
    j,
    source,
    rules,
    open: (other) => parseSource(other, read(other), rules),
  });
  const text = typeof result === 'string' ? result : splice(source.text, result);
  return text === source.text ? undefined : mark + text;
}

export function defineTransform(
  filesOf: Transform['filesOf'],
  change: (context: TransformContext) => Edit[] | string,
): Transform {
  const transform = (
    file: FileInfo,
    api: Pick<API, 'jscodeshift'>,
    options: TransformOptions,
  ): string | undefined => {
    const recipe = options.recipe ?? recipeIn(options.plan);
    const root = options.recipe ? undefined : rootAbove(file.path, recipe);
    const name = root === undefined ? file.path : forwardSlashes(path.relative(root, file.path));
    if (!filesOf(recipe).includes(name)) {
      return undefined;
    }
    if (root !== undefined && /^(utf16|latin1)/.test(decode(fs.readFileSync(file.path)).encoding)) {
      throw new InputError(
        `${name} is not UTF-8, and the stock runner would damage it. Use \`rolesplit apply\`.`,
      );
    }
    const read = (other: string): string =>
      (other === name ? file.source : options.read?.(other)) ??
      decode(fs.readFileSync(path.join(root ?? '', other))).text;

    const rules =
      recipe.importRules[name] ??
      recipe.importRules[recipe.aggregate.file] ??
      Object.values(recipe.importRules)[0] ??
      DEFAULT_RULES;
    return changedText(name, read, rules, api.jscodeshift, (context) =>
      change({ ...context, recipe }),
    );
  };
  return Object.assign(transform, { filesOf });
}

export const filesIn = (items: { file: string }[]): string[] => items.map(({ file }) => file);
