// Finds out what the repository's linters ask of new code. Their configs are searched as text, and
// never run.
import path from 'node:path';
import { matchesAny } from '../format/formatter.ts';
import { isInside } from '../workspace/paths.ts';
import { system } from '../workspace/system.ts';
import type { Codebase } from './codebase.ts';

const CONFIG = /\/(\.(es|ox)lintrc[^/]*|(es|ox)lint\.config\.\w+|tslint\.json)$/;

export const withoutCommentLines = (config: string): string =>
  config.replace(/^\s*(\/\/|#).*/gm, '');

/** The linters' configs, without their comment lines. */
const configsOf = ({ workspace, memo }: Codebase): { folder: string; text: string }[] =>
  memo('linter configs', undefined, () =>
    workspace.inventory
      .filter((file) => CONFIG.test(file))
      .map((file) => ({
        folder: path.dirname(file),
        text: withoutCommentLines(system.readFile(file) ?? ''),
      })),
  );

/** The globs of the last `files: [...]` in the text. */
function lastFileGlobs(text: string): string[] {
  const list = [...text.matchAll(/\bfiles['"]?:\s*\[([^\]]*)\]/g)].at(-1)?.[1] ?? '';
  return [...list.matchAll(/['"]([^'"]+)['"]/g)].map(([, glob]) => glob);
}

/**
 * Each place where a config gives a rule a level, with the globs of the last `files` before that
 * place. `rule` is a regular expression.
 */
export function settingsOf(rule: string, text: string): { level: string; files: string[] }[] {
  const setting = new RegExp(`(?:${rule})['"]?:[\\s['"]*(\\w+)`, 'g');
  return [...text.matchAll(setting)].map((match) => ({
    level: match[1],
    files: lastFileGlobs(text.slice(0, match.index)),
  }));
}

const isError = (level: string): boolean => /^(error|deny|2|true)$/.test(level);

/** Whether any config has a rule against importing one module twice. */
export const forbidsSecondImports = (codebase: Codebase): boolean =>
  codebase.memo('one import', undefined, () =>
    configsOf(codebase)
      .flatMap(({ text }) => settingsOf('no-duplicate-imports|no-duplicates', text))
      .some(({ level }) => isError(level) || /^(warn|1)/.test(level)),
  );

/** Whether a use of anything deprecated is an error in one of these files. */
export function forbidsDeprecated(codebase: Codebase, files: string[]): boolean {
  return configsOf(codebase).some(({ folder, text }) => {
    const settings = settingsOf('typescript(?:-eslint)?/no-deprecated|\\bdeprecation', text);
    const hasPreset = /strictTypeChecked|strict-type-checked|deprecation\/recommended/.test(text);
    // A preset's rule is often turned off for the tests alone.
    const isExcused = (file: string): boolean =>
      settings.some((one) => !one.files.length || matchesAny(one.files, folder, file));
    const isOn = (file: string): boolean =>
      settings.some(({ level }) => isError(level)) || (hasPreset && !isExcused(file));
    return files.some((file) => isInside(folder, file) && isOn(file));
  });
}
