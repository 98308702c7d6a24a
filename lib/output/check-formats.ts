// The result of `check`, for people, for GitHub and for code scanning.
import { createHash } from 'node:crypto';
import { toJson } from '../model/json-file.ts';
import type { SplitStyle } from '../model/styles.ts';
import { count, place, series } from '../util/wording.ts';
import { printable } from './escape.ts';

export interface Violation {
  aggregate: string;
  id: string;
  file: string;
  /** The same file, from the top of the repository. */
  repositoryFile: string;
  line: number;
  /** The roles that this use needs, where that is known. */
  use: string[];
  /** All the aggregate's roles. */
  roles: string[];
  /** Absent for the style `roles`. In the others, the aggregate is not deprecated. */
  style?: SplitStyle;
}

export interface CheckResult {
  baseline: string;
  hasBaseline: boolean;
  updated: boolean;
  aggregates: string[];
  /** How many of today's uses the baseline allows. */
  known: number;
  /** How many of the uses in the baseline are gone. */
  fixed: number;
  violations: Violation[];
}

const RULE_HELP =
  'Replace the deprecated type with the roles that this code needs. The message names them, and ' +
  '`rolesplit apply <plan>` makes the edit where that is safe. To accept the use, run ' +
  '`rolesplit check --update` and commit the baseline.';

/** GitHub's code scanning requires all three texts. */
const RULE = {
  id: 'no-deprecated-aggregate',
  name: 'NoDeprecatedAggregate',
  shortDescription: { text: 'Use a role in place of the deprecated aggregate.' },
  fullDescription: {
    text:
      'This type has been split into smaller interfaces, called roles. ' +
      'The baseline lists the uses of it that may remain, and this use is not among them.',
  },
  help: { text: RULE_HELP, markdown: RULE_HELP },
  defaultConfiguration: { level: 'error' },
  properties: { tags: ['maintainability'], precision: 'very-high' },
};

function adviceFor({ use, roles, style }: Violation): string {
  if (use.length && style === 'owned') {
    return ' Declare an interface with the members that are needed, or apply the plan again.';
  }
  if (use.length) {
    return ` Use ${use.join(' & ')}.`;
  }
  return roles.length ? ` Use one of its roles: ${series(roles, 'or')}.` : '';
}

const messageOf = (violation: Violation): string =>
  `New use of the ${violation.style ? 'whole' : 'deprecated'} ${violation.aggregate}.` +
  adviceFor(violation);

/** The result as `--json` prints it, and as the library returns it. */
export interface CheckReport extends CheckResult {
  violations: (Violation & { message: string })[];
}

export const checkReport = (result: CheckResult): CheckReport => ({
  ...result,
  violations: result.violations.map((violation) => ({
    ...violation,
    message: messageOf(violation),
  })),
});

const percentEncoded = (text: string, special: RegExp): string =>
  text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );

/**
 * GitHub follows an alert from commit to commit by this hash, and reads no other fingerprint. It
 * is made from the use's id, which outlasts edits around it. A number tells equal hashes apart.
 */
function lineHashes(violations: Violation[]): string[] {
  const seen = new Map<string, number>();
  return violations.map(({ aggregate, id }) => {
    const hash = createHash('sha256').update(`${aggregate} ${id}`).digest('hex').slice(0, 16);
    const occurrence = (seen.get(hash) ?? 0) + 1;
    seen.set(hash, occurrence);
    return `${hash}:${occurrence}`;
  });
}

function sarif({ violations }: CheckResult): object {
  const hashes = lineHashes(violations);
  const results = violations.map((violation, position) => ({
    ruleId: RULE.id,
    level: 'error',
    message: { text: messageOf(violation) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: {
            uri: violation.repositoryFile.split('/').map(encodeURIComponent).join('/'),
          },
          region: { startLine: violation.line },
        },
      },
    ],
    partialFingerprints: { primaryLocationLineHash: hashes[position], 'site/v1': violation.id },
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'rolesplit', rules: [RULE] } }, results }],
  };
}

function githubAnnotation(violation: Violation): string {
  const file = percentEncoded(violation.repositoryFile, /[%\r\n:,]/g);
  const message = percentEncoded(messageOf(violation), /[%\r\n]/g);
  return `::error file=${file},line=${violation.line},title=rolesplit::${message}\n`;
}

export const CHECK_FORMATS = {
  text: ({ violations }: CheckResult): string =>
    violations
      .map((violation) => `${printable(`${place(violation)}: ${messageOf(violation)}`)}\n`)
      .join(''),
  json: (result: CheckResult): string => toJson(checkReport(result)),
  github: ({ violations }: CheckResult): string => violations.map(githubAnnotation).join(''),
  sarif: (result: CheckResult): string => toJson(sarif(result)),
};

export function checkSummary(result: CheckResult): string {
  const { aggregates, baseline, hasBaseline, updated, known, fixed, violations } = result;
  const update = '`rolesplit check --update`';
  if (updated) {
    const names = series(aggregates) || 'no aggregate';
    return `Recorded ${count(known, 'use')} of ${names} in ${baseline}. Commit it.`;
  }
  if (!aggregates.length) {
    return (
      'No aggregate has been split and deprecated here. ' +
      'To guard one before that, name its type or plan.'
    );
  }
  if (violations.length) {
    const hint = hasBaseline
      ? ''
      : ` There is no ${baseline}: to accept today's uses, run ${update}.`;
    return `${count(violations.length, 'new use')} of ${series(aggregates)}.${hint}`;
  }
  const hint = fixed ? ` ${fixed} fewer than the baseline: run ${update} to hold the gain.` : '';
  return `No new use of ${series(aggregates, 'or')}; ${known} known.${hint}`;
}
