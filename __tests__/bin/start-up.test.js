// What the built package loads when it starts.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { code } from '../support/code.js';
import { cli, makeProject, read, REPOSITORY, ROLE_FLAGS, USE } from '../support/scratch.js';

/** A static import, a dynamic one, or a lazy `require`. Group 1 is the package. */
const OPENING = /(?:^import .* from |await import\(|\b(?:load|parseWith)\()/.source;
const PACKAGE_IMPORT = new RegExp(`${OPENING}['"]((?:@[\\w-]+/)?[\\w-]+)[\\w/]*['"]`, 'gm');

test('the package declares exactly the dependencies that it imports', () => {
  const manifest = JSON.parse(read(REPOSITORY, 'package.json'));
  const sources = fs
    .readdirSync(path.join(REPOSITORY, 'dist'), { recursive: true })
    .filter((file) => file.endsWith('.js') && !/vendor|^scripts/.test(file));
  const imported = sources.flatMap((file) =>
    [...read(REPOSITORY, `dist/${file}`).matchAll(PACKAGE_IMPORT)].map(([, name]) => name),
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
    'InputError,RefusedError,analyze,apply,check,migrate,open,plan,preview,' +
      'readPlan,readUsage,report,retire,scan,stage,status,undo,updatePlan\n',
  );
});

test("the command line turns on Node's compile cache, and leaves require.extensions alone", () => {
  const spy = code`
    const nodeModule = require('node:module');
    const loader = require.extensions['.js'];
    nodeModule.enableCompileCache = (folder) => console.error('cache in ' + folder);
    const isSame = () => require.extensions['.js'] === loader;
    process.on('exit', () => console.error('same loader: ' + isSame()));
  `;
  const project = makeProject({ 'node_modules/spy.cjs': spy, 'use.ts': USE });
  const { status, stderr } = cli(project, ['scan'], { node: ['-r', './node_modules/spy.cjs'] });
  expect(status).toBe(0);
  expect(stderr).toContain(`cache in ${path.join(REPOSITORY, 'dist/code-cache')}\n`);
  expect(stderr).toContain('same loader: true');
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
