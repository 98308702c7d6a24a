// A comment or a directive stays with the code that it is about.
import { code, fragment } from '../support/code.js';
import { expectWritten, STORE_CLASS } from '../support/expectations.js';
import { makeProject, migrate, read, STORE, USE } from '../support/migrate.js';

test('a role joins a sorted import list without parting a name from its comment', () =>
  expectWritten({
    files: {
      'store.ts': code`
        ${STORE}
        export type Alpha = 1;
      `,
      'use.ts': code`
        import {
          // first
          Alpha,
          // eslint-disable-next-line old
          Store,
        } from './store';
        export const f = (a: Store): [Alpha?, Store?] => (a.list(), []);
      `,
    },
    file: 'use.ts',
    text: fragment`
        Alpha,
        Reader,
        // eslint-disable-next-line old
        Store,
      } from './store';
    `,
  }));

test('a release tag in a plain comment is copied to the roles', () =>
  expectWritten({
    files: {
      'store.ts': code`
        // @internal
        ${STORE}
      `,
    },
    file: 'store.ts',
    text: '/** @internal */\nexport interface Reader',
  }));

test('an internal member of a class is internal in its role too', () =>
  expectWritten({
    files: { 'store.ts': STORE_CLASS.replace('  list', '  /* @internal */\n  list') },
    file: 'store.ts',
    text: fragment`
      {
        /* @internal */
        list(): string[];
    `,
  }));

test('a doc comment that mentions licences stays on the aggregate', () =>
  expectWritten({
    files: {
      'store.ts': code`
        /** Keeps license keys. */
        ${STORE}
      `,
    },
    file: 'store.ts',
    text: '/** Keeps license keys. */\nexport interface Store',
  }));

test('a copyright notice directly above the aggregate stays at the top', () =>
  expectWritten({
    files: {
      'store.ts': code`
        // Copyright Example
        ${STORE}
      `,
    },
    file: 'store.ts',
    text: '// Copyright Example\nexport interface Reader',
  }));

test('the roles go inside an eslint-disable range around the aggregate', () =>
  expectWritten({
    files: {
      'store.ts': code`
        export {};
        /* eslint-disable x */
        ${STORE}
        /* eslint-enable x */
      `,
    },
    file: 'store.ts',
    text: 'disable x */\nexport interface Reader',
  }));

test('an eslint-disable range among the members of a class is closed in the role', () =>
  expectWritten({
    files: { 'store.ts': STORE_CLASS.replace('  list', '  /* eslint-disable x -- old */\n  list') },
    file: 'store.ts',
    text: fragment`
        list(): string[];
        /* eslint-enable x */
      }
    `,
  }));

test('a trailing comment of two lines moves with its member', () =>
  expectWritten({
    files: {
      'store.ts': STORE.replace('string[];', 'string[]; // one\n                    // two'),
    },
    file: 'store.ts',
    text: fragment`
      // one
                          // two
      }
    `,
  }));

test('a comment in type arguments survives', () =>
  expectWritten({
    files: {
      'store.ts': code`
        export interface Store<T> {
          list(): T;
          put(): void;
        }
      `,
      'use.ts': USE.replace('a: Store', 'a: Store</* ids */ string>'),
    },
    file: 'use.ts',
    text: 'a: Reader</* ids */ string>',
  }));

test('the deprecation names the roles alone, whatever the prose says', async () => {
  const store = code`
    interface Base { close(): void }
    /** Members marked @deprecated go. */
    ${STORE.replace('Store', 'Store extends Base')}
  `;
  const project = makeProject({ 'store.ts': store });
  await migrate(project);
  expect(read(project, 'store.ts')).toContain(
    '@deprecated Use {@link Reader}, {@link Writer} or {@link Monitor}.',
  );
});
