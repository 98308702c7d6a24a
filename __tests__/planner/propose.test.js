// Which members the planner puts together in a role.
import { analyze, plan } from '../../lib/index.ts';
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { code } from '../support/code.js';
import { generateProject } from '../support/generated-project.js';
import {
  commitAll,
  copyProject,
  makeProject,
  read,
  scratchFolder,
  writeFiles,
} from '../support/scratch.js';
import {
  EVEN,
  FONTS,
  NEUTRAL,
  ODD,
  planFor,
  planOf,
  rolesOf,
  sketch,
  TABS,
  times,
} from '../support/sketch.js';

test('the sample shop gets the roles that its author would write, every time', async () => {
  const usage = await analyze('OrderService', { project: copyProject('shop') });
  const proposed = plan(usage);
  expect(Object.keys(rolesOf(proposed))).toEqual([
    'OrderReader',
    'OrderWriter',
    'OrderPaymentService',
    'OrderShipmentService',
    'OrderExporter',
    'OrderEvents',
  ]);
  expect(proposed.roles[0]).toMatchObject({
    members: ['getOrder', 'findByCustomer', 'listOpenOrders'],
  });
  expect(proposed.figures).toEqual({
    before: { roles: 1, cohesion: 0.14, membersOffered: 14 },
    after: { roles: 6, cohesion: 0.77, membersOffered: 4.73 },
  });
  expect(plan(JSON.parse(JSON.stringify(usage)))).toEqual(proposed);
});

test('coarse granularity makes fewer roles, and fine makes more', async () => {
  const usage = await analyze('ShopService', {
    project: generateProject(scratchFolder(), { members: 100, consumers: 200 }),
  });
  const [coarse, fine] = ['coarse', 'fine'].map(
    (granularity) => plan(usage, { granularity }).roles.length,
  );
  expect([coarse <= 10, fine]).toEqual([true, 20]);
});

test('what no word picks out is the remainder, and its consumers still narrow', async () => {
  const project = sketch(
    'Editor',
    [...TABS, ...FONTS, 'alpha', 'bravo'],
    [TABS, FONTS, ['alpha'], ['bravo']],
  );
  const proposed = await planOf('Editor', project);
  expect(rolesOf(proposed)).toEqual({
    EditorTab: TABS.join(),
    EditorFonts: FONTS.join(),
    EditorRemainder: 'alpha,bravo',
  });
  expect(proposed.roles.map(({ remainder, confidence }) => [remainder, typeof confidence])).toEqual(
    [
      [undefined, 'number'],
      [undefined, 'number'],
      [true, 'undefined'],
    ],
  );
  const [{ narrowed, kept }] = (await migrateTypes(['Editor'], { project }, true)).aggregates;
  expect([narrowed.length, kept.length]).toEqual([4, 0]);
});

test('a remainder that no site would name stays on the aggregate', async () => {
  const proposed = await planFor('Editor', [...TABS, ...FONTS, 'alpha', 'bravo'], [TABS, FONTS]);
  expect(Object.keys(rolesOf(proposed))).toEqual(['EditorTab', 'EditorFonts']);
});

test('a second run makes no roles of what the first left on the aggregate', async () => {
  const project = sketch(
    'Editor',
    [...TABS, ...FONTS, 'getRuler', 'setRuler', 'alpha'],
    [TABS, FONTS],
  );
  await migrateTypes(['Editor'], { project, roles: { EditorTab: TABS, EditorFonts: FONTS } }, true);
  expect((await migrateTypes(['Editor'], { project }, true)).files).toEqual([]);
});

test('consumers alone make no role, as there is no word for it', async () => {
  expect(await planFor('Thing', NEUTRAL, [ODD, ODD, EVEN, EVEN])).toMatchObject({
    roles: [],
    note: expect.stringContaining('no word picks out a part of it'),
  });
});

test('consumers decide where a member with two subjects goes', async () => {
  const members = [...TABS, ...FONTS, 'resetTabFont'].sort();
  const homeWith = async (consumers) =>
    (await planFor('Editor', members, consumers)).roles.find((role) =>
      role.members.includes('resetTabFont'),
    ).name;
  expect(await homeWith([...times(3, [...TABS, 'resetTabFont']), ...times(3, FONTS)])).toBe(
    'EditorTab',
  );
  expect(await homeWith([...times(3, TABS), ...times(3, [...FONTS, 'resetTabFont'])])).toBe(
    'EditorFonts',
  );
});

test("the author's sections make roles, and name them", async () => {
  const members = [
    '// Billing',
    ...NEUTRAL.slice(0, 3),
    '// Tags',
    ...NEUTRAL.slice(3, 6),
    '// Audit',
    ...NEUTRAL.slice(6),
  ];
  expect(rolesOf(await planFor('ThingService', members))).toEqual({
    ThingBillingService: 'alpha,bravo,delta',
    ThingTagsService: 'echo,golf,hotel',
    ThingAuditService: 'kilo,lima',
  });
});

test("a role does not mix working members with stubs, except a test double's", async () => {
  const members = [
    'get',
    'list',
    'count',
    'getReport',
    'listReports',
    'findReport',
    'put',
    'update',
    'remove',
  ];
  const stubs = members.slice(3, 6);
  const consumers = [members.slice(0, 6), members.slice(6)];
  const mixes = ({ roles }) =>
    roles.some((role) => ['get', 'getReport'].every((name) => role.members.includes(name)));
  const project = sketch('ThingStore', members, consumers, [stubs]);
  const usage = await analyze('ThingStore', { project });
  const asDouble = {
    ...usage,
    implementers: usage.implementers.map((one) => ({ ...one, file: 'thing.test.ts' })),
  };
  expect([mixes(plan(usage)), mixes(plan(asDouble))]).toEqual([false, true]);
});

test('commits that changed several members are given as evidence', async () => {
  const project = commitAll(sketch('Editor', [...TABS, ...FONTS], [TABS, FONTS]));
  commitAll(
    writeFiles(project, {
      'store.ts': read(project, 'store.ts').replaceAll('Tab():', 'Tab(id?: 1):'),
    }),
  );
  expect((await planOf('Editor', project)).roles[0].evidence).toContain(
    'Change: 1 commit changed several of them at once.',
  );
});

test('in a large type, a shared subject outweighs a single consumer', async () => {
  const subjects = ['Font', 'Margin', 'Zoom', 'Theme', 'Ruler', 'Cursor', 'Gutter'];
  const groups = subjects.map((subject) => [
    `get${subject}`,
    `set${subject}`,
    `on${subject}Changed`,
  ]);
  const consumers = groups.map((group, n) => [group[0], groups[(n + 3) % groups.length][1]]);
  expect(Object.values(rolesOf(await planFor('Editor', groups.flat(), consumers)))).toEqual(
    groups.map(String),
  );
});

test('the levels of a logger stay together, though consumers use them apart', async () => {
  const levels = ['debug', 'info', 'warn', 'error'];
  const checks = ['isDebug', 'isInfo', 'isWarn', 'isError'];
  const members = [
    ...levels.map((name) => `${name}(text: string): void;`),
    ...checks.map((name) => `${name}(): boolean;`),
  ];
  const consumers = [['debug', 'isDebug'], ...times(9, ['warn', 'error']), ...times(9, ['info'])];
  expect(rolesOf(await planFor('Logger', members, consumers))).toEqual({
    LoggerWriter: levels.join(),
    LoggerChecks: checks.join(),
  });
});

test('a consumer that only reads gets nothing that writes or deletes', async () => {
  const members = [
    'exists',
    'delete',
    'deleteAll',
    'get',
    'getAll',
    'count',
    'insert',
    'update',
  ].map(
    (name) =>
      `${name}(key: string): Promise<${/^(delete|insert|update)/.test(name) ? 'void' : 'object'}>;`,
  );
  const proposed = await planFor('TagStore', members, [
    ['exists'],
    ['exists', 'delete'],
    ['get', 'count'],
    ['insert'],
  ]);
  expect(rolesOf(proposed)).toEqual({
    TagReader: 'exists,get,getAll,count',
    TagWriter: 'delete,deleteAll,insert,update',
  });
});

test('a role is parted where light consumers would otherwise need everything', async () => {
  const state = ['cols', 'rows', 'lines', 'title'];
  const members = [
    ...state.map((name) => `readonly ${name}: number;`),
    ...['onResize', 'onScroll'].map((name) => `${name}(listener: () => void): void;`),
    ...['scroll', 'scrollLines', 'resize', 'zoom'].map((name) => `${name}(amount: number): void;`),
  ];
  const consumers = [
    ...times(6, ['cols', 'rows']),
    ['rows', 'onScroll'],
    ['cols', 'onResize'],
    ['scroll', 'resize'],
  ];
  const project = sketch('Screen', members, consumers);
  const [{ kept }] = (await migrateTypes(['Screen'], { project }, false)).aggregates;
  expect(kept).toEqual([]);
});

test('a combination that many sites share gets a name', async () => {
  const zoom = ['zoomIn', 'zoomOut', 'setZoom', 'resetZoom'];
  const consumers = [
    ...times(4, ['pinTab', 'setZoom']),
    ...[TABS, FONTS, zoom].flatMap((used) => times(8, used)),
  ];
  const project = sketch('IEditor', [...TABS, ...FONTS, ...zoom], consumers);
  await migrateTypes(['IEditor'], { project }, true);
  expect(read(project, 'store.ts')).toContain('type IEditorTabAndZoom = IEditorTab & IEditorZoom;');
  expect(read(project, 'store.ts')).toContain('Consumer0 { constructor(dep: IEditorTabAndZoom)');
});

test('a combination with the remainder gets no name', async () => {
  const consumers = [
    ...times(6, ['pinTab', 'alpha']),
    ...[TABS, FONTS].flatMap((used) => times(8, used)),
    ['bravo'],
  ];
  const { roles, composites } = await planFor(
    'Editor',
    [...TABS, ...FONTS, 'alpha', 'bravo'],
    consumers,
  );
  expect([roles.at(-1).members, composites]).toEqual([['alpha', 'bravo'], []]);
});

test('a type that has been split is not said to be kept whole', async () => {
  const project = sketch('Editor', [...TABS, ...FONTS], [TABS, FONTS]);
  await migrateTypes(['Editor'], { project }, true);
  expect((await planOf('Editor', project)).note).toBe('It has been split already.');
});

describe('classes', () => {
  const methods = (names) => names.map((name) => `${name}(): void { Math.random(); }`).join('\n');

  test('a class gets no role that no site uses, and none for its base', async () => {
    const project = makeProject({
      'store.ts': code`
        export class Entity<P> {
          constructor(readonly props: P) {}
        }
        export class Editor extends Entity<{ id: string }> {
          ${methods([...TABS, ...FONTS])}
        }
      `,
      'use.ts': code`
        import { Editor } from './store';
        export const tabs = (a: Editor) => [a.openTab(), a.closeTab(), a.pinTab()];
        export const id = (b: Editor) => b.props.id;
      `,
    });
    expect(rolesOf(await planOf('Editor', project))).toEqual({
      EditorTab: 'openTab,closeTab,pinTab',
    });
  });

  test("a second run adds no role for what is read from a member's result", async () => {
    const project = makeProject({
      'store.ts': code`
        export class Editor {
          forTab(): Editor {
            return this;
          }
          ${methods([...TABS, ...FONTS])}
        }
      `,
      'use.ts': code`
        import { Editor } from './store';
        export const f = (a: Editor) => [a.forTab().setFont(), a.pinTab()];
      `,
    });
    await migrateTypes(['Editor'], { project }, true);
    expect(read(project, 'store.ts')).toMatch(/interface \w+ {[^}]*forTab\(\): Editor;/);
    expect((await migrateTypes(['Editor'], { project }, true)).files).toEqual([]);
  });
});

test('the plan lists as unused only the members that nothing could call', async () => {
  const project = makeProject({
    'store.ts': code`
      declare const route: (...parts: unknown[]) => void;
      interface OnInit {
        onInit(): void;
      }
      export class Store implements OnInit {
        get() {
          return this.helper();
        }
        helper() {
          return 1;
        }
        dead() {}
        faked() {}
        byKey() {}
        unpacked() {}
        onOpen() {}
        overridden() {}
        fitted() {}
        onInit() {}
        toJSON() {}
        @route handle() {}
      }
    `,
    'use.ts': code`
      import { Store } from './store';
      export const f = (a: Store, key: 'byKey') => [a.get(), a[key]];
      export const fire = (b: Store, event: 'Open') => b[\`on\${event}\`]();
      export class Sub extends Store {
        override overridden() {}
      }
      export const hooks: { fitted(): void } = new Store();
      export const double = { faked() {} };
      export function g(loose: any, found: unknown) {
        ({ unpacked: found } = loose);
      }
    `,
  });
  expect((await planOf('Store', project)).unusedMembers).toEqual(['dead', 'faked']);
});
