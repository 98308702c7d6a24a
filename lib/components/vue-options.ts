// Finds the `vueCompilerOptions` that vue-tsc would apply to a component. They decide what typed
// code it becomes: with `fallthroughAttributes`, a wrapper takes the props of its root.
import type { VueCompilerOptions } from '@vue/language-core';
import { parse } from 'jsonc-parser';
import { ts } from 'ts-morph';
import type { FormatContext } from './format.ts';

type Library = typeof import('../vendor/vue.ts');

/** Vue's reader would load the plugins that a tsconfig lists, so it is not shown them. */
function withoutPlugins(text: string | undefined): string | undefined {
  const json = parse(text ?? '') as { vueCompilerOptions?: object } | undefined;
  if (!json?.vueCompilerOptions) {
    return text;
  }
  return JSON.stringify({
    ...json,
    vueCompilerOptions: { ...json.vueCompilerOptions, plugins: undefined },
  });
}

/**
 * The nearest tsconfig above a folder. Of several in one folder, such as those for the app and for
 * its build scripts, one with options for Vue is the one that is meant for components.
 */
export function tsconfigOf(folder: string, context: FormatContext): string | undefined {
  const hasVueOptions = (config: string): boolean =>
    context.configHost.readFile(config)?.includes('"vueCompilerOptions"') === true;
  return context
    .nearestTsconfigs(folder)
    .find(({ config, bases }) => [config, ...bases].some(hasVueOptions))?.config;
}

export function vueOptionsOf(
  { createParsedCommandLine, getDefaultCompilerOptions }: Library,
  { configHost }: FormatContext,
  config: string | undefined,
  version: number,
): VueCompilerOptions {
  const defaults = getDefaultCompilerOptions(version);
  if (!config) {
    return defaults;
  }
  const host = {
    ...configHost,
    readFile: (file: string) => withoutPlugins(configHost.readFile(file)),
  };
  return {
    ...createParsedCommandLine(ts as never, host, config).vueOptions,
    // The code must fit the bundled helpers.
    target: version,
    typesRoot: defaults.typesRoot,
    // A template that the project does not check still reads members.
    skipTemplateCodegen: false,
  };
}
