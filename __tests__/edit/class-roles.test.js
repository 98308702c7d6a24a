// The roles of a class repeat its members' signatures, or refer to the class where a signature
// cannot be repeated.
import { code, fragment } from '../support/code.js';
import { expectSplit } from '../support/expectations.js';
import { makeProject, migrate, outcomes, read, USE } from '../support/migrate.js';

const roles = { Reader: ['list'] };

describe('a member whose type cannot safely be repeated', () => {
  test.each([
    [
      'an iterator',
      code`
        list() {
          return new Map<string, 1>().keys();
        }
      `,
      "list: Store['list'];",
    ],
    ['a typed array', 'readonly list = () => new Uint8Array(1);', "readonly list: Store['list'];"],
    [
      'an inferred predicate',
      code`
        list(x?: string) {
          return x !== undefined;
        }
      `,
      "list: Store['list'];",
    ],
    [
      'a type with a hidden error',
      code`
        // @ts-ignore
        list(x?: Gone.Blob): void {}
      `,
      "list: Store['list'];",
    ],
    [
      'nothing whose type is plain',
      code`
        list() {
          return [new Date()];
        }
      `,
      'list(): Date[];',
    ],
  ])('the role refers to the class for %s', async (_, member, expected) => {
    const project = makeProject({
      'store.ts': code`
        export class Store {
          ${member}
          put() {}
        }
      `,
      'use.ts': USE,
    });
    expect(outcomes(await migrate(project, { roles }))).toEqual({ a: 'Reader' });
    expect(read(project, 'store.ts')).toContain(`  ${expected}\n}`);
    expect((await migrate(project, { roles })).files).toEqual([]);
  });

  test('the role refers to the class for accessors before TypeScript 4.3', async () => {
    const store = code`
      export class Store {
        get list(): string {
          return "";
        }
        set list(_: string) {}
        put() {}
      }
    `;
    const project = makeProject({
      'store.ts': store,
      'package.json': { devDependencies: { typescript: '4.2.4' } },
    });
    await migrate(project, { roles });
    expect(read(project, 'store.ts')).toContain(fragment`
      {
        list: Store["list"];
      }
    `);
  });

  test('a role can have a member that comes from a mixin', async () => {
    const store = code`
      const Listing = () =>
        class {
          list() {}
        };
      export class Store extends Listing() {
        put() {}
      }
    `;
    expect(
      outcomes(await migrate(makeProject({ 'store.ts': store, 'use.ts': USE }), { roles })),
    ).toEqual({ a: 'Reader' });
  });
});

test('a getter with a private setter is read-only in the role', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export class Store {
          get list() {
            return () => 1;
          }
          private set list(_) {}
          put() {}
        }
      `,
      'use.ts': USE,
    },
    roles: { Reader: ['list'] },
    has: {
      'store.ts': [
        fragment`
          Reader {
            readonly list: () => number;
          }
        `,
      ],
    },
  }));

test('a site that reads a private member keeps the class', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export class Store {
          private n = 0;
          list() {
            return [this.n];
          }
          put() {}
          static peek(b: Store) {
            return b.n;
          }
        }
      `,
      'use.ts': USE,
    },
    roles: { Reader: ['list'] },
    sites: { a: 'Reader', b: 'non-public-member' },
    has: {
      'store.ts': [
        fragment`
          Reader {
            list(): number[];
          }
        `,
        'export class Store implements Reader {',
      ],
    },
  }));

test('the role refers to the class for an inferred type that the file does not import', () =>
  expectSplit({
    files: {
      'event.ts': code`
        export interface Event<T> {
          value: T;
        }
      `,
      'emitter.ts': code`
        import { Event } from './event';
        export declare const event: Event<string>;
      `,
      'store.ts': code`
        import { event } from './emitter';
        export class Store {
          list() {
            return event;
          }
          put() {}
        }
      `,
      'use.ts': USE,
    },
    roles: { Reader: ['list'] },
    has: { 'store.ts': [`list: Store['list'];`] },
  }));

test('a role keeps the line breaks of signatures, and overloads together', async () => {
  const project = makeProject({
    'store.ts': code`
      export class Store {
        create(
          kind:
            | 'a'
            | 'b',
          size = 1,
        ): void {}

        /** Reads one. */
        get(id: string): void;
        get(id: number): void;
        get(id: unknown): void {}

        other(): void {}
      }
    `,
  });
  await migrate(project, { roles: { Maker: ['create', 'get'] } });
  expect(read(project, 'store.ts')).toContain(fragment`
    interface Maker {
      create(
        kind:
          | 'a'
          | 'b',
        size?: number,
      ): void;

      /** Reads one. */
      get(id: string): void;
      get(id: number): void;
    }
  `);
});
