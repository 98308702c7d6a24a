// Which types `migrate --all` takes, and how it splits types that depend on each other.
import { scan } from '../../lib/index.ts';
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { code } from '../support/code.js';
import { makeProject, read, tree, writeFiles } from '../support/scratch.js';
import { FONTS, sketch, TABS } from '../support/sketch.js';

const eightLines = (line) => Array.from({ length: 8 }, (_, n) => line(n)).join('\n');

/** Enough sites of `Big` that its split need not be a clean one. */
function manyUses(...members) {
  const reads = members.map((name) => `big.${name}`);
  return code`
    import { Big } from './big';
    ${eightLines((n) => `export const use${n} = (big: Big) => [${reads}];`)}
  `;
}

const withBase = () => sketch('Base', [...TABS, ...FONTS], [TABS.slice(0, 3), FONTS.slice(0, 3)]);

test.each([
  ['Many sites would need the remainder.', [TABS, ...Array(9).fill(['alpha'])], 'store.ts'],
  ['It is in a declaration file, which often mirrors code elsewhere.', [TABS, FONTS], 'store.d.ts'],
])(
  '--all skips a proposal that a run on the one type applies: %s',
  async (reason, consumers, file) => {
    const [type, ...users] = read(
      sketch('Editor', [...TABS, ...FONTS, 'alpha', 'bravo'], consumers),
      'store.ts',
    ).split(/(?<=^})\n/m);
    const project = makeProject({
      'store.ts': null,
      [file]: `${type}\n`,
      'use.ts': code`
        import { Editor } from './store';
        ${users}
      `,
    });
    expect(await migrateTypes([], { project }, false)).toMatchObject({
      files: [],
      skipped: [{ name: 'Editor', reason: `${reason} Name it to see or migrate it.` }],
    });
    expect((await migrateTypes(['Editor'], { project }, false)).files).toEqual([file, 'use.ts']);
  },
);

test('--all takes a class only if it splits cleanly', async () => {
  const skippedWith = async (...rest) => {
    const methods = [...TABS, ...FONTS, ...rest].map((name) => `${name}() { Math.random(); }`);
    const users = [TABS, TABS, FONTS, FONTS, rest].map(
      (used, n) => `export const f${n} = (a: Editor) => [${used.map((name) => `a.${name}()`)}];`,
    );
    const project = makeProject({
      'store.ts': code`
        export class Editor {
          ${methods.join('\n')}
          idle() {}
        }
        ${users.join('\n')}
      `,
    });
    return (await migrateTypes([], { project }, false)).skipped.map(({ reason }) => reason);
  };
  expect(await skippedWith()).toEqual([]);
  expect(await skippedWith('alpha', 'bravo')).toEqual([
    expect.stringContaining('The proposed roles are doubtful.'),
  ]);
});

test('a second run does not split the roles of a type that kept some members', async () => {
  const tabs = [...TABS, 'getTab', 'listTabs', 'findTab', 'countTabs', 'hideTab'];
  const project = sketch(
    'Editor',
    [...tabs, ...FONTS, 'alpha', 'bravo'],
    [TABS.slice(0, 2), tabs.slice(4, 7), FONTS],
  );
  await migrateTypes(
    ['Editor'],
    { project, roles: { EditorTabs: tabs, EditorFonts: FONTS } },
    true,
  );
  expect(await scan({ project })).toEqual([]);
});

test('--all splits related types in one write, and a second run changes nothing', async () => {
  const project = writeFiles(withBase(), {
    'big.ts': code`
      import { Base } from './store';
      export interface Big extends Base {
        getA(helper: Base): void;
        getB(): void;
        setA(): void;
        setB(): void;
      }
      export const take = (base: Base) => base.openTab();
    `,
    'use.ts': code`
      import { Big, take } from './big';
      export const f = (a: Big) => [a.getB(), take(a)];
      export const g = (b: Big) => b.setA();
    `,
    'many.ts': manyUses('setA', 'setB'),
  });
  const { aggregates } = await migrateTypes([], { project }, true);
  const [base, big] = aggregates;
  expect([base.name, big.name]).toEqual(['Base', 'Big']);
  expect(big.narrowed.find(({ name }) => name === 'a').roles).toContain(base.roles[0].name);
  const once = tree(project);
  await migrateTypes([], { project }, true);
  expect(tree(project)).toEqual(once);
});

test('--all also takes a type that only the split of its base shows to be fat', async () => {
  const project = writeFiles(withBase(), {
    'big.ts': code`
      import { Base } from './store';
      export interface Big extends Base {
        getRuler(): void;
        setRuler(): void;
        hideRuler(): void;
      }
      const take = (base: Base) => base.openTab();
      ${eightLines((n) => `export const f${n} = (a: Big) => [a.getRuler(), take(a)];`)}
    `,
  });
  expect((await scan({ project })).map(({ name }) => name)).toEqual(['Base']);
  expect((await migrateTypes([], { project }, true)).aggregates.map(({ name }) => name)).toEqual([
    'Base',
    'Big',
  ]);
  expect((await migrateTypes([], { project }, true)).files).toEqual([]);
});

test('--all uses a role of the base although the type refines a member of it', async () => {
  const project = writeFiles(withBase(), {
    'big.ts': code`
      import { Base } from './store';
      export interface Big extends Base {
        openTab(): number;
        countTabs(): number;
        listTabs(): string[];
      }
      export const f = (a: Big) => [a.openTab() + 1, a.pinTab()];
    `,
    'many.ts': manyUses('countTabs', 'listTabs'),
  });
  const [base, big] = (await migrateTypes([], { project }, true)).aggregates;
  expect(big.narrowed[0].roles).toContain(
    base.roles.find(({ members }) => members.includes('pinTab')).name,
  );
  expect((await migrateTypes([], { project }, true)).files).toEqual([]);
});

test('--all keeps a site that needs a fat base, and a run on one type narrows it', async () => {
  const project = writeFiles(sketch('Base', [...TABS, ...FONTS]), {
    'big.ts': code`
      import { Base } from './store';
      export interface Big extends Base {
        getA(): void;
        getB(): void;
        setA(): void;
        setB(): void;
      }
    `,
    'use.ts': code`
      import { Big } from './big';
      export const f = (a: Big) => a.openTab();
      export const g = (b: Big) => b.setA();
      export const h = (c: Big) => c.getA();
    `,
    'many.ts': manyUses('setA', 'setB'),
  });
  const [all] = (await migrateTypes([], { project }, false)).aggregates;
  expect(all.kept).toMatchObject([
    { name: 'a', code: 'needs-fat-base', reason: expect.stringContaining('(Base)') },
  ]);
  const [alone] = (await migrateTypes(['Big'], { project }, false)).aggregates;
  expect(alone.narrowed.find(({ name }) => name === 'a').roles).toEqual(['Base']);
});
