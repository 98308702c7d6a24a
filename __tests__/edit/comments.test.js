// A comment or a directive stays with the code that it is about.
import { expectWritten, STORE_CLASS } from '../support/expectations.js';
import { makeProject, migrate, read, STORE, USE } from '../support/migrate.js';

test('a sorted list with comments', () =>
  expectWritten({
    files: {
      'store.ts': `${STORE}export type Alpha = 1;\n`,
      'use.ts':
        "import {\n  // first\n  Alpha,\n  // eslint-disable-next-line old\n  Store,\n} from './store';\nexport const f = (a: Store): [Alpha?, Store?] => (a.list(), []);\n",
    },
    file: 'use.ts',
    text: '  Alpha,\n  Reader,\n  // eslint-disable-next-line old\n  Store,',
  }));

test('a release tag in a plain comment', () =>
  expectWritten({
    files: { 'store.ts': `// @internal\n${STORE}` },
    file: 'store.ts',
    text: '/** @internal */\nexport interface Reader',
  }));

test('an internal member of a class', () =>
  expectWritten({
    files: { 'store.ts': STORE_CLASS.replace('  list', '  /* @internal */\n  list') },
    file: 'store.ts',
    text: '{\n  /* @internal */\n  list(): string[];',
  }));

test('a doc that speaks of licences', () =>
  expectWritten({
    files: { 'store.ts': `/** Keeps license keys. */\n${STORE}` },
    file: 'store.ts',
    text: '/** Keeps license keys. */\nexport interface Store',
  }));

test('a notice directly above', () =>
  expectWritten({
    files: { 'store.ts': `// Copyright Example\n${STORE}` },
    file: 'store.ts',
    text: '// Copyright Example\nexport interface Reader',
  }));

test('a range around the aggregate', () =>
  expectWritten({
    files: { 'store.ts': `export {};\n/* eslint-disable x */\n${STORE}/* eslint-enable x */\n` },
    file: 'store.ts',
    text: 'disable x */\nexport interface Reader',
  }));

test("a range among a class's members", () =>
  expectWritten({
    files: { 'store.ts': STORE_CLASS.replace('  list', '  /* eslint-disable x -- old */\n  list') },
    file: 'store.ts',
    text: '  list(): string[];\n  /* eslint-enable x */\n}',
  }));

test('a trailing comment over two lines', () =>
  expectWritten({
    files: {
      'store.ts': STORE.replace('string[];', 'string[]; // one\n                    // two'),
    },
    file: 'store.ts',
    text: '// one\n                    // two\n}',
  }));

test('a comment in type arguments', () =>
  expectWritten({
    files: {
      'store.ts': 'export interface Store<T> {\n  list(): T;\n  put(): void;\n}\n',
      'use.ts': USE.replace('a: Store', 'a: Store</* ids */ string>'),
    },
    file: 'use.ts',
    text: 'a: Reader</* ids */ string>',
  }));

test('the deprecation names the roles alone, whatever the prose says', async () => {
  const store = `interface Base { close(): void }\n/** Members marked @deprecated go. */\n${STORE.replace('Store', 'Store extends Base')}`;
  const project = makeProject({ 'store.ts': store });
  await migrate(project);
  expect(read(project, 'store.ts')).toContain(
    '@deprecated Use {@link Reader}, {@link Writer} or {@link Monitor}.',
  );
});
