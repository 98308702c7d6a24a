import fs from 'node:fs';
import { InputError } from '../util/errors.ts';
import { readJsonFile } from './json-file.ts';
import { isIdentifier } from './plan-rules.ts';
import { checkedPlan, type Plan } from './plan.ts';
import { SETTINGS_FILE, settingsSchema, type Settings } from './settings.ts';
import { USAGE_VERSION, usageSchema, type Usage } from './usage.ts';
import { validated, validatedVersion } from './validate.ts';

/** Reads and checks a plan file. */
export function readPlan(file: string): Plan {
  const source = `The plan ${file}`;
  if (isIdentifier(file) && !fs.existsSync(file)) {
    throw new InputError(
      `${source} does not exist. ` +
        `If that is a type, make its plan first: \`rolesplit plan ${file} --out plan.json\`.`,
    );
  }
  return checkedPlan(readJsonFile(file, source), source);
}

/** Reads and checks a saved usage analysis. */
export function readUsage(file: string): Usage {
  const source = `The usage analysis ${file}`;
  return validatedVersion(usageSchema, USAGE_VERSION, readJsonFile(file, source), source);
}

/** The settings in a folder, or the defaults. */
export function readSettings(folder: string): Settings {
  const file = `${folder}/${SETTINGS_FILE}`;
  const source = `The settings file ${SETTINGS_FILE}`;
  return validated(
    settingsSchema,
    (fs.existsSync(file) ? readJsonFile(file, source) : undefined) ?? {},
    source,
  );
}
