// The clean-ups that remove code: `--drop-stubs` and `--trim-mocks`.
import { code, fragment } from '../support/code.js';
import { makeProject, migrate, outcomes, read, ROLES, STORE, USE } from '../support/migrate.js';

describe('--drop-stubs', () => {
  const FROZEN = code`
    import { Store } from './store';
    export class Frozen implements Store {
      get(id: string) {
        return id;
      }
      list() {
        return ['a'];
      }
      put() {
        throw new Error();
      }
      remove() {
        throw new Error();
      }
      watch() {}
      stats() {
        return 1;
      }
    }
  `;
  const run = async (program, options) =>
    (await migrate(makeProject({ 'use.ts': FROZEN + program }, options), { dropStubs: true }))
      .aggregates[0];

  test('stubs of an unused role go, and a no-op in a used role stays', async () => {
    const result = await run(code`
      const f = (a: Store) => a.watch(a.list);
      f(new Frozen());
    `);
    expect(result).toMatchObject({
      implementers: [{ roles: ['Reader', 'Monitor'], droppedStubs: ['put', 'remove'] }],
      reachableStubs: [],
    });
  });

  test('a stub that can be called is reported', async () => {
    const result = await run(
      code`
        const g = (b: Store) => b.remove('k');
        const f = (a: Store) => g(a);
        const frozen = new Frozen();
        f(frozen);
      `,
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
      code`
        const make = (): Frozen => new Frozen();
        void (make() as any).put;
      `,
    ],
    [
      'unknown',
      code`
        const cache = new Map<string, unknown>();
        cache.set('k', new Frozen());
      `,
    ],
    [
      "a dependency's any, past a site",
      code`
        const f = (a: Store) => JSON.stringify([a.list(), a]);
        f(new Frozen());
      `,
    ],
    [
      'an untyped read of the same name',
      code`
        declare const anything: any;
        anything.put();
      `,
    ],
    [
      'a container',
      code`
        declare const bind: (x: unknown) => void, inject: PropertyDecorator;
        bind(Frozen);
        export class C {
          @inject a!: Store;
          run() {
            this.a.put('', '');
          }
        }
      `,
    ],
  ])('stubs stay if %s could reach them unchecked', async (_, program) => {
    expect(
      (await run(program, { experimentalDecorators: true })).implementers[0].droppedStubs,
    ).toEqual([]);
  });
});

describe('which members count as stubs', () => {
  /** A class `A` whose `put` and `remove` are `members`, followed by the code `more`. */
  const implementer = (heritage, members, more = '') => code`
    import { Store } from './store';
    declare const route: MethodDecorator;
    class Disk {
      put() {
        return 1;
      }
      remove() {
        return 1;
      }
    }
    export class A ${heritage} implements Store {
      get(id: string) {
        return id;
      }
      list() {
        return ['a'];
      }
      watch() {
        return 1;
      }
      stats() {
        return 1;
      }
      ${members}
    }
    ${more}
  `;
  const run = async (program) =>
    (
      await migrate(makeProject({ 'use.ts': program }, { experimentalDecorators: true }), {
        dropStubs: true,
      })
    ).aggregates[0];
  const THROWING = code`
    put(): never {
      throw 1;
    }
    remove(): never {
      throw 1;
    }
  `;
  const DECORATED = code`
    @route put() {}
    @route remove() {}
  `;

  test.each([
    ['members that only throw are dropped', '', THROWING, ['put', 'remove']],
    ['decorated members stay', '', DECORATED, []],
    ['overrides of working code stay', 'extends Disk', THROWING, []],
  ])('%s', async (_, heritage, members, dropped) => {
    expect((await run(implementer(heritage, members))).implementers[0].droppedStubs).toEqual(
      dropped,
    );
  });

  test('a null object that stands in for the aggregate keeps every role', async () => {
    const program = implementer(
      '',
      code`
        put() {}
        remove() {}
      `,
      'export const open = (): Store => new A();\n',
    );
    expect((await run(program)).implementers[0].roles).toEqual(['Reader', 'Writer', 'Monitor']);
  });

  test('a stub that only a container could reach stays, but is not reported', async () => {
    const more = code`
      declare const inject: ParameterDecorator;
      export const bound = [A];
      class B {
        constructor(@inject b: Store) {
          b.remove("k");
        }
      }
    `;
    expect(await run(implementer('', THROWING, more))).toMatchObject({
      reachableStubs: [],
      implementers: [{ droppedStubs: [] }],
    });
  });
});

test('--trim-mocks frees a site, and keeps what the double itself reads', async () => {
  const project = makeProject({
    'use.ts': USE,
    'use.test.ts': code`
      import { Store } from './store';
      import { f } from './use';
      const b: Store = {
        get: () => '',
        list() {
          return [String(this.stats())];
        },
        put() {},
        remove() {},
        watch() {},
        stats: () => 0,
      };
      f(b);
    `,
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
    fragment`
          return [String(this.stats())];
        },
        watch() {},
        stats: () => 0,
      };
    `,
  );
});

test('--trim-mocks keeps members read through any, and doubles inspected whole', async () => {
  const double = code`
    {
      get: () => '',
      list: () => [],
      put() {},
      remove() {},
      watch() {},
      stats: () => 0,
    }
  `;
  const project = makeProject({
    'use.test.ts': code`
      import { Store } from './store';
      declare const anything: any;
      const a: Store = ${double};
      a.list();
      anything.x.stats();
      const b: Store = ${double};
      b.list();
      Object.keys(b);
    `,
  });
  expect(outcomes(await migrate(project, { trimMocks: true }))).toEqual({
    a: 'Reader & Monitor',
    b: 'fresh-literal',
  });
});

test('--trim-mocks trims a partial double behind a cast', async () => {
  const project = makeProject({
    'use.ts': code`
      import { Store } from './store';
      export const count = (a: Store) => a.list().length;
    `,
    'use.test.ts': code`
      import { Store } from './store';
      import { count } from './use';
      count({ list: () => [], put() {} } as unknown as Store);
    `,
  });
  await migrate(project, { trimMocks: true });
  expect(read(project, 'use.test.ts')).toContain('count({ list: () => [] } as unknown as Reader);');
});

test('--trim-mocks keeps the members that the language calls without naming them', async () => {
  const project = makeProject({
    'store.ts': STORE.replace('stats()', 'toJSON(): string;\n  stats()'),
    'use.test.ts': code`
      import { Store } from './store';
      const a = { list: () => [], put() {}, toJSON: () => 0, valueOf() {} } as unknown as Store;
      a.list();
    `,
  });
  await migrate(project, { trimMocks: true, roles: { ...ROLES, Printable: ['toJSON'] } });
  expect(read(project, 'use.test.ts')).toContain(
    `{ list: () => [], toJSON: () => 0, valueOf() {} } as unknown as Reader & Printable;`,
  );
});
