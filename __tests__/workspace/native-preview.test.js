// Which compiler's defaults a project has, when it may have the preview of TypeScript 7.
import { buildsOf } from '../../lib/workspace/builds.ts';
import { installedVersion } from '../../lib/workspace/compiler-defaults.ts';
import { findLayout } from '../../lib/workspace/layout.ts';
import { loadWorkspace } from '../../lib/workspace/workspace.ts';
import { makeProject } from '../support/scratch.js';

const PREVIEW = { '@typescript/native-preview': 'latest' };
const BOTH = { ...PREVIEW, typescript: '^5.8.0' };

test.each([
  ['only the preview', { devDependencies: PREVIEW }, undefined, 700],
  ['the preview, and the TypeScript of a linter', { devDependencies: PREVIEW }, '5.8.3', 700],
  ['both, and runs tsgo', { devDependencies: BOTH, scripts: { check: 'tsgo' } }, '5.8.3', 700],
  [
    'both, and runs both',
    { devDependencies: BOTH, scripts: { a: 'tsgo', b: 'tsc' } },
    '5.8.3',
    508,
  ],
  [
    'an alias',
    { devDependencies: { typescript: 'npm:@typescript/native-preview' } },
    undefined,
    700,
  ],
  ['an alias with a digit', { devDependencies: { typescript: 'npm:ts2@^4.9' } }, undefined, 409],
])('a project that has %s', (_, manifest, installed, expected) => {
  const project = makeProject({
    'package.json': manifest,
    'node_modules/typescript/package.json': installed ? { version: installed } : null,
  });
  expect(installedVersion(project)).toBe(expected);
});

test('with both compilers, a tsconfig that leaves strict open is built both ways', async () => {
  const project = makeProject(
    { 'package.json': { devDependencies: BOTH } },
    { strict: undefined, lib: ['es5'] },
  );
  const builds = buildsOf(await loadWorkspace(await findLayout(project, () => undefined)));
  expect(builds.map((build) => [build.name, build.project.options.strict])).toEqual([
    ['tsconfig.json', false],
    ['tsconfig.json with tsgo', true],
  ]);
});
