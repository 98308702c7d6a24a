// Reads how the scripts of package.json call a tool. A project may name its config only there, as
// in `eslint -c config/lint.js src`. The scripts are never run.
import type { Manifest } from '../workspace/manifest.ts';
import type { Tool } from './tool.ts';

/** The scripts that CI is likeliest to run. */
const USUAL_SCRIPT = /^(lint|check|format|fmt)(:(check|ci))?$/;

const wordsOf = (command: string): string[] =>
  (command.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );

/** The arguments of each call of the tool in the scripts of a package, the usual scripts first. */
export function callsInScripts({ command }: Tool, manifest: Manifest | undefined): string[][] {
  const scripts = Object.entries(manifest?.scripts ?? {});
  const rank = ([name]: [string, unknown]): number => (USUAL_SCRIPT.test(name) ? 0 : 1);
  return scripts
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(([, script]) => String(script).split(/&&|\|\||;/))
    .map(wordsOf)
    .filter((words) => words.includes(command))
    .map((words) => words.slice(words.indexOf(command) + 1));
}

/** The flags of the first call that the tool's `scriptFlags` lists, each followed by its value. */
export function copiedFlags(tool: Tool, [words = []]: string[][]): string[] {
  return words.flatMap((word, position) => {
    const [flag, attached] = word.split(/=(.*)/s);
    const kind = flag.startsWith('-') ? tool.scriptFlags?.[flag] : undefined;
    if (kind !== 'value') {
      return kind ? [flag] : [];
    }
    const value = attached ?? words[position + 1];
    // Only a shell could fill in a variable.
    return value && !value.includes('$') ? [flag, value] : [];
  });
}

export const valuesOf = (flags: string[], flag: string): string[] =>
  flags.filter((_, position) => flags[position - 1] === flag);
