// A change is verified in every build that compiles a file, with the imports of that build.
import { IMPORT } from '../support/migrate.js';
import { withVerifier } from '../../lib/migration/project/loader.ts';
import { plantCanaries, withoutCanaries } from '../../lib/verify/canary.ts';
import { unitsOf } from '../../lib/verify/units.ts';
import { divergingImports } from '../../lib/workspace/builds.ts';
import { findLayout } from '../../lib/workspace/layout.ts';
import { loadWorkspace } from '../../lib/workspace/workspace.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, OPTIONS, outcomes, STORE, USE } from '../support/migrate.js';

const SMALL = { ...OPTIONS, lib: ['es5'] };
const tsconfig = (options, fields) => ({ compilerOptions: { ...SMALL, ...options }, ...fields });
const project = (files, options) =>
  makeProject({ 'store.ts': null, ...files }, { ...SMALL, ...options });
const load = async (folder) => loadWorkspace(await findLayout(folder, () => undefined));

const ID = 'export type Id = string;\n';
const BROKEN_ID = 'export type Id = number;\n';
const usesId = (specifier) => code`
  import type { Id } from '${specifier}';
  export const id: Id = 'a';
`;
const IDS = { 'id.ts': ID, 'other.ts': ID };
const aliasTo = (file) => ({ paths: { '~id': [file] } });

/** Each case has its files, a change to them, and the start of the one fault that it must give. */
const CASES = {
  'a second tsconfig with stricter options': [
    { 'id.ts': ID, 'tsconfig.strict.json': tsconfig({ noUnusedLocals: true }) },
    { 'id.ts': `${ID}type Unused = 1;\n` },
    'id.ts Under tsconfig.strict.json',
  ],
  'a tsconfig that reaches the file only by import': [
    {
      'id.ts': ID,
      'app/main.ts': usesId('../id'),
      'app/tsconfig.json': tsconfig({ noUnusedLocals: true }),
    },
    { 'id.ts': `${ID}type Unused = 1;\n` },
    'id.ts Under app/tsconfig.json',
  ],
  'two tsconfigs that differ only in their paths': [
    {
      ...IDS,
      'use.ts': usesId('~id'),
      'tsconfig.json': tsconfig(aliasTo('./id.ts')),
      'tsconfig.other.json': tsconfig(aliasTo('./other.ts')),
    },
    { 'other.ts': BROKEN_ID },
    'use.ts Under tsconfig.other.json',
  ],
  'two tsconfigs that each list one file of a folder': [
    {
      ...IDS,
      'a.ts': usesId('~id'),
      'b.ts': usesId('~id'),
      'tsconfig.json': tsconfig(aliasTo('./id.ts'), { files: ['a.ts', 'id.ts'] }),
      'tsconfig.other.json': tsconfig(aliasTo('./other.ts'), { files: ['b.ts', 'other.ts'] }),
    },
    { 'id.ts': BROKEN_ID },
    "a.ts Type 'string'",
  ],
  'a new import that only one of two tsconfigs resolves': [
    {
      'id.ts': ID,
      'use.ts': usesId('./id'),
      'tsconfig.json': tsconfig(aliasTo('./id.ts')),
      'tsconfig.other.json': tsconfig(),
    },
    { 'use.ts': usesId('~id') },
    'use.ts Cannot find module',
  ],
  'a new file that a second tsconfig imports': [
    { 'id.ts': ID, 'tsconfig.strict.json': tsconfig({ noUnusedLocals: true }) },
    { 'id.ts': "export type { Id } from './new';\n", 'new.ts': `${ID}type Unused = 1;\n` },
    'new.ts Under tsconfig.strict.json',
  ],
  'a branch that Node never takes': [
    {
      ...IDS,
      'use.ts': usesId('#id'),
      'tsconfig.json': tsconfig({ module: 'nodenext', moduleResolution: 'nodenext' }),
      'package.json': { imports: { '#id': { node: './id.ts', browser: './other.ts' } } },
    },
    { 'other.ts': BROKEN_ID },
    'use.ts Under the condition browser',
  ],
  'a platform sibling': [
    { 'id.ts': ID, 'id.android.ts': ID, 'use.ts': usesId('./id') },
    { 'id.android.ts': BROKEN_ID },
    'use.ts Under the platform android',
  ],
};

describe.each(['native', 'ts-morph'])('the %s compiler', (compiler) => {
  test.each(Object.keys(CASES))('finds the fault under %s', async (title) => {
    const [files, changes, expected] = CASES[title];
    const folder = project(files);
    const overlay = new Map(
      Object.entries(changes).map(([name, text]) => [`${folder}/${name}`, text]),
    );
    const choice = compiler === 'native' ? 'auto' : compiler;
    await withVerifier({ project: folder, verifier: choice }, async ({ verifier }) => {
      const faults = await verifier.faults({ overlay, intended: new Map() });
      expect(faults.map(({ at, message }) => `${at.file} ${message}`)).toEqual([
        expect.stringContaining(expected),
      ]);
      expect(verifier.compilerName()).toBe(compiler);
    });
  });
});

test('tsconfigs, conditions and siblings that divert no import add no unit', async () => {
  const workspace = await load(
    project({
      ...IDS,
      'unused.web.ts': ID,
      'other.web.ts': usesId('./other'),
      'main.ts': "export * from './other.web';\n",
      'use.ts': usesId('#id'),
      'tsconfig.build.json': tsconfig({ outDir: 'dist', ...aliasTo('./other.ts') }),
      'package.json': {
        imports: {
          '#id': { development: './id.ts', default: './dist/id.js' },
          '#unused': { browser: './id.ts', default: './other.ts' },
        },
      },
    }),
  );
  expect(unitsOf(workspace)).toHaveLength(1);
  expect(divergingImports(workspace)).toEqual([]);
});

test('the diverging imports name each other file, and a build that takes it', async () => {
  const files = { 'id.ts': ID, 'id.ios.ts': ID, 'id.native.ts': ID, 'use.ts': usesId('./id') };
  const folder = project(files, { moduleSuffixes: ['.ios', '.native', ''] });
  const common = { from: `${folder}/use.ts`, specifier: './id', usual: `${folder}/id.ios.ts` };
  expect(divergingImports(await load(folder))).toMatchObject([
    { ...common, other: `${folder}/id.native.ts`, build: 'the platform native' },
    { ...common, other: `${folder}/id.ts`, build: 'the default platform' },
  ]);
});

test('two units that share a canary must each report it', async () => {
  const folder = project({ 'id.ts': ID, 'tsconfig.loose.json': tsconfig({ strict: false }) });
  const workspace = await load(folder);
  const units = unitsOf(workspace);
  const file = `${folder}/id.ts`;
  const planted = plantCanaries(workspace, units, new Map([[file, ID]]), [file]);
  const reports = units.map((unit) => ({ unit, file, line: planted.lines.get(file), code: 2344 }));
  expect(withoutCanaries(planted, reports)).toEqual([]);
  expect(() => withoutCanaries(planted, reports.slice(0, 1))).toThrow(/missed an error/);
});

test('a verifier does not follow an edit that gives an import a detour', async () => {
  const folder = project({
    ...IDS,
    'use.ts': usesId('./id'),
    'tsconfig.json': tsconfig(aliasTo('./id.ts')),
    'tsconfig.other.json': tsconfig(aliasTo('./other.ts')),
  });
  await withVerifier({ project: folder, verifier: 'ts-morph' }, async ({ workspace, verifier }) => {
    const edited = (specifier) =>
      loadWorkspace(workspace.layout, {
        earlier: workspace,
        overlay: new Map([[`${folder}/use.ts`, usesId(specifier)]]),
      });
    expect(verifier.follow(await edited('./other'))).toBe(true);
    expect(verifier.follow(await edited('~id'))).toBe(false);
  });
});

test('a large workspace loads the files that a type reaches only on another platform', async () => {
  const filler = Array.from({ length: 5000 }, (_, n) => [`filler/${n}.ts`, ID]);
  const folder = project({
    ...Object.fromEntries(filler),
    'id.ts': ID,
    'id.ios.ts': `${ID}export interface Wanted {}\n`,
    'use.ts': usesId('./id'),
  });
  const layout = await findLayout(folder, () => undefined);
  const workspace = await loadWorkspace(layout, { focus: ['Wanted'] });
  expect(workspace.files).toHaveLength(3);
  expect(divergingImports(workspace)).toMatchObject([{ other: `${folder}/id.ios.ts` }]);
});

test(
  'a site whose aggregate is another type in another build is kept, ' + 'and names that build',
  async () => {
    const folder = makeProject({
      'store.ios.ts': STORE,
      'shared.ts': "export type { Store } from './store';\n",
      'use.ts': USE.replace('./store', './shared'),
      'store.ts': `${STORE}export const own = (b: Store) => b.list();\n`,
    });
    const result = await migrate(folder, { type: 'store.ts#Store' });
    expect([outcomes(result), result.files]).toEqual([
      { a: 'other-build', b: 'Reader' },
      ['store.ts'],
    ]);
    expect(result.aggregates[0].kept[0]).toMatchObject({
      reason: expect.stringContaining('store.ios.ts under the platform ios'),
      chain: [{ file: 'shared.ts', line: 1 }],
    });
  },
);

test('a value needs what its callee reads on any platform', async () => {
  const folder = makeProject({
    'audit.ts': `${IMPORT}export function audit(ignored: Store) {}\n`,
    'audit.ios.ts': `${IMPORT}export const audit = (a: Store) => a.stats();\n`,
    'use.ts':
      `${IMPORT}import { audit } from './audit';\nexport const f = (b: ` + 'Store) => audit(b);\n',
  });
  expect(outcomes(await migrate(folder))).toEqual({
    ignored: 'Monitor',
    a: 'Monitor',
    b: 'Monitor',
  });
});
