// Undoing, reshaping and inlining do not change what a type means.
import { analyze, apply, plan as propose, retire, undo } from '../../lib/index.ts';
import { pickedLines } from '../../lib/output/summary-text.ts';
import { code } from '../support/code.js';
import { migrated, withRoles } from '../support/migrated.js';
import { COMPILES, makeProject, read, ROLES, tree, tsc, writeFiles } from '../support/scratch.js';

/** Places whose meaning depends on something a step away. */
const INDIRECT = code`
  export interface Env { inherited: EXACT }
  export interface Sub extends Env { n: number }
  export const isSub = (x: object): x is Sub => 'n' in x;
  export interface Inner { nested: EXACT }
  export const isOuter = (x: object): x is { inner: Inner[] } => 'inner' in x;
  export interface Parsed { claimed: EXACT }
  export const parse = (text: string) => JSON.parse(text) as Parsed;
  export const reads = (a: Env, b: Inner, c: Parsed) =>
    [a.inherited.list(), b.nested.list(), c.claimed.list()];
  export function assertIs<T extends EXACT>(x: unknown, hint?: T): asserts x is T {}
  export type Callback = (x: EXACT) => void;
  export type CallbackKey = keyof Parameters<Callback>[0];
  export const sinks = (x: EXACT | { put(): void }) => 'put' in x;
  export const lists = (x: EXACT | { list(): 1 }) => x.list();
  export function late(text: string) { let x: EXACT; x = JSON.parse(text); return x.list(); }
  export const then = (json: Promise<any>) => json.then((x: EXACT) => x.list());
  export declare function subscribe(listener: (x: EXACT) => void): void;
`;

/** Each `EXACT` must keep its members, and each `WIDE` may get more. */
const LATER = code`
  export const canRead = (x: object): x is EXACT => 'get' in x;
  export function assertReads(x: unknown): asserts x is EXACT[] {}
  export const holds = (x: object): x is { store: EXACT } => 'store' in x;
  export interface Deps { store: EXACT }
  export const isDeps = (x: object): x is Deps => 'store' in x;
  export type Key = keyof EXACT;
  export type Flags = { [K in keyof EXACT]: boolean };
  export type Reads<T> = T extends EXACT ? 1 : 0;
  export type Calls<T> = T extends (x: EXACT) => void ? 1 : 0;
  export type Rest = Omit<EXACT, 'get'>;
  export type Source = EXACT;
  export type Box<T = EXACT> = T[];
  export interface Cached extends EXACT { clear(): void }
  export const draft: Partial<EXACT> = {};
  export const cast = (x: unknown) => (x as EXACT).list();
  export const literal = ({ get: () => '' } as unknown as EXACT).get('');
  export const checked = (x: never) => x satisfies EXACT;
  export const parsed: EXACT = JSON.parse('');
  export declare const ambient: EXACT;
  export declare function load<T>(): T;
  export const loaded = load<EXACT>().list();
  export const held = load<{ store: EXACT }>().store.list();
  export const is = <S extends EXACT>(x: unknown): x is S => !x;
  export declare function connect(): { store: EXACT };
  export const readOnly = (x: never): EXACT => x;
  export interface Keyed<T> { key: keyof T }
  export const keyOf = (x: Keyed<EXACT>) => x.key;
  export declare function pick(x: EXACT): 1;
  export declare function pick(x: object): 2;
  export function keys(x: EXACT, key: keyof typeof x) { return [x.list(), key]; }
  export const first = (x: EXACT) => x.list();
  export type FirstKey = keyof Parameters<typeof first>[0];
  export interface Props { source: EXACT }
  export type PropKey = keyof Props['source'];

  export const both = (x: WIDE, all: Promise<WIDE[]> | null) => [x.get(''), x.list(), all];
  export const byName = new Map<string, WIDE>();
  export const count = <S extends WIDE>(x: S) => x.list().length;
  export type Getter = Pick<WIDE, 'get'>;
  export type List = WIDE['list'];
  export const some = (x: WIDE | WIDE[] | string | (() => void)) => x;
  export interface Options { plain: WIDE }
  export const options = new Map<string, Partial<Options>>();
`;

const later = (name, exact, wide = name) =>
  `import type { ${name} } from './store';\n` +
  (LATER + INDIRECT).replaceAll('EXACT', exact).replaceAll('WIDE', wide);

test('undo writes the aggregate only where more members are harmless', async () => {
  const { project, plan } = await migrated();
  writeFiles(project, {
    'later.ts': later('Reader', 'Reader'),
    'several.ts': code`
      import type { Monitor, Reader, Writer } from './store';
      export const either = (x: Reader | Writer) => x;
      export type Key = keyof (Reader & Writer & Monitor);
    `,
    'store.ts': `${read(project, 'store.ts')}export type Unused = Writer;\n`,
  });
  const { warnings, restored } = await undo(plan, { project });
  expect(pickedLines(restored)).toContain(`  later.ts:2 Reader → Pick<Store, 'get' | 'list'>`);
  expect(read(project, 'later.ts')).toBe(later('Store', `Pick<Store, 'get' | 'list'>`));
  expect(read(project, 'several.ts')).toBe(code`
    import type { Store } from './store';
    export const either = (x: Pick<Store, 'get' | 'list'> | Pick<Store, 'put' | 'remove'>) => x;
    export type Key = keyof Store;
  `);
  expect(read(project, 'store.ts')).toContain(`type Unused = Pick<Store, 'put' | 'remove'>;`);
  expect(warnings).toEqual([]);
  expect(tsc(project)).toEqual(COMPILES);
});

test('a reshape keeps the members of a role that grows, and of one that shrinks', async () => {
  const { project, plan } = await migrated();
  writeFiles(project, {
    'later.ts': later('Reader', 'Reader'),
    'shrinks.ts': code`
      import type { Monitor } from './store';
      export const watches = (x: object): x is Monitor => 'watch' in x;
      export const stats = (x: Partial<Monitor>) => x.stats;
    `,
  });
  const roles = {
    Reader: [...ROLES.Reader, ...ROLES.Writer],
    Monitor: ['watch'],
    Meter: ['stats'],
  };
  await apply(withRoles(plan, roles), { project, reshape: true });
  expect(read(project, 'later.ts')).toBe(later('Reader', `Pick<Reader, 'get' | 'list'>`));
  expect(read(project, 'shrinks.ts')).toMatch(/is Monitor & Meter[^]*Partial<Monitor & Meter>/);
  expect(tsc(project)).toEqual(COMPILES);
});

const MOCKS = code`
  import { Store } from './store';
  declare function mock<T>(): T;
  interface Box<T> { value: T }
  const find = (a: Store) => a.get('');
  find(mock<Store>());
  find({ get: () => '' } as unknown as Store);
  export const unbox = (box: Box<Store>) => box.value.list();
  export type List = Store['list'];
`;

test('undo gives back the mocks and casts that the plan narrowed', async () => {
  const { project, plan, before } = await migrated({
    'mocks.ts': MOCKS,
    'indirect.ts': `import { Store } from './store';\n${INDIRECT.replaceAll('EXACT', 'Store')}`,
  });
  expect(read(project, 'indirect.ts')).toContain('Reader');
  expect(read(project, 'mocks.ts')).not.toContain('Store');
  expect((await undo(plan, { project })).warnings).toEqual([]);
  expect(tree(project)).toEqual(before);
});

test('with a plan that records no sites, undo gives them back and names their lines', async () => {
  const project = makeProject({ 'mocks.ts': MOCKS });
  const plan = propose(await analyze('Store', { project }), { roles: ROLES });
  await apply(plan, { project });
  expect((await undo(plan, { project })).warnings).toEqual([
    expect.stringContaining('narrowed mocks.ts:5, mocks.ts:6 and mocks.ts:7.'),
  ]);
  expect(read(project, 'mocks.ts')).toBe(MOCKS);
});

test('undo stops and names the line where no Pick means the same', async () => {
  const { project, plan, edit } = await migrated();
  edit('use.ts', /$/, `export const reads = (x: object): x is Reader => 'get' in x;\n`);
  edit('store.ts', '  list()', '  (): void;\n  list()');
  await expect(undo(plan, { project })).rejects.toThrow(/use.ts:4 needs exactly Reader.*\(\)/);
  edit('store.ts', '  (): void;', '  fresh(): this;');
  await expect(undo(plan, { project })).rejects.toThrow(/use.ts:4 .*`this` in fresh/);
});

test('retire does not inline a type that has lost the members of an unnamed base', async () => {
  const { project, edit } = await migrated({
    'keys.ts': code`
      import type { Store } from './store';
      export type Key = keyof Store;
    `,
  });
  edit('store.ts', 'Monitor {}', `Monitor, Omit<Error, 'name' | 'stack' | 'cause'> {}`);
  await expect(retire('Store', { project, inline: true })).rejects.toThrow(
    /inherits message .* keys.ts:2/,
  );
});

test('a reshape does not change a role under a guard that it cannot edit', async () => {
  const { project, plan } = await migrated();
  writeFiles(project, {
    'rolesplit.config.json': { ignore: ['guard.ts'] },
    'guard.ts': code`
      import type { Reader } from './store';
      export const reads = (x: object): x is Reader => 'get' in x;
    `,
  });
  const merged = withRoles(plan, { Reader: [...ROLES.Reader, ...ROLES.Writer] });
  await expect(apply(merged, { project, reshape: true })).rejects.toThrow(
    'guard.ts:2 would mean something else',
  );
});

test('roles whose type arguments disagree keep their own', async () => {
  const roles = { Getter: ['get'], Lister: ['list'], Writer: ['put'] };
  const files = {
    'store.ts': 'export interface Store<V = string> { get(): V; list(): V[]; put(v: V): void }\n',
    'use.ts': `import { Store } from './store';\nexport const find = (a: Store) => a.get();\n`,
  };
  const { project, plan, edit } = await migrated(files, { roles });
  writeFiles(project, {
    'later.ts': code`
      import type { Getter, Lister } from './store';
      export const both = (x: Getter<Date> & Lister<number>) => x.list();
      export type Defaulted = Getter & Lister<number>;
      export const alike = (x: Getter & Lister<string>) => [x.get(), x.list()];
    `,
  });
  const written = read(project, 'later.ts');
  edit('later.ts', '=> x.list()', '=> x.put(new Date())');
  await apply(plan, { project });
  expect(read(project, 'later.ts')).toContain('Getter<Date> & Writer<Date> & Lister<number>)');
  writeFiles(project, { 'later.ts': written });

  const renamed = withRoles(plan, { Getter: ['get'], Enumerator: ['list'], Writer: ['put'] });
  await apply(renamed, { project, reshape: true });
  expect(read(project, 'later.ts')).toMatch(
    /Getter<Date> & Enumerator<number>[^]*= Getter & Enumerator<number>/,
  );
  await undo(renamed, { project });
  expect(read(project, 'later.ts')).toBe(code`
    import type { Store } from './store';
    export const both = (x: Pick<Store<Date>, 'get'> & Pick<Store<number>, 'list'>) => x.list();
    export type Defaulted = Pick<Store, 'get'> & Pick<Store<number>, 'list'>;
    export const alike = (x: Store<string>) => [x.get(), x.list()];
  `);
});

test('undo stops at a picked member that is a view or mentions `this`', async () => {
  const files = {
    'store.ts': code`
      export interface Store {
        theme: string;
        load(): void;
        put(): this;
        clear(): void;
      }
    `,
    'use.ts': code`
      import type { Store } from './store';
      export type Loads = Pick<Store, 'theme' | 'load'>;
      export type Put = Store['put'];
    `,
  };
  const roles = { Reader: ['readonly theme', 'load'], Writer: ['theme', 'put', 'clear'] };
  const { project, plan } = await migrated(files, { roles });
  const undoWith = (type) => {
    const imports = `import type { Reader, Writer } from './store';`;
    writeFiles(project, { 'later.ts': `${imports}\nexport type Later = ${type};\n` });
    return undo(plan, { project });
  };
  await expect(undoWith(`Pick<Reader, 'theme'>`)).rejects.toThrow(/later.ts:2 .*theme is readonly/);
  await expect(undoWith(`keyof ReturnType<Writer['put']>`)).rejects.toThrow(/later.ts:2 .*`this`/);
  await undoWith(`[Reader['theme'], Pick<Reader, 'load'>, Pick<Writer, 'theme'>]`);
  expect(read(project, 'later.ts')).toContain(
    `[Store['theme'], Pick<Store, 'load'>, Pick<Store, 'theme'>]`,
  );
  expect(read(project, 'use.ts')).toBe(files['use.ts']);
});

test('a file with a Pick of its own is verified, and gets the standard one', async () => {
  const own = (name, type) => code`
    import type { ${name} } from './store';
    type Pick<T, K> = keyof T | K;
    export type Key = Pick<${type}, 1>;
  `;
  const { project, plan } = await migrated();
  writeFiles(project, { 'own.ts': own('Reader', 'Reader') });
  await undo(plan, { project });
  expect(read(project, 'own.ts')).toBe(own('Store', `globalThis.Pick<Store, 'get' | 'list'>`));
});
