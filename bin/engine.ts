// Sets V8 up for a short run of a large compiler. Only the command line does this: a library's
// process is its host's.
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import v8 from 'node:v8';
import vm from 'node:vm';

/** Beside our own code, so that nobody can write to it who could not also change that. */
const FOLDER = fileURLToPath(new URL('../code-cache', import.meta.url));

const LARGE_SCRIPTS =
  /[\\/](ts-morph[\\/]dist[\\/]ts-morph|@ts-morph[\\/]common[\\/]dist[\\/][\w-]+|@babel[\\/]parser[\\/]lib[\\/]index)\.js$/;

/**
 * The cache is only a saving. Where it cannot be read or written, as in a read-only install, the
 * run goes on without it.
 */
function ifPossible<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function save(script: vm.Script, file: string): void {
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
  fs.renameSync(`${file}.${process.pid}`, file);
}

function loadWithCache(module: NodeJS.Module, file: string): void {
  const bytes = fs.readFileSync(file);
  // V8 compares only the length of the source.
  const cacheFile = path.join(
    FOLDER,
    `${process.version}-${createHash('sha1').update(bytes).digest('hex')}`,
  );
  const cachedData = ifPossible(() => fs.readFileSync(cacheFile));
  const source =
    '(function (exports, require, module, __filename, ' +
    `__dirname) {${bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8')}\n})`;
  const script = new vm.Script(source, { filename: file, cachedData });
  // At the end, it also has the functions that were compiled at their first call.
  if (!cachedData || script.cachedDataRejected) {
    process.once('exit', () => ifPossible(() => save(script, cacheFile)));
  }
  script
    .runInThisContext()
    .call(module.exports, module.exports, createRequire(file), module, file, path.dirname(file));
}

export function tuneEngine(): void {
  // Node 20 optimises functions so early that it takes a core from the verifier. Later versions
  // have no such flag.
  if (process.versions.v8.startsWith('11.3.')) {
    v8.setFlagsFromString('--interrupt-budget=500000');
  }
  // Compiling the compiler is a tenth of a small project's run, so its bytecode is kept from one
  // run to the next.
  const { extensions } = createRequire(import.meta.url);
  const loadPlainly = extensions['.js'];
  extensions['.js'] = (module, file) =>
    (LARGE_SCRIPTS.test(file) ? loadWithCache : loadPlainly)(module, file);
}
