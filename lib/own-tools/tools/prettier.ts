// Prettier's command formats one text from its standard input, and is slow to start. So one child
// process loads the project's Prettier, and formats all the texts through the API.
import fs from 'node:fs';
import { valuesOf } from '../scripts.ts';
import type { Formatter, Source } from '../tool.ts';
import { flagsOf } from './shared.ts';

/** The part of the API that Prettier 2 and 3 share. */
interface Prettier {
  version: string;
  resolveConfig: (file: string, options: object) => Promise<object | null>;
  getFileInfo: (file: string, options: object) => Promise<{ ignored: boolean }>;
  format: (text: string, options: object) => string | Promise<string>;
}

interface Job {
  sources: Source[];
  config: string | undefined;
  ignorePaths: string[];
  /** The options that a script gives. They win over the config, as they do in the command. */
  overrides: object;
}

/** This function is sent to the child process as text, so it must use nothing from outside. */
async function formatAll(prettier: Prettier, job: Job): Promise<string[]> {
  const isVersion2 = Number.parseInt(prettier.version) < 3;
  const defaultIgnorePaths = isVersion2 ? ['.prettierignore'] : ['.gitignore', '.prettierignore'];
  const ignorePaths = job.ignorePaths.length ? job.ignorePaths : defaultIgnorePaths;
  const ignorePath = isVersion2 ? ignorePaths.at(-1) : ignorePaths;
  const texts: string[] = [];
  for (const { file, text } of job.sources) {
    const settings = await prettier.resolveConfig(file, { editorconfig: true, config: job.config });
    const { ignored } = await prettier.getFileInfo(file, { ignorePath, resolveConfig: false });
    try {
      const options = { ...settings, ...job.overrides, filepath: file };
      texts.push(ignored ? text : await prettier.format(text, options));
    } catch (error) {
      // Prettier passes over a file that it has no parser for, such as Svelte without its plugin.
      if (!String(error).includes('No parser could be inferred')) {
        throw error;
      }
      texts.push(text);
    }
  }
  return texts;
}

/** The result goes to a file, because a config or a plugin may print too. */
const SCRIPT = `
const fs = require('node:fs');
const { packageFolder, output, job } = JSON.parse(fs.readFileSync(0, 'utf8'));
(${String(formatAll)})(require(packageFolder), job).then(
  (texts) => { fs.writeFileSync(output, JSON.stringify(texts)); process.exit(0); },
  (error) => { console.error(String(error)); process.exit(1); },
);`;

const LAYOUT_VALUES: Record<string, (value: string) => object> = {
  '--print-width': (value) => ({ printWidth: Number(value) }),
  '--tab-width': (value) => ({ tabWidth: Number(value) }),
  '--trailing-comma': (trailingComma) => ({ trailingComma }),
  '--arrow-parens': (arrowParens) => ({ arrowParens }),
  '--quote-props': (quoteProps) => ({ quoteProps }),
  '--object-wrap': (objectWrap) => ({ objectWrap }),
};

const LAYOUT_SWITCHES: Record<string, object> = {
  '--single-quote': { singleQuote: true },
  '--jsx-single-quote': { jsxSingleQuote: true },
  '--use-tabs': { useTabs: true },
  '--no-semi': { semi: false },
  '--no-bracket-spacing': { bracketSpacing: false },
  '--bracket-same-line': { bracketSameLine: true },
};

function optionsIn(flags: string[]): object {
  const plugins = valuesOf(flags, '--plugin');
  const layout = flags.map(
    (flag, position) => LAYOUT_SWITCHES[flag] ?? LAYOUT_VALUES[flag]?.(flags[position + 1]),
  );
  return Object.assign(plugins.length ? { plugins } : {}, ...layout) as object;
}

export const prettier: Formatter = {
  name: 'Prettier',
  packageName: 'prettier',
  command: 'prettier',
  config: /^(\.prettierrc(\.\w+)?|prettier\.config\.[cm]?[jt]s)$/,
  manifestField: 'prettier',
  hasDefaults: true,
  scriptFlags: {
    ...flagsOf('value', ['--config', '--ignore-path', '--plugin', ...Object.keys(LAYOUT_VALUES)]),
    ...flagsOf('switch', Object.keys(LAYOUT_SWITCHES)),
  },
  async format(call, sources) {
    const { flags, packageFolder } = call;
    const output = `${call.scratchFolder}/texts.json`;
    const job: Job = {
      sources,
      config: valuesOf(flags, '--config').at(-1),
      ignorePaths: valuesOf(flags, '--ignore-path'),
      overrides: optionsIn(flags),
    };
    const input = JSON.stringify({ packageFolder, output, job });
    const exit = await call.runScript(SCRIPT, { input });
    if (exit.status !== 0 || !fs.existsSync(output)) {
      throw call.failure(exit);
    }
    return JSON.parse(fs.readFileSync(output, 'utf8')) as string[];
  },
};
