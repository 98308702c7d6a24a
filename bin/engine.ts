// Sets Node up for a short run of a large compiler. Only the command line does this, because the
// library runs in a process that belongs to its caller.
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import v8 from 'node:v8';

/** The cache stands beside our code, so that only someone who could change that can write to it. */
const CACHE_FOLDER = fileURLToPath(new URL('../code-cache', import.meta.url));

/** Node has this function from version 22.8. It does nothing if the folder cannot be written. */
const { enableCompileCache } = module as { enableCompileCache?: (folder: string) => unknown };

export function tuneEngine(): void {
  // Node 20 optimises functions so early that it takes a core from the verifier. Later versions
  // have no such flag.
  if (process.versions.v8.startsWith('11.3.')) {
    v8.setFlagsFromString('--interrupt-budget=500000');
  }
  enableCompileCache?.(CACHE_FOLDER);
}
