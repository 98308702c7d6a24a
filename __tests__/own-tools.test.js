// What is written must work with the user's tools, and not only with ours.
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  ROLE_FLAGS,
  tree,
} from './support/migrate.js';

const USE = `${IMPORT}export const f = (a: Store) => a.list();\n`;
const roles = { Reader: ['list'] };

describe("a class's role reads a member from the class", () => {
  test.each([
    ['an iterator', 'list() { return new Map<string, 1>().keys(); }', "list: Store['list'];"],
    ['a typed array', 'readonly list = () => new Uint8Array(1);', "readonly list: Store['list'];"],
    [
      'an inferred predicate',
      'list(x?: string) { return x !== undefined; }',
      "list: Store['list'];",
    ],
    [
      'a type with a hidden error',
      '// @ts-ignore\n  list(x?: Gone.Blob): void {}',
      "list: Store['list'];",
    ],
    ['nothing, where it is plain', 'list() { return [new Date()]; }', 'list(): Date[];'],
  ])('for %s', async (_, member, expected) => {
    const project = makeProject({
      'store.ts': `export class Store {\n  ${member}\n  put() {}\n}\n`,
      'use.ts': USE,
    });
    expect(outcomes(await migrate(project, { roles }))).toEqual({ a: 'Reader' });
    expect(read(project, 'store.ts')).toContain(`  ${expected}\n}`);
    expect((await migrate(project, { roles })).files).toEqual([]);
  });

  test('for accessors before TypeScript 4.3', async () => {
    const store =
      'export class Store {\n  get list(): string { return ""; }\n  set list(_: string) {}\n  put() {}\n}\n';
    const project = makeProject({
      'store.ts': store,
      'package.json': { devDependencies: { typescript: '4.2.4' } },
    });
    await migrate(project, { roles });
    expect(read(project, 'store.ts')).toContain('{\n  list: Store["list"];\n}');
  });

  test("for a mixin's member", async () => {
    const store =
      'const Listing = () => class { list() {} };\nexport class Store extends Listing() {\n  put() {}\n}\n';
    expect(
      outcomes(await migrate(makeProject({ 'store.ts': store, 'use.ts': USE }), { roles })),
    ).toEqual({ a: 'Reader' });
  });
});

describe('injection', () => {
  const DECORATORS = ['Injectable', 'Inject', 'inject', 'unmanaged']
    .map((name) => `export declare function ${name}(t?: unknown): any;`)
    .join('\n');
  async function run(container, code, files) {
    const project = makeProject(
      {
        [`node_modules/${container}/index.d.ts`]: DECORATORS,
        'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
        'use.ts': `import { Injectable, Inject, unmanaged } from '${container}';\n${IMPORT}${code}\n`,
        ...files,
      },
      { experimentalDecorators: true },
    );
    return [outcomes(await migrate(project, { roles, inject: true })).a, read(project, 'use.ts')];
  }
  const WITH_HEIR =
    '@Injectable() class A { constructor(a: Store) { a.list(); } }\nclass B extends A { constructor() { super(new Store()); } }';

  test.each([
    ['@nestjs/common', 'injection-token'],
    ['@angular/core', 'Reader'],
  ])('a shorter subclass under %s gives %s', async (container, outcome) => {
    expect((await run(container, WITH_HEIR))[0]).toBe(outcome);
  });

  test('a bare @Inject() property is a token', async () => {
    expect(
      (await run('@nestjs/common', 'class A { @Inject() a!: Store; run() { this.a.list(); } }'))[0],
    ).toBe('injection-token');
  });

  test.each([
    ['.swcrc', '{"jsc":{"transform":{"decoratorMetadata":true}}}'],
    [
      'babel.config.js',
      'module.exports = { plugins: ["babel-plugin-transform-typescript-metadata"] };',
    ],
  ])('%s can ask for metadata', async (name, text) => {
    const code =
      'declare const log: PropertyDecorator;\nclass A { @log a!: Store; run() { this.a.list(); } }';
    expect((await run('tsyringe', code, { [name]: text }))[0]).toBe('decorator-metadata');
  });

  test('an unmanaged parameter gets no token', async () => {
    const [, text] = await run(
      'inversify',
      '@Injectable() class A { constructor(@unmanaged() a: Store) { a.list(); } }',
    );
    expect(text).toContain('constructor(@unmanaged() a: Reader)');
  });
});

describe('stubs', () => {
  const implementer = (heritage, members, more = '') =>
    `${IMPORT}declare const route: MethodDecorator;\nclass Disk { put() { return 1; } remove() { return 1; } }\nexport class A ${heritage} implements Store {\n  get(id: string) { return id; }\n  list() { return ['a']; }\n  watch() { return 1; }\n  stats() { return 1; }\n  ${members}\n}\n${more}`;
  const run = async (code) =>
    (
      await migrate(makeProject({ 'use.ts': code }, { experimentalDecorators: true }), {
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
    const code = implementer(
      '',
      'put() {}\n  remove() {}',
      'export const open = (): Store => new A();\n',
    );
    expect((await run(code)).implementers[0].roles).toEqual(['Reader', 'Writer', 'Monitor']);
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

test("--keep-public keeps all that a package's users can read", async () => {
  const project = makeProject({
    'package.json': { name: 'kv', version: '1.0.0' },
    'use.ts': `${IMPORT}export declare const a: Store;
declare const b: Store;
export class Client {
  constructor(private c: Store, private d: Store) { [a, b, c, d].map((one) => one.list()); }
  get store() { return this.c; }
}
class Hidden { constructor(public e: Store) { e.list(); } }
export const make = () => new Hidden(a);
`,
  });
  expect(outcomes(await migrate(project, { keepPublic: true }))).toEqual({
    a: 'published',
    b: 'Reader',
    c: 'published',
    d: 'Reader',
    e: 'published',
  });
});

describe('--verify-with', () => {
  const run = (project, command) =>
    cli(project, [
      'migrate',
      'Store',
      ...ROLE_FLAGS,
      '--module',
      'new/roles.ts',
      '--verify-with',
      command,
    ]);

  test('a failing command puts every file back, also one that it edited', () => {
    const project = makeProject({ 'use.ts': USE });
    const before = tree(project);
    const { status, stderr } = run(
      project,
      'cat use.ts && echo "// formatted" >> use.ts && exit 3',
    );
    expect([status, tree(project)]).toEqual([1, before]);
    expect(stderr).toMatch(/a: Reader[^]*exited with 3/);
    expect(read(/saved in (.*)\./.exec(stderr)[1], 'use.ts')).toContain('// formatted');
  });

  test('a passing one leaves the change', () => {
    const project = makeProject({ 'use.ts': USE });
    expect([run(project, 'test -f new/roles.ts').status, read(project, 'use.ts')]).toEqual([
      0,
      expect.stringContaining('a: Reader'),
    ]);
  });

  test('stage tries each stage, and leaves the tree as it was', () => {
    const project = makeProject({ 'use.ts': USE });
    cli(project, ['plan', 'Store', ...ROLE_FLAGS, '--out', 'plan.json']);
    const before = tree(project);
    const { status, stderr } = cli(project, [
      'stage',
      'plan.json',
      '--out',
      'stages',
      '--verify-with',
      '! grep -q @deprecated store.ts',
    ]);
    expect([status, stderr, tree(project)]).toEqual([
      1,
      expect.stringContaining('on the stage deprecation'),
      before,
    ]);
  });
});
