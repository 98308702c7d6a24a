import path from 'node:path';
import { analyze, apply, InputError, plan, readPlan, readUsage } from '../lib/index.ts';
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  ROLES,
  scratchFolder,
  STORE,
  tree,
  writeFiles,
} from './support/migrate.js';

const USE = `${IMPORT}export const f = (a: Store) => a.list();\n`;
const PLAN = {
  version: 1,
  aggregate: { name: 'Store', file: 'store.ts' },
  roles: [{ name: 'Reader', members: ['get', 'list'] }],
};
const planIn = (content) =>
  readPlan(path.join(writeFiles(scratchFolder(), { 'plan.json': content }), 'plan.json'));

test.each([
  [
    'no tsconfig',
    { 'tsconfig.json': null, 'package.json': {}, 'app/tsconfig.json': {} },
    {},
    /no tsconfig\.json in .*Pass one of these to --project: .*app\/tsconfig\.json/,
  ],
  ['no files', { 'store.ts': null }, {}, /matches no files\. Check its "include"/],
  [
    'a broken tsconfig',
    { 'tsconfig.json': '{\n"a": ]' },
    {},
    /tsconfig\.json is not valid JSON: .* on line 2/,
  ],
  [
    'a missing base tsconfig',
    { 'tsconfig.json': { extends: '@acme/config' } },
    {},
    /@acme\/config.*Correct its "extends", or install/,
  ],
  [
    'an unknown type',
    {},
    { type: 'Stroe' },
    /no interface, type alias or class named Stroe\. Did you mean Store\?/,
  ],
  [
    'an ambiguous type',
    { 'b/store.ts': STORE },
    {},
    /ambiguous.*\n {2}b\/store\.ts#Store\n {2}store\.ts#Store/,
  ],
  [
    'the wrong file',
    {},
    { type: 'other.ts#Store' },
    /other\.ts declares no type Store.*\n {2}store\.ts#Store/,
  ],
  ['a union', { 'store.ts': 'export type Store = 1 | 2;' }, {}, /not an object type/],
  [
    'an alias of a name',
    { 'store.ts': 'interface Db { get(): void }\nexport type Store = Db;' },
    {},
    /Name that: store.ts#Db/,
  ],
  [
    'one role for a whole alias',
    { 'store.ts': 'export type Store = { get(): void; put(): void };' },
    { roles: { All: ['get', 'put'] } },
    /All has every member of Store, so it would only rename it/,
  ],
  [
    'an unknown member',
    {},
    { roles: { Reader: ['lst'] } },
    /no public member "lst".*Did you mean list\?/,
  ],
  ['an invalid role name', {}, { roles: { 'my-role': ['get'] } }, /not a valid type name/],
  ['a reserved role name', {}, { roles: { string: ['get'] } }, /reserved word/],
  ['a role named like the aggregate', {}, { roles: { Store: ['get'] } }, /Store clashes/],
  [
    'a role that a barrel exports already',
    { 'index.ts': `export * from './store';\nexport class Reader {}\n` },
    {},
    /Reader clashes/,
  ],
  [
    'a syntax error in a file that must change',
    { 'use.ts': `${USE}const = ;\n` },
    {},
    /use\.ts:3 has a syntax error/,
  ],
  [
    'a generated aggregate',
    { 'store.ts': `// @generated\n${STORE}` },
    {},
    /store\.ts would have to change, but it is generated/,
  ],
  [
    'a module that needs a private type',
    { 'store.ts': `type Id = string;\n${STORE.replace('id: string', 'id: Id')}` },
    { module: 'roles.ts' },
    /need Id, which store\.ts does not export/,
  ],
  [
    'a module outside the sources',
    {
      'store.ts': null,
      'src/store.ts': STORE,
      'tsconfig.json': { compilerOptions: { rootDir: 'src' } },
    },
    { module: 'roles.ts' },
    /outside the sources in src\//,
  ],
  [
    'a module that a composite project would not list',
    { 'tsconfig.json': { compilerOptions: { composite: true }, files: ['store.ts'] } },
    { module: 'roles.ts' },
    /would not include it/,
  ],
  [
    'a misspelt setting',
    { 'rolesplit.config.json': { treshold: 1 } },
    {},
    /settings file.*\n.*treshold/,
  ],
])('%s names the cause and writes nothing', async (_, files, options, message) => {
  const project = makeProject(files);
  const before = tree(project);
  const error = await migrate(project, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(tree(project)).toEqual(before);
});

test('a syntax error in a file that need not change is tolerated', async () => {
  expect(
    outcomes(await migrate(makeProject({ 'use.ts': USE, 'broken.ts': 'const = ;\n' }))),
  ).toEqual({ a: 'Reader' });
});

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
  [[], 'Name a command'],
  [['migrat'], 'Did you mean migrate?'],
  [['migrate'], 'Name the types to migrate, or pass --all'],
  [['migrate', 'Store', '--dryrun'], 'Unknown argument: dryrun'],
  [['migrate', 'Store', '--role', 'Reader'], 'lists no members'],
  [['migrate', 'Store', '--role'], 'Not enough arguments'],
  [['migrate', 'Store', '--role', 'A=get', '--role', 'A=put'], 'Two roles are named A'],
  [['migrate', 'Store', '-p', 'a', '-p', 'b'], '--project was given more than once'],
  [['apply', 'none.json'], 'The plan none.json does not exist'],
  [['apply', 'plan.json', '--until', 'end'], 'Choices'],
  [['stage', 'plan.json'], 'Say where the stages go'],
  [['stage', 'plan.json', '--out', 'x', '--max-files', '0'], 'a whole number from 1 up'],
  [['apply', 'Store'], 'rolesplit plan Store --out'],
  [['plan', 'Store', '--out', 'store.ts'], 'store.ts exists, and has been edited, or is no plan'],
  [['report', '--out', 'tsconfig.json'], 'pass --force'],
  [['migrate', 'Nope'], 'no interface, type alias or class named Nope'],
])('rolesplit %j exits 2 without a stack trace', (args, message) => {
  const run = cli(makeProject({}), args);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});
