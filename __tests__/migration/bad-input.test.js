// A project, a type or roles that cannot be migrated are refused with the cause.
import { InputError } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, STORE, tree, USE } from '../support/migrate.js';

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
    {
      'tsconfig.json': code`
        {
        "a": ]
      `,
    },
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
    {
      'store.ts': code`
        interface Db {
          get(): void;
        }
        export type Store = Db;
      `,
    },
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
    {
      'index.ts': code`
        export * from './store';
        export class Reader {}
      `,
    },
    {},
    /Reader clashes/,
  ],
  [
    'a syntax error in a file that must change',
    {
      'use.ts': code`
        ${USE}
        const = ;
      `,
    },
    {},
    /use\.ts:3 has a syntax error/,
  ],
  [
    'a generated aggregate',
    {
      'store.ts': code`
        // @generated
        ${STORE}
      `,
    },
    {},
    /store\.ts would have to change, but it is generated/,
  ],
  [
    'a module that needs a private type',
    {
      'store.ts': code`
        type Id = string;
        ${STORE.replace('id: string', 'id: Id')}
      `,
    },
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
])(
  'with %s, the error names the cause and nothing is written',
  async (_, files, options, message) => {
    const project = makeProject(files);
    const before = tree(project);
    const error = await migrate(project, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(tree(project)).toEqual(before);
  },
);

test('a syntax error in a file that need not change is tolerated', async () => {
  expect(
    outcomes(await migrate(makeProject({ 'use.ts': USE, 'broken.ts': 'const = ;\n' }))),
  ).toEqual({ a: 'Reader' });
});
