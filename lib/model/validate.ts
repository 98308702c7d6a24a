import type { z } from 'zod';
import { InputError } from '../util/errors.ts';

const fieldName = (path: PropertyKey[]): string =>
  path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '') || 'the top level';

/**
 * Checks data from the user against a schema. `source` names it in the error:
 * `The plan store.json`.
 */
export function validated<T>(schema: z.ZodType<T>, data: unknown, source: string): T {
  const result = schema.safeParse(data);
  if (result.success) {
    return result.data;
  }
  const problems = result.error.issues
    .slice(0, 8)
    .map((issue) => `\n  ${fieldName(issue.path)}: ${issue.message}`);
  throw new InputError(`${source} is not valid. Correct these fields:${problems.join('')}`);
}

/**
 * The same for a format that has a `version`. A version above `newest` gets an error of its own.
 */
export function validatedVersion<T>(
  schema: z.ZodType<T>,
  newest: number,
  data: unknown,
  source: string,
): T {
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > newest) {
    throw new InputError(
      `${source} has format version ${version}, from a newer rolesplit; ` +
        `this one reads up to ${newest}. Upgrade rolesplit.`,
    );
  }
  return validated(schema, data, source);
}
