// Options that several commands share.
import type { ArgumentsCamelCase, Argv, CommandModule } from 'yargs';
import { CLEAN_UP_HELP, type CleanUps } from '../lib/model/clean-ups.ts';
import { roleNameProblem } from '../lib/model/plan-rules.ts';
import { STEPS } from '../lib/model/steps.ts';
import { STYLES } from '../lib/model/styles.ts';
import { InputError } from '../lib/util/errors.ts';
import { unquoted } from './spelling.ts';

export function defineCommand<T>(
  command: string,
  describe: string,
  builder: (yargs: Argv) => Argv<T>,
  handler: (args: ArgumentsCamelCase<T>) => Promise<void>,
): CommandModule<object, T> {
  return { command, describe, builder, handler };
}

export const text = (describe: string) =>
  ({ type: 'string', requiresArg: true, describe }) as const;

export const flag = (describe: string) => ({ type: 'boolean', describe }) as const;

/** An option that takes a share if `most` is 1, and otherwise a whole number. */
export function numberFrom(name: string, least: number, most: number, describe: string) {
  const coerce = (value: number): number => {
    if (value >= least && value <= most && (most === 1 || Number.isInteger(value))) {
      return value;
    }
    throw new InputError(
      `--${name} takes ${most === 1 ? 'a share from 0 to 1' : `a whole number from ${least} up`}`,
    );
  };
  return { type: 'number', requiresArg: true, describe, coerce } as const;
}

export const TYPE = { type: 'string', describe: 'Name, or path/to/file.ts#Name' } as const;

export const PLAN = { type: 'string', demandOption: true, describe: 'A plan file' } as const;

export const COMMON = {
  project: { ...text('A tsconfig or a folder (default: the current folder)'), alias: 'p' },
  json: flag('Print the result as JSON'),
} as const;

export const VERIFIER = {
  verifier: {
    choices: ['auto', 'ts-morph'],
    describe: 'The compiler that verifies (default: auto, the native one where it can)',
  },
  'own-tools': flag(
    "Run the project's own formatter, linter and type checker on the change. While they run, " +
      'the change is on the disk, even in a dry run',
  ),
  'verify-with': {
    ...text('Run this shell command on the written files, and put them back if it fails'),
    conflicts: 'dry-run',
  },
} as const;

export const DRY_RUN = { 'dry-run': flag('Print the diff, and write nothing') } as const;

export const FORCE = { force: flag('Replace the file at --out, whatever it holds') } as const;

export const UNTIL = { until: { choices: STEPS, describe: 'Stop after this step' } } as const;

export const STYLE = {
  style: {
    choices: STYLES,
    describe:
      'What a site becomes: shared roles, a Pick of the type, or an interface that its consumer ' +
      'owns (default: roles)',
  },
} as const;

export const PLANNING = {
  ...STYLE,
  role: {
    ...text('Name=a,b. Your own role, in place of the proposed ones. Repeat for each'),
    array: true,
  },
  advisor: {
    ...text(
      'A shell command that asks a model for the roles. ' +
        'It gets a brief of the type on standard input',
    ),
    conflicts: 'role',
  },
  granularity: {
    choices: ['coarse', 'balanced', 'fine'],
    describe: 'How small the proposed roles are (default: balanced)',
  },
  module: text('A file of their own for the roles, from the workspace root'),
} as const;

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase();

/** yargs also gives `--drop-stubs` to the handler as `dropStubs`, and the type says the latter. */
export const CLEAN_UPS = Object.fromEntries(
  Object.entries(CLEAN_UP_HELP).map(([name, help]) => [kebabCase(name), flag(help)]),
) as Record<keyof CleanUps, ReturnType<typeof flag>>;

const REPEATABLE = new Set(['_', 'role', 'package', 'types', 'targets']);

export function refuseRepeats(args: Record<string, unknown>): true {
  const repeated = Object.keys(args).find(
    (name) => name.length > 1 && Array.isArray(args[name]) && !REPEATABLE.has(name),
  );
  if (repeated) {
    throw new InputError(`--${repeated} was given more than once. Give it once.`);
  }
  return true;
}

/** Reads the `--role Name=a,b` flags. A method may be written with its parentheses, as `get()`. */
export function parseRoles(specs: string[] | undefined): Record<string, string[]> | undefined {
  const roles = (specs ?? []).map((spec): [string, string[]] => {
    const [name, list = ''] = spec.split(/=(.*)/s).map(unquoted);
    const members = list
      .split(',')
      .map((member) => unquoted(member).replace(/(?<!^new)(?<=\w)\(\)$/, ''))
      .filter(Boolean);
    if (!members.length) {
      throw new InputError(
        `--role ${spec} lists no members. Write it as --role Name=member,member.`,
      );
    }
    const problem = roleNameProblem(name);
    if (problem) {
      throw new InputError(`--role ${spec}: ${problem}.`);
    }
    return [name, [...new Set(members)]];
  });
  const twice = roles.find(
    ([name], position) => roles.findIndex(([other]) => other === name) < position,
  );
  if (twice) {
    throw new InputError(
      `Two roles are named ${twice[0]}. Rename one, or list all its members in one --role.`,
    );
  }
  return roles.length ? Object.fromEntries(roles) : undefined;
}
