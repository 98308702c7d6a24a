// Which types `scan` flags as fat, and the figures that it gives for them.
import { scan } from '../../lib/index.ts';
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { gatherReport } from '../../lib/migration/commands/report.ts';
import { code } from '../support/code.js';
import { makeProject, read, writeFiles } from '../support/scratch.js';
import { EVEN, NEUTRAL, ODD, sketch } from '../support/sketch.js';

test('scan gives the figures of a fat type', async () => {
  const project = sketch('Thing', NEUTRAL, [['alpha', 'bravo'], ['alpha']], [['lima']]);
  writeFiles(project, {
    'use.ts': code`
      import { Impl0, Thing } from './store';
      export function probe(t: Thing) {
        if (t instanceof Impl0) return;
        t.delta();
      }
      declare const make: () => Thing;
      make().echo();
    `,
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
      stubs: [{ implementer: 'Impl0', member: 'lima', kind: 'throws', file: 'store.ts', line: 13 }],
    },
  ]);
});

test('a member that is called through an interface of its class counts as used', async () => {
  const methods = NEUTRAL.map((name) => `${name}() { Math.random(); }`).join('\n');
  const project = makeProject({
    'store.ts': code`
      interface Base {
        bravo(): void;
      }
      abstract class Half implements Base {
        abstract bravo(): void;
      }
      export class Thing extends Half {
        ${methods}
      }
      export const f = (a: Thing, b: Base) => [a.alpha(), b.bravo()];
    `,
  });
  expect((await scan({ project }))[0].unusedMembers).toEqual(NEUTRAL.slice(2));
});

test('size alone does not flag a type, but stubs flag one of any size', async () => {
  const methods = (names) => names.map((name) => `${name}(): void;`).join('\n');
  const project = writeFiles(sketch('Whole', NEUTRAL, [NEUTRAL]), {
    'data.ts': code`
      export interface Row {
        ${NEUTRAL.map((name) => `${name}: string;`).join('\n')}
      }
      export const f = (row: Row) => row.alpha;
    `,
    'roles.ts': code`
      interface A {
        ${methods(ODD)}
      }
      interface B {
        ${methods(EVEN)}
      }
      export interface Both extends A, B {}
      export const f = (both: Both) => both.alpha();
    `,
    'money.ts': code`
      export interface Money {
        ${methods(ODD)}
        ${EVEN.map((name) => `${name}(other: Money): Money;`).join('\n')}
      }
      export const f = (money: Money) => money.alpha();
    `,
    'id.ts': code`
      export type Id = string & { brand: 1 };
      export const f = (id: Id) => id.trim();
    `,
    'bird.ts': code`
      export interface Bird {
        eat(): void;
        fly(): void;
      }
      export class Emu implements Bird {
        eat() {
          Math.random();
        }
        fly() {}
      }
    `,
  });
  expect((await scan({ project })).map(({ name }) => name)).toEqual(['Bird']);
  expect(
    await scan({
      project: writeFiles(project, { 'rolesplit.config.json': { thresholds: { stubs: 0 } } }),
    }),
  ).toEqual([]);
});

test('a type that adds fields to a large base is flagged only if it adds methods too', async () => {
  const fields = ['a', 'b', 'c', 'd', 'e'].map((name) => `${name}: 1;`).join('\n');
  const project = writeFiles(sketch('Base', NEUTRAL, [NEUTRAL]), {
    'subtypes.ts': code`
      import { Base } from './store';
      export interface Tagged extends Base {
        ${fields}
      }
      export interface Context extends Base {
        ${fields}
        spawn(): void;
        measure(): void;
      }
      export const f = (tagged: Tagged) => tagged.a;
      export const g = (context: Context) => context.spawn();
    `,
  });
  expect((await scan({ project })).map(({ name }) => name)).toEqual(['Context']);
});

test("a dependency's type is flagged, and left to be migrated by name", async () => {
  const project = makeProject({
    'node_modules/vendor/index.d.ts': read(sketch('Thing', NEUTRAL), 'store.ts'),
    'use.ts': code`
      import { Thing } from 'vendor';
      export const f = (a: Thing) => a.alpha();
    `,
  });
  expect(await scan({ project })).toMatchObject([{ name: 'Thing' }]);
  expect(await migrateTypes([], { project }, true)).toMatchObject({
    files: [],
    skipped: [{ name: 'Thing' }],
  });
});

test('a class of state and behaviour is flagged, and one of state alone is not', async () => {
  const fields = Array.from({ length: 12 }, (_, n) => `field${n} = 0;`).join('\n');
  const project = makeProject({
    'store.ts': code`
      export class GameState {
        ${fields}
        start() {}
        pause() {}
        score() {}
      }
      export class Row {
        ${fields}
        toString() {}
      }
      export const f = (game: GameState, row: Row) => [game.start(), game.field1, row.field1];
    `,
  });
  expect((await scan({ project })).map(({ name }) => name)).toEqual(['GameState']);
});

test('the report has the figures of scan, also where an object is spread', async () => {
  const project = writeFiles(sketch('Thing', NEUTRAL), {
    'use.ts': code`
      import { Thing } from './store';
      interface JobOptions {
        thing: Thing;
        name: string;
      }
      interface QueueOptions {
        thing: Thing;
      }
      const job = (options: JobOptions) => [options.thing.alpha(), options.thing.bravo()];
      export const queue = (options: QueueOptions) => job({ ...options, name: 'a' });
    `,
  });
  const scanned = await scan({ project });
  expect(scanned).toMatchObject([{ usageRatio: 0.25, gain: 12 }]);
  expect((await gatherReport('Thing', { project })).types[0].measures).toEqual(scanned[0]);
});
