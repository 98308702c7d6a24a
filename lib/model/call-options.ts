// Checks the options that a script passes to the library, as yargs checks those of a command. The
// schemas are strict, because a misspelt `dryRun` that was passed over would write files.
import { z } from 'zod';
import { CLEAN_UP_HELP } from './clean-ups.ts';
import { settingsSchema } from './settings.ts';
import { STEPS } from './steps.ts';
import { validated } from './validate.ts';

const flag = z.boolean();
const text = z.string();
const callback = z.custom((value) => typeof value === 'function', 'expected a function');
const { granularity, naming, style } = settingsSchema.shape;

/** A plan among the targets is checked when it is used. */
const targets = z.array(z.union([text, z.looseObject({})]));

const cleanUps = Object.fromEntries(Object.keys(CLEAN_UP_HELP).map((name) => [name, flag]));

const COMMON = {
  project: text,
  verifier: z.enum(['auto', 'ts-morph']),
  ownTools: flag,
  onProgress: callback,
  onWarning: callback,
  signal: z.looseObject({ aborted: flag }),
};

const OWN_OPTIONS = {
  migrate: {
    ...cleanUps,
    roles: z.record(text, z.array(text)),
    advisor: callback,
    granularity,
    naming,
    style,
    module: text,
    until: z.enum(STEPS),
    dryRun: flag,
  },
  stage: {
    ...cleanUps,
    by: z.enum(['package', 'directory', 'owner']),
    maxFiles: z.int().min(1),
    out: text,
    branches: flag,
    branchPrefix: text,
    subject: text,
    force: flag,
    dryRun: flag,
  },
  status: { targets },
  check: { targets, baseline: text, update: flag },
  report: { target: text, top: z.int().min(1), granularity, style },
};

export function refuseBadOptions(call: keyof typeof OWN_OPTIONS, options: unknown): void {
  const schema = z.strictObject({ ...COMMON, ...OWN_OPTIONS[call] }).partial();
  validated(schema, options, `The options argument of ${call}()`);
}
