// When the plan and the declared roles differ, either the code is reshaped or the plan is updated.
import { analyze, apply, plan, updatePlan } from '../../lib/index.ts';
import { checkRatchet } from '../../lib/migration/commands/check.ts';
import { code, fragment } from '../support/code.js';
import { FIND_AND_ADD, membersByRole, migrated, withRoles } from '../support/migrated.js';
import {
  COMPILES,
  makeProject,
  read,
  ROLES,
  STORE,
  tree,
  tsc,
  USE,
  writeFiles,
} from '../support/scratch.js';

describe('reshaping', () => {
  const SPLIT = {
    Getter: ['get'],
    Lister: ['list', 'stats'],
    Writer: ['put', 'remove'],
    Monitor: ['watch'],
  };

  test('a plan that differs from the code is refused, with both ways out', async () => {
    const { project, plan } = await migrated();
    await expect(apply(withRoles(plan, SPLIT), { project })).rejects.toThrow(
      /Reader in store.ts has get and list[^]*--reshape[^]*plan --update/,
    );
  });

  test.each([[undefined], ['roles.ts']])(
    'roles are split, renamed and moved, with their barrels and docs (module: %s)',
    async (module) => {
      const { project, plan, edit } = await migrated(
        {
          'index.ts': `export type { Store } from './store';\n`,
          'all.ts': code`
            import type { Store } from './index';
            export const all = (c: Store) => [c.list(), c.stats()];
          `,
        },
        { module },
      );
      edit(
        module ?? 'store.ts',
        'export interface Monitor',
        '/** Watches. */\nexport interface Monitor',
      );
      const reshaped = withRoles(plan, SPLIT);
      await apply(reshaped, { project, reshape: true });
      expect(read(project, 'use.ts')).toMatch(/\(a: Getter\)[^]*\(b: Writer\)/);
      expect(read(project, 'all.ts')).toBe(
        code`
          import type { Lister } from './index';
          export const all = (c: Lister) => [c.list(), c.stats()];
        `,
      );
      expect(read(project, module ?? 'store.ts')).toContain(
        fragment`
          /** Watches. */
          export interface Monitor {
            watch(listener: () => void): void;
          }
        `,
      );
      expect(Object.values(tree(project)).join()).not.toMatch(/Reader|Seat/);
      expect(tsc(project)).toEqual(COMPILES);
      expect((await apply(reshaped, { project })).files).toEqual([]);
    },
  );

  test('a class with only one of two merged roles gets a Pick, as does its site', async () => {
    const { project, plan, edit } = await migrated();
    edit(
      'use.ts',
      /$/,
      code`
        class Fixed implements Reader {
          get = () => '';
          list = () => [];
        }
        find(new Fixed());
      `,
    );
    await apply(
      withRoles(plan, { Data: [...ROLES.Reader, ...ROLES.Writer], Monitor: ROLES.Monitor }),
      {
        project,
        reshape: true,
      },
    );
    expect(read(project, 'use.ts')).toMatch(
      /a: Pick<Data, 'get' \| 'list'>[^]*b: Data\)[^]*implements Pick<Data, 'get' \| 'list'>/,
    );
    expect(tsc(project)).toEqual(COMPILES);
  });

  test('a member that was added to a role in the code stays with that role', async () => {
    const { project, plan, edit } = await migrated();
    edit('store.ts', '  list()', '  size(): number;\n  list()');
    await apply(
      withRoles(plan, { Queries: ROLES.Reader, Writer: ROLES.Writer, Monitor: ROLES.Monitor }),
      {
        project,
        reshape: true,
      },
    );
    expect(read(project, 'store.ts')).toMatch(
      /^export interface Queries \{\n {2}get.*\n {2}size.*\n {2}list.*\n\}/,
    );
  });
});

test('a type of a dependency is reshaped in the module of its roles', async () => {
  const { project, plan } = await migrated({
    'store.ts': null,
    'node_modules/db/index.d.ts': STORE,
    'use.ts': FIND_AND_ADD.replace('./store', 'db'),
  });
  await apply(
    withRoles(plan, { Data: ['get', 'put'], Monitor: ROLES.Monitor, Rest: ['list', 'remove'] }),
    {
      project,
      reshape: true,
    },
  );
  expect(read(project, 'use.ts')).toMatch(/a: Data\)[^]*b: Data\)/);
  expect(read(project, 'store-roles.ts')).toContain(
    `export type Data = Pick<Store, 'get' | 'put'>;`,
  );
  expect(tsc(project)).toEqual(COMPILES);
});

describe('updating a plan', () => {
  test('a role that was inlined by hand is dropped, and a renamed one followed', async () => {
    const { project, plan, edit } = await migrated();
    edit(
      'store.ts',
      /export interface Monitor (\{[^}]*\})\n\n([^]*)\/\*\*.*\n(.*), Monitor \{\}/,
      '$2$3 $1',
    );
    for (const name of ['store.ts', 'use.ts']) {
      edit(name, /Reader/g, 'Queries');
    }
    const updated = await updatePlan(await updatePlan(plan, { project }), {
      project,
    });
    expect(membersByRole(updated)).toEqual({ Queries: ROLES.Reader, Writer: ROLES.Writer });
    expect((await apply(updated, { project })).files).toEqual([]);
  });

  test('a role that is added to the plan is still to be declared', async () => {
    const { Monitor, ...two } = ROLES;
    const { project, plan } = await migrated({}, { roles: two });
    const updated = await updatePlan(withRoles(plan, { ...two, Monitor }), { project });
    expect(membersByRole(await updatePlan(updated, { project }))).toEqual(ROLES);
  });

  test('a renamed aggregate keeps its baseline, so a new use fails the check', async () => {
    const { project, plan, edit } = await migrated({
      'old.ts': code`
        import { Store } from './store';
        export declare function open(): Store;
      `,
    });
    const options = { project, baseline: `${project}/baseline.json` };
    await checkRatchet([], { ...options, update: true });
    writeFiles(project, {
      'plan.json': plan,
      'new.ts': code`
        import { Store } from './store';
        export declare function make(): Store;
      `,
    });
    for (const name of ['store.ts', 'old.ts', 'new.ts']) {
      edit(name, /\bStore\b/g, 'Legacy');
    }
    expect(
      (await checkRatchet([`${project}/plan.json`], options)).violations.map(({ file }) => file),
    ).toEqual(['new.ts']);
    expect((await updatePlan(plan, { project })).aggregate.name).toBe('Legacy');
  });
});

test('a role that was renamed in the code is not declared again', async () => {
  const project = makeProject({ 'use.ts': USE });
  const chosen = plan(await analyze('Store', { project }), { roles: ROLES });
  await apply(chosen, { project, until: 'extend' });
  writeFiles(project, { 'store.ts': read(project, 'store.ts').replaceAll('Reader', 'Lookup') });
  expect((await apply(chosen, { project })).warnings).toEqual([
    expect.stringContaining('Reader is declared as Lookup'),
  ]);
  expect(read(project, 'use.ts') + read(project, 'store.ts')).not.toContain('Reader');
});
