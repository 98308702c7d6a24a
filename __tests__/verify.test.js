import { setImmediate } from 'node:timers/promises';
import { withVerifier } from '../lib/migration/project/loader.ts';
import { createQueue } from '../lib/util/queue.ts';
import { blame } from '../lib/verify/blame.ts';
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  ROLE_FLAGS,
  STORE,
  tree,
  writeFiles,
} from './support/migrate.js';

const FILES = {
  'app/use.ts': `import { Store } from 'store';\nexport const f = (a: Store) => a.list();\nexport const old: number = 'x';\n`,
  'app/far.ts': `import { f } from 'app/use';\nexport const n = f(null as never).length;\n`,
  'types.d.ts': 'interface Base { n: number }\n',
};

/** Each planted change, and the faults that it must give as `file code`. Code 0 is a change in the JavaScript. */
const PLANTED = {
  'a harmless change that shifts an old error': [
    { 'app/use.ts': `// moved\n${FILES['app/use.ts']}` },
    [],
  ],
  'a member that goes missing behind baseUrl': [
    { 'store.ts': STORE.replace('list()', 'all()') },
    ['app/use.ts 2339'],
  ],
  'an error two imports away': [
    { 'store.ts': STORE.replace('list(): string[]', 'list(): void') },
    ['app/far.ts 2339'],
  ],
  'a second error of an old kind': [
    {
      'app/use.ts': `${FILES['app/use.ts']}export declare const x: string;\nexport declare const y: { [k in typeof x]: 1 };\ntype Bad = Store['nope'];\n`,
    },
    ['app/use.ts 2339'],
  ],
  'changed JavaScript': [
    { 'app/far.ts': FILES['app/far.ts'].replace('.length', '.length + 1') },
    ['app/far.ts 0'],
  ],
  'an error in a declaration file': [
    { 'types.d.ts': 'interface Base { n: number }\ninterface Sub extends Base { n: string }\n' },
    ['types.d.ts 2430'],
  ],
  'an error in a new file': [
    { 'app/new.ts': `import { Store } from 'store';\nexport type X = Pick<Store, 'nope'>;\n` },
    ['app/new.ts 2344'],
  ],
};

test.each([
  ['auto', 'native'],
  ['ts-morph', 'ts-morph'],
])(
  'the %s verifier catches each planted fault, in a project with old options',
  async (verifier, compiler) => {
    const project = makeProject(FILES, {
      target: 'es5',
      module: 'commonjs',
      moduleResolution: 'node10',
      baseUrl: '.',
      esModuleInterop: false,
    });
    await withVerifier({ project, verifier }, async (loaded) => {
      for (const [title, [files, expected]] of Object.entries(PLANTED)) {
        const overlay = new Map(
          Object.entries(files).map(([name, text]) => [`${project}/${name}`, text]),
        );
        const faults = await loaded.verifier.faults({ overlay, intended: new Map() });
        expect([
          title,
          faults.map(({ file, code }) => `${file.slice(project.length + 1)} ${code}`),
        ]).toEqual([title, expected]);
      }
      expect(loaded.verifier.compilerName()).toBe(compiler);
    });
  },
);

test('an intended change to the JavaScript allows that change and no other', async () => {
  const text = (body) => `export class A { ${body} }\n`;
  const project = makeProject({ 'a.ts': text('one() {} two() {}') });
  await withVerifier({ project }, async ({ verifier }) => {
    const faults = (body) =>
      verifier.faults({
        overlay: new Map([[`${project}/a.ts`, text(body)]]),
        intended: new Map([[`${project}/a.ts`, text('one() {}')]]),
      });
    expect(await faults('\n  one() {\n  }\n')).toEqual([]);
    expect(await faults('')).toMatchObject([{ code: 0 }]);
  });
});

// The analysis does not follow a value out of an object by a key that it cannot know.
const HIDDEN = `${IMPORT}interface Pair { a: Store }\nexport const f = (pair: Pair) => pair.a.list();\nexport const g = (b: Store) => b.list();\n`;
const READER = `import { f } from './use';\ntype Arg = typeof f extends (x: infer X) => unknown ? X : never;\nexport const h = (x: Arg, key: keyof Arg) => x[key].stats();\n`;

test.each(['auto', 'ts-morph'])(
  'a site that causes an error elsewhere is pinned by the %s verifier, and the rest go ahead',
  async (verifier) => {
    const result = await migrate(makeProject({ 'use.ts': HIDDEN, 'far.ts': READER }), { verifier });
    expect(outcomes(result)).toEqual({ a: 'verification', b: 'Reader' });
    expect(result.aggregates[0].kept[0]).toMatchObject({
      reason: expect.stringContaining('TS2339'),
      chain: [{ file: 'far.ts', line: 3 }],
    });
  },
);

test('blame finds the one culprit among many in few trials', async () => {
  const changes = Array.from({ length: 500 }, (_, n) => n);
  const fault = { file: 'a.ts', code: 1 };
  let trials = 0;
  const faultsWithout = async (without) => (++trials && without.includes(321) ? [] : [fault]);
  expect([
    ...(
      await blame(
        { details: changes, suspects: () => ({ changes, certain: false }), faultsWithout },
        [fault],
      )
    ).keys(),
  ]).toEqual([321]);
  expect(trials).toBeLessThan(20);
});

test('roles that cannot compile exit 1 and write nothing', () => {
  const project = makeProject({
    'store.ts': `${STORE.replace('stats(): number', 'stats(): Stats<this>')}type Stats<T extends { list: unknown }> = T[];\n`,
  });
  const before = tree(project);
  const run = cli(project, ['migrate', 'Store', ...ROLE_FLAGS]);
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/could not be verified, so nothing was written[^]*TS2344/),
  });
  expect(tree(project)).toEqual(before);
});

test('an option that the native compiler lacks falls back to ts-morph, and says so', async () => {
  const project = makeProject(
    { 'use.ts': HIDDEN, 'node_modules/typescript/package.json': { version: '4.9.5' } },
    { importsNotUsedAsValues: 'preserve', moduleResolution: 'node' },
  );
  expect(await migrate(project)).toMatchObject({
    verifiedWith: 'ts-morph',
    warnings: [expect.stringContaining('importsNotUsedAsValues')],
  });
});

test.each([
  ['is missing', `child.spawn = (...args) => spawn('/no/such/binary', ...args.slice(1));`],
  [
    'dies',
    `child.spawn = (...args) => { const run = spawn(...args); run.stdout.once('data', () => run.kill('SIGKILL')); return run; };`,
  ],
])('a native compiler that %s falls back to ts-morph', (_, sabotage) => {
  const project = writeFiles(makeProject({ 'use.ts': HIDDEN }), {
    'sabotage.cjs': `const child = require('node:child_process');\nconst { spawn } = child;\n${sabotage}\n`,
  });
  const run = cli(project, ['migrate', 'Store', ...ROLE_FLAGS], {
    node: ['--require', './sabotage.cjs'],
  });
  expect(run).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Verifying with ts-morph'),
  });
  expect(read(project, 'use.ts')).toContain('b: Reader');
});

test('a compiler that misses the planted error does not verify', async () => {
  const project = makeProject(
    { 'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n` },
    { lib: undefined, noLib: true },
  );
  await expect(migrate(project)).rejects.toThrow(
    /No compiler can verify.*missed an error that was planted/,
  );
  expect(read(project, 'store.ts')).toBe(STORE);
});

test('a name that a file loses through a change to another is a fault, though names that were missing before are not', async () => {
  const project = makeProject({
    'globals.d.ts': 'declare const shared: number;\n',
    'loader.ts': `import 'extra';\nexport const one = 1;\n`,
    'node_modules/extra/index.d.ts': 'declare const loaded: number;\n',
    'use.ts': `import { one } from './loader';\nexport const sum = one + shared + loaded + neverThere;\n`,
  });
  await withVerifier({ project }, async ({ verifier }) => {
    const faults = async (name, text) =>
      (
        await verifier.faults({
          overlay: new Map([[`${project}/${name}`, text]]),
          intended: new Map(),
        })
      )
        .filter(({ code }) => code)
        .map(({ message }) => message);
    expect(await faults('loader.ts', `import 'extra';\nexport const one: 1 = 1;\n`)).toEqual([]);
    expect(await faults('globals.d.ts', 'declare const other: number;\n')).toEqual([
      expect.stringContaining("'shared'"),
    ]);
    expect(await faults('loader.ts', 'export const one = 1;\n')).toEqual([
      expect.stringContaining("'loaded'"),
    ]);
  });
});

test('requests start in order, no more at once than there are cores, and go on after one fails', async () => {
  const enqueue = createQueue(2);
  const [started, finish] = [[], []];
  const results = Promise.allSettled(
    [0, 1, 2].map((job) =>
      enqueue(
        () =>
          new Promise((resolve, reject) => finish.push({ resolve, reject }) && started.push(job)),
      ),
    ),
  );
  const settle = async () => {
    for (let turn = 0; turn < 20; turn++) {
      await setImmediate();
    }
  };
  await settle();
  expect(started).toEqual([0, 1]);
  finish[1].reject('broken');
  await settle();
  expect(started).toEqual([0, 1, 2]);
  finish[2].resolve('last');
  finish[0].resolve('first');
  expect((await results).map(({ value, reason }) => value ?? reason)).toEqual([
    'first',
    'broken',
    'last',
  ]);
});
