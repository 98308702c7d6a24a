// Biome lays code out as Prettier does, under other names for the options.
import path from 'node:path';
import { versionOf } from '../workspace/manifest.ts';
import { ancestors } from '../workspace/paths.ts';
import { editorConfigOptions, firstExisting, resolveConfig, withBases } from './config-files.ts';
import {
  asList,
  asOptions,
  definedOnly,
  matchesAny,
  type FileLayout,
  type Formatter,
  type Options,
  type Verdict,
} from './formatter.ts';

/** Finds a config that `extends` names. The name `//` stands for the config of the root. */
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

const QUOTE_PROPS: Record<string, string> = { asNeeded: 'as-needed', preserve: 'preserve' };

/** Translates Biome's settings into Prettier's options. */
function inPrettierTerms(settings: Options): Options {
  const is = (name: string, value: string): boolean | undefined =>
    settings[name] === undefined ? undefined : settings[name] === value;
  return definedOnly({
    useTabs: is('indentStyle', 'tab'),
    tabWidth: settings.indentWidth,
    printWidth: settings.lineWidth,
    singleQuote: is('quoteStyle', 'single'),
    jsxSingleQuote: is('jsxQuoteStyle', 'single'),
    semi: is('semicolons', 'always'),
    quoteProps: QUOTE_PROPS[String(settings.quoteProperties)],
    trailingComma: settings.trailingCommas ?? settings.trailingComma,
    arrowParens: is('arrowParentheses', 'asNeeded') ? 'avoid' : undefined,
    bracketSpacing: settings.bracketSpacing,
    bracketSameLine: settings.bracketSameLine,
    singleAttributePerLine: is('attributePosition', 'multiline'),
  });
}

/** Only version 1 takes the width of a line from `.editorconfig`. */
function fromEditorConfig(file: string): Options {
  const { printWidth, ...indentation } = editorConfigOptions(file);
  const isVersion1 = /^\D*1\./.test(versionOf('@biomejs/biome', path.dirname(file)) ?? '');
  return definedOnly({ ...indentation, printWidth: isVersion1 ? printWidth : undefined });
}

const layoutWith = (options: Options): FileLayout => ({
  options: { useTabs: true, ...options },
  editions: ['3.0', '3.7', '3.9'],
});

function read(folder: string, file: string): Verdict | undefined {
  const config = configIn(folder);
  if (!config) {
    return undefined;
  }
  const found = withBases(config, locateBase);
  const configs = found.filter((one) => one !== undefined);
  const overrides = configs
    .flatMap((one) => [one.overrides ?? []].flat().map(asOptions))
    .filter((one) => covers(one, folder, file));
  const layers = [...configs, ...overrides];
  const general = Object.assign({}, ...layers.map((one) => one.formatter)) as Options;
  const forScripts = layers.map((layer) => asOptions(layer.javascript).formatter);
  const settings = Object.assign({}, general, ...forScripts) as Options;
  if (settings.enabled === false) {
    return { kind: 'unused' };
  }
  const mayOnlyLint = Object.keys(settings).length === 0;
  const fileFilters = [general, ...configs.map(({ files }) => asOptions(files))];
  if (!fileFilters.every((filter) => covers(filter, folder, file))) {
    return { kind: mayOnlyLint ? 'unused' : 'excludes' };
  }
  const layout = layoutWith({
    ...(general.useEditorconfig === true && fromEditorConfig(file)),
    ...inPrettierTerms(settings),
  });
  return configs.length < found.length
    ? { kind: 'unread', config, layout }
    : { kind: 'formats', layout, mayOnlyLint };
}

export const biome: Formatter = {
  command: /\bbiome\s+(format|check|ci)\b(?!.*--formatter-enabled[= ]false)/,
  read,
  unconfigured: {
    packageName: '@biomejs/biome',
    verdictOn: () => ({ kind: 'formats', layout: layoutWith({}), mayOnlyLint: true }),
  },
};
