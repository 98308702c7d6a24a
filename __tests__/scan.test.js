// What `scan` flags, and what `migrate --all` makes of that.
import { scan } from '../lib/index.ts';
import { migrateTypes } from '../lib/migration/commands/migrate.ts';
import { gatherReport } from '../lib/migration/commands/report.ts';
import { cli, makeProject, read, tree, writeFiles } from './support/migrate.js';
import { EVEN, FONTS, NEUTRAL, ODD, sketch, TABS } from './support/sketch.js';

describe('scan', () => {
  test('measures a fat type', async () => {
    const project = sketch('Thing', NEUTRAL, [['alpha', 'bravo'], ['alpha']], [['lima']]);
    writeFiles(project, {
      'use.ts': `import { Impl0, Thing } from './store';\nexport function probe(t: Thing) { if (t instanceof Impl0) return; t.delta(); }\ndeclare const make: () => Thing;\nmake().echo();\n`,
    });
    expect(await scan({ project })).toEqual([
      {
        name: 'Thing',
        file: 'store.ts',
        line: 1,
        kind: 'interface',
        members: 8,
        external: false,
        consumers: 4,
        usageRatio: 0.16,
        gain: 30,
        warnings: ['8 members, 16% used', '1 stub in 1 implementer'],
        unusedMembers: ['golf', 'hotel', 'kilo', 'lima'],
        affectedConsumers: 4,
        consumersPerMember: 0.63,
        afferentCoupling: 1,
        efferentCoupling: 0,
        instability: 0,
        mockBurden: 6.75,
        typeTests: ['probe'],
        stubs: [
          { implementer: 'Impl0', member: 'lima', kind: 'throws', file: 'store.ts', line: 13 },
        ],
      },
    ]);
  });

  test('a member that is called through the interface that it implements is in use', async () => {
    const methods = NEUTRAL.map((name) => `${name}() { Math.random(); }`).join(' ');
    const project = makeProject({
      'store.ts': `interface Base { bravo(): void }\nabstract class Half implements Base { abstract bravo(): void }\nexport class Thing extends Half { ${methods} }\nexport const f = (a: Thing, b: Base) => [a.alpha(), b.bravo()];\n`,
    });
    expect((await scan({ project }))[0].unusedMembers).toEqual(NEUTRAL.slice(2));
  });

  test('size alone is no fault, and stubs are one at any size', async () => {
    const methods = (names) => names.map((name) => `${name}(): void`).join('; ');
    const project = writeFiles(sketch('Whole', NEUTRAL, [NEUTRAL]), {
      'data.ts': `export interface Row { ${NEUTRAL.map((name) => `${name}: string`).join('; ')} }\nexport const f = (row: Row) => row.alpha;\n`,
      'roles.ts': `interface A { ${methods(ODD)} }\ninterface B { ${methods(EVEN)} }\nexport interface Both extends A, B {}\nexport const f = (both: Both) => both.alpha();\n`,
      'money.ts': `export interface Money { ${methods(ODD)}; ${EVEN.map((name) => `${name}(other: Money): Money`).join('; ')} }\nexport const f = (money: Money) => money.alpha();\n`,
      'id.ts': `export type Id = string & { brand: 1 };\nexport const f = (id: Id) => id.trim();\n`,
      'bird.ts': `export interface Bird { eat(): void; fly(): void }\nexport class Emu implements Bird { eat() { Math.random(); } fly() {} }\n`,
    });
    expect((await scan({ project })).map(({ name }) => name)).toEqual(['Bird']);
    expect(
      await scan({
        project: writeFiles(project, { 'rolesplit.config.json': { thresholds: { stubs: 0 } } }),
      }),
    ).toEqual([]);
  });

  test('a type that adds fields to a large base is flagged only if it adds methods too', async () => {
    const fields = 'a: 1; b: 1; c: 1; d: 1; e: 1';
    const project = writeFiles(sketch('Base', NEUTRAL, [NEUTRAL]), {
      'heirs.ts': [
        `import { Base } from './store';`,
        `export interface Tagged extends Base { ${fields} }`,
        `export interface Context extends Base { ${fields}; spawn(): void; measure(): void }`,
        `export const f = (tagged: Tagged) => tagged.a;`,
        `export const g = (context: Context) => context.spawn();`,
      ].join('\n'),
    });
    expect((await scan({ project })).map(({ name }) => name)).toEqual(['Context']);
  });

  test("a dependency's type is flagged, and left to be migrated by name", async () => {
    const project = makeProject({
      'node_modules/vendor/index.d.ts': read(sketch('Thing', NEUTRAL), 'store.ts'),
      'use.ts': `import { Thing } from 'vendor';\nexport const f = (a: Thing) => a.alpha();\n`,
    });
    expect(await scan({ project })).toMatchObject([{ name: 'Thing' }]);
    expect(await migrateTypes([], { project }, true)).toMatchObject({
      files: [],
      skipped: [{ name: 'Thing' }],
    });
  });

  test('a class of state and behaviour is flagged, and one of state alone is not', async () => {
    const fields = Array.from({ length: 12 }, (_, n) => `field${n} = 0;`).join(' ');
    const project = makeProject({
      'store.ts': `export class GameState { ${fields} start() {} pause() {} score() {} }
export class Row { ${fields} toString() {} }
export const f = (game: GameState, row: Row) => [game.start(), game.field1, row.field1];\n`,
    });
    expect((await scan({ project })).map(({ name }) => name)).toEqual(['GameState']);
  });

  test('the report has the same figures, also where one options object is spread into another', async () => {
    const project = writeFiles(sketch('Thing', NEUTRAL), {
      'use.ts': `import { Thing } from './store';
interface JobOptions { thing: Thing; name: string }
interface QueueOptions { thing: Thing }
const job = (options: JobOptions) => [options.thing.alpha(), options.thing.bravo()];
export const queue = (options: QueueOptions) => job({ ...options, name: 'a' });\n`,
    });
    const scanned = await scan({ project });
    expect(scanned).toMatchObject([{ usageRatio: 0.25, gain: 12 }]);
    expect((await gatherReport('Thing', { project })).types[0].measures).toEqual(scanned[0]);
  });

  test("dependencies' types are folded below the project's own", () => {
    const project = writeFiles(sketch('Own', NEUTRAL, [['alpha']]), {
      'node_modules/vendor/index.d.ts': read(sketch('Foreign', NEUTRAL), 'store.ts'),
      'use.ts': `import { Foreign } from 'vendor';\nexport const f = (a: Foreign) => a.alpha();\n`,
    });
    expect(cli(project, ['scan']).stdout).toMatch(
      /\nOwn .*\n1 type of dependencies: Foreign\. Add --dependencies/,
    );
    expect(cli(project, ['scan', '--dependencies']).stdout).toMatch(/\nOwn .*\nForeign .*\n$/);
    expect(cli(project, ['scan', '--markdown']).stdout).toMatch(
      /## Own[^]*<details>[^]*## Foreign[^]*<\/details>/,
    );
  });
});

describe('migrate --all', () => {
  /** Enough sites of `Big` that its split need not be a clean one. */
  const manyUses = (...members) =>
    [
      "import { Big } from './big';",
      ...Array.from(
        { length: 8 },
        (_, n) => `export const use${n} = (big: Big) => [${members.map((name) => `big.${name}`)}];`,
      ),
    ].join('\n');
  const withBase = () => sketch('Base', [...TABS, ...FONTS], [TABS.slice(0, 3), FONTS.slice(0, 3)]);

  test.each([
    ['Many sites would need the remainder.', [TABS, ...Array(9).fill(['alpha'])], 'store.ts'],
    [
      'It is in a declaration file, which often mirrors code elsewhere.',
      [TABS, FONTS],
      'store.d.ts',
    ],
  ])(
    'it skips a proposal that a run on the one type applies: %s',
    async (reason, consumers, file) => {
      const [type, ...users] = read(
        sketch('Editor', [...TABS, ...FONTS, 'alpha', 'bravo'], consumers),
        'store.ts',
      ).split(/(?<=^})\n/m);
      const project = makeProject({
        'store.ts': null,
        [file]: `${type}\n`,
        'use.ts': `import { Editor } from './store';\n${users}`,
      });
      expect(await migrateTypes([], { project }, false)).toMatchObject({
        files: [],
        skipped: [{ name: 'Editor', reason: `${reason} Name it to see or migrate it.` }],
      });
      expect((await migrateTypes(['Editor'], { project }, false)).files).toEqual([file, 'use.ts']);
    },
  );

  test('it takes a class only if it splits cleanly', async () => {
    const skippedWith = async (...rest) => {
      const methods = [...TABS, ...FONTS, ...rest].map((name) => `${name}() { Math.random(); }`);
      const users = [TABS, TABS, FONTS, FONTS, rest].map(
        (used, n) => `export const f${n} = (a: Editor) => [${used.map((name) => `a.${name}()`)}];`,
      );
      const project = makeProject({
        'store.ts': [`export class Editor { ${methods.join(' ')} idle() {} }`, ...users].join('\n'),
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

  test('it splits related types in one write, and a second run changes nothing', async () => {
    const project = writeFiles(withBase(), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  getA(helper: Base): void;\n  getB(): void;\n  setA(): void;\n  setB(): void;\n}\nexport const take = (base: Base) => base.openTab();\n`,
      'use.ts': `import { Big, take } from './big';\nexport const f = (a: Big) => [a.getB(), take(a)];\nexport const g = (b: Big) => b.setA();\n`,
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

  test('it also takes a type that only the split of its base shows to be fat', async () => {
    const project = writeFiles(withBase(), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  getRuler(): void;\n  setRuler(): void;\n  hideRuler(): void;\n}\nconst take = (base: Base) => base.openTab();\n${[...Array(8).keys()].map((n) => `export const f${n} = (a: Big) => [a.getRuler(), take(a)];\n`).join('')}`,
    });
    expect((await scan({ project })).map(({ name }) => name)).toEqual(['Base']);
    expect((await migrateTypes([], { project }, true)).aggregates.map(({ name }) => name)).toEqual([
      'Base',
      'Big',
    ]);
    expect((await migrateTypes([], { project }, true)).files).toEqual([]);
  });

  test('it uses a role of the base although the type refines one of its members', async () => {
    const project = writeFiles(withBase(), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  openTab(): number;\n  countTabs(): number;\n  listTabs(): string[];\n}\nexport const f = (a: Big) => [a.openTab() + 1, a.pinTab()];\n`,
      'many.ts': manyUses('countTabs', 'listTabs'),
    });
    const [base, big] = (await migrateTypes([], { project }, true)).aggregates;
    expect(big.narrowed[0].roles).toContain(
      base.roles.find(({ members }) => members.includes('pinTab')).name,
    );
    expect((await migrateTypes([], { project }, true)).files).toEqual([]);
  });

  test('it says that a fat base keeps a site, which a run on the one type narrows', async () => {
    const project = writeFiles(sketch('Base', [...TABS, ...FONTS]), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  getA(): void;\n  getB(): void;\n  setA(): void;\n  setB(): void;\n}\n`,
      'use.ts': `import { Big } from './big';\nexport const f = (a: Big) => a.openTab();\nexport const g = (b: Big) => b.setA();\nexport const h = (c: Big) => c.getA();\n`,
      'many.ts': manyUses('setA', 'setB'),
    });
    const [all] = (await migrateTypes([], { project }, false)).aggregates;
    expect(all.kept).toMatchObject([
      { name: 'a', code: 'needs-fat-base', reason: expect.stringContaining('(Base)') },
    ]);
    const [alone] = (await migrateTypes(['Big'], { project }, false)).aggregates;
    expect(alone.narrowed.find(({ name }) => name === 'a').roles).toEqual(['Base']);
  });
});
