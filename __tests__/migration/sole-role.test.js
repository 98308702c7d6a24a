// An interface whose members all go into one role is not left empty, which linters refuse.
import { emptyInterfaceRuleAt } from '../../lib/conventions/empty-interfaces.ts';
import { apply, status, undo } from '../../lib/index.ts';
import { retireType } from '../../lib/migration/commands/retire.ts';
import { code } from '../support/code.js';
import {
  makeProject,
  migrate,
  read,
  ROLES,
  scratchFolder,
  STORE,
  tree,
  writeFiles,
} from '../support/migrate.js';
import { migrated, withRoles } from '../support/migrated.js';

const roles = { Access: Object.values(ROLES).flat() };
const linter = (version, config = 'export default recommended;') => ({
  'node_modules/typescript-eslint/package.json': { version },
  ...(config && { 'eslint.config.mjs': config }),
});
const LINTER = linter('8.0.0');
const DIRECTIVE = '// eslint-disable-next-line @typescript-eslint/no-empty-object-type\n';

test('it becomes an alias, on which the later commands work', async () => {
  const subtypes = code`
    import type { Store } from './store';
    export interface Cache extends Store {}
    export declare const cache: Cache;
  `;
  const { project, plan, before } = await migrated({ ...LINTER, 'a.ts': subtypes }, { roles });
  expect(read(project, 'store.ts')).toContain(
    '\n/** @deprecated Use {@link Access}. */\nexport type Store = Access;\n',
  );
  expect((await apply(plan, { project })).files).toEqual([]);
  expect(await status({ project })).toMatchObject([{ name: 'Store' }]);
  const retired = await retireType('Store', { project, inline: true }, false);
  expect(retired.files).toEqual(['a.ts', 'store.ts', 'use.ts']);
  await undo(plan, { project });
  expect(tree(project)).toEqual(before);
});

test('a reshape into several roles makes it an interface again', async () => {
  const { project, plan } = await migrated({}, { roles });
  await apply(withRoles(plan, ROLES), { project, reshape: true });
  expect(read(project, 'store.ts')).toContain('interface Store extends Reader, Writer, Monitor {}');
});

test('one that others may add to stays an interface, with a directive', async () => {
  const manifest = { 'package.json': { name: 'library', version: '1.0.0' } };
  const { project, plan, before } = await migrated({ ...LINTER, ...manifest }, { roles });
  expect(read(project, 'store.ts')).toContain(
    `${DIRECTIVE}export interface Store extends Access {}`,
  );
  await undo(plan, { project });
  expect(tree(project)).toEqual(before);
});

test('a second declaration that has lost its members is deleted', async () => {
  const second = '\nexport interface Store {\n  stats(): number;\n}\n';
  const project = makeProject({ 'store.ts': STORE.replace('  stats(): number;\n', '') + second });
  await migrate(project);
  expect(read(project, 'store.ts')).toMatch(/Store extends Reader, Writer, Monitor \{\}\n$/);
});

test('a site that still names the alias has not narrowed', async () => {
  const project = makeProject({
    'store.ts': code`
      export interface Access { get(): void }
      /** @deprecated Use {@link Access}. */
      export type Store = Access;
      export const copy = (a: Store, b: Access) => [{ ...a }, b.get()];
    `,
  });
  expect(await status({ project })).toMatchObject([{ narrowed: 1, remaining: 1 }]);
});

test('an old name that someone has deprecated is no aggregate', async () => {
  const oldName = '/** @deprecated Use {@link Store} instead. */\nexport type Db = Store;\n';
  expect(await status({ project: makeProject({ 'store.ts': STORE + oldName }) })).toEqual([]);
});

test.each([
  ['5.0.0', 'recommended', 'no-empty-interface'],
  ['7.0.0', 'recommended', undefined],
  ['7.0.0', 'stylistic', 'no-empty-interface'],
  ['7.0.0', `'@typescript-eslint/no-empty-interface': 'error'`, 'no-empty-interface'],
  ['8.0.0', 'recommended', 'no-empty-object-type'],
  ['8.0.0', '', undefined],
  ['8.0.0', `'@typescript-eslint/no-empty-object-type': ['off']`, undefined],
  ['8.0.0', `{ allowInterfaces: 'with-single-extends' }`, undefined],
])(
  'with typescript-eslint %s and the config "%s", the directive names %s',
  (version, config, rule) => {
    const root = writeFiles(scratchFolder(), linter(version, config));
    expect(emptyInterfaceRuleAt(`${root}/src/store.ts`)).toBe(rule);
  },
);

test('the rule joins a directive that is there already, until it is undone', async () => {
  const files = {
    ...LINTER,
    'package.json': { name: 'library', version: '1.0.0' },
    'store.ts': `// eslint-disable-next-line house/naming -- old\n${STORE}`,
  };
  const { project, plan, before } = await migrated(files, { roles });
  expect(read(project, 'store.ts')).toContain(
    'house/naming, @typescript-eslint/no-empty-object-type -- old\nexport interface Store ',
  );
  await undo(plan, { project });
  expect(tree(project)).toEqual(before);
});
