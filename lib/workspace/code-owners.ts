import ignore from 'ignore';
import { groupBy, unique } from '../util/collections.ts';
import { isInside, relative } from './paths.ts';
import { system } from './system.ts';

const LOCATIONS = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];

/** Looks up a file's owners in the CODEOWNERS of the repository at `top`, if it has one. In each section, the last matching rule wins. */
export function readCodeOwners(top: string): ((file: string) => string[]) | undefined {
  const text = LOCATIONS.map((name) => system.readFile(`${top}/${name}`)).find(
    (found) => found !== undefined,
  );
  if (text === undefined) {
    return undefined;
  }
  // In GitLab, `[Docs][2] @writers` opens a section, and gives the owners of its bare paths.
  let section = { name: '', owners: [] as string[] };
  const rules = text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter(Boolean)
    .flatMap((line) => {
      const [, name, defaults = ''] = /^\^?\[([^\]]+)\](?:\[\d+\])?(\s.*)?$/.exec(line) ?? [];
      if (name) {
        section = { name: name.toLowerCase(), owners: defaults.split(/\s+/).filter(Boolean) };
      }
      if (name) {
        return [];
      }
      const [pattern, ...owners] = line.split(/(?<!\\)\s+/);
      const matcher = ignore({ ignorecase: false }).add(pattern);
      // Unlike in .gitignore, `docs/*` does not reach into subfolders.
      const depth =
        pattern.endsWith('/*') && !pattern.includes('**')
          ? pattern.replace(/^\//, '').split('/').length
          : undefined;
      return {
        section: section.name,
        owners: owners.length ? owners : section.owners,
        matches: (file: string) =>
          matcher.ignores(file) && (depth === undefined || file.split('/').length === depth),
      };
    });
  const sections = [...groupBy(rules, (rule) => rule.section).values()];
  return (file) =>
    isInside(top, file)
      ? unique(
          sections.flatMap(
            (own) => own.findLast((rule) => rule.matches(relative(top, file)))?.owners ?? [],
          ),
        )
      : [];
}
