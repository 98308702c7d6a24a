// Installs and builds whatever is missing or stale, so that the README's commands work on a fresh
// clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const SOURCE_FOLDERS = ['bin', 'lib', 'scripts', 'transforms'];

/** The build writes this file last, so it tells when the last complete build ended. */
const LAST_BUILT = 'dist/plan.schema.json';

/** @param {string} path */
const modified = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} command */
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev --no-audit --no-fund');
}
// A folder counts too, because deleting a file changes only the time of its folder.
const sources = SOURCE_FOLDERS.flatMap((folder) => [
  folder,
  ...fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/${name}`),
]);
if (sources.some((source) => modified(source) > modified(LAST_BUILT))) {
  run('npm run build');
}
