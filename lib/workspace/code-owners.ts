// Reads a repository's CODEOWNERS, in the formats of GitHub and GitLab.
import ignore from 'ignore';
import { groupBy, unique } from '../util/collections.ts';
import { isInside, relative } from './paths.ts';
import { system } from './system.ts';

const LOCATIONS = ['.github/CODEOWNERS', 'CODEOWNERS', 'docs/CODEOWNERS', '.gitlab/CODEOWNERS'];

/** In GitLab, `[Docs][2] @writers` opens a section, and gives the owners of its bare paths. */
const SECTION_HEADER = /^\^?\[([^\]]+)\](?:\[\d+\])?(\s.*)?$/;

interface Rule {
  section: string;
  owners: string[];
  matches: (file: string) => boolean;
}

function matcherFor(pattern: string): Rule['matches'] {
  const matcher = ignore({ ignorecase: false }).add(pattern);
  // Unlike in .gitignore, `docs/*` does not reach into subfolders.
  if (pattern.endsWith('/*') && !pattern.includes('**')) {
    const depth = pattern.replace(/^\//, '').split('/').length;
    return (file) => matcher.ignores(file) && file.split('/').length === depth;
  }
  return (file) => matcher.ignores(file);
}

function parseRules(text: string): Rule[] {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/(^|\s)#.*/, '').trim())
    .filter(Boolean);
  const rules: Rule[] = [];
  let section = '';
  let sectionOwners: string[] = [];
  for (const line of lines) {
    const header = SECTION_HEADER.exec(line);
    if (header) {
      const [, name, owners = ''] = header;
      section = name.toLowerCase();
      sectionOwners = owners.split(/\s+/).filter(Boolean);
    } else {
      const [pattern, ...owners] = line.split(/(?<!\\)\s+/);
      rules.push({
        section,
        owners: owners.length ? owners : sectionOwners,
        matches: matcherFor(pattern),
      });
    }
  }
  return rules;
}

/**
 * Returns a function that gives a file's owners, if the repository at `top` has a CODEOWNERS. In
 * each section, the last matching rule wins.
 */
export function readCodeOwners(top: string): ((file: string) => string[]) | undefined {
  const text = LOCATIONS.map((name) => system.readFile(`${top}/${name}`)).find(
    (found) => found !== undefined,
  );
  if (text === undefined) {
    return undefined;
  }
  const sections = [...groupBy(parseRules(text), (rule) => rule.section).values()];
  return (file) => {
    if (!isInside(top, file)) {
      return [];
    }
    const name = relative(top, file);
    return unique(
      sections.flatMap((rules) => rules.findLast((rule) => rule.matches(name))?.owners ?? []),
    );
  };
}
