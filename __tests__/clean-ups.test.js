import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {
  copyProject,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  REPOSITORY,
  tsc,
} from './support/migrate.js';

test('a project with NestJS, Inversify and a jest suite passes its own tests before and after every clean-up', async () => {
  const project = copyProject('lending');
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(project, 'node_modules'));
  const ownTests = () => {
    expect(tsc(project)).toEqual({ status: 0, output: '' });
    return spawnSync(process.execPath, ['node_modules/jest/bin/jest.js'], {
      cwd: project,
      encoding: 'utf8',
    }).stderr;
  };
  expect(ownTests()).toMatch(/Tests: +4 passed, 4 total/);

  const everything = { inject: true, implementers: true, dropStubs: true, trimMocks: true };
  const roles = { LedgerReader: ['total', 'count'], LedgerWriter: ['charge', 'clear'] };
  expect(outcomes(await migrate(project, { type: 'Ledger', roles, write: false }))).toEqual({
    ledger: 'injection-token',
  });
  await migrate(project, { type: 'Ledger', roles, ...everything });
  await migrate(project, { type: 'Catalogue', roles: undefined, ...everything });

  expect(read(project, 'src/nest.ts')).toContain(
    'constructor(@Inject(Ledger) readonly ledger: LedgerReader)',
  );
  expect(read(project, 'src/inversify.ts')).toContain(
    'constructor(@inject(Ledger) readonly ledger: LedgerWriter)',
  );
  expect(read(project, 'src/catalogue.ts')).toContain('implements CatalogueReader {');
  expect(read(project, 'src/catalogue.ts')).not.toContain('It is printed.');
  expect(read(project, 'test/lending.test.ts')).toMatch(
    /jest\.Mocked<Catalogue\w+> = \{\n {4}addBook/,
  );
  expect(ownTests()).toMatch(/Tests: +4 passed, 4 total/);
});

test.each([
  ['@angular/core', 'Injectable', 'Inject'],
  ['tsyringe', 'injectable', 'inject'],
])(
  '%s without decorator metadata is pinned until --inject',
  async (framework, marker, decorator) => {
    const project = makeProject(
      {
        [`node_modules/${framework}/index.d.ts`]: `export declare function ${marker}(): ClassDecorator;\nexport declare function ${decorator}(token: unknown): ParameterDecorator;\n`,
        'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
        'use.ts': `import { ${marker} } from '${framework}';\n${IMPORT}@${marker}()\nexport class R { constructor(a: Store) { a.list(); } }\n`,
      },
      { experimentalDecorators: true },
    );
    const roles = { Reader: ['list'] };
    expect(outcomes(await migrate(project, { roles }))).toEqual({ a: 'injection-token' });
    await migrate(project, { roles, inject: true });
    expect(read(project, 'use.ts')).toContain(`constructor(@${decorator}(Store) a: Reader)`);
  },
);

describe('--drop-stubs', () => {
  const FROZEN = `${IMPORT}export class Frozen implements Store {\n  get(id: string) { return id; }\n  list() { return ['a']; }\n  put() { throw new Error(); }\n  remove() { throw new Error(); }\n  watch() {}\n  stats() { return 1; }\n}\n`;
  const run = async (code, options) =>
    (await migrate(makeProject({ 'use.ts': FROZEN + code }, options), { dropStubs: true }))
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
  ])('keeps stubs that %s could reach, where the compiler would not object', async (_, code) => {
    expect(
      (await run(code, { experimentalDecorators: true })).implementers[0].droppedStubs,
    ).toEqual([]);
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

test('--inject leaves a base whose subclass takes something else at that position', async () => {
  const project = makeProject(
    {
      'node_modules/@nestjs/common/index.d.ts':
        'export declare function Injectable(): ClassDecorator;\nexport declare function Inject(token: unknown): ParameterDecorator;\n',
      'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
      'use.ts': `import { Injectable } from '@nestjs/common';\n${IMPORT}@Injectable()\nclass Base { constructor(a: Store) { a.list(); } }\n@Injectable()\nexport class Sub extends Base { constructor(now: Date, b: Store) { super(b); } }\n`,
    },
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  );
  expect(outcomes(await migrate(project, { roles: { Reader: ['list'] }, inject: true }))).toEqual({
    a: 'injection-token',
    b: 'injection-token',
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
