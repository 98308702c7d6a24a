// Prettier's command formats one text from its standard input, and is slow to start. So one child
// process loads the project's Prettier, and formats all the texts through the API.
import fs from 'node:fs';
import { valuesOf } from '../scripts.ts';
import type { Formatter, Source } from '../tool.ts';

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
  plugins: string[];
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
    const plugins = job.plugins.length ? { plugins: job.plugins } : {};
    try {
      const options = { ...settings, ...plugins, filepath: file };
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

export const prettier: Formatter = {
  name: 'Prettier',
  packageName: 'prettier',
  command: 'prettier',
  config: /^(\.prettierrc(\.\w+)?|prettier\.config\.[cm]?[jt]s)$/,
  manifestField: 'prettier',
  hasDefaults: true,
  scriptFlags: { '--config': 'value', '--ignore-path': 'value', '--plugin': 'value' },
  async format(call, sources) {
    const { flags, packageFolder } = call;
    const output = `${call.scratchFolder}/texts.json`;
    const job: Job = {
      sources,
      config: valuesOf(flags, '--config').at(-1),
      ignorePaths: valuesOf(flags, '--ignore-path'),
      plugins: valuesOf(flags, '--plugin'),
    };
    const input = JSON.stringify({ packageFolder, output, job });
    const exit = await call.runScript(SCRIPT, { input });
    if (exit.status !== 0 || !fs.existsSync(output)) {
      throw call.failure(exit);
    }
    return JSON.parse(fs.readFileSync(output, 'utf8')) as string[];
  },
};
