// Builds dist/. Node 20 cannot run TypeScript, so this compiles the source first, and then runs
// the rest of the build from the result.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';

/** @param {string} script */
const run = (script) => execFileSync(process.execPath, [script], { stdio: 'inherit' });

fs.rmSync('dist', { recursive: true, force: true });
run('node_modules/typescript/bin/tsc');
run('dist/scripts/building/bundle.js');
