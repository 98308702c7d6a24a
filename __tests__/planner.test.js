import { analyze, plan, scan } from '../lib/index.ts';
import { migrateTypes } from '../lib/migration/migrate.ts';
import { conventionOf } from '../lib/planner/convention.ts';
import { roleNames } from '../lib/planner/naming.ts';
import { topicFinder } from '../lib/planner/topics.ts';
import { protocolsOf } from '../lib/planner/protocols.ts';
import { agentNoun } from '../lib/planner/vocabulary.ts';
import { commitAll, copyProject, makeProject, read, tree, writeFiles } from './support/migrate.js';

/** A project with an interface, a consumer for each list of members, and a class for each list of stubs. */
function sketch(name, members, consumers = [], stubbers = []) {
  const names = members.filter((line) => /^\w+$/.test(line));
  const text = [
    `export interface ${name} {\n${members.map((line) => (/^\w+$/.test(line) ? `  ${line}(): void;` : line)).join('\n')}\n}`,
    ...consumers.map(
      (used, n) =>
        `export class Consumer${n} { constructor(dep: ${name}) { ${used.map((member) => `dep.${member}();`).join(' ')} } }`,
    ),
    ...stubbers.map(
      (stubs, n) =>
        `export class Impl${n} implements ${name} { ${names.map((member) => `${member}() { ${stubs.includes(member) ? 'throw new Error();' : 'Math.random();'} }`).join(' ')} }`,
    ),
  ];
  return makeProject({ 'store.ts': `${text.join('\n')}\n` });
}

const planOf = async (name, project, options) => plan(await analyze(name, { project }), options);
const rolesOf = ({ roles }) => Object.fromEntries(roles.map(({ name, members }) => [name, members.join()]));
const groupsOf = ({ roles }) => roles.map(({ members }) => members.join());

// Names that say nothing, in an order that says nothing, so that one kind of evidence acts alone.
const NEUTRAL = ['alpha', 'bravo', 'delta', 'echo', 'golf', 'hotel', 'kilo', 'lima'];
const [ODD, EVEN] = [0, 1].map((parity) => NEUTRAL.filter((_, n) => n % 2 === parity));

describe('evidence', () => {
  test('usage', async () => {
    expect(groupsOf(await planOf('Thing', sketch('Thing', NEUTRAL, [ODD, ODD, EVEN, EVEN])))).toEqual([ODD.join(), EVEN.join()]);
  });

  test('what implementers support', async () => {
    expect(groupsOf(await planOf('Thing', sketch('Thing', NEUTRAL, [], [EVEN])))).toEqual([ODD.join(), EVEN.join()]);
  });

  test('not what a test double leaves empty', async () => {
    const double = NEUTRAL.map((name) => `${name}() { ${EVEN.includes(name) ? '' : 'Math.random();'} }`).join(' ');
    const groupsWith = async (file) => {
      const files = { [file]: `import { Thing } from './store';\nexport class Double implements Thing { ${double} }\n` };
      return groupsOf(await planOf('Thing', writeFiles(sketch('Thing', NEUTRAL), files)));
    };
    expect(await groupsWith('partial.ts')).toEqual([ODD.join(), EVEN.join()]);
    expect(await groupsWith('thing.mock.ts')).toEqual(groupsOf(await planOf('Thing', sketch('Thing', NEUTRAL))));
  });

  test('shared types', async () => {
    const members = NEUTRAL.map((name) => `  ${name}(x: ${ODD.includes(name) ? 'Date' : 'RegExp'}): void;`);
    expect(groupsOf(await planOf('Thing', sketch('Thing', members)))).toEqual([ODD.join(), EVEN.join()]);
  });

  test("the author's sections, which also name the roles", async () => {
    const proposed = await planOf(
      'ThingService',
      sketch('ThingService', ['// Billing', ...NEUTRAL.slice(0, 3), '// Tags', ...NEUTRAL.slice(3)]),
    );
    expect(rolesOf(proposed)).toEqual({ ThingBilling: 'alpha,bravo,delta', ThingTags: 'echo,golf,hotel,kilo,lima' });
  });

  test('members that change together', async () => {
    const project = commitAll(sketch('Thing', NEUTRAL));
    for (const [n, changed] of [ODD, EVEN, ODD, EVEN].entries()) {
      const text = changed.reduce(
        (all, name) => all.replace(new RegExp(`${name}\\(.*\\)`), `${name}(${name}${n}?: ${n})`),
        read(project, 'store.ts'),
      );
      commitAll(writeFiles(project, { 'store.ts': text }));
    }
    const usage = await analyze('Thing', { project });
    const proposed = plan({ ...usage, members: usage.members.map((member) => ({ ...member, shape: '>void' })) });
    expect(groupsOf(proposed)).toEqual([ODD.join(), EVEN.join()]);
    expect(proposed.roles[0].evidence).toContain('Change: 2 commits changed several of them at once.');
  });

  test('the words in names', async () => {
    const members = [
      'deleteLabel',
      'getLabel',
      'publishDraft',
      'publishNow',
      'publishPreview',
      'setLabel',
      'validateBody',
      'validateTitle',
    ];
    expect(rolesOf(await planOf('IPostService', sketch('IPostService', members)))).toEqual({
      IPostLabelService: 'deleteLabel,getLabel,setLabel',
      IPostPublisher: 'publishDraft,publishNow,publishPreview',
      IPostValidator: 'validateBody,validateTitle',
    });
  });
});

describe('proposals', () => {
  test('the sample project gets the roles that its author would write, the same each time', async () => {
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
    expect(plan(usage, { granularity: 'coarse' }).roles.length).toBeLessThan(6);
  });

  test('fine granularity makes more roles', async () => {
    const usage = await analyze('Thing', { project: sketch('Thing', NEUTRAL, [ODD, EVEN, ODD.slice(0, 2), ODD.slice(2)]) });
    expect([plan(usage).roles.length, plan(usage, { granularity: 'fine' }).roles.length]).toEqual([2, 3]);
  });

  test('a type that its consumers use whole is kept whole', async () => {
    expect(await planOf('Thing', sketch('Thing', NEUTRAL, [NEUTRAL, NEUTRAL]))).toMatchObject({
      roles: [],
      note: expect.stringMatching(/^Keep it whole/),
    });
  });

  test('one consumer for each member does not make one role for each', async () => {
    const { roles } = await planOf(
      'Thing',
      sketch(
        'Thing',
        NEUTRAL,
        NEUTRAL.map((name) => [name]),
      ),
    );
    expect(Math.min(...roles.map(({ members }) => members.length))).toBe(2);
  });

  test('in a large type, a shared subject outweighs one consumer that happens to use two members', async () => {
    const subjects = ['Font', 'Margin', 'Zoom', 'Theme', 'Ruler', 'Cursor', 'Gutter'];
    const groups = subjects.map((subject) => [`get${subject}`, `set${subject}`, `on${subject}Changed`]);
    const consumers = groups.map((group, n) => [group[0], groups[(n + 3) % groups.length][1]]);
    expect(groupsOf(await planOf('Editor', sketch('Editor', groups.flat(), consumers)))).toEqual(groups.map(String));
  });

  test('a series of cases is grouped by verb, and not into a role for each case', async () => {
    const levels = ['Trace', 'Debug', 'Info', 'Notice', 'Warn', 'Error', 'Fatal'];
    const members = ['log', ...levels.flatMap((level) => [`is${level}`, `if${level}`, level.toLowerCase()])];
    const groups = groupsOf(await planOf('Logger', sketch('Logger', members, [['warn', 'error']])));
    expect(groups).toEqual(expect.arrayContaining(['is', 'if'].map((verb) => levels.map((level) => verb + level).join())));
  });

  test('a file system is one subject, and a member that ends in its verb is a check', async () => {
    const members = [
      'fileExists',
      'directoryExists',
      'openStream',
      'closeStream',
      'pipeStream',
      'copyLink',
      'followLink',
      'breakLink',
    ];
    const consumers = [members.slice(0, 2), members.slice(2, 5), members.slice(5)].flatMap((needs) => Array(4).fill(needs));
    const proposed = await planOf('FileSystem', sketch('FileSystem', members, consumers));
    expect(Object.keys(rolesOf(proposed))).toEqual(['FileSystemChecks', 'FileSystemStream', 'FileSystemLink']);
  });

  test('the levels of a logger stay together, though consumers use them apart', async () => {
    const levels = ['debug', 'info', 'warn', 'error'];
    const checks = ['isDebug', 'isInfo', 'isWarn', 'isError'];
    const consumers = [...Array(6).fill(['debug', 'isDebug']), ...Array(9).fill(['warn', 'error']), ...Array(9).fill(['info'])];
    const proposed = await planOf('Logger', sketch('Logger', [...levels, ...checks], consumers));
    expect(rolesOf(proposed)).toEqual({ LoggerWriter: levels.join(), LoggerChecks: checks.join() });
  });

  test('members in the order of their subjects are cut there, and a name that is a guess comes with others', async () => {
    const members = [
      'openTab',
      'closeTab',
      'pinTab',
      'moveTab',
      'zoomIn',
      'zoomOut',
      'fitWidth',
      'resetZoom',
      'alpha',
      'bravo',
      'delta',
    ];
    const { roles } = await planOf('Viewer', sketch('Viewer', members, Array(8).fill(members.slice(8))));
    expect(roles.map((role) => role.members)).toEqual([members.slice(0, 4), members.slice(4, 8), members.slice(8)]);
    expect(roles.map(({ weakName }) => weakName)).toEqual([undefined, undefined, true]);
    expect(roles[2].otherNames).toHaveLength(3);
  });

  test('members that were added under a section comment are not named after it', async () => {
    const members = ['  // Blob related calls', 'uploadBlob', 'deleteBlob', 'getQuorum', 'getAudience', 'getLeader'];
    const consumers = [members.slice(1, 3), members.slice(3)];
    expect(rolesOf(await planOf('Runtime', sketch('Runtime', members, consumers)))).toEqual({
      RuntimeBlob: 'uploadBlob,deleteBlob',
      RuntimeReader: 'getQuorum,getAudience,getLeader',
    });
  });

  test('a protocol is not parted, whoever uses its halves', async () => {
    const consumers = [
      ['begin', 'alpha', 'bravo'],
      ['commit', 'delta', 'echo'],
      ['rollback', 'golf', 'hotel'],
    ].flatMap((used) => [used, used, used]);
    const { roles } = await planOf('Db', sketch('Db', [...NEUTRAL, 'begin', 'commit', 'rollback'], consumers));
    expect(roles.find(({ members }) => members.includes('begin')).members).toEqual(
      expect.arrayContaining(['commit', 'rollback']),
    );
  });

  test('protocols', () => {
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
    const sets = protocolsOf(names.map((name) => ({ name, kind: 'method' }))).map((set) => set.map((n) => names[n]).join());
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
    const members = NEUTRAL.map((name) => (name === ODD[0] ? `  ${name}(): this['${EVEN[0]}'];` : name));
    const project = sketch('Thing', members);
    const usage = await analyze('Thing', { project });
    expect(protocolsOf(usage.members).filter((set) => set.length > 1)).toEqual([[0, 1]]);
    await expect(planOf('Thing', project, { roles: { Odd: ODD } })).rejects.toThrow(`Put ${EVEN[0]} in the role Odd too.`);
  });

  test('a combination that many sites share gets a name', async () => {
    const [reads, events, rest] = [
      ['getName', 'getSize'],
      ['onOpened', 'onClosed'],
      ['alpha', 'bravo', 'delta', 'echo'],
    ];
    const consumers = [
      ...Array(4).fill(['getName', 'onOpened']),
      ...[reads, events, rest].flatMap((used) => Array(8).fill(used)),
    ];
    const project = sketch('FileInterface', [...reads, ...events, ...rest], consumers);
    await migrateTypes(['FileInterface'], { project }, true);
    expect(read(project, 'store.ts')).toContain(
      'type ObservableFileReaderInterface = FileReaderInterface & FileEventsInterface;',
    );
    expect(read(project, 'store.ts')).toContain('Consumer0 { constructor(dep: ObservableFileReaderInterface)');
  });

  test('a name that is taken anywhere is avoided, and the settings can set the affixes', async () => {
    const project = writeFiles(copyProject('shop'), { 'src/other.ts': 'export class OrderReader {}\n' });
    expect((await planOf('OrderService', project)).roles[0].name).not.toBe('OrderReader');
    expect((await planOf('OrderService', project, { naming: { prefix: 'I', suffix: 'Port' } })).roles[0].name).toBe(
      'IOrderReaderPort',
    );
  });

  test.each([
    ['CommandRegistry', 'registerCommand() unregisterCommand() registerAlias()', 'CommandRegistrar'],
    ['Address', 'scheme host port path query fragment withoutFragment()', 'AddressState'],
    ['IParams', 'addSubParam() hasSubParams() getSubParams()', 'ISubParams'],
    ['Editor', 'tryHighlightLine() tryHighlightWord() tryHighlightAll()', 'EditorHighlighter'],
    ['RenderService', 'dimensions onRender() onResize() onRefresh()', 'RenderState'],
    ['BrowserCacheManager', 'set() clear()', 'BrowserCacheWriter'],
    ['Runtime', 'enterStaging() leaveStaging() order() submit() reply() retry() flush()', 'RuntimeStaging'],
  ])('of %s, the members %s are named %s', async (aggregate, written, expected) => {
    const declared = written.split(' ').map((member) => `  ${member}: string;`);
    const usage = await analyze(aggregate, { project: sketch(aggregate, declared) });
    const convention = conventionOf(usage);
    const topics = topicFinder(usage.members, convention.subject)(usage.members);
    expect(roleNames(usage.members, topics, convention)[0].name).toBe(expected);
  });

  test("a word of one member does not beat one that most have, though the type's other members have that too", async () => {
    const others = ['Alpha', 'Bravo', 'Delta', 'Echo', 'Golf', 'Hotel', 'Kilo', 'Lima'].map((word) => `is${word}Level`);
    const usage = await analyze('Logger', { project: sketch('Logger', ['setLevel', 'getLevel', 'child', ...others]) });
    expect(topicFinder(usage.members, [])(usage.members.slice(0, 3))[0].words).toEqual(['Level']);
  });

  test('members that only write are no accessor', async () => {
    const usage = await analyze('Store', { project: sketch('Store', ['set', 'put', 'remove']) });
    const names = roleNames(usage.members, [], conventionOf(usage)).map(({ name }) => name);
    expect([names[0], names.includes('StoreAccessor')]).toEqual(['StoreWriter', false]);
  });

  test('only real words become agent nouns', () => {
    expect(['search', 'reserve', 'validate', 'scan', 'notify', 'error'].map(agentNoun)).toEqual([
      'Searcher',
      'Reserver',
      'Validator',
      'Scanner',
      'Notifier',
      undefined,
    ]);
  });

  test('a second run gives a class no more roles for what is done with the result of a member in a role', async () => {
    const methods = NEUTRAL.map((name) => `  ${name}(): void { Math.random(); }\n`).join('');
    const project = makeProject({
      'store.ts': `export class Store {\n  child(): Store { return this; }\n${methods}}\n`,
      'use.ts': `import { Store } from './store';\nexport const f = (a: Store) => [a.child().golf(), a.alpha()];\n`,
    });
    await migrateTypes(['Store'], { project }, true);
    expect(read(project, 'store.ts')).toMatch(/interface \w+ {[^}]*child\(\): Store;/);
    expect((await migrateTypes(['Store'], { project }, true)).files).toEqual([]);
  });

  test('a type that has been split is not said to be kept whole', async () => {
    const project = sketch('Thing', NEUTRAL, [ODD, EVEN]);
    await migrateTypes(['Thing'], { project }, true);
    expect((await planOf('Thing', project)).note).toBe('It has been split already.');
  });

  test('a base that sites cannot name gets a role that stands for it', async () => {
    const project = makeProject({
      'store.ts': `interface Events { saved: 1 }\nexport interface Emitter<E> { on(name: keyof E): this }\nexport interface Store extends Emitter<Events> { get(): void; list(): void; put(): void; add(): void }\n`,
      'use.ts': `import { Store } from './store';\nexport const f = (a: Store) => void a.on('saved');\nexport const g = (b: Store) => b.get();\n`,
    });
    await migrateTypes(['Store'], { project }, true);
    expect(read(project, 'store.ts')).toContain('export type StoreEvents = Emitter<Events>;');
    expect(read(project, 'use.ts')).toContain('a: StoreEvents');
  });
});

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
        stubs: [{ implementer: 'Impl0', member: 'lima', kind: 'throws', file: 'store.ts', line: 13 }],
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
    expect(await scan({ project: writeFiles(project, { 'rolesplit.config.json': { thresholds: { stubs: 0 } } }) })).toEqual([]);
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
    expect(await migrateTypes([], { project }, true)).toMatchObject({ files: [], skipped: [{ name: 'Thing' }] });
  });

  test('migrate --all splits related types in one write, and a second run changes nothing', async () => {
    const project = writeFiles(sketch('Base', NEUTRAL, [ODD.slice(0, 3), EVEN.slice(0, 3)]), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  getA(helper: Base): void;\n  getB(): void;\n  setA(): void;\n  setB(): void;\n}\nexport const take = (base: Base) => base.alpha();\n`,
      'use.ts': `import { Big, take } from './big';\nexport const f = (a: Big) => [a.getB(), take(a)];\nexport const g = (b: Big) => b.setA();\n`,
    });
    const { aggregates } = await migrateTypes([], { project }, true);
    const [base, big] = aggregates;
    expect([base.name, big.name]).toEqual(['Base', 'Big']);
    expect(big.narrowed.find(({ name }) => name === 'a').roles).toContain(base.roles[0].name);
    const once = tree(project);
    await migrateTypes([], { project }, true);
    expect(tree(project)).toEqual(once);
  });

  test('migrate --all also takes a type that only the split of its base shows to be fat', async () => {
    const project = writeFiles(sketch('Base', NEUTRAL, [ODD.slice(0, 3), EVEN.slice(0, 3)]), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  getA(): void;\n  getB(): void;\n}\nconst take = (base: Base) => base.alpha();\nexport const f = (a: Big) => [a.getB(), take(a)];\n`,
    });
    expect((await scan({ project })).map(({ name }) => name)).toEqual(['Base']);
    expect((await migrateTypes([], { project }, true)).aggregates.map(({ name }) => name)).toEqual(['Base', 'Big']);
    expect((await migrateTypes([], { project }, true)).files).toEqual([]);
  });

  test('migrate --all uses a role of the base although the type refines one of its members', async () => {
    const project = writeFiles(sketch('Base', NEUTRAL, [ODD.slice(0, 3), EVEN.slice(0, 3)]), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  alpha(): number;\n  getA(): void;\n}\nexport const f = (a: Big) => [a.alpha() + 1, a.delta()];\n`,
    });
    const [base, big] = (await migrateTypes([], { project }, true)).aggregates;
    expect(big.narrowed[0].roles).toContain(base.roles.find(({ members }) => members.includes('delta')).name);
    expect((await migrateTypes([], { project }, true)).files).toEqual([]);
  });

  test('migrate --all says that a fat base keeps a site, which a run on the one type narrows', async () => {
    const project = writeFiles(sketch('Base', NEUTRAL), {
      'big.ts': `import { Base } from './store';\nexport interface Big extends Base {\n  getA(): void;\n  getB(): void;\n  setA(): void;\n  setB(): void;\n}\n`,
      'use.ts': `import { Big } from './big';\nexport const f = (a: Big) => a.alpha();\nexport const g = (b: Big) => b.setA();\nexport const h = (c: Big) => c.getA();\n`,
    });
    const [all] = (await migrateTypes([], { project }, false)).aggregates;
    expect(all.kept).toMatchObject([{ name: 'a', code: 'needs-fat-base', reason: expect.stringContaining('(Base)') }]);
    const [alone] = (await migrateTypes(['Big'], { project }, false)).aggregates;
    expect(alone.narrowed.find(({ name }) => name === 'a').roles).toEqual(['Base']);
  });
});
