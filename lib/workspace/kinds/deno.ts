// Deno resolves imports by rules of its own, which our compilers do not have.
import fs from 'node:fs';
import { InputError } from '../../util/errors.ts';

export function refuseDeno(folder: string): void {
  const settings = ['deno.json', 'deno.jsonc'].find((name) => fs.existsSync(`${folder}/${name}`));
  if (settings) {
    throw new InputError(
      `${folder} is a Deno project (${settings}), which rolesplit cannot read. ` +
        'Add a tsconfig.json under which its imports resolve, and pass that to --project.',
    );
  }
}
