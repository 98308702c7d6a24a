// How plans and analyses are read from files, and which plans are refused.
import fs from 'node:fs';
import path from 'node:path';
import { analyze, apply, plan, readPlan, readUsage } from '../../lib/index.ts';
import {
  makeProject,
  outcomes,
  ROLES,
  scratchFolder,
  STORE,
  USE,
  writeFiles,
} from '../support/migrate.js';

const PLAN = {
  version: 1,
  aggregate: { name: 'Store', file: 'store.ts' },
  roles: [{ name: 'Reader', members: ['get', 'list'] }],
};

const planIn = (content) =>
  readPlan(path.join(writeFiles(scratchFolder(), { 'plan.json': content }), 'plan.json'));

test.each([
  [
    'a wrong field',
    { ...PLAN, roles: [{ name: 'A', members: 'get' }] },
    /roles\[0\]\.members: .*expected array/,
  ],
  ['an unknown field', { ...PLAN, exlude: [] }, /exlude/],
  ['a newer version', { version: 2 }, /format version 2, from a newer rolesplit.*Upgrade/],
  ['an empty file', '', /the top level: .*expected object/],
  [
    'a lone backslash',
    '{ "module": "src\\x.ts" }',
    /invalid escape character on line 1\. Write paths with \//,
  ],
  ['deep nesting', '['.repeat(100_000), /nested deeper than the limit of 100/],
  ['a huge file', Buffer.alloc(65 * 2 ** 20, ' '), /larger than the limit of 64 MB/],
  [
    'a legacy code page',
    Buffer.from(JSON.stringify({ ...PLAN, note: 'café' }), 'latin1'),
    /legacy code page.*Save it as UTF-8/,
  ],
  [
    'UTF-16 without a mark',
    Buffer.from(JSON.stringify(PLAN), 'utf16le'),
    /UTF-16 without a byte-order mark/,
  ],
])('a plan with %s is refused', (_, content, message) => {
  expect(() => planIn(content)).toThrow(message);
});

test('plans and tsconfigs are read as people save them', async () => {
  const saved = (json) =>
    Buffer.from(
      `\uFEFF// By hand\r\n${JSON.stringify(json, null, '\t')
        .replaceAll('\n', '\r\n')
        .replace(/\r\n\}$/, ',\r\n}')}`,
      'utf16le',
    );
  const project = makeProject({
    'store.ts': null,
    'src/store.ts': STORE,
    'src/use.ts': USE,
    'src/old/use.ts': USE.replace('./', '../').replaceAll(/\ba\b/g, 'b'),
    'base.json': saved({ compilerOptions: { lib: ['es5'] } }),
    'tsconfig.json': saved({ extends: './base.json', include: ['src\\**\\*'] }),
  });
  const stored = planIn(
    saved({
      ...PLAN,
      aggregate: { name: 'Store', file: '.\\src\\store.ts' },
      exclude: ['src\\old'],
    }),
  );
  expect(outcomes(await apply(stored, { project }))).toEqual({ a: 'Reader', b: 'excluded' });
});

test('a saved analysis gives the same plan', async () => {
  const usage = await analyze('Store', { project: makeProject({ 'use.ts': USE }) });
  const folder = writeFiles(scratchFolder(), { 'usage.json': usage });
  expect(plan(readUsage(path.join(folder, 'usage.json')), { roles: ROLES })).toEqual(
    plan(usage, { roles: ROLES }),
  );
});

test.each([
  [{ module: '../roles.ts' }, 'module: "../roles.ts" is not among the workspace\'s sources'],
  [{ module: 'node_modules/x/roles.ts' }, "is not among the workspace's sources"],
  [{ module: 'out/roles.ts' }, 'a link leads it outside the workspace'],
  [{ roles: [{ name: 'A {} steal(); interface B', members: ['get'] }] }, 'roles[0].name'],
  [{ roles: [{ name: 'A', members: ['get'], doc: '*/ steal(); /*' }] }, 'roles[0].doc'],
  [{ roles: [{ name: 'A', members: ['get'], doc: 'x\u2028steal()' }] }, 'roles[0].doc'],
  [{ roles: [{ name: 'A', members: ['get'], doc: '@internal' }] }, 'roles[0].doc'],
])('a plan with %j is refused', async (change, message) => {
  const project = makeProject({});
  fs.symlinkSync(scratchFolder(), path.join(project, 'out'));
  const good = plan(await analyze('Store', { project }), { roles: ROLES });
  await expect(apply({ ...good, ...change }, { project })).rejects.toThrow(message);
});
