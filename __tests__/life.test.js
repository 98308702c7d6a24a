// A migration after its first day: widened, reshaped, followed, undone and ended.
import * as rolesplit from '../lib/index.ts';
import { checkRatchet } from '../lib/migration/commands/check.ts';
import { planFromType } from '../lib/migration/commands/plan.ts';
import {
  cli,
  IMPORT,
  makeProject,
  read,
  ROLES,
  STORE,
  tree,
  tsc,
  writeFiles,
} from './support/migrate.js';

const USE = `${IMPORT}export const find = (a: Store) => a.get('');\nexport const add = (b: Store) => b.put('', '');\n`;
const COMPILES = { status: 0, output: '' };

/** A project whose plan has been applied, and the plan as a file would have it. */
async function migrated(files = {}, options = {}) {
  const project = makeProject({ 'use.ts': USE, ...files }, { noEmit: true });
  const before = tree(project);
  const plan = await planFromType('Store', { project, roles: ROLES, ...options });
  await rolesplit.apply(plan, { project, ...options });
  const edit = (name, from, to) =>
    writeFiles(project, { [name]: read(project, name).replace(from, to) });
  return { project, plan, before, edit };
}

const withRoles = (plan, roles) => ({
  ...plan,
  roles: Object.entries(roles).map(([name, members]) => ({ name, members })),
});
const rolesOf = ({ roles }) =>
  Object.fromEntries(roles.map(({ name, members }) => [name, members]));

describe('widening', () => {
  test('a consumer gains the role that it has come to use, and so does each site whose value flows there', async () => {
    const { project, plan, edit } = await migrated({
      'top.ts': `${IMPORT}import { find } from './use';\nexport const top = (c: Store[]) => find(c[0]);\n`,
    });
    edit('use.ts', `a.get('')`, `a.get('') + a.stats()`);
    writeFiles(project, {
      'new.ts': `${IMPORT}import { find } from './use';\nexport const late = (d: Store) => find(d);\n`,
    });
    const { widened } = await rolesplit.apply(plan, { project });
    expect(widened.map(({ file, to }) => `${file} ${to}`)).toEqual([
      'new.ts Reader,Monitor',
      'top.ts Reader,Monitor',
      'use.ts Reader,Monitor',
    ]);
    expect(read(project, 'top.ts')).toContain('(c: (Reader & Monitor)[])');
    expect(read(project, 'use.ts')).toContain('(b: Writer)');
    expect(tsc(project)).toEqual(COMPILES);
    expect((await rolesplit.apply(plan, { project })).files).toEqual([]);
  });

  test('handing a value to a consumer of another role widens it, and probing for a member does not', async () => {
    const { project, plan, edit } = await migrated();
    edit(
      'use.ts',
      /$/,
      `export const both = (c: Reader) => add(c);\nexport const probe = (d: Reader) => 'put' in d;\n`,
    );
    await rolesplit.apply(plan, { project });
    expect(read(project, 'use.ts')).toMatch(/\(c: Reader & Writer\)[^]*\(d: Reader\)/);
  });

  test('a consumer that is handed a value without the role stays as it is, with a warning', async () => {
    const { project, plan, edit } = await migrated();
    edit('use.ts', `a.get('')`, `a.stats()`);
    edit('use.ts', /$/, `find({ get: () => '', list: () => [] });\n`);
    const { files, warnings } = await rolesplit.apply(plan, { project });
    expect(files).toEqual([]);
    expect(warnings).toEqual([
      expect.stringMatching(/^use.ts:2 needs another role, but is not widened: use.ts:4 /),
    ]);
  });
});

describe('reshaping', () => {
  const SPLIT = {
    Getter: ['get'],
    Lister: ['list', 'stats'],
    Writer: ['put', 'remove'],
    Monitor: ['watch'],
  };

  test('a plan that differs from the code is refused, with both ways out', async () => {
    const { project, plan } = await migrated();
    await expect(rolesplit.apply(withRoles(plan, SPLIT), { project })).rejects.toThrow(
      /Reader in store.ts has get and list[^]*--reshape[^]*plan --update/,
    );
  });

  test.each([[undefined], ['roles.ts']])(
    'roles are split, renamed and moved, with their barrels and docs (module: %s)',
    async (module) => {
      const { project, plan, edit } = await migrated(
        {
          'index.ts': `export type { Store } from './store';\n`,
          'all.ts': `import type { Store } from './index';\nexport const all = (c: Store) => [c.list(), c.stats()];\n`,
        },
        { module },
      );
      edit(
        module ?? 'store.ts',
        'export interface Monitor',
        '/** Watches. */\nexport interface Monitor',
      );
      const reshaped = withRoles(plan, SPLIT);
      await rolesplit.apply(reshaped, { project, reshape: true });
      expect(read(project, 'use.ts')).toMatch(/\(a: Getter\)[^]*\(b: Writer\)/);
      expect(read(project, 'all.ts')).toBe(
        `import type { Lister } from './index';\nexport const all = (c: Lister) => [c.list(), c.stats()];\n`,
      );
      expect(read(project, module ?? 'store.ts')).toContain(
        '/** Watches. */\nexport interface Monitor {\n  watch(listener: () => void): void;\n}',
      );
      expect(Object.values(tree(project)).join()).not.toMatch(/Reader|Seat/);
      expect(tsc(project)).toEqual(COMPILES);
      expect((await rolesplit.apply(reshaped, { project })).files).toEqual([]);
    },
  );

  test('a class that has only one of two merged roles implements a Pick, and so does the site that it reaches', async () => {
    const { project, plan, edit } = await migrated();
    edit(
      'use.ts',
      /$/,
      `class Fixed implements Reader { get = () => ''; list = () => []; }\nfind(new Fixed());\n`,
    );
    await rolesplit.apply(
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

  test('a member that was added to a role in the code goes along with that role', async () => {
    const { project, plan, edit } = await migrated();
    edit('store.ts', '  list()', '  size(): number;\n  list()');
    await rolesplit.apply(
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

describe('updating a plan', () => {
  test('a role that was put back by hand never comes back, and a renamed one is followed', async () => {
    const { project, plan, edit } = await migrated();
    edit(
      'store.ts',
      /export interface Monitor (\{[^}]*\})\n\n([^]*)\/\*\*.*\n(.*), Monitor \{\}/,
      '$2$3 $1',
    );
    for (const name of ['store.ts', 'use.ts']) {
      edit(name, /Reader/g, 'Queries');
    }
    const updated = await rolesplit.updatePlan(await rolesplit.updatePlan(plan, { project }), {
      project,
    });
    expect(rolesOf(updated)).toEqual({ Queries: ROLES.Reader, Writer: ROLES.Writer });
    expect((await rolesplit.apply(updated, { project })).files).toEqual([]);
  });

  test('a role that is added to the plan is still to be declared', async () => {
    const { Monitor, ...two } = ROLES;
    const { project, plan } = await migrated({}, { roles: two });
    const updated = await rolesplit.updatePlan(withRoles(plan, { ...two, Monitor }), { project });
    expect(rolesOf(await rolesplit.updatePlan(updated, { project }))).toEqual(ROLES);
  });

  test('a renamed aggregate is not retired: it keeps its baseline, and a new use fails the check', async () => {
    const { project, plan, edit } = await migrated({
      'old.ts': `${IMPORT}export declare function open(): Store;\n`,
    });
    const options = { project, baseline: `${project}/baseline.json` };
    await checkRatchet([], { ...options, update: true });
    writeFiles(project, {
      'plan.json': plan,
      'new.ts': `${IMPORT}export declare function make(): Store;\n`,
    });
    for (const name of ['store.ts', 'old.ts', 'new.ts']) {
      edit(name, /\bStore\b/g, 'Legacy');
    }
    expect(
      (await checkRatchet([`${project}/plan.json`], options)).violations.map(({ file }) => file),
    ).toEqual(['new.ts']);
    expect((await rolesplit.updatePlan(plan, { project })).aggregate.name).toBe('Legacy');
  });
});

describe('undo', () => {
  const COMMENTED = `import { Row } from './row';

/** Keeps rows. */
export interface Store<T = Row> {
  /** One row. */
  get(id: string): T;
  /* eslint-disable camelcase */
  put(id: string, value: string): void; // In place.
  list(): Row[];
  /* eslint-enable camelcase */
  watch(listener: () => void): void;
  remove(id: string): void;
  stats(): number;
}
`;

  test.each([
    [
      'an interface with comments and a barrel',
      { 'store.ts': COMMENTED, 'index.ts': `export type { Store } from './store';\n` },
      {},
    ],
    ['roles in a module of their own', { 'store.ts': COMMENTED }, { module: 'roles.ts' }],
    [
      'an alias',
      { 'store.ts': STORE.replace('interface Store', 'type Store =').replace(/\n$/, ';\n') },
      {},
    ],
    [
      "a dependency's type",
      {
        'store.ts': null,
        'node_modules/db/index.d.ts': STORE,
        'use.ts': USE.replace('./store', 'db'),
      },
      {},
    ],
    ['a class', { 'store.ts': STORE.replace('interface', 'declare class') }, {}],
  ])('%s is again as it was', async (_, files, options) => {
    const { project, plan, before } = await migrated(
      { 'row.ts': 'export type Row = string;\n', ...files },
      options,
    );
    expect(tree(project)).not.toEqual(before);
    await rolesplit.undo(plan, { project });
    expect(tree(project)).toEqual(before);
    expect((await rolesplit.undo(plan, { project })).files).toEqual([]);
  });

  test('later work stays: a member, a doc, and a consumer that is handed less than the whole', async () => {
    const { project, plan, edit } = await migrated();
    edit(
      'store.ts',
      'export interface Writer {',
      '/** Changes rows. */\nexport interface Writer {',
    );
    edit('store.ts', '  remove(', '  clear(): void;\n  remove(');
    edit('use.ts', /$/, `/** See {@link Reader}. */\nfind({ get: () => '', list: () => [] });\n`);
    const { restored } = await rolesplit.undo(plan, { project });
    expect(read(project, 'store.ts')).toBe(
      STORE.replace('  put(', '  // Changes rows.\n  put(').replace(
        '  remove(',
        '  clear(): void;\n  remove(',
      ),
    );
    expect(read(project, 'use.ts')).toMatch(
      /a: Pick<Store, 'get' \| 'list'>[^]*b: Store\)[^]*\{@link Store\}/,
    );
    expect(restored.map(({ picked }) => picked)).toEqual([['get', 'list'], undefined]);
    expect(tsc(project)).toEqual(COMPILES);
  });
});

describe('retire --inline', () => {
  const REST = `${IMPORT}export declare function open(): Store | null;\nexport type Key = keyof Store;\nexport declare class Db implements Store ${STORE.replace(/^[^{]*/, '')}`;

  test('writes the roles wherever the aggregate is left, and leaves nothing of it in the baseline', async () => {
    const { project } = await migrated({ 'rest.ts': REST });
    const options = { project, baseline: `${project}/baseline.json`, update: true };
    await checkRatchet([], options);
    expect((await rolesplit.retire('Store', { project })).blockers.map(({ line }) => line)).toEqual(
      [2, 3, 4],
    );
    await rolesplit.retire('Store', { project, inline: true });
    expect(read(project, 'rest.ts')).toMatch(
      /: \(Reader & Writer & Monitor\) \| null;\n.*keyof \(Reader & Writer & Monitor\);\n.*implements Reader, Writer, Monitor /,
    );
    expect(tsc(project)).toEqual(COMPILES);
    await checkRatchet([], options);
    expect(JSON.parse(read(project, 'baseline.json')).aggregates).toEqual({});
  });

  test('offers a name for a long intersection, and declares it when asked', async () => {
    const { project } = await migrated(
      { 'rest.ts': REST },
      { roles: { A: ['get'], B: ['list'], C: ROLES.Writer, D: ROLES.Monitor } },
    );
    expect(cli(project, ['retire', 'Store', '--inline', '--dry-run']).stderr).toContain(
      'repeats A & B & C & D in 3 places. To give it one name, add --composite',
    );
    expect(cli(project, ['retire', 'Store', '--composite', 'Full']).status).toBe(0);
    expect(read(project, 'store.ts')).toMatch(/export type Full = A & B & C & D;\n$/);
    expect(read(project, 'rest.ts')).toContain('open(): Full | null');
    expect(tsc(project)).toEqual(COMPILES);
  });
});

test('status is not at 100% while anything blocks retire', async () => {
  const { project } = await migrated({
    'old.ts': `${IMPORT}export declare function open(): Store;\n`,
  });
  expect(cli(project, ['status']).stdout).toContain('66%');
});

test('status and check go by the code where the plan differs from it', async () => {
  const { project, plan } = await migrated();
  writeFiles(project, { 'plan.json': withRoles(plan, { Reader: ['get'], Rest: ['list', 'put'] }) });
  const { status, stderr } = cli(project, ['check', 'plan.json']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('plan --update')]);
});

test('a type of a dependency is reshaped in the module of its roles', async () => {
  const { project, plan } = await migrated({
    'store.ts': null,
    'node_modules/db/index.d.ts': STORE,
    'use.ts': USE.replace('./store', 'db'),
  });
  await rolesplit.apply(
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

test('arguments are taken as people type them', () => {
  const project = makeProject({ 'use.ts': USE, 'sub/keep.txt': '' });
  const typed = [
    'Plan',
    `'.\\store.ts#store'`,
    '--role',
    'Reader=GET,',
    'list()',
    '--role',
    `"Writer='put, remove'"`,
    '--out',
    'sub\\plan.json',
  ];
  expect(cli(project, typed).status).toBe(0);
  expect(rolesOf(JSON.parse(read(project, 'sub/plan.json')))).toEqual({
    Reader: ROLES.Reader,
    Writer: ROLES.Writer,
  });
});
