// Roles that hold a property as `readonly`.
import { apply, retire, undo, updatePlan } from '../../lib/index.ts';
import { code, fragment } from '../support/code.js';
import { COMPILES, IMPORT, makeProject, migrate, outcomes } from '../support/migrate.js';
import { read, tree, tsc } from '../support/migrate.js';
import { migrated } from '../support/migrated.js';

const SETTINGS = code`
  export interface Store {
    /** The theme. */
    theme?: string;
    size: number;
    save(): void;
    reset(): void;
  }
`;

const roles = {
  Reader: ['readonly theme', 'readonly size'],
  Writer: ['theme', 'size', 'save'],
  Resetter: ['reset'],
};

const SHOW_AND_EDIT = code`
  ${IMPORT}
  export const show = (shown: Store) => shown.size;
  export const grow = (grown: Store) => grown.size++;
`;

const withViews = () => migrated({ 'store.ts': SETTINGS, 'use.ts': SHOW_AND_EDIT }, { roles });

test('a site that changes a property gets the role that can, and a reader the view', async () => {
  const project = makeProject({
    'store.ts': SETTINGS,
    'use.ts': code`
      ${IMPORT}
      export const label = (reads: Store) => [reads.theme, reads.size + 1];
      export const a = (assigns: Store) => (assigns.theme = '');
      export const b = (adds: Store) => (adds['size'] += 1);
      export const c = (decrements: Store) => --decrements.size;
      export const d = (deletes: Store) => delete deletes.theme;
      export const e = (unpacks: Store) => ({ size: unpacks.size } = { size: 1 });
      export const f = (merges: Store) => void Object.assign(merges, { size: merges.size });
      export const g = (handsOn: Store) => a(handsOn);
      const double = (box: { size: number }) => (box.size *= 2);
      export const h = (lends: Store) => double(lends);
      const relay = (box: { size: number }) => double(box);
      export const k = (lendsFar: Store) => relay(lendsFar);
      const set = <T, K extends keyof T>(box: T, key: K, value: T[K]) => (box[key] = value);
      export const l = (sets: Store) => set(sets, 'size', 1);
      const measure = (box: { size: number }) => box.size;
      export const i = (shows: Store) => measure(shows);
      export const j = (copies: Store) => ({ size: copies.size });
    `,
  });
  const found = outcomes(await migrate(project, { roles }));
  const readers = Object.keys(found).filter((name) => found[name] === 'Reader');
  expect(readers).toEqual(['reads', 'shows', 'copies']);
  expect(new Set(Object.values(found))).toEqual(new Set(['Reader', 'Writer']));
  expect(read(project, 'store.ts')).toContain(fragment`
    export interface Reader {
      /** The theme. */
      readonly theme?: string;
      readonly size: number;
    }
  `);
  expect(tsc(project, '--noEmit')).toEqual(COMPILES);
});

test('if no role can write a property, its writer keeps the aggregate', async () => {
  const project = makeProject({
    'store.ts': code`
      export class Store {
        #size = 0;
        get size() { return this.#size; }
        set size(value) { this.#size = value; }
        save() {}
      }
    `,
    'use.ts': SHOW_AND_EDIT,
  });
  const result = await migrate(project, { roles: { Reader: ['readonly size'] } });
  expect(outcomes(result)).toEqual({ shown: 'Reader', grown: 'member-in-no-role' });
  expect(read(project, 'store.ts')).toContain('interface Reader {\n  readonly size: number;\n}');
});

test('a method cannot be a view', async () => {
  const project = makeProject({ 'store.ts': SETTINGS });
  await expect(migrate(project, { roles: { Saver: ['readonly save'] } })).rejects.toThrow(
    'The role Saver cannot hold Store.save as readonly, because it is not a property.',
  );
});

test('views survive a second run, an update and an undo', async () => {
  const { project, plan, before } = await withViews();
  expect((await apply(plan, { project })).files).toEqual([]);
  expect((await updatePlan(plan, { project })).roles).toEqual(plan.roles);
  expect((await undo(plan, { project })).warnings).toEqual([]);
  expect(tree(project)).toEqual(before);
});

test('a reader that comes to write is widened, and the aggregate can then retire', async () => {
  const { project, plan, edit } = await withViews();
  edit('use.ts', '=> shown.size', '=> (shown.size = 0)');
  await apply(plan, { project });
  expect(read(project, 'use.ts')).toContain('shown: Reader & Writer');
  expect((await retire(plan, { project })).written).toBe(true);
  expect(tsc(project)).toEqual(COMPILES);
});

test('a reshape turns a role into a view, and moves its writers', async () => {
  const plain = { Reader: ['theme', 'size'], Saver: ['save', 'reset'] };
  const files = { 'store.ts': SETTINGS, 'use.ts': SHOW_AND_EDIT };
  const { project, plan } = await migrated(files, { roles: plain });
  const reshaped = {
    ...plan,
    roles: Object.entries(roles).map(([name, members]) => ({ name, members })),
  };
  await expect(apply(reshaped, { project })).rejects.toThrow('gives it readonly theme');
  await apply(reshaped, { project, reshape: true });
  expect(read(project, 'use.ts')).toMatch(/shown: Reader\).*grown: Writer\)/s);
  expect(read(project, 'store.ts').match(/readonly size/g)).toHaveLength(1);
  expect(tsc(project)).toEqual(COMPILES);
});

test('an interface that extends the aggregate needs a composite to retire it', async () => {
  const { project, edit } = await withViews();
  edit('store.ts', /$/, 'export interface Named extends Store { name: string }\n');
  await expect(retire('Store', { project, inline: true })).rejects.toThrow(
    /store.ts:\d+ .* theme and size as readonly. Add --composite/,
  );
  await retire('Store', { project, composite: 'Settings' });
  expect(read(project, 'store.ts')).toContain('Named extends Settings');
  expect(tsc(project)).toEqual(COMPILES);
});
