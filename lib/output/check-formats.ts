// The result of `check`, for people, for GitHub and for code scanning.
import { toJson } from '../model/json-file.ts';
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
}

export interface CheckResult {
  baseline: string;
  hasBaseline: boolean;
  updated: boolean;
  aggregates: string[];
  /** Uses that the baseline allows, and uses in it that are gone. */
  known: number;
  fixed: number;
  violations: Violation[];
}

const RULE = 'no-deprecated-aggregate';

function messageOf({ aggregate, use, roles }: Violation): string {
  const advice = use.length
    ? ` Use ${use.join(' & ')}.`
    : roles.length
      ? ` Use one of its roles: ${series(roles, 'or')}.`
      : '';
  return `New use of the deprecated ${aggregate}.${advice}`;
}

const percentEncoded = (text: string, special: RegExp): string =>
  text.replace(
    special,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );

function sarif({ violations }: CheckResult): object {
  const results = violations.map((violation) => ({
    ruleId: RULE,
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
    partialFingerprints: { 'site/v1': violation.id },
  }));
  const rules = [
    { id: RULE, shortDescription: { text: 'Use a role in place of the deprecated aggregate.' } },
  ];
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'rolesplit', rules } }, results }],
  };
}

export const CHECK_FORMATS = {
  text: ({ violations }: CheckResult): string =>
    violations
      .map((violation) => `${printable(`${place(violation)}: ${messageOf(violation)}`)}\n`)
      .join(''),
  json: (result: CheckResult): string =>
    toJson({
      ...result,
      violations: result.violations.map((violation) => ({
        ...violation,
        message: messageOf(violation),
      })),
    }),
  github: ({ violations }: CheckResult): string =>
    violations
      .map(
        (one) =>
          `::error file=${percentEncoded(one.repositoryFile, /[%\r\n:,]/g)},line=${one.line},title=rolesplit::${percentEncoded(messageOf(one), /[%\r\n]/g)}\n`,
      )
      .join(''),
  sarif: (result: CheckResult): string => toJson(sarif(result)),
};

export function checkSummary({
  aggregates,
  baseline,
  hasBaseline,
  updated,
  known,
  fixed,
  violations,
}: CheckResult): string {
  if (updated) {
    return `Recorded ${count(known, 'use')} of ${series(aggregates) || 'no aggregate'} in ${baseline}. Commit it.`;
  }
  if (!aggregates.length) {
    return 'No aggregate has been split and deprecated here. To guard one before that, name its type or plan.';
  }
  if (violations.length) {
    return `${count(violations.length, 'new use')} of ${series(aggregates)}.${hasBaseline ? '' : ` There is no ${baseline}: to accept today's uses, run \`rolesplit check --update\`.`}`;
  }
  return `No new use of ${series(aggregates, 'or')}; ${known} known.${fixed ? ` ${fixed} fewer than the baseline: run \`rolesplit check --update\` to hold the gain.` : ''}`;
}
