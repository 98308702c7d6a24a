// The clean-ups that remove code: `--drop-stubs` and `--trim-mocks`.
import { IMPORT, makeProject, migrate, outcomes, read } from '../support/migrate.js';

describe('--drop-stubs', () => {
  const FROZEN = `${IMPORT}export class Frozen implements Store {\n  get(id: string) { return id; }\n  list() { return ['a']; }\n  put() { throw new Error(); }\n  remove() { throw new Error(); }\n  watch() {}\n  stats() { return 1; }\n}\n`;
  const run = async (program, options) =>
    (await migrate(makeProject({ 'use.ts': FROZEN + program }, options), { dropStubs: true }))
      .aggregates[0];

  test('drops the stubs of a role that no instance is asked for, and keeps a no-op in a supported one', async () => {
    const result = await run('const f = (a: Store) => a.watch(a.list);\nf(new Frozen());\n');
    expect(result).toMatchObject({
      implementers: [{ roles: ['Reader', 'Monitor'], droppedStubs: ['put', 'remove'] }],
      reachableStubs: [],
    });
  });

  test('reports a stub that an instance can be asked to run', async () => {
    const result = await run(
      `const g = (b: Store) => b.remove('k');\nconst f = (a: Store) => g(a);\nconst frozen = new Frozen();\nf(frozen);\n`,
    );
    expect(result).toMatchObject({
      implementers: [{ droppedStubs: [] }],
      reachableStubs: [{ implementer: 'Frozen', member: 'remove', via: { text: 'f(frozen);' } }],
    });
  });

  test.each([
    ['a cast', '(new Frozen() as any).put();\n'],
    [
      'a function that returns it',
      'const make = (): Frozen => new Frozen();\nvoid (make() as any).put;\n',
    ],
    ['unknown', `const cache = new Map<string, unknown>();\ncache.set('k', new Frozen());\n`],
    [
      "a dependency's any, past a site",
      'const f = (a: Store) => JSON.stringify([a.list(), a]);\nf(new Frozen());\n',
    ],
    ['an untyped read of the same name', 'declare const anything: any;\nanything.put();\n'],
    [
      'a container',
      `declare const bind: (x: unknown) => void, inject: PropertyDecorator;\nbind(Frozen);\nexport class C { @inject a!: Store; run() { this.a.put('', ''); } }\n`,
    ],
  ])('keeps stubs that %s could reach, where the compiler would not object', async (_, program) => {
    expect(
      (await run(program, { experimentalDecorators: true })).implementers[0].droppedStubs,
    ).toEqual([]);
  });
});

describe('stubs', () => {
  const implementer = (heritage, members, more = '') =>
    `${IMPORT}declare const route: MethodDecorator;\nclass Disk { put() { return 1; } remove() { return 1; } }\nexport class A ${heritage} implements Store {\n  get(id: string) { return id; }\n  list() { return ['a']; }\n  watch() { return 1; }\n  stats() { return 1; }\n  ${members}\n}\n${more}`;
  const run = async (program) =>
    (
      await migrate(makeProject({ 'use.ts': program }, { experimentalDecorators: true }), {
        dropStubs: true,
      })
    ).aggregates[0];
  const THROWING = 'put(): never { throw 1; }\n  remove(): never { throw 1; }';

  test.each([
    ['plain ones go', '', THROWING, ['put', 'remove']],
    ['decorated ones stay', '', '@route put() {}\n  @route remove() {}', []],
    ['overrides of working code stay', 'extends Disk', THROWING, []],
  ])('%s', async (_, heritage, members, dropped) => {
    expect((await run(implementer(heritage, members))).implementers[0].droppedStubs).toEqual(
      dropped,
    );
  });

  test('a null object that stands in for the aggregate keeps every role', async () => {
    const program = implementer(
      '',
      'put() {}\n  remove() {}',
      'export const open = (): Store => new A();\n',
    );
    expect((await run(program)).implementers[0].roles).toEqual(['Reader', 'Writer', 'Monitor']);
  });

  test('what only a container could bring about is no likely bug', async () => {
    const more =
      'declare const inject: ParameterDecorator;\nexport const bound = [A];\nclass B { constructor(@inject b: Store) { b.remove("k"); } }\n';
    expect(await run(implementer('', THROWING, more))).toMatchObject({
      reachableStubs: [],
      implementers: [{ droppedStubs: [] }],
    });
  });
});

test('--trim-mocks frees a site, and keeps what the double itself reads', async () => {
  const project = makeProject({
    'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n`,
    'use.test.ts': `${IMPORT}import { f } from './use';\nconst b: Store = { get: () => '', list() { return [String(this.stats())]; }, put() {}, remove() {}, watch() {}, stats: () => 0 };\nf(b);\n`,
  });
  expect(outcomes(await migrate(project, { write: false }))).toEqual({
    a: 'Reader',
    b: 'fresh-literal',
  });
  expect(outcomes(await migrate(project, { trimMocks: true }))).toEqual({
    a: 'Reader',
    b: 'Reader & Monitor',
  });
  expect(read(project, 'use.test.ts')).toContain(
    'return [String(this.stats())]; }, watch() {}, stats: () => 0 };',
  );
});

test('--trim-mocks keeps what a test reads through any, and leaves a double that is inspected whole', async () => {
  const double = `{ get: () => '', list: () => [], put() {}, remove() {}, watch() {}, stats: () => 0 }`;
  const project = makeProject({
    'use.test.ts': `${IMPORT}declare const anything: any;\nconst a: Store = ${double};\na.list();\nanything.x.stats();\nconst b: Store = ${double};\nb.list();\nObject.keys(b);\n`,
  });
  expect(outcomes(await migrate(project, { trimMocks: true }))).toEqual({
    a: 'Reader & Monitor',
    b: 'fresh-literal',
  });
});

test('--trim-mocks trims a partial double behind a cast', async () => {
  const project = makeProject({
    'use.ts': `${IMPORT}export const count = (a: Store) => a.list().length;\n`,
    'use.test.ts': `${IMPORT}import { count } from './use';\ncount({ list: () => [], put() {} } as unknown as Store);\n`,
  });
  await migrate(project, { trimMocks: true });
  expect(read(project, 'use.test.ts')).toContain('count({ list: () => [] } as unknown as Reader);');
});
