// Finds the `vueCompilerOptions` that vue-tsc would apply to a component. They decide what typed
// code it becomes: with `fallthroughAttributes`, a wrapper takes the props of its root.
import type { VueCompilerOptions } from '@vue/language-core';
import { parse } from 'jsonc-parser';
import { ts } from 'ts-morph';
import { isInside } from '../workspace/paths.ts';
import { system } from '../workspace/system.ts';
import type { FormatContext } from './format.ts';

type Library = typeof import('../vendor/vue.ts');

/** Vue's reader would load the plugins that a tsconfig lists, so it is not shown them. */
function readWithoutPlugins(file: string): string | undefined {
  const text = system.readFile(file);
  const json = parse(text ?? '') as { vueCompilerOptions?: object } | undefined;
  if (!json?.vueCompilerOptions) {
    return text;
  }
  return JSON.stringify({
    ...json,
    vueCompilerOptions: { ...json.vueCompilerOptions, plugins: undefined },
  });
}

const hasVueOptions = (config: string): boolean =>
  system.readFile(config)?.includes('"vueCompilerOptions"') === true;

/**
 * The nearest tsconfig above a folder. Of several in one folder, such as those for the app and for
 * its build scripts, one with options for Vue is the one that is meant for components.
 */
export function tsconfigOf(home: string, { tsconfigs }: FormatContext): string | undefined {
  const above = tsconfigs.filter(({ folder }) => isInside(folder, home));
  const deepest = Math.max(...above.map(({ folder }) => folder.length));
  const nearest = above.length
    ? above.filter(({ folder }) => folder.length === deepest)
    : tsconfigs;
  return nearest.find(({ config, bases }) => [config, ...bases].some(hasVueOptions))?.config;
}

export function vueOptionsOf(
  { createParsedCommandLine, getDefaultCompilerOptions }: Library,
  config: string | undefined,
  version: number,
): VueCompilerOptions {
  const defaults = getDefaultCompilerOptions(version);
  if (!config) {
    return defaults;
  }
  const host = { ...system, readFile: readWithoutPlugins };
  return {
    ...createParsedCommandLine(ts as never, host, config).vueOptions,
    // The code must fit the bundled helpers.
    target: version,
    typesRoot: defaults.typesRoot,
    // A template that the project does not check still reads members.
    skipTemplateCodegen: false,
  };
}
