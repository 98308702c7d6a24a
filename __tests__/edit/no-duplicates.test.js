// No role is imported or exported twice.
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, read } from '../support/migrate.js';

const LISTS_AND_USES = code`
  import type { Store } from './store';
  export type { Store };
  export const f = (a: Store) => a.list();
`;

test('a barrel with a site imports each role once, in a run over several types', async () => {
  const project = makeProject({
    'index.ts': LISTS_AND_USES,
    'mailer.ts': code`
      export interface Mailer {
        sendMail(): void;
        sendBulkMail(): void;
        addTemplate(): void;
        removeTemplate(): void;
      }
      export const send = (m: Mailer) => [m.sendMail(), m.sendBulkMail()];
      export const edit = (m: Mailer) => [m.addTemplate(), m.removeTemplate()];
    `,
    'use.ts': code`
      import type { Store } from './store';
      export const read = (b: Store) => [b.get(''), b.list()];
      export const write = (c: Store) => [c.put('', ''), c.remove('')];
    `,
  });
  const { aggregates } = await migrateTypes(['Store', 'Mailer'], { project }, false);
  expect(aggregates.map(({ kept }) => kept)).toEqual([[], []]);
});

test('a barrel with a site imports each role once, if the roles have a module', async () => {
  const project = makeProject({ 'index.ts': LISTS_AND_USES });
  await migrate(project, { module: 'roles.ts' });
  expect(read(project, 'index.ts')).toBe(code`
    import type { Monitor, Reader, Store, Writer } from './store';
    export type { Monitor, Reader, Store, Writer };
    export const f = (a: Reader) => a.list();
  `);
});

test('a file whose `export *` leads to the roles does not list them', async () => {
  const named = `export type { Store as Db } from './store';\n`;
  const project = makeProject({
    'direct.ts': `${named}export * from './store';\n`,
    'middle.ts': `export type * from './store';\n`,
    'chain.ts': `${named}export * from './middle';\n`,
    'list.ts': `export type { Store } from './store';\n`,
    'over-list.ts': `${named}export * from './list';\n`,
    'namespace.ts': `${named}export * as all from './store';\n`,
    'ring-a.ts': `${named}export * from './ring-b';\n`,
    'ring-b.ts': `${named}export * from './ring-a';\n`,
    'use.ts': `import type { Db } from './chain';\nexport const f = (a: Db) => a.list();\n`,
  });
  const result = await migrate(project);
  expect([outcomes(result), result.files]).toEqual([
    { a: 'Reader' },
    ['list.ts', 'namespace.ts', 'ring-a.ts', 'ring-b.ts', 'store.ts', 'use.ts'],
  ]);
});

test("a file with `export *` from the roles' module does not list them", async () => {
  const index = `export type { Store } from './store';\nexport * from './roles';\n`;
  const project = makeProject({ 'index.ts': index, 'roles.ts': 'export type Id = string;\n' });
  await migrate(project, { module: 'roles.ts' });
  expect(read(project, 'index.ts')).toBe(index);
});

test('a barrel whose site has the aggregate from another file imports each role once', async () => {
  const project = makeProject({
    'old.ts': `export type { Store as Db } from './store';\n`,
    'index.ts': code`
      import type { Db } from './old';
      import type { Store } from './store';
      export type { Db };
      export const f = (a: Store) => a.list();
    `,
  });
  await migrate(project);
  expect(read(project, 'index.ts')).toBe(code`
    import type { Db, Monitor, Reader, Writer } from './old';
    export type { Db, Monitor, Reader, Writer };
    export const f = (a: Reader) => a.list();
  `);
});

test("a barrel's import of another type is not taken for the role of that name", async () => {
  const files = (exported) => ({
    'io.ts': 'export interface Reader { list(): string[] }\n',
    'index.ts': `import type { Reader } from './io';
import type { Store } from './store';
${exported}
export const f = (a: Store, b: Reader) => [a.list(), b.list()];
`,
  });
  await expect(migrate(makeProject(files('export type { Store };')))).rejects.toThrow(
    'The role name Reader clashes',
  );
  const project = makeProject(files(`export type { Store } from './store';`));
  await migrate(project);
  expect(read(project, 'index.ts')).toContain('(a: ReaderRole, b: Reader)');
});
