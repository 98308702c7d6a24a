// The style `pick`, from the plan to the way back.
import { analyze, apply, check, plan as planOf, stage, status, undo } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { outcomes } from '../support/migrate.js';
import { COMPILES, IMPORT, read, STORE, tree, tsc, writeFiles } from '../support/scratch.js';
import { styled } from '../support/styled.js';

const COUNT_AND_COPY = code`
  ${IMPORT}
  export const count = (source: Store) => source.list().length;
  export const copy = (both: Store) => [count(both), both.put('', '')];
`;

test('each site picks what it needs, unless that is most of the members', async () => {
  const { project, options, plan, result, before } = await styled('pick', {
    'use.ts': code`
      ${COUNT_AND_COPY}
      export const half = (three: Store) => [three.get(''), three.stats(), three.remove('')];
      export const most = (four: Store) => [half(four), four.list()];
      export const feed = (giver: Store) => most(giver);
      export const mine = (byHand: Pick<Store, 'stats'>) => byHand.stats();
      export const hand = (on: Store) => mine(on);
    `,
  });
  expect(outcomes(result)).toEqual({
    source: `Pick<Store, 'list'>`,
    both: `Pick<Store, 'list' | 'put'>`,
    three: `Pick<Store, 'get' | 'remove' | 'stats'>`,
    four: 'needs-most-members',
    giver: 'needs-most-members',
    on: `Pick<Store, 'stats'>`,
  });
  expect(result.aggregates[0]).toMatchObject({ style: 'pick', deprecated: false });
  expect(result.aggregates[0].kept[0].reason).toContain('most of the members (4 of 6)');
  expect([result.files, read(project, 'store.ts')]).toEqual([['use.ts'], STORE]);
  expect((await apply(plan, options)).files).toEqual([]);
  await undo(plan, options);
  expect(tree(project)).toEqual(before);
});

test('a class, a signature, a long list and a field without an annotation', async () => {
  const long = ['first', 'second', 'third'].map((word) => `${word}${'Long'.repeat(8)}`);
  const { project, options, plan, result, before } = await styled('pick', {
    'store.ts': code`
      export class Store {
        [key: number]: string;
        private twin?: Store;
        ${[...long, 'a', 'b', 'c'].map((name) => `${name}() {}`).join('\n')}
        d() { this.twin?.a(); }
      }
      export declare function inject<T>(token: new () => T): T;
    `,
    'use.ts': code`
      import { inject, Store } from './store';
      export const at = (indexed: Store) => indexed[0];
      export class Page {
        private field = inject(Store);
        constructor(
          many: Store,
        ) {
          void [this.field.a(), ${long.map((name) => `many.${name}()`).join(',\n')}];
        }
      }
    `,
  });
  expect(outcomes(result)).toMatchObject({
    twin: 'aggregate-member',
    indexed: 'member-out-of-reach',
  });
  expect(read(project, 'use.ts')).toContain(
    [
      `  private field: Pick<Store, 'a'> = inject(Store);`,
      '  constructor(',
      '    many: Pick<',
      '      Store,',
      ...long.map((name) => `      | '${name}'`),
      '    >,',
    ].join('\n'),
  );
  expect((await apply(plan, options)).files).toEqual([]);
  await undo(plan, options);
  expect(tree(project)).toEqual(before);
});

test('a Pick gains what it lacks, and gives way where the whole is needed', async () => {
  const { project, options, plan, edit } = await styled('pick', {
    'use.ts': code`
      ${COUNT_AND_COPY}
      export const tidy = (whole: Store) => whole.stats();
      export const start = (outer: Store) => tidy(outer);
      export const keep = (value: Store): Store => value;
      export const mine = (own: Pick<Store, 'stats' | 'get' /* why */>) => own.stats();
    `,
  });
  edit('use.ts', 'source.list().length', `source.list().concat(source.get(''))`);
  edit('use.ts', 'whole.stats()', 'keep(whole)');
  edit('use.ts', 'own.stats()', 'own.list()');
  const { widened } = await apply(plan, options);
  expect(widened.map(({ line, gained, to }) => [line, gained ?? to])).toEqual([
    [2, ['get']],
    [3, ['get']],
    [4, ['Store']],
    [5, ['Store']],
    [7, ['list']],
  ]);
  expect(read(project, 'use.ts')).toContain(`both: Pick<Store, 'get' | 'list' | 'put'>`);
  expect(read(project, 'use.ts')).toContain(`own: Pick<Store, 'stats' | 'get' | 'list' /* why */>`);
  expect(tsc(project)).toEqual(COMPILES);
});

test('undo leaves a Pick that later code relies on, and names its line', async () => {
  const { project, options, plan } = await styled('pick', { 'use.ts': COUNT_AND_COPY });
  const later = code`
    ${IMPORT}
    import { count } from './use';
    export const none = count({ list: () => [] });
    export const canList = (value: object): value is Pick<Store, 'list'> => 'list' in value;
    export const fake = () => ({ stats: () => 1 }) as Pick<Store, 'stats'>;
  `;
  writeFiles(project, { 'later.ts': later });
  const { restored, warnings } = await undo(plan, options);
  expect(restored.map(({ line }) => line)).toEqual([3]);
  expect(warnings.map((warning) => warning.split(' ')[0])).toEqual([
    'later.ts:4',
    'later.ts:5',
    'use.ts:2',
  ]);
  expect(read(project, 'later.ts')).toBe(later);
  expect(read(project, 'use.ts')).toContain(`source: Pick<Store, 'list'>`);
});

test('a plan from after the migration takes the Picks for handwritten, and says so', async () => {
  const { project, options, before } = await styled('pick', { 'use.ts': COUNT_AND_COPY });
  const late = planOf(await analyze('Store', options), { style: 'pick' });
  const { files, warnings } = await undo(late, options);
  expect([files, warnings]).toEqual([[], [expect.stringContaining('"original.handwritten"')]]);
  await undo({ ...late, original: { ...late.original, handwritten: [] } }, options);
  expect(tree(project)).toEqual(before);
});

test('status, check and stage count a Pick as narrowed', async () => {
  const { project, options, plan } = await styled('pick', {
    'use.ts': `${COUNT_AND_COPY}export const spread = (all: Store) => ({ ...all });\n`,
  });
  const baseline = `${project}/baseline.json`;
  expect((await check({ project, targets: [plan], baseline, update: true })).known).toBe(1);
  writeFiles(project, {
    'new.ts': code`
      ${IMPORT}
      export const good = (a: Pick<Store, 'get'>) => a.get('');
      export const bad = (b: Store) => b.stats();
    `,
  });
  const { violations } = await check({ project, baseline });
  expect(violations.map(({ line, message }) => [line, message])).toEqual([
    [3, `New use of the whole Store. Use Pick<Store, 'stats'>.`],
  ]);
  for (const target of [plan, 'Store']) {
    expect(await status({ project, targets: [target] })).toMatchObject([
      { style: 'pick', narrowed: 3, remaining: 2, packages: [{ ready: 1, blocked: 1 }] },
    ]);
  }
  const { stages } = await stage(plan, options);
  expect(stages).toMatchObject([{ files: ['new.ts'], dependsOn: [] }]);
  expect(stages[0].title).toMatch(/^Narrow Store to the members in use in /);
});

test('a handwritten Pick in code that compiles is not widened', async () => {
  const { result } = await styled('pick', {
    'use.ts': code`
      ${IMPORT}
      type Some = Pick<Store, 'get'>;
      declare function take(store: Store): void;
      declare function either(store: Store | Some): void;
      export const a = (cast: Pick<Store, 'get'>) => (cast as Store).stats();
      export const b = (passed: Pick<Store, 'get'>) => take(passed as Store);
      export const c = (probed: Pick<Store, 'get'>) => 'stats' in probed && probed.stats;
      export const d = (united: Pick<Store, 'get'>) => either(united);
      export const e = (spread: Pick<Store, 'get'>, rest: Some) => ({ ...rest, ...spread });
      export const g = (partly: Pick<Store, 'get'> & Partial<Store>) => partly.stats?.();
      export const h = (both: Pick<Store, 'get'> | Pick<Store, 'put'>) => 'put' in both && both.put;
      export const i = (optional: Pick<Store, 'get'>): Partial<Store> => optional;
    `,
  });
  expect([result.files, result.warnings]).toEqual([[], []]);
});
