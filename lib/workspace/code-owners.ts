import ignore from 'ignore';
import { isInside, relative } from './paths.ts';
import { system } from './system.ts';

const LOCATIONS = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];

/** Looks up a file's owners in the CODEOWNERS of the repository at `top`, if it has one. The last matching rule wins. */
export function readCodeOwners(top: string): ((file: string) => string[]) | undefined {
  const text = LOCATIONS.map((name) => system.readFile(`${top}/${name}`)).find((found) => found !== undefined);
  if (text === undefined) return undefined;
  const rules = text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter((line) => line && !/^\^?\[/.test(line))
    .map((line) => {
      const [pattern, ...owners] = line.split(/(?<!\\)\s+/);
      const matcher = ignore({ ignorecase: false }).add(pattern);
      // Unlike in .gitignore, `docs/*` does not reach into subfolders.
      const depth = pattern.endsWith('/*') && !pattern.includes('**') ? pattern.replace(/^\//, '').split('/').length : undefined;
      return {
        owners,
        matches: (file: string) => matcher.ignores(file) && (depth === undefined || file.split('/').length === depth),
      };
    });
  return (file) => (isInside(top, file) ? (rules.findLast((rule) => rule.matches(relative(top, file)))?.owners ?? []) : []);
}
