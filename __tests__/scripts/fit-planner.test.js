// The script that fits the planner's weights.
import { spawnSync } from 'node:child_process';
import { toChance } from '../../lib/planner/logistic.ts';
import { PRIORS } from '../../lib/planner/priors.ts';
import { WEIGHTS } from '../../lib/planner/weights.ts';
import { regression } from '../../scripts/fitting/regression.ts';
import { verdictOn } from '../../scripts/fitting/scores.ts';
import { read, REPOSITORY, scratchFolder, writeFiles } from '../support/scratch.js';

test('the regression recovers the weights behind its data, and keeps given ones', () => {
  const observations = [-2, -1, 0, 1, 2].flatMap((x) =>
    [0, 1].map((known) => ({
      features: { base: 1, x, known },
      outcome: toChance(0.5 - 2 * x + 3 * known),
      weight: 1,
    })),
  );
  expect(regression(observations, 1e-6, { known: 3 })).toEqual({ base: 0.5, x: -2, known: 3 });
});

test('the weights were fitted with the priors as they are now', () => {
  expect(WEIGHTS).toMatchObject(PRIORS);
});

test("a role is scored by a reviewer's members and words, and a remainder is not", () => {
  const usage = {
    aggregate: { name: 'Store' },
    members: 'abcdef'.split('').map((name) => ({ name })),
  };
  const role = (name, members, more) => ({ name, members: members.split(''), ...more });
  const splits = [[role('Lookup|Finder', 'ab'), role('Billing', 'cd')]];
  const proposed = [
    role('StoreReader', 'ab'),
    role('StoreTabs', 'cd'),
    role('StoreRemainder', 'ef', { remainder: true }),
  ];
  expect(verdictOn(proposed, { usage, splits })).toMatchObject({
    agreement: 1,
    covered: 2 / 6,
    roles: [
      { isGroup: true, isNamed: true },
      { isGroup: true, isNamed: false },
    ],
  });
});

describe('the script', () => {
  function fit(data) {
    const folder = writeFiles(scratchFolder(), { 'data.json': data, 'lib/planner/weights.ts': '' });
    const script = `${REPOSITORY}/dist/scripts/fit-planner.js`;
    const run = spawnSync(process.execPath, [script, 'data.json', '--write'], {
      cwd: folder,
      encoding: 'utf8',
    });
    return { ...run, written: read(folder, 'lib/planner/weights.ts') };
  }

  const design = (project, first, second) => ({
    id: `${project}.Shop`,
    name: 'Shop',
    members: [first, second].flatMap((noun) =>
      ['get', 'list', 'add', 'remove'].map((verb) => `${verb}${noun}(): void`),
    ),
    consumers: { First: [0, 2], Second: [4, 7] },
    reviews: [[{ [first]: [0, 1, 2, 3], [second]: [4, 5, 6, 7] }]],
  });

  test('it scores each project with weights from the others, and writes weights', () => {
    const { status, stdout, written } = fit([
      design('north', 'Invoice', 'Parcel'),
      design('south', 'Coupon', 'Tariff'),
    ]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('| south | 1 | 2 | 1.00 | 1.00 | 1.00 | 1.00 |'),
    ]);
    const features = (text) => text.match(/^ +\w+(?=: )/gm);
    expect(features(written)).toEqual(features(read(REPOSITORY, 'lib/planner/weights.ts')));
  });

  test('it names a fault in its data, and writes nothing', () => {
    const { status, stderr, written } = fit([
      { ...design('north', 'Invoice', 'Parcel'), consumers: { First: [8] } },
    ]);
    expect([status, stderr, written]).toEqual([
      2,
      expect.stringContaining('past the last member'),
      '',
    ]);
  });
});
