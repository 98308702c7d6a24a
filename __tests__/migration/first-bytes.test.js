// `undo` straight after `apply` gives back the first bytes, whatever became of imports and layout.
import { apply, status, undo } from '../../lib/index.ts';
import { planFromType } from '../../lib/migration/commands/plan.ts';
import { code } from '../support/code.js';
import { migrated } from '../support/migrated.js';
import { makeProject, read, ROLES, STORE, tree } from '../support/scratch.js';
import { styled } from '../support/styled.js';

const FILES = {
  '.prettierrc': { printWidth: 60, singleQuote: true },
  'store.ts': code`
    interface Base {}
    interface Other {}
    ${STORE.replace('export interface Store', 'interface Store\n  extends Base,\n  Other')}
    export default Store;
  `,
  'index.ts': `export { default as Store } from './store';\nexport const one = 1;\n`,
  'plain.ts': code`
    // eslint-disable-next-line import/no-cycle
    import Store from './store';

    export const size = (store: Store) => store.stats();
  `,
  'props.ts': code`
    import { one, Store as Db } from './index';

    type Props = { db: Db; aRatherLongNameForANumber: number };
    export function copy({ db }: Props) {
      db.put(db.list()[one], '');
    }
  `,
};

test.each(['roles', 'pick', 'owned'])(
  'a default import, an alias, a directive and the old layout come back in the style %s',
  async (style) => {
    const project = makeProject(FILES, { noEmit: true });
    const before = tree(project);
    const options = { project, verifier: 'ts-morph' };
    const choices = style === 'roles' ? { roles: ROLES } : { style };
    const plan = await planFromType('Store', { project, ...choices });
    expect((await apply(plan, options)).aggregates[0].narrowed).toHaveLength(2);
    expect(read(project, 'props.ts')).toContain('type Props = {\n');
    expect(read(project, 'plain.ts').includes('eslint')).toBe(style !== 'owned');
    expect((await undo(plan, options)).warnings).toEqual([]);
    expect(tree(project)).toEqual(before);
  },
);

test('without a record, a default export is still imported as one', async () => {
  const project = makeProject(FILES, { noEmit: true });
  const plan = await planFromType('Store', { project, roles: ROLES });
  await apply(plan, { project });
  await undo({ ...plan, original: undefined }, { project });
  expect(read(project, 'plain.ts')).toContain(`import Store from './store';`);
});

test('a dependency that is no longer imported is still found', async () => {
  const { project, options, plan, before } = await styled(
    'owned',
    {
      'store.ts': null,
      'node_modules/rows/index.d.ts': STORE,
      'use.ts': `import type { Store } from 'rows';\nexport const n = (a: Store) => a.stats();\n`,
    },
    { verbatimModuleSyntax: true },
  );
  expect(read(project, 'use.ts')).not.toContain('rows');
  expect(await status({ project, targets: [plan] })).toMatchObject([{ narrowed: 1 }]);
  await undo(plan, options);
  expect(tree(project)).toEqual(before);
});

test('an import that had to stay, emptied, gets its name back', async () => {
  const use = `import { type Store } from './store';\nexport const n = (a: Store) => a.stats();\n`;
  const { project, options, plan } = await styled(
    'owned',
    { 'use.ts': use },
    { verbatimModuleSyntax: true },
  );
  expect(read(project, 'use.ts')).toContain(`import {} from './store'`);
  await undo(plan, options);
  expect(read(project, 'use.ts')).toBe(use);
});

test('a renamed site gets its type arguments back, or else keeps its interface', async () => {
  const { project, options, plan, edit } = await styled('owned', {
    'store.ts': 'export interface Store<T> { a(): T; b(): void; c(): void }\n',
    'one.ts': `import { Store } from './store';\nexport const f = (s: Store<1>) => s.b();\n`,
    'two.ts': code`
      import { Store } from './store';
      export const g = (s: Store<2>) => s.b();
      export const h = (t: Store<3>) => t.c();
    `,
  });
  edit('one.ts', 'const f', 'const renamed');
  edit('two.ts', 'const g', 'const renamed');
  const { warnings } = await undo(plan, options);
  expect(read(project, 'one.ts')).toContain('s: Store<1>');
  expect(read(project, 'two.ts')).toMatch(/s: GStore\).*t: Store<3>/s);
  expect(warnings).toEqual([expect.stringContaining('does not record the type arguments')]);
});

test('a type argument that no role took comes back, with its import', async () => {
  const { project, plan, before } = await migrated(
    {
      'store.ts': 'export interface Store<K, V> {\n  key(): K;\n  value(): V;\n}\n',
      'row.ts': 'export interface Row {}\n',
      'use.ts': code`
        import { Row } from './row';
        import { Store } from './store';
        export const key = (store: Store<string, Row>) => store.key();
      `,
    },
    { roles: { Keys: ['key'], Values: ['value'] } },
  );
  expect(read(project, 'use.ts')).not.toContain('Row');
  await undo(plan, { project });
  expect(tree(project)).toEqual(before);
});
