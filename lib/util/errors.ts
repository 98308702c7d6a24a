/**
 * The user's input is wrong. The message names the cause and the fix. The command line exits with
 * code 2.
 */
export class InputError extends Error {
  override name = 'InputError';
}

/**
 * A change could not be verified or safely written, so nothing was written. The command line exits
 * with code 1.
 */
export class RefusedError extends Error {
  override name = 'RefusedError';
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const errorCode = (error: unknown): string | undefined =>
  (error as { code?: string } | undefined)?.code;
