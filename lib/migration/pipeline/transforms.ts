// Finds the transforms. Every module in `transforms/` is one, so there is no list to keep.
import fs from 'node:fs';
import type { Recipe } from '../../model/recipe.ts';
import { STEPS, type Step } from '../../model/steps.ts';
import type { Resolution } from '../../solver/recipe.ts';
import type { Transform } from '../../transform/define.ts';
import { compareText } from '../../util/collections.ts';

const FOLDER = new URL('../../../transforms/', import.meta.url);

/** A source file in the tests, and a built file in `dist`. A `.d.ts` file does not match. */
const MODULE = /^([\w-]+)\.[jt]s$/;

async function importAll(): Promise<Transform[]> {
  const names = fs.readdirSync(FOLDER).flatMap((file) => MODULE.exec(file)?.[1] ?? []);
  const transforms: Transform[] = [];
  for (const name of names.sort(compareText)) {
    // From this pattern, esbuild puts every transform into the command line's bundle.
    const module: { default: Transform } = await import(`../../../transforms/${name}.ts`);
    transforms.push(module.default);
  }
  return transforms.sort((a, b) => a.order - b.order);
}

let imported: Promise<Transform[]> | undefined;

/** The transforms of these steps, in the order in which they run. */
export async function transformsOf(steps: readonly Step[]): Promise<Transform[]> {
  imported ??= importAll();
  const all = await imported;
  return steps.flatMap((step) => all.filter((transform) => transform.step === step));
}

/** The shared recipe with the parts of these transforms. */
export const recipeFor = (resolution: Resolution, transforms: Transform[]): Recipe =>
  Object.assign({}, resolution.recipe, ...transforms.map(({ partOf }) => partOf(resolution)));

/** The recipe with the part of every transform, as a plan file stores it. */
export const completeRecipe = async (resolution: Resolution): Promise<Recipe> =>
  recipeFor(resolution, await transformsOf(STEPS));

/** The files that these transforms may change, by their paths from the workspace root. */
export function filesChangedBy(resolution: Resolution, transforms: Transform[]): string[] {
  const recipe = recipeFor(resolution, transforms);
  return transforms.flatMap(({ filesOf }) => filesOf(recipe));
}
