// `--out` replaces an earlier output of the same kind, and nothing that a person wrote.
import fs from 'node:fs';
import { planFingerprint } from '../model/plan.ts';
import { readPlan } from '../model/stored-files.ts';
import { InputError } from '../util/errors.ts';
import { unlessMissing } from '../workspace/system.ts';

function isUneditedPlan(file: string): boolean {
  try {
    const plan = readPlan(file);
    return plan.derived?.from === planFingerprint(plan) && !plan.derived.updated;
  } catch {
    return false;
  }
}

/** For each kind of output: which files may be replaced, and what to say about any other file. */
const KINDS = {
  plan: {
    isOurs: isUneditedPlan,
    problem: 'has been edited, or is no plan',
    hint: ' To keep your edits, use `plan --update`.',
  },
  analysis: {
    isOurs: (file: string) => fs.readFileSync(file, 'latin1').includes('"otherUses"'),
    problem: 'is no usage analysis',
    hint: '',
  },
  report: {
    isOurs: (file: string) => fs.readFileSync(file, 'latin1').includes('<title>rolesplit report'),
    problem: 'is no report',
    hint: '',
  },
};

export function refuseOverwrite(
  file: string | undefined,
  kind: keyof typeof KINDS,
  force: boolean | undefined,
): void {
  if (!file || force) {
    return;
  }
  const found = unlessMissing(() => fs.statSync(file));
  const { isOurs, problem, hint } = KINDS[kind];
  if (found?.isFile() && found.size > 0 && !isOurs(file)) {
    throw new InputError(
      `${file} exists, and ${problem}. Choose another path, or pass --force to replace it.${hint}`,
    );
  }
}
