// What the built package loads when it starts.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { code } from '../support/code.js';
import {
  cli,
  copyProject,
  makeProject,
  read,
  REPOSITORY,
  ROLE_FLAGS,
  scratchFolder,
  USE,
} from '../support/scratch.js';

test('the package declares exactly the dependencies that it imports', () => {
  const manifest = JSON.parse(read(REPOSITORY, 'package.json'));
  const sources = fs
    .readdirSync(path.join(REPOSITORY, 'dist'), { recursive: true })
    .filter((file) => file.endsWith('.js') && !/vendor|^scripts/.test(file));
  const imported = sources.flatMap((file) =>
    [
      ...read(REPOSITORY, `dist/${file}`).matchAll(
        /(?:^import .* from |await import\(|\bload\()['"]((?:@[\w-]+\/)?[\w-]+)[\w/]*['"]/gm,
      ),
    ].map((match) => match[1]),
  );
  expect([...new Set(imported)].sort()).toEqual(Object.keys(manifest.dependencies).sort());
});

test('CommonJS code can require the library', () => {
  const { stdout } = spawnSync(
    process.execPath,
    ['--input-type=commonjs', '-p', `Object.keys(require('rolesplit')).join()`],
    {
      cwd: REPOSITORY,
      encoding: 'utf8',
    },
  );
  expect(stdout).toBe(
    'InputError,RefusedError,' +
      'analyze,apply,open,plan,preview,readPlan,readUsage,retire,scan,undo,updatePlan\n',
  );
});

test('a damaged code cache is replaced, and an unwritable one is done without', () => {
  const home = scratchFolder();
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(home, name), { recursive: true });
  }
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(home, 'node_modules'));
  const cwd = copyProject('shop');
  const scan = () =>
    spawnSync(process.execPath, [`${home}/dist/bin/rolesplit.js`, 'scan'], {
      cwd,
      encoding: 'utf8',
    });
  const ranked = { status: 0, stdout: expect.stringContaining('OrderService') };
  const cache = `${home}/dist/code-cache`;
  const files = fs.readdirSync(cache).map((name) => `${cache}/${name}`);
  for (const file of files) {
    fs.writeFileSync(file, 'damaged');
  }
  expect(scan()).toMatchObject(ranked);
  expect(Math.max(...files.map((file) => fs.statSync(file).size))).toBeGreaterThan(1_000_000);
  fs.rmSync(cache, { recursive: true });
  fs.writeFileSync(cache, '');
  expect(scan()).toMatchObject(ranked);
});

test('a project without components loads none of their libraries', () => {
  const hook = code`
    export function resolve(name, context, next) {
      if (/vendor\\/(angular|vue|svelte|yarn|prettier|mcp)/.test(name)) {
        throw new Error(name);
      }
      return next(name, context);
    }
  `;
  const project = makeProject({
    'node_modules/hook.mjs': hook,
    'use.ts': USE,
  });
  expect(
    cli(project, ['migrate', 'Store', ...ROLE_FLAGS], {
      node: ['--loader', './node_modules/hook.mjs'],
    }).status,
  ).toBe(0);
});
