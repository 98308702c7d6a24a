// A record of how the aggregate's declaration was laid out, for `undo`.
import { createHash } from 'node:crypto';
import { z } from 'zod';

/**
 * Of a class, `text` is only what comes before the members. `file` is the whole file's `hashOf`.
 */
export const declarationTextSchema = z.object({ text: z.string(), file: z.string() });

export const hashOf = (text: string): string =>
  createHash('sha256')
    .update(text.replace(/^\uFEFF/, ''))
    .digest('hex')
    .slice(0, 16);
