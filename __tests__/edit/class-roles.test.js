// The roles of a class repeat its members' signatures, or refer to the class where a signature
// cannot be repeated.
import { expectSplit } from '../support/expectations.js';
import { IMPORT, makeProject, migrate, outcomes, read, USE } from '../support/migrate.js';

const roles = { Reader: ['list'] };

const READS = `export const f = (a: Store) => a.list();\n`;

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

test('a getter with a private setter', () =>
  expectSplit({
    files: {
      'store.ts':
        'export class Store {\n  get list() { return () => 1; }\n  private set list(_) {}\n  put() {}\n}\n',
      'use.ts': IMPORT + READS,
    },
    roles: { Reader: ['list'] },
    has: { 'store.ts': ['Reader {\n  readonly list: () => number;\n}'] },
  }));

test('a subclass or another instance that needs a private member', () =>
  expectSplit({
    files: {
      'store.ts': `export class Store {\n  private n = 0;\n  list() { return [this.n]; }\n  put() {}\n  static peek(b: Store) { return b.n; }\n}\n`,
      'use.ts': IMPORT + READS,
    },
    roles: { Reader: ['list'] },
    sites: { a: 'Reader', b: 'non-public-member' },
    has: {
      'store.ts': ['Reader {\n  list(): number[];\n}', 'export class Store implements Reader {'],
    },
  }));

test('a class whose inferred types come from a file that it does not import', () =>
  expectSplit({
    files: {
      'event.ts': 'export interface Event<T> { value: T }\n',
      'emitter.ts': `import { Event } from './event';\nexport declare const event: Event<string>;\n`,
      'store.ts': `import { event } from './emitter';\nexport class Store {\n  list() { return event; }\n  put() {}\n}\n`,
      'use.ts': IMPORT + READS,
    },
    roles: { Reader: ['list'] },
    has: { 'store.ts': [`list: Store['list'];`] },
  }));

test("a class's role keeps the line breaks of its signatures, and its overloads together", async () => {
  const create = `  create(\n    kind:\n      | 'a'\n      | 'b',\n    size = 1,\n  ): void`;
  const overloads = `  /** Reads one. */\n  get(id: string): void;\n  get(id: number): void;\n`;
  const project = makeProject({
    'store.ts': `export class Store {\n${create} {}\n\n${overloads}  get(id: unknown): void {}\n\n  other(): void {}\n}\n`,
  });
  await migrate(project, { roles: { Maker: ['create', 'get'] } });
  expect(read(project, 'store.ts')).toContain(
    `interface Maker {\n${create.replace(' = 1', '?: number')};\n\n${overloads}}`,
  );
});
