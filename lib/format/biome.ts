// Biome lays code out as Prettier does, under other names for the options.
import path from 'node:path';
import { ancestors } from '../workspace/paths.ts';
import { editorConfigOptions, firstExisting, resolveConfig, withBases } from './config-files.ts';
import {
  asList,
  asOptions,
  definedOnly,
  matchesAny,
  type Formatter,
  type Options,
} from './formatter.ts';

/** `//` stands for the root's config. */
const locateBase = (name: string, from: string): string | undefined =>
  name === '//'
    ? ancestors(path.dirname(path.dirname(from)))
        .map(configIn)
        .find(Boolean)
    : (firstExisting(path.dirname(from), [name]) ?? resolveConfig(name, from));

const configIn = (folder: string): string | undefined =>
  firstExisting(folder, ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc']);

/** Version 1 has `include` and `ignore`. Version 2 has `includes`, in which the last match wins. */
function covers(
  { include, includes, ignore: ignored }: Options,
  folder: string,
  file: string,
): boolean {
  const matches = (pattern: string): boolean =>
    matchesAny([pattern, `${pattern.replace(/\/$/, '')}/**`], folder, file);
  const patterns = [
    ...asList(includes ?? include ?? '**'),
    ...asList(ignored).map((pattern) => `!${pattern}`),
  ];
  const last = patterns.findLast((pattern) => matches(pattern.replace(/^!+/, '')));
  return last !== undefined && !last.startsWith('!');
}

const WORDS: Record<string, string> = { asNeeded: 'as-needed', preserve: 'preserve' };

export const biome: Formatter = (folder, file, onUnread) => {
  const config = configIn(folder);
  if (!config) {
    return undefined;
  }
  const found = withBases(config, locateBase);
  const configs = found.filter((one) => one !== undefined);
  if (configs.length < found.length) {
    onUnread(config);
  }
  const overrides = configs
    .flatMap((one) => [one.overrides ?? []].flat().map(asOptions))
    .filter((one) => covers(one, folder, file));
  const layers = [...configs, ...overrides];
  const general = Object.assign({}, ...layers.map((one) => one.formatter)) as Options;
  const all = Object.assign(
    {},
    general,
    ...layers.map((one) => asOptions(one.javascript).formatter),
  ) as Options;
  if (all.enabled === false) {
    return undefined;
  }
  if (
    ![general, ...configs.map((one) => asOptions(one.files))].every((one) =>
      covers(one, folder, file),
    )
  ) {
    return 'off';
  }
  const is = (name: string, value: string): boolean | undefined =>
    all[name] === undefined ? undefined : all[name] === value;
  const own = definedOnly({
    useTabs: is('indentStyle', 'tab'),
    tabWidth: all.indentWidth,
    printWidth: all.lineWidth,
    singleQuote: is('quoteStyle', 'single'),
    jsxSingleQuote: is('jsxQuoteStyle', 'single'),
    semi: is('semicolons', 'always'),
    quoteProps: WORDS[String(all.quoteProperties)],
    trailingComma: all.trailingCommas ?? all.trailingComma,
    arrowParens: is('arrowParentheses', 'asNeeded') ? 'avoid' : undefined,
    bracketSpacing: all.bracketSpacing,
    bracketSameLine: all.bracketSameLine,
    singleAttributePerLine: is('attributePosition', 'multiline'),
  });
  return {
    options: {
      useTabs: true,
      ...(general.useEditorconfig === true && editorConfigOptions(file)),
      ...own,
    },
    editions: ['3.0', '3.7'],
  };
};
