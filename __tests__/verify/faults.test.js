// The verifier finds new errors and changed JavaScript, and blames the site that caused them.
import { withVerifier } from '../../lib/migration/project/loader.ts';
import { blame } from '../../lib/verify/blame.ts';
import { code } from '../support/code.js';
import {
  cli,
  makeProject,
  migrate,
  outcomes,
  ROLE_FLAGS,
  STORE,
  tree,
} from '../support/migrate.js';

const FILES = {
  'app/use.ts': code`
    import { Store } from 'store';
    export const f = (a: Store) => a.list();
    export const old: number = 'x';
  `,
  'app/far.ts': code`
    import { f } from 'app/use';
    export const n = f(null as never).length;
  `,
  'types.d.ts': code`
    interface Base {
      n: number;
    }
  `,
};

/**
 * Each planted change, and the faults that it must give, as `file code`. Code 0 is a change in the
 * JavaScript.
 */
const PLANTED = {
  'a harmless change that shifts an old error': [
    {
      'app/use.ts': code`
        // moved
        ${FILES['app/use.ts']}
      `,
    },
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
      'app/use.ts': code`
        ${FILES['app/use.ts']}
        export declare const n: { [key in boolean]: 1 };
      `,
    },
    ['app/use.ts 2322'],
  ],
  'changed JavaScript': [
    { 'app/far.ts': FILES['app/far.ts'].replace('.length', '.length + 1') },
    ['app/far.ts 0'],
  ],
  'an error in a declaration file': [
    {
      'types.d.ts': code`
        interface Base {
          n: number;
        }
        interface Sub extends Base {
          n: string;
        }
      `,
    },
    ['types.d.ts 2430'],
  ],
  'an error in a new file': [
    {
      'app/new.ts': code`
        import { Store } from 'store';
        export type X = Pick<Store, 'nope'>;
      `,
    },
    ['app/new.ts 2344'],
  ],
};

// The analysis does not follow a value out of an object by a key that it cannot know.
const HELD_IN_PAIR = code`
  import { Store } from './store';
  interface Pair {
    a: Store;
  }
  export const f = (pair: Pair) => pair.a.list();
  export const g = (b: Store) => b.list();
`;

const READS_BY_KEY = code`
  import { f } from './use';
  type Arg = typeof f extends (x: infer X) => unknown ? X : never;
  export const h = (x: Arg, key: keyof Arg) => x[key].stats();
`;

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
  const text = (body) => code`
    export class A {
      ${body}
    }
  `;
  const project = makeProject({ 'a.ts': text('one() {}\ntwo() {}') });
  await withVerifier({ project }, async ({ verifier }) => {
    const faults = (body) =>
      verifier.faults({
        overlay: new Map([[`${project}/a.ts`, text(body)]]),
        intended: new Map([[`${project}/a.ts`, text('one() {}')]]),
      });
    // The layout of the intended change does not matter.
    expect(await faults('one() {\n}')).toEqual([]);
    expect(await faults('')).toMatchObject([{ code: 0 }]);
  });
});

test("a name that another file's change takes away is a fault, unlike an old gap", async () => {
  const project = makeProject({
    'globals.d.ts': 'declare const shared: number;\n',
    'loader.ts': code`
      import 'extra';
      export const one = 1;
    `,
    'node_modules/extra/index.d.ts': 'declare const loaded: number;\n',
    'use.ts': code`
      import { one } from './loader';
      export const sum = one + shared + loaded + neverThere;
    `,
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
    expect(
      await faults(
        'loader.ts',
        code`
          import 'extra';
          export const one: 1 = 1;
        `,
      ),
    ).toEqual([]);
    expect(await faults('globals.d.ts', 'declare const other: number;\n')).toEqual([
      expect.stringContaining("'shared'"),
    ]);
    expect(await faults('loader.ts', 'export const one = 1;\n')).toEqual([
      expect.stringContaining("'loaded'"),
    ]);
  });
});

test.each(['auto', 'ts-morph'])(
  'a site that causes an error elsewhere is pinned by the %s verifier, and the rest go ahead',
  async (verifier) => {
    const result = await migrate(makeProject({ 'use.ts': HELD_IN_PAIR, 'far.ts': READS_BY_KEY }), {
      verifier,
    });
    expect(outcomes(result)).toEqual({ a: 'verification', b: 'Reader' });
    expect(result.aggregates[0].kept[0]).toMatchObject({
      reason: expect.stringMatching(/\(\w+ is read from it\)\.$/),
      compilerError: expect.stringContaining('TS2339'),
      chain: [{ file: 'far.ts', line: 3 }],
    });
  },
);

test('blame finds the one culprit among many in few trials', async () => {
  const changes = Array.from({ length: 500 }, (_, n) => n);
  const fault = { file: 'a.ts', code: 1 };
  let trials = 0;
  const faultsWithout = async (without) => {
    trials++;
    return without.includes(321) ? [] : [fault];
  };
  const suspects = () => ({ changes, certain: false });
  const culprits = await blame({ details: changes, suspects, faultsWithout }, [fault]);
  expect([...culprits.keys()]).toEqual([321]);
  expect(trials).toBeLessThan(20);
});

test('roles that cannot compile exit 1 and write nothing', () => {
  const project = makeProject({
    'store.ts': code`
      ${STORE.replace('stats(): number', 'stats(): Stats<this>')}
      type Stats<T extends { list: unknown }> = T[];
    `,
  });
  const before = tree(project);
  const run = cli(project, ['migrate', 'Store', ...ROLE_FLAGS]);
  expect(run).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/could not be verified, so nothing was written[^]*TS2344/),
  });
  expect(tree(project)).toEqual(before);
});
