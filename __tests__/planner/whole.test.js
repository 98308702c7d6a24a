// What the planner does not divide: the members of a protocol, and types that are best kept whole.
import { analyze, scan } from '../../lib/index.ts';
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { protocolsOf } from '../../lib/planner/protocols.ts';
import {
  EVEN,
  FONTS,
  NEUTRAL,
  ODD,
  planFor,
  planOf,
  sketch,
  TABS,
  times,
} from '../support/sketch.js';

describe('protocols', () => {
  test('a protocol stays in one role, whoever uses its halves', async () => {
    const consumers = [
      ['begin', 'openTab'],
      ['commit', 'setFont'],
      ['rollback'],
      TABS,
      FONTS,
    ].flatMap((used) => times(3, used));
    const { roles } = await planFor(
      'Db',
      ['begin', 'commit', 'rollback', ...TABS, ...FONTS],
      consumers,
    );
    expect(roles.find(({ members }) => members.includes('begin')).members).toEqual(
      expect.arrayContaining(['commit', 'rollback']),
    );
  });

  test('protocols are recognised by the names of their members', () => {
    const names = [
      'open',
      'close',
      'openFile',
      'lockRow',
      'unlockRow',
      'addListener',
      'removeListener',
      'addItem',
      'removeItem',
      'beginTransaction',
      'commit',
      'createIndex',
      'dropIndex',
      'dropIndices',
      'getRow',
      'getRows',
      '[Symbol.dispose]',
    ];
    const sets = protocolsOf(names.map((name) => ({ name, kind: 'method' }))).map((set) =>
      set.map((n) => names[n]).join(),
    );
    expect(sets).toEqual([
      'open,close,[Symbol.dispose]',
      'openFile',
      'lockRow,unlockRow',
      'addListener,removeListener',
      'addItem',
      'removeItem',
      'beginTransaction,commit',
      'createIndex,dropIndex,dropIndices',
      'getRow',
      'getRows',
    ]);
  });

  test('a member stays with the one that its type reads through `this`', async () => {
    const members = NEUTRAL.map((name) =>
      name === ODD[0] ? `${name}(): this['${EVEN[0]}'];` : name,
    );
    const project = sketch('Thing', members);
    const usage = await analyze('Thing', { project });
    expect(protocolsOf(usage.members).filter((set) => set.length > 1)).toEqual([[0, 1]]);
    await expect(planOf('Thing', project, { roles: { Odd: ODD } })).rejects.toThrow(
      `Put ${EVEN[0]} in the role Odd too.`,
    );
  });
});

describe('types that are kept whole', () => {
  const uses = (...names) => names.map((name) => [name]);
  test.each([
    ['Its consumers use nearly all of it.', [...TABS, ...FONTS], times(2, [...TABS, ...FONTS])],
    ['Its members belong together.', ['enter', 'leave'], uses('enter')],
    [
      'It is a collection.',
      ['push', 'pop', 'shift', 'peek', 'isEmpty', 'toArray', 'clear', 'get'],
      uses('push', 'peek'),
    ],
    [
      'It is a collection.',
      ['get', 'set', 'has', 'delete', 'clear', 'keys', 'values', 'size'],
      uses('get', 'set'),
    ],
    [
      'It is a flat factory.',
      ['Mail', 'Bounce', 'Invoice', 'Refund', 'Parcel', 'Loss', 'Login', 'Logout'].map(
        (thing) => `create${thing}(): object;`,
      ),
      uses('createMail', 'createRefund'),
    ],
    [
      'It is a value object.',
      [
        'equals(other: Thing): boolean;',
        'plus(other: Thing): Thing;',
        ...['format', 'toCents', 'getCurrency', 'getSymbol', 'isZero', 'isNegative'].map(
          (name) => `${name}(): string;`,
        ),
      ],
      uses('format', 'isZero'),
    ],
  ])('the plan has no roles, and says: %s', async (reason, members, consumers) => {
    const project = sketch('Thing', members, consumers);
    const { aggregates, files } = await migrateTypes(['Thing'], { project }, false);
    expect(aggregates).toMatchObject([
      { roles: [], note: `Keep it whole. ${reason}`, kept: [], blockers: [] },
    ]);
    expect([files, await scan({ project })]).toEqual([[], []]);
  });
});
