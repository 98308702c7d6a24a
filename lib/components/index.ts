// Gathers the typed code of all the components of a workspace.
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../util/errors.ts';
import { angular } from './angular/format.ts';
import type {
  BlindRead,
  Component,
  ComponentFormat,
  FormatContext,
  FoundComponents,
  TypedCode,
} from './format.ts';
import { svelte } from './svelte.ts';
import { vue } from './vue.ts';

const FORMATS: ComponentFormat[] = [angular, vue, svelte];

export interface Components {
  /** The components by the user's file. */
  byFile: Map<string, Component>;
  /** The components by the name of their typed code. */
  byCodeFile: Map<string, Component & TypedCode>;
  /** The text of each helper, by its path. */
  helpers: Map<string, string>;
  unreadable: { file: string; problem: string }[];
  blindReads: BlindRead[];
}

export const noComponents = (): Components => ({
  byFile: new Map(),
  byCodeFile: new Map(),
  helpers: new Map(),
  unreadable: [],
  blindReads: [],
});

function addComponent(result: Components, component: Component, { read }: FormatContext): void {
  const { file, codeFile, translate } = component;
  try {
    if (codeFile !== file && fs.existsSync(codeFile)) {
      throw new Error(`${path.basename(codeFile)} has the name that its code needs`);
    }
    const typed = translate(read(file) ?? '');
    result.byFile.set(file, component);
    result.byCodeFile.set(codeFile, { ...component, ...typed });
    result.unreadable.push(...(typed.gaps ?? []));
    result.blindReads.push(...(typed.blindReads ?? []));
  } catch (error) {
    result.unreadable.push({ file, problem: messageOf(error).split('\n')[0] });
  }
}

/**
 * Gives each helper a path in the package of the first component. Nothing is written there, but
 * from that folder a helper's imports find the project's own framework.
 */
function addHelpers(
  result: Components,
  { components, helpers }: FoundComponents,
  { packageFolders }: FormatContext,
): void {
  const home = packageFolders
    .filter((folder) => components[0]?.file.startsWith(`${folder}/`))
    .sort()
    .at(-1);
  if (!home) {
    return;
  }
  for (const [name, text] of Object.entries(helpers)) {
    result.helpers.set(`${home}/node_modules/.rolesplit/${name}.d.ts`, text);
  }
}

export async function loadComponents(context: FormatContext): Promise<Components> {
  const result = noComponents();
  for (const format of FORMATS) {
    const found = await format(context);
    if (found) {
      for (const component of found.components) {
        addComponent(result, component, context);
      }
      addHelpers(result, found, context);
    }
  }
  return result;
}
