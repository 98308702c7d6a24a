// An interface whose members all go into one role is not left empty, which linters refuse.
import { apply, status, undo } from '../../lib/index.ts';
import { retireType } from '../../lib/migration/commands/retire.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, read, ROLES, STORE, tree } from '../support/migrate.js';
import { migrated, withRoles } from '../support/migrated.js';

const roles = { Access: Object.values(ROLES).flat() };
const LINTER = { 'node_modules/typescript-eslint/package.json': { version: '8.0.0' } };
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
