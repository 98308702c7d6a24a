// Installs and builds whatever is missing or stale, so that the README's commands work on a fresh clone.
import { execSync } from 'node:child_process';
import fs from 'node:fs';

const modified = (path) => fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  run('npm ci --include=dev --no-audit --no-fund');
}
const sources = ['bin', 'lib', 'scripts', 'transforms'].flatMap((folder) =>
  fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
);
// A build that has written the plan's schema is whole.
if (sources.some((source) => modified(source) > modified('dist/plan.schema.json'))) {
  run('npm run build');
}
