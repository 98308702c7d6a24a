// The typed code of all the components of a workspace.
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../util/errors.ts';
import { angular } from './angular/format.ts';
import type { Component, ComponentFormat, FormatContext, TypedCode } from './format.ts';
import { svelte } from './svelte.ts';
import { vue } from './vue.ts';

const FORMATS: ComponentFormat[] = [angular, vue, svelte];

export interface Components {
  /** By the user's file, and by the name of its code. */
  byFile: Map<string, Component>;
  byCodeFile: Map<string, Component & TypedCode>;
  /** The text of each helper, by its path. */
  helpers: Map<string, string>;
  unreadable: { file: string; problem: string }[];
}

export async function loadComponents(context: FormatContext): Promise<Components> {
  const result: Components = {
    byFile: new Map(),
    byCodeFile: new Map(),
    helpers: new Map(),
    unreadable: [],
  };
  for (const format of FORMATS) {
    const { components = [], helpers = {} } = (await format(context)) ?? {};
    for (const component of components) {
      const { file, codeFile, translate } = component;
      try {
        if (codeFile !== file && fs.existsSync(codeFile)) {
          throw new Error(`${path.basename(codeFile)} has the name that its code needs`);
        }
        const typed = translate(context.read(file) ?? '');
        result.byFile.set(file, component);
        result.byCodeFile.set(codeFile, { ...component, ...typed });
        result.unreadable.push(...(typed.gaps ?? []));
      } catch (error) {
        result.unreadable.push({ file, problem: messageOf(error).split('\n')[0] });
      }
    }
    // Nothing is written there. From that folder, a helper's imports find the project's own framework.
    const home = context.packageFolders
      .filter((folder) => components[0]?.file.startsWith(`${folder}/`))
      .sort()
      .at(-1);
    for (const [name, text] of home ? Object.entries(helpers) : []) {
      result.helpers.set(`${home}/node_modules/.rolesplit/${name}.d.ts`, text);
    }
  }
  return result;
}
