// Undoing, reshaping and retiring keep each comment, or else quote it in a warning.
import { apply, retire, undo } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { migrated, withRoles } from '../support/migrated.js';
import { cli, COMPILES, read, ROLES, STORE, tree, tsc, writeFiles } from '../support/scratch.js';

const quoted = (warnings) =>
  warnings.map((warning) => /comment at (\S+) .*"(.*)"/.exec(warning)?.slice(1).join(' '));

test('undo carries the comments within a type, and quotes those that have no place', async () => {
  const { project, plan, edit } = await migrated({}, { module: 'roles.ts' });
  edit('roles.ts', 'export interface Writer', '/**\n * Changes rows.\n * @beta\n */\n$&');
  edit('roles.ts', /$/, '\n// More roles go here.\n');
  edit('store.ts', 'Monitor}.', '$& Ask Ann first.');
  writeFiles(project, {
    'both.ts': code`
      import type { Reader, Writer } from './store';
      // More roles go here.
      export const both = (x: Reader /* to look */ & // to save
        Writer) => x.put('', x.get(''));
    `,
  });
  const { warnings } = await undo(plan, { project });
  expect(read(project, 'both.ts')).toContain('(x: Store /* to look */ /* to save */)');
  expect(read(project, 'store.ts')).toContain('// Changes rows.\n  put(');
  expect(quoted(warnings).sort()).toEqual([
    expect.stringMatching(/^roles.ts:\d+ More roles go here.$/),
    'roles.ts:6 @beta',
    expect.stringMatching(/^store.ts:\d+ Ask Ann first.$/),
  ]);
});

test("a role's comment keeps its lines and tags as a note", async () => {
  const { project, plan, edit } = await migrated();
  const lines = [
    ' * Writes rows.',
    ' *',
    ' * @example',
    ' * ```ts',
    ' * if (isNew)',
    ` *   writer.put('a'); // first`,
    ' * ```',
    ' * @throws RangeError if full',
    ' */',
  ];
  edit('store.ts', 'export interface Writer', ['/**', ...lines, '$&'].join('\n'));
  expect((await undo(plan, { project })).warnings).toEqual([]);
  expect(read(project, 'store.ts')).toContain(['/*', ...lines, 'put('].join('\n  '));
});

test('a region goes with the last role in it', async () => {
  const { project, plan, edit, before } = await migrated();
  edit(
    'store.ts',
    /export interface Reader[^]*?Writer[^}]*\}\n/,
    '// #region roles\n$&// #endregion\n',
  );
  expect(quoted((await undo(plan, { project })).warnings)).toEqual(['store.ts:1 #region roles']);
  expect(tree(project)).toEqual(before);
});

test("a reshape quotes a role's comment that the plan's doc replaces", async () => {
  const { project, plan, edit } = await migrated();
  edit('store.ts', 'export interface Reader', '/** Never blocks. */\n$&');
  const renamed = withRoles(plan, { Lookup: ROLES.Reader, Writer: ROLES.Writer });
  renamed.roles[0].doc = 'Finds rows.';
  const { warnings } = await apply(renamed, { project, reshape: true });
  expect(quoted(warnings)).toEqual(['store.ts:1 Never blocks.']);
});

test('retire keeps the comments in type arguments, and quotes those of the aggregate', async () => {
  const { project } = await migrated({
    'store.ts': code`
      /** Keeps rows. */
      export interface Store<T = string, Unused = 1> {
        ${STORE.split('\n').slice(1, -2).join('\n').replace('list(): string', 'list(): T')}
        // TODO: paging
      }
    `,
    'open.ts': code`
      import type { Store } from './store';
      export declare function open(): Store</* in cents */ number, /* a brand */ 2>;
    `,
  });
  const { stdout, stderr } = cli(project, ['retire', 'Store', '--inline', '--json']);
  expect(read(project, 'open.ts')).toContain(
    'Reader</* in cents */ number> & Writer & Monitor /* a brand */;',
  );
  expect(quoted(JSON.parse(stdout).warnings)).toEqual([
    expect.stringMatching(/^store.ts:\d+ Keeps rows.$/),
    expect.stringMatching(/^store.ts:\d+ TODO: paging$/),
  ]);
  expect(stderr).toMatch(/Warning: .*TODO: paging/);
});

describe('links', () => {
  const LINKS = {
    'links.ts': code`
      import type { Reader } from './store';
      /** {@link Reader}, {@link Reader.get} {@linkcode Reader#list}, {@link Reader.list | list}. */
      export const one = 1;
    `,
    'aliased.ts': code`
      import type { Reader as Source } from './store';
      import type * as data from './store';
      /** {@link Source.list} and {@link data.Reader.list}. */
      export const two = 2;
    `,
    'unimported.ts': code`
      /**
       * {@inheritDoc @shop/rows#(Reader:interface).list}
       * @see Reader.list
       */
      export const three = 3;
    `,
    'namesake.ts': code`
      /** Not ours: {@link Reader.list}. */
      export interface Reader { list: 1 }
    `,
    'plain.js': `/** {@link Reader.list} */\nexport const four = 4;\n`,
  };

  async function linked(files) {
    const migration = await migrated();
    const { compilerOptions } = JSON.parse(read(migration.project, 'tsconfig.json'));
    const strict = { ...compilerOptions, noUnusedLocals: true, allowJs: true };
    writeFiles(migration.project, { ...files, 'tsconfig.json': { compilerOptions: strict } });
    return migration;
  }

  test('in a reshape each follows its member, also out of a role that stays', async () => {
    const { project, plan } = await linked(LINKS);
    const split = withRoles(plan, { ...ROLES, Reader: ['get'], Lister: ['list'] });
    const { warnings } = await apply(split, { project, reshape: true });
    expect(read(project, 'links.ts')).toBe(code`
      import type { Lister, Reader } from './store';
      /** {@link Reader}, {@link Reader.get} {@linkcode Lister#list}, {@link Lister.list | list}. */
      export const one = 1;
    `);
    expect(read(project, 'aliased.ts')).toMatch(
      /^import type \{ Lister \}[^]*\{@link Lister.list\} and \{@link data.Lister.list\}/,
    );
    expect(read(project, 'unimported.ts')).toBe(
      LINKS['unimported.ts'].replace(/Reader/g, 'Lister'),
    );
    expect(read(project, 'namesake.ts')).toBe(LINKS['namesake.ts']);
    expect(warnings).toEqual([expect.stringMatching(/^plain.js:1 .*nowhere.*Lister/)]);
    expect(tsc(project)).toEqual(COMPILES);
  });

  test('in an undo each leads to the aggregate, which is imported for it', async () => {
    const { project, plan } = await linked(LINKS);
    await undo(plan, { project });
    for (const file of ['links.ts', 'unimported.ts']) {
      expect(read(project, file)).toBe(LINKS[file].replace(/Reader/g, 'Store'));
    }
    expect(read(project, 'namesake.ts')).toBe(LINKS['namesake.ts']);
    expect(tsc(project)).toEqual(COMPILES);
  });

  test('one that names its module gets the module of its new type, or a warning', async () => {
    const { project, plan } = await migrated({}, { module: 'roles.ts' });
    const foreign = `/** {@link import('other').Reader} */\nexport const two = 2;\n`;
    writeFiles(project, {
      'foreign.ts': foreign,
      'links.ts': code`
        /**
         * {@link import('./roles').Reader.get} {@link import("./store.js").Writer}
         * {@link ./roles!Reader} {@link roles!Reader}
         * {@link import('./store').Store}
         */
        export const one = 1;
      `,
    });
    const { warnings } = await undo(plan, { project });
    expect(read(project, 'links.ts')).toBe(code`
      /**
       * {@link import('./store').Store.get} {@link import("./store.js").Store}
       * {@link ./store!Store} {@link roles!Reader}
       * {@link import('./store').Store}
       */
      export const one = 1;
    `);
    expect(read(project, 'foreign.ts')).toBe(foreign);
    expect(warnings).toEqual([expect.stringMatching(/^links.ts:3 .*nowhere: .@link roles!Reader/)]);
  });

  test('a link uses the import that its file has gained for the same role', async () => {
    const source = code`
      import type { Store } from './store';
      /** Like {@link Store.list}. */
      export const count = (x: Store) => x.list().length;
    `;
    const { project } = await migrated({ 'count.ts': source }, { module: 'roles.ts' });
    await retire('Store', { project });
    expect(read(project, 'count.ts')).toBe(
      source.replaceAll('Store', 'Reader').replace('./store', './roles'),
    );
  });

  test('on retiring, one to a member goes to its role, and one to the whole to all', async () => {
    const { project } = await linked({
      'links.ts': code`
        import type { Store } from './store';
        /**
         * {@link Store.put} changes {@link Store | the rows}.
         * {@inheritDoc Store}
         */
        export const one = 1;
      `,
      'far.ts': `/** {@link import('./store').Store} */\nexport const two = 2;\n`,
    });
    const { warnings } = await retire('Store', { project });
    expect(read(project, 'far.ts')).toContain(
      `{@link import('./store').Reader} & {@link import('./store').Writer} &`,
    );
    expect(read(project, 'links.ts')).toBe(code`
      import type { Monitor, Reader, Writer } from './store';
      /**
       * {@link Writer.put} changes the rows ({@link Reader} & {@link Writer} & {@link Monitor}).
       * {@inheritDoc Store}
       */
      export const one = 1;
    `);
    expect(warnings).toEqual([expect.stringMatching(/^links.ts:4 .*nowhere/)]);
    expect(tsc(project)).toEqual(COMPILES);
  });
});
