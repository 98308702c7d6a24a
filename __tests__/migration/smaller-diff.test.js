// What keeps a diff small: `--leave-tests`, and roles of a class that are not exported.
import { apply } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { COMPILES, IMPORT, makeProject, migrate, outcomes } from '../support/migrate.js';
import { read, tsc, writeFiles } from '../support/migrate.js';
import { migrated } from '../support/migrated.js';

test('--leave-tests changes no test, whatever the clean-ups would do there', async () => {
  const stubs = `get() { return ''; } list() { return []; } put() {} remove() {} watch() {}`;
  const project = makeProject({
    'use.ts': code`
      ${IMPORT}
      export const count = (free: Store) => free.list().length;
      export const size = (filled: Store) => filled.stats();
    `,
    'test/helpers.ts': `export type { Store } from '../store';\n`,
    'use.test.ts': code`
      ${IMPORT}
      import { count, size } from './use';
      class Fake implements Store { ${stubs} stats(): number { throw new Error(); } }
      const fake: Store = new Fake();
      count(fake);
      size({ ${stubs.replaceAll('} ', '}, ')}, stats: () => 1 });
    `,
  });
  const result = await migrate(project, { leaveTests: true, trimMocks: true, dropStubs: true });
  expect(outcomes(result)).toEqual({ free: 'Reader', filled: 'fresh-literal', fake: 'test-file' });
  expect(result.files.toSorted()).toEqual(['store.ts', 'use.ts']);
});

describe('the roles of a class', () => {
  const FILES = {
    'store.ts': code`
      export class Store {
        get(id: string) { return id; }
        list() { return ['']; }
        put(id: string, value: string) { void [id, value]; }
        remove(id: string) { void id; }
        watch(listener: () => void) { listener(); }
        stats() { return 0; }
      }
      export const size = (here: Store) => here.stats();
    `,
    'index.ts': `export { Store } from './store';\n`,
    'use.ts': `${IMPORT}export const count = (direct: Store) => direct.list();\n`,
    'far.ts': code`
      import { Store } from './index';
      export const add = (far: Store) => far.remove('');
    `,
  };
  const exportsOf = (project, name) =>
    read(project, name).match(/(?<=^export (interface |type \{ .*))(Reader|Writer|Monitor)/gm);

  test('are exported only on the way to the files that name them', async () => {
    const { project, plan } = await migrated(FILES);
    expect(exportsOf(project, 'store.ts')).toEqual(['Reader', 'Writer']);
    expect(exportsOf(project, 'index.ts')).toEqual(['Writer']);
    expect((await apply(plan, { project })).files).toEqual([]);

    writeFiles(project, {
      'later.ts': `${IMPORT}export const n = (late: Store) => late.stats();\n`,
    });
    expect(outcomes(await apply(plan, { project }))).toEqual({ late: 'Monitor' });
    expect(exportsOf(project, 'store.ts')).toEqual(['Reader', 'Writer', 'Monitor']);
    expect(exportsOf(project, 'index.ts')).toEqual(['Writer']);
  });

  test('are exported when a consumer is widened to one', async () => {
    const { project, plan, edit } = await migrated(FILES);
    edit('far.ts', `far.remove('')`, `[far.remove(''), far.stats()]`);
    await apply(plan, { project });
    expect(read(project, 'far.ts')).toContain('far: Writer & Monitor');
    expect(tsc(project)).toEqual(COMPILES);
  });

  test('are all exported where API Extractor would ask for that', async () => {
    const { project } = await migrated({ ...FILES, 'api-extractor.json': {} });
    expect(exportsOf(project, 'index.ts')).toEqual(['Monitor', 'Reader', 'Writer']);
  });
});
