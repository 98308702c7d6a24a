// The tags and links in the aggregate's comments still hold once its members are in roles.
import { analyze, apply, plan, undo } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, read, ROLES, STORE, USE } from '../support/migrate.js';

test(
  'a tag that a tool reads is repeated on the roles if it is known, ' + 'and else reported',
  async () => {
    const doc = code`
    /**
     * Keeps rows. Write to store@example.invalid.
     * @noSelf
     * @since 2
     * @table stores
     * @example
     * @Component() class Page {}
     */
  `;
    const project = makeProject({ 'store.ts': doc + STORE, 'use.ts': USE });
    const [{ cautions }] = (await migrate(project)).aggregates;
    expect(read(project, 'store.ts')).toContain('/** @noSelf */\nexport interface Reader');
    expect(cautions).toEqual([
      expect.stringContaining('do not repeat @table from the comment of Store'),
    ]);
  },
);

test('a bare link follows a sibling into its role, and is bare again after an undo', async () => {
  const store = code`
    export const watch = 1;

    export interface Store {
      /**
       * Reads what {@link put} wrote. See {@link list}, {@link stats | the count}, {@link watch}.
       */
      get(id: string): string;
      list(): string[];
      /** Undone by {@linkcode remove()}, and seen by {@linkcode get()}. */
      put(id: string, value: string): void;
      remove(id: string): void;
      watch(listener: () => void): void;
      stats(): number;
    }
  `;
  const project = makeProject({ 'store.ts': store, 'use.ts': USE });
  const roles = { Reader: ROLES.Reader, Writer: ROLES.Writer };
  const split = plan(await analyze('Store', { project }), { roles });
  await apply(split, { project });
  expect(read(project, 'store.ts').match(/\{@link.*?\}/g)).toEqual([
    '{@link Writer.put | put}',
    '{@link list}',
    '{@link Store.stats | the count}',
    '{@link watch}',
    '{@linkcode remove()}',
    '{@linkcode Reader.get | get()}',
  ]);
  await undo(split, { project });
  expect(read(project, 'store.ts')).toBe(store.replace('@link stats', '@link Store.stats'));
});
