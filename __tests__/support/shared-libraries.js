// Gives each test file the worker's one copy of the large libraries. They are the real ones, and
// are loaded on first use. A test's mocks do not reach into them.
import fs from 'node:fs';
import { jest } from '@jest/globals';

const PACKAGES = ['@babel/parser', 'diff', 'recast', 'ts-morph', 'yaml', 'zod'];
const VENDOR_FOLDER = '../../dist/lib/vendor';

const bundles = fs
  .readdirSync(new URL(VENDOR_FOLDER, import.meta.url))
  .filter((name) => name.endsWith('.js'))
  .map((name) => `${VENDOR_FOLDER}/${name}`);

for (const specifier of [...PACKAGES, ...bundles]) {
  jest.unstable_mockModule(specifier, () => {
    const library = globalThis.requireInWorker(specifier);
    return { default: library, ...library };
  });
}
