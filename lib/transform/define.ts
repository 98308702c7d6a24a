// The contract of a transform. Each file in `transforms/` passes a definition to `defineTransform`,
// and gets a module that runs in our pipeline and under the stock jscodeshift command line.
import path from 'node:path';
import type { API, FileInfo, JSCodeshift } from 'jscodeshift';
import type { z } from 'zod';
import { DEFAULT_RULES } from '../edit/modules/imports.ts';
import { editedText, type FileContext, type FileEditor } from '../edit/syntax/file-edit.ts';
import type { CleanUps } from '../model/clean-ups.ts';
import type { CompiledCode, FileEdit } from '../model/compiled-code.ts';
import type { Recipe } from '../model/recipe.ts';
import type { Step } from '../model/steps.ts';
import type { ImportRules } from '../model/usage.ts';
import type { Resolution } from '../solver/recipe.ts';
import {
  nameFrom,
  readStoredRecipe,
  readText,
  refuseUnlessUtf8,
  workspaceRootAbove,
} from './stock-runner.ts';

export interface TransformContext<Part = object> extends FileContext {
  /**
   * The shared recipe, with this transform's own part. Of `sites`, and of each list in the part
   * whose rows have a `file`, our runner passes only the rows of the file being edited.
   */
  recipe: Recipe & Part;
}

export interface TransformDefinition<Part extends object> {
  /** The step in which it runs. With none, it runs only where a command calls it by name. */
  step?: Step;
  /** Its place within the step, lowest first. The default is 100, which is after the others. */
  order?: number;
  /** The fields that it adds to the recipe, if the shared ones are not enough. */
  part?: {
    /** Works the fields out from the resolved plan. They must be plain JSON. */
    from: (resolution: Resolution) => Part;
    /** Checks the fields when the stock runner reads them back from a plan file. */
    schema: z.ZodType<Part>;
  };
  /** The files that it may change, by their paths from the workspace root. */
  filesOf: (recipe: Recipe & Part) => string[];
  /** Edits one of those files. On code that it has edited before, it must change nothing. */
  edit: FileEditor<TransformContext<Part>>;
  /**
   * The change to the emitted JavaScript that it intends. Verification refuses any other change.
   * The change is stated on the compiler's syntax tree and not on ours, so that a mistake in `edit`
   * is not repeated in what `edit` is compared with.
   */
  javascript?: {
    /** The flag with which the user allows the change. */
    flag: keyof CleanUps;
    edits: (recipe: Recipe & Part, compiled: CompiledCode) => FileEdit[];
  };
}

type Read = (file: string) => string;

export interface TransformOptions {
  /** The plan file, which the stock runner is given as `--plan`. */
  plan?: string;
  /** Our runner passes the recipe itself, and a way to read files that it holds in memory. */
  recipe?: Recipe;
  read?: Read;
}

/** A jscodeshift transform, with what our pipeline needs to know of it. */
export interface Transform {
  (file: FileInfo, api: Pick<API, 'jscodeshift'>, options: TransformOptions): string | undefined;
  step: Step | undefined;
  order: number;
  partOf: (resolution: Resolution) => object;
  /** These two take a recipe that includes the result of `partOf`. */
  filesOf: (recipe: Recipe) => string[];
  javascript: TransformDefinition<object>['javascript'];
}

const DEFAULT_ORDER = 100;

/** A file that the analysis did not expect to change, such as a new one, follows its neighbours. */
const importRulesFor = (file: string, { importRules, aggregate }: Recipe): ImportRules =>
  importRules[file] ??
  importRules[aggregate.file] ??
  Object.values(importRules)[0] ??
  DEFAULT_RULES;

export function defineTransform<Part extends object = object>(
  definition: TransformDefinition<Part>,
): Transform {
  // The pipeline holds all transforms in one list, and hands each the part that it made itself.
  const { step, order, part, filesOf, edit, javascript } =
    definition as unknown as TransformDefinition<object>;

  function editFile(name: string, read: Read, recipe: Recipe, j: JSCodeshift) {
    const rules = importRulesFor(name, recipe);
    return editedText(name, read, rules, j, (context) => edit({ ...context, recipe }));
  }

  function runStock(file: FileInfo, planFile: string | undefined, j: JSCodeshift) {
    const recipe = readStoredRecipe(planFile, part?.schema);
    const root = workspaceRootAbove(file.path, recipe);
    const name = nameFrom(root, file.path);
    if (!filesOf(recipe).includes(name)) {
      return undefined;
    }
    refuseUnlessUtf8(file.path, name);
    const read: Read = (other) => (other === name ? file.source : readText(path.join(root, other)));
    return editFile(name, read, recipe, j);
  }

  function run(file: FileInfo, api: Pick<API, 'jscodeshift'>, options: TransformOptions) {
    const { recipe, read: readOther = readText } = options;
    if (!recipe) {
      return runStock(file, options.plan, api.jscodeshift);
    }
    if (!filesOf(recipe).includes(file.path)) {
      return undefined;
    }
    const read: Read = (other) => (other === file.path ? file.source : readOther(other));
    return editFile(file.path, read, recipe, api.jscodeshift);
  }

  return Object.assign(run, {
    step,
    order: order ?? DEFAULT_ORDER,
    partOf: (resolution: Resolution) => part?.from(resolution) ?? {},
    filesOf,
    javascript,
  });
}

export const filesIn = (rows: { file: string }[]): string[] => rows.map(({ file }) => file);
