// Reads how the scripts of package.json call a tool. A project may name its config only there, as
// in `eslint -c config/lint.js src`. The scripts are never run.
import fs from 'node:fs';
import { isForOtherLanguages } from '../format/settings.ts';
import type { Manifest } from '../workspace/manifest.ts';
import { absolute, isInside } from '../workspace/paths.ts';
import type { Tool } from './tool.ts';

/** One call of a tool in a script. */
export interface ScriptCall {
  /** The folder of the script's package. */
  from: string;
  /** The flags that the tool's `scriptFlags` lists, each followed by its value. */
  flags: string[];
  /** The files and folders that it is given, or else `from`. A glob counts as its first folders. */
  paths: string[];
  limitsWarnings: boolean;
}

/** The scripts that CI is likeliest to run. */
const USUAL_SCRIPT = /^(lint|check|format|fmt)(:(check|ci))?$/;

const LIMITS_WARNINGS = /^--(max-warnings|deny-warnings|error-on-warnings|fail-on-warnings)/;

const wordsOf = (command: string): string[] =>
  (command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );

function copiedFlags({ scriptFlags = {} }: Tool, args: string[]): string[] {
  return args.flatMap((word, position) => {
    const [flag, attached] = word.split(/=(.*)/s);
    const kind = flag.startsWith('-') ? scriptFlags[flag] : undefined;
    if (kind !== 'value') {
      return kind && attached !== 'false' ? [flag] : [];
    }
    const value = attached ?? args[position + 1];
    // Only a shell could fill in a variable.
    return value && !value.includes('$') ? [flag, value] : [];
  });
}

/** A path is told from a subcommand, or from the value of an unknown flag, because it exists. */
function pathsIn({ scriptFlags = {} }: Tool, args: string[], from: string): string[] {
  const paths = args
    .filter((word, position) => !/^[-!]/.test(word) && scriptFlags[args[position - 1]] !== 'value')
    .map((word) => absolute(from, word.replace(/[^/]*[*?{[(].*/s, '')))
    .filter((path) => fs.existsSync(path));
  return paths.length ? paths : [from];
}

/** The calls of the tool in the scripts of the package in `from`, the usual scripts first. */
export function callsInScripts(
  tool: Tool,
  from: string,
  manifest: Manifest | undefined,
): ScriptCall[] {
  const rank = ([name]: [string, unknown]): number => (USUAL_SCRIPT.test(name) ? 0 : 1);
  return Object.entries(manifest?.scripts ?? {})
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(([, script]) => String(script).split(/&&|\|\||;/))
    .filter((command) => !isForOtherLanguages(command))
    .map(wordsOf)
    .filter((words) => words.includes(tool.command))
    .map((words) => words.slice(words.indexOf(tool.command) + 1))
    .map((args) => ({
      from,
      flags: copiedFlags(tool, args),
      paths: pathsIn(tool, args, from),
      limitsWarnings: args.some((word) => LIMITS_WARNINGS.test(word)),
    }));
}

export const reaches = ({ paths }: ScriptCall, folder: string): boolean =>
  paths.some((path) => isInside(path, folder));

export const valuesOf = (flags: string[], flag: string): string[] =>
  flags.filter((_, position) => flags[position - 1] === flag);
