// Guarantee 8, on generated programs that are run under an oracle of their own. The long run is
// `__tests__/bench/oracle.js`.
import * as rolesplit from '../../lib/index.ts';
import { code } from '../support/code.js';
import { migrateAndRun } from '../support/oracle/batch.js';
import { runGuarded } from '../support/oracle/run.js';

test(
  'the oracle sees a member that is read after a value has passed ' + 'through a wrapper',
  async () => {
    const program = (type) => code`
    export function main(store) {
      const all = [];
      const view: /*type 1*/${type}[] = /*guard 1*/all/*end*/;
      view.push(store);
      all[0].put();
    }
  `;
    expect((await runGuarded(program('Lister'))).breaches).toEqual(['type 1 lacks put']);
    expect((await runGuarded(program('(Lister & Putter)'))).breaches).toEqual([]);
    const picking = await runGuarded(program(`Pick<Store, 'get' | 'list'>`));
    expect(picking.breaches).toEqual(['type 1 lacks put']);
    const owning = (member) =>
      `interface MainStore {\n  ${member}(): void;\n}\n${program('MainStore')}`;
    expect((await runGuarded(owning('list'))).breaches).toEqual(['type 1 lacks put']);
    expect((await runGuarded(owning('put'))).breaches).toEqual([]);
  },
);

test.each([
  ['roles', 1, 100, true],
  ['roles', 101, 100, false],
  ['pick', 201, 50, true],
  ['owned', 251, 50, false],
])(
  'no member outside a narrowed type is touched, in the style %s from program %i on',
  async (style, first, count, strictFunctionTypes) => {
    const results = await migrateAndRun(rolesplit, first, count, { strictFunctionTypes }, style);
    const failed = results.filter(
      ({ breaches, arrived, unforeseen }) => breaches.length || unforeseen.length || !arrived,
    );
    expect(failed.slice(0, 1)).toEqual([]);
    // Keeping every site would pass the check above.
    const total = (count) => results.reduce((sum, result) => sum + count(result), 0);
    expect(total(({ narrowed }) => narrowed)).toBeGreaterThan(total(({ kept }) => kept.length));
  },
);
