// Each case is a file of one project, which is migrated once. No case may be left to the verifier.
import { IMPORT, makeProject, migrate, outcomes, read } from './support/migrate.js';

const FULL = `{ get: () => '', list: () => [], put() {}, remove() {}, watch() {}, stats: () => 0 }`;

const CASES = {
  'a field assigned from a parameter': [
    `class R { #b: Store; constructor(a: Store) { this.#b = a; } run() { this.#b.list(); } }`,
    { a: 'Reader', '#b': 'Reader' },
  ],
  'a Pick and an indexed access': [
    `type a = Pick<Store, 'get'>; type b = Store['put']; type c = Pick<Store, 'get' | 'put'>; const f = (d: Pick<Store, 'stats'>) => d;`,
    { a: 'Reader', b: 'Writer', c: 'too-many-roles', d: 'Monitor' },
  ],
  'a constraint, whose result keeps the type of the argument': [
    `function f<S extends Store>(s: S): S { s.list(); return s; } const g = (a: Store) => f(a).stats();`,
    { S: 'Reader', a: 'Reader & Monitor' },
  ],
  'a constraint whose keys are read': [
    `const f = <S extends Store>(s: S, k: keyof S) => s[k]; const g = (a: Store) => f(a, 'get');`,
    { a: 'passed-as-aggregate' },
  ],
  'the type argument of a container': [
    `const m = new Map<string, Store>(); const f = (a: Store) => { m.set('', a); }; m.get('')?.list();`,
    { m: 'Reader', a: 'Reader' },
  ],
  'a type argument of which nothing is asked': [
    `const m = new Set<Store>(); const f = (a: Store) => { m.add(a); a.list(); };`,
    { a: 'stored-as-aggregate' },
  ],
  'a mock of an unknown library, in a wrapper that takes no wider type': [
    `interface Twin<in out T> { real: T; on(f: (t: T) => void): void; skip(key: keyof T): void } declare function twin<T>(): Twin<T>;
     const f = (a: Store) => a.list(); const g = (c: Twin<Store>) => c.skip('put');
     const b = twin<Store>(); b.on((s) => s.list()); f(b.real); g(b);`,
    { a: 'Reader', b: 'Reader & Writer', c: 'Reader & Writer' },
  ],
  'a mock that is a mapped type': [
    `type Twin<T> = { [K in keyof T]: T[K] & { calls: number } }; declare function twin<T>(): Twin<T>;
     const f = (a: Store) => a.list(); const b: Twin<Store> = twin<Store>(); b.stats.calls; f(b);`,
    { a: 'Reader', b: 'Reader & Monitor' },
  ],
  'a double behind a cast': [
    `const f = (a: Store) => a.list(); const b = { list: () => [] } as unknown as Store; f(b); const c = { put() {} } as unknown as Store; f(c);`,
    { a: 'Reader', b: 'Reader', c: 'fresh-literal' },
  ],
  'an argument list for apply': [
    `function f(a: Store, b: Store) { a.list(); b.stats(); } const g = (c: Store, d: Store) => f.apply(null, [c, d]);`,
    { a: 'Reader', b: 'Monitor', c: 'Reader', d: 'Monitor' },
  ],
  'an inferred field': [
    `class R { private b; constructor(a: Store) { this.b = a; } run() { this.b.stats(); } }`,
    { a: 'Monitor' },
  ],
  'a field initialised from a parameter property': [
    `class R { constructor(private a: Store) {} private get b() { return this.a; } run() { this.b.stats(); } }`,
    { a: 'Monitor' },
  ],
  'an alias that is assigned again': [
    `function f(a: Store, b: Store) { let x = a; x.list(); a.stats(); x = b; }`,
    { a: 'Reader & Monitor', b: 'Reader & Monitor' },
  ],
  'a variable that takes its type from writes': [
    `function f(a: Store, b: Store) { let x; x = a; x.list(); const xs = []; xs.push(b); xs[0].stats(); }`,
    { a: 'Reader', b: 'Monitor' },
  ],
  'super and a subclass': [
    `class B { constructor(protected a: Store) {} } class C extends B { constructor(b: Store) { super(b); b.stats(); } run() { this.a.list(); } }`,
    { a: 'Reader', b: 'Reader & Monitor' },
  ],
  'a cycle': [
    `function f(a: Store) { a.list(); g(a); } function g(b: Store) { b.stats(); f(b); }`,
    { a: 'Reader & Monitor', b: 'Reader & Monitor' },
  ],
  'nested destructuring with a default': [
    `function f({ a: { list } }: { a: Store }, b: Store) { list(); const { c = b } = {} as { c?: Store }; c.stats(); }`,
    { a: 'Reader', b: 'Monitor', c: 'Monitor' },
  ],
  'destructuring by assignment': [
    `class R { b!: Store; set(deps: { a: Store }) { ({ a: this.b } = deps); this.b.list(); } }`,
    { a: 'Reader', b: 'Reader' },
  ],
  'an options object with two values': [
    `function g(o: { c: Store; d: Store }) { o.c.list(); o.d.stats(); } function f(a: Store, b: Store) { const o = { c: a, d: b }; g(o); }`,
    { a: 'Reader', b: 'Monitor', c: 'Reader', d: 'Monitor' },
  ],
  'a dependency object passed as another': [
    `interface Big { one: Store; n: number } interface Small { one: Store } function g(s: Small) { s.one.stats(); } function f(big: Big) { big.one.list(); g(big); }`,
    { one: 'Reader & Monitor, Monitor' },
  ],
  'two dependency objects that never meet': [
    `function f(o: { two: Store }) { o.two.list(); }\nfunction g(o: { two: Store }) { o.two.stats(); }`,
    { two: 'Reader, Monitor' },
  ],
  'a spread of a dependency object': [
    `function g(o: { three: Store; n: number }) { o.three.stats(); }\nfunction f(o: { three: Store }) { o.three.list(); g({ ...o, n: 1 }); }`,
    { three: 'Monitor, Reader & Monitor' },
  ],
  'literal keys': [`function f(a: Store, key: 'get' | 'stats') { return a[key]; }`, { a: 'Reader & Monitor' }],
  'a key passed to a generic function': [
    `declare function spy<T, K extends keyof T>(o: T, k: K): void; function f(a: Store) { spy(a, 'put'); }`,
    { a: 'Writer' },
  ],
  'method references': [
    `function f(a: Store, b: Store) { ['k'].map(a.get, a); b.stats.call(b); }`,
    { a: 'Reader', b: 'Monitor' },
  ],
  'call and bind': [
    `function g(c: Store) { c.list(); } function f(a: Store, b: Store) { g.call(null, a); g.bind(null, b); }`,
    { a: 'Reader', b: 'Reader', c: 'Reader' },
  ],
  'a wrapper that takes the arguments of the function that it wraps': [
    `const retry = <A extends unknown[]>(run: (...args: A) => void) => (times: number, ...args: A) => run(...args);
     const now = <A extends unknown[]>(run: (...args: A) => void, ...args: A) => run(...args);
     function g(n: number, c: Store) { c.list(); } function f(a: Store, b: Store) { retry(g)(3, 1, a); now(g, 1, b); b.stats(); }`,
    { a: 'Reader', b: 'Reader & Monitor', c: 'Reader' },
  ],
  'conditionals and ??': [
    `function f(a: Store, b: Store | undefined, c: Store) { (Math.random() ? a : (b ?? c)).list(); }`,
    { a: 'Reader', b: 'Reader', c: 'Reader' },
  ],
  'an element that the compiler folds into a wider type': [
    `function f(a: Store, other: { stats(): number }) { a.list(); [other, a].forEach((x) => x.stats()); }`,
    { a: 'Reader & Monitor' },
  ],
  arrays: [
    `function f(a: Store[], b: Store) { a.push(b); a.filter(Boolean).forEach((s) => s.list()); }`,
    { a: 'Reader', b: 'Reader' },
  ],
  'a named callback': [
    `function g(b: Store) { b.stats(); } function f(a: readonly Store[]) { a.forEach(g); }`,
    { a: 'Monitor', b: 'Monitor' },
  ],
  'maps and records': [
    `function f(a: Map<string, Store>, b: Store, c: Record<string, Store>) { a.set('k', b); for (const [, s] of a) s.list(); Object.values(c).map((s) => s.stats()); }`,
    { a: 'Reader', b: 'Reader', c: 'Monitor' },
  ],
  'an index signature': [
    `function f(a: { [key: string]: Store }, b: Store) { a.x = b; a['y'].list(); }`,
    { a: 'Reader', b: 'Reader' },
  ],
  promises: [
    `async function f(a: Promise<Store>, b: Store) { (await a).list(); a.then((s) => s.stats()); const [c] = await Promise.all([Promise.resolve(b)]); c.put('', ''); }`,
    { a: 'Reader & Monitor', b: 'Writer' },
  ],
  'rest and spread arguments': [
    `function g(...c: Store[]) { c[0].list(); } function f(a: Store, b: Store[]) { g(a, ...b); }`,
    { a: 'Reader', b: 'Reader', c: 'Reader' },
  ],
  'generic pass-through functions': [
    `const same = <T>(x: T) => x; function tap<T extends { stats(): number }>(x: T, f: (x: T) => void) { f(x); } function f(a: Store, b: Store) { same(a).list(); tap(b, (s) => s.remove('')); }`,
    { a: 'Reader', b: 'Writer & Monitor' },
  ],
  'a function that is called on the spot': [`function f(a: Store) { (({ list }) => list())(a); }`, { a: 'Reader' }],
  'a call on a union of functions': [
    `interface A { go(b: Store): void } interface B { go(s: { stats(): number }): void } class I implements A { go(c: Store) { c.list(); } } function f(a: Store, x: A | B) { x.go(a); }`,
    { a: 'Reader & Monitor', b: 'Reader', c: 'Reader' },
  ],
  'an annotation that decides a type argument': [
    `declare function find<T extends { stats(): number }>(): T; function f() { const a: Store = find(); a.list(); }`,
    { a: 'Reader & Monitor' },
  ],
  'an override that asks for more than its base gives': [
    `interface Hook { fire(x: { stats(): number }): void } class H implements Hook { fire(a: Store) { a.list(); } }`,
    { a: 'Reader & Monitor' },
  ],
  'positions of a tuple': [
    `async function f(a: Promise<Store>, b: Store) { const [x, y] = await Promise.all([a, b]); x.stats(); y.remove(''); }`,
    { a: 'Monitor', b: 'Writer' },
  ],
  'a container that is made from another site': [
    `function f(a: Store, b: Store) { a.list(); b.stats(); return new Set([a]).has(b); }`,
    { a: 'Reader', b: 'Reader & Monitor' },
  ],
  "a literal's own methods": [`function f(a: Store) { return { a, count() { return this.a.stats(); } }; }`, { a: 'Monitor' }],
  'a getter and its setter': [
    `class R { #a!: Store; get s() { return this.#a; } set s(b: Store) { this.#a = b; } } new R().s.list();`,
    { '#a': 'Reader', b: 'Reader' },
  ],
  'an object that meets a constraint': [
    `function h<T extends { five: Store }>(x: T) { x.five.stats(); }\nclass R { constructor(public five: Store) { five.list(); h(this); } }`,
    { five: 'Monitor, Reader & Monitor' },
  ],
  'arguments forwarded by a generic function': [
    `declare function retry<A extends unknown[]>(f: (...x: A) => void, ...x: A): void; function g(n: number, b: Store) { b.stats(); } function f(a: Store) { retry(g, 1, a); }`,
    { a: 'Monitor', b: 'Monitor' },
  ],
  'Object.assign': [
    `class R { six!: Store;\nconstructor(o: { six: Store }) { o.six.list(); Object.assign(this, o); this.six.stats(); } }`,
    { six: 'Monitor, Reader & Monitor' },
  ],
  'a private field read through any': [
    `class R { constructor(private seven: Store) { seven.list(); } } declare const r: R; (r as any).seven.remove('');`,
    { seven: 'Reader & Writer' },
  ],
  'a default in a pattern': [
    `function f(a: Store, o: { b?: Store }) { const { b = a } = o; b.stats(); }`,
    { a: 'Monitor', b: 'Monitor' },
  ],
  'a generic class': [
    `class Box<T> { constructor(public value: T) {} } function f(a: Store) { new Box(a).value.list(); }`,
    { a: 'Reader' },
  ],
  'an inferred return type': [
    `function g(a: Store) { return { a }; } function f(b: Store) { g(b).a.list(); }`,
    { a: 'Reader', b: 'Reader' },
  ],
  'third-party parameters': [
    `import { count, log } from 'vendor'; function f(a: Store, b: Store) { count(a); b.list(); log(b); }`,
    { a: 'Monitor', b: 'Reader' },
  ],
  'an overriding method': [
    `class B { use(a: Store) { a.list(); } } class C extends B { use(b: Store) { b.stats(); } }`,
    { a: 'Reader & Monitor', b: 'Monitor' },
  ],
  'implementations of an interface method': [
    `interface Job { work(a: Store): void } class J implements Split { work(b: Store) { b.list(); } } const j: Job = { work: (s) => s.stats() };`,
    { a: 'Reader & Monitor', b: 'Reader' },
  ],
  'an implementation that ignores its parameter': [
    `interface Task { go(a: Store): void } class A implements Task { go(b: Store) { b.list(); } } class B implements Task { go(c: Store) {} }`,
    { a: 'Reader', b: 'Reader', c: 'Reader' },
  ],
  overloads: [
    `function f(a: Store): void; function f(a: string): void; function f(b: Store | string) { if (typeof b !== 'string') b.list(); }`,
    { a: 'Reader', b: 'Reader' },
  ],
  'a property that implements another': [
    `interface Host { four: Store } class H implements Host {\nconstructor(public four: Store) { four.list(); } } const f = (h: Host) => h.four.stats();`,
    { four: 'Monitor, Reader & Monitor' },
  ],
  'a use under @ts-ignore': [`function f(a: Store) { a.list();\n// @ts-ignore\na.put(1); }`, { a: 'Reader & Writer' }],
  'truthiness and identity': [
    `function f(a: Store | undefined, b: Store) { if (!a || a === b) return; a.list(); b.list(); }`,
    { a: 'Reader', b: 'Reader' },
  ],
  'a comparison of two roles, which must overlap': [
    `function f(a: Store, b: Store) { a.list(); b.stats(); return a === b; }`,
    { a: 'Reader & Monitor', b: 'Monitor' },
  ],
  'an upcast': [`function f(a: Store) { (a as { stats(): number }).stats(); }`, { a: 'Monitor' }],
  'an intersection and a view': [
    `function f(a: Store & { id: string }, b: Readonly<Store>) { a.get(a.id); b.stats(); }`,
    { a: 'Reader', b: 'Monitor' },
  ],

  'a cast to any': [
    `function g(b: Store) { (b as any).x(); } function f(a: Store) { a.list(); g(a); }`,
    { a: 'cast', b: 'cast' },
  ],
  'code of ours that takes any': [
    `function g(x: any) { x.put(); } function f(a: Store) { a.list(); g(a); }`,
    { a: 'escapes-as-any' },
  ],
  'a property of any, and arguments': [
    `declare const bag: any; function f(a: Store) { a.list(); bag.x = a; } function g(b: Store) { b.list(); return f.apply(null, arguments as any); }`,
    { a: 'escapes-as-any', b: 'escapes-as-any' },
  ],
  'an alias of the aggregate': [`type Db = Store; const f = (a: Db) => a.list();`, { a: 'derived-type' }],
  'a map of events': [
    `interface Events { opened: Store } declare class Bus<E> { on<K extends keyof E>(k: K, f: (e: E[K]) => void): void } new Bus<Events>().on('opened', (s) => s.stats());`,
    { opened: 'type-query' },
  ],
  'an unread property of a type that only built-in types are given': [
    `interface Reply { session: Store } declare const replies: Promise<Reply>[]; type Draft = Partial<Reply>;`,
    { session: 'unused' },
  ],
  'a computed key': [
    `function f(a: Store, key: keyof Store, b: Store) { for (const k in b) void k; return a[key]; }`,
    { a: 'computed-key', b: 'computed-key' },
  ],
  'a spread and a rest': [
    `function f(a: Store, b: Store) { const { get, ...rest } = b; return { ...a }; }`,
    { a: 'spread', b: 'spread' },
  ],
  'a value returned as the aggregate': [
    `async function f(a: Store): Promise<Store> { a.list(); return a; }`,
    { a: 'returned-as-aggregate' },
  ],
  'a value stored as the aggregate': [
    `const all = new Set<Store>(); function f(a: Store) { a.list(); all.add(a); }`,
    { a: 'stored-as-aggregate' },
  ],
  'a constraint': [`function g<T extends Store>(x: T) {} function f(a: Store) { a.list(); g(a); }`, { a: 'passed-as-aggregate' }],
  'a typed event': [
    `interface E { x(s: Store): void } declare function emit<K extends keyof E>(k: K, ...args: Parameters<E[K]>): void; function f(a: Store) { a.list(); emit('x', a); }`,
    { a: 'type-query', s: 'type-query' },
  ],
  "a caller's fresh literal": [
    `function f(a: Store, o: { b: Store }) { a.list(); o.b.list(); } f(${FULL}, { b: ${FULL} });`,
    { a: 'fresh-literal', b: 'fresh-literal' },
  ],
  'a type read from the site': [
    `class R { constructor(public a: Store) { a.list(); } } type T = R['a']; function f(b: Store) { b.list(); } type P = Parameters<typeof f>;`,
    { a: 'type-query', b: 'type-query' },
  ],
  'a type made from the aggregate': [`function f(a: Partial<Store>) { a.list?.(); }`, { a: 'derived-type' }],
  'the parameter of a callback type': [
    `function f(each: (a: Store) => void, b: Store) { b.list(); each(b); }`,
    { a: 'callback-parameter', b: 'callback-parameter' },
  ],
  'a signature fixed from outside': [
    `declare function g(a: Store): void; function f(this: Store) { this.list(); }`,
    { a: 'fixed-signature', this: 'fixed-signature' },
  ],
  'a guard that tells the aggregate from others': [
    `declare const isStore: (x: unknown) => x is Store; function f(a: Store | number[]) { return isStore(a) ? a.list() : a.length; }`,
    { a: 'type-test' },
  ],
  'a value used only as its concrete type': [
    `class Disk { sync() {} } function f(a: Store) { if (a instanceof Disk) a.sync(); }`,
    { a: 'type-test' },
  ],
  'an unused dependency': [`class R { constructor(private a: Store) {} }`, { a: 'unused' }],
  'the ignore comment': [
    `function f(\n// rolesplit-ignore\na: Store,\nb: Store, // rolesplit-ignore: for now\nc: Store) { a.list(); b.list(); c.list(); }`,
    { a: 'ignored', b: 'ignored', c: 'Reader' },
  ],
  'a site that needs everything': [`function f(a: Store) { a.list(); a.remove(''); a.stats(); }`, { a: 'needs-everything' }],
};

const fileOf = (title) => `${title.replace(/\W+/g, '-')}.ts`;

describe('flows', () => {
  let result;
  beforeAll(async () => {
    const files = Object.fromEntries(Object.entries(CASES).map(([title, [code]]) => [fileOf(title), `${IMPORT}${code}\n`]));
    const vendor = 'export declare function count(x: { stats(): number }): void;\nexport declare function log(x: any): void;\n';
    result = await migrate(makeProject({ ...files, 'node_modules/vendor/index.d.ts': vendor }), { write: false });
  });

  test.each(Object.keys(CASES))('%s', (title) => {
    expect(outcomes(result, fileOf(title))).toEqual(CASES[title][1]);
  });
});

test('readers in tests, checked JavaScript and JSX count', async () => {
  const project = makeProject({
    'r.ts': `${IMPORT}export class R { constructor(public a: Store, public b: Store) { a.list(); b.list(); } }\n`,
    'old.js': `import { R } from './r';\n/** @param {R} r */\nexport const f = (r) => r.a.stats();\n`,
    'test/tsconfig.json': { extends: '../tsconfig.json', include: ['.'], exclude: [] },
    'test/r.test.ts': `import { R } from '../r';\nexport const g = (r: R) => r.b.remove('');\n`,
    'view.tsx': `${IMPORT}const Row = (props: { c: Store }) => props.c.stats();\nexport const Page = (d: Store) => <Row c={d} />;\nexport const Spread = (props: { c: Store }) => [props.c.list(), <Row {...props} />];\nconst Frame = (props: { children: Store }) => props.children.remove('');\nexport const Framed = (e: Store) => <Frame>{e}</Frame>;\ndeclare global { namespace JSX { interface ElementChildrenAttribute { children: {} } } }\n`,
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        module: 'esnext',
        target: 'es2022',
        lib: ['es2022'],
        moduleResolution: 'bundler',
        allowJs: true,
        checkJs: true,
        jsx: 'preserve',
      },
      exclude: ['test'],
    },
  });
  expect(outcomes(await migrate(project))).toEqual({
    a: 'Reader & Monitor',
    b: 'Reader & Writer',
    c: 'Monitor, Reader & Monitor',
    d: 'Monitor',
    children: 'Writer',
    e: 'Writer',
  });
});

test('a kept site shows the chain to the line that blocks it, and blockers are ranked by what they free', async () => {
  const project = makeProject({
    'use.ts': `${IMPORT}function sink(a: Store) {\n  a.list();\n  void (a as any);\n}\nfunction middle(b: Store) {\n  sink(b);\n}\nfunction top(c: Store) {\n  middle(c);\n}\nfunction lone(d: Store) {\n  d.list();\n  return { ...d };\n}\n`,
  });
  const [{ kept, blockers }] = (await migrate(project)).aggregates;
  expect(kept.find(({ name }) => name === 'c').chain.map(({ line, text }) => `${line} ${text}`)).toEqual([
    '10 middle(c);',
    '7 sink(b);',
    '4 void (a as any);',
  ]);
  expect(blockers.map(({ line, code, frees }) => [line, code, frees])).toEqual([
    [4, 'cast', 3],
    [14, 'spread', 1],
  ]);
});

test('generated and ignored files are analysed but never edited', async () => {
  const use = (name) => `${IMPORT}export const f = (${name}: Store) => ${name}.list();\n`;
  const files = {
    'marked.ts': `// @generated\n${use('a')}`,
    'gen.ts': use('b'),
    'old.ts': use('c'),
    'rolesplit.config.json': { generated: ['gen.*'], ignore: ['old.ts'] },
  };
  const project = makeProject(files);
  expect(outcomes(await migrate(project))).toEqual({ a: 'not-editable', b: 'not-editable', c: 'ignored' });
  expect(read(project, 'gen.ts')).toBe(files['gen.ts']);
});

test('a read through a dynamic import counts', async () => {
  const project = makeProject({
    'app.ts': `${IMPORT}export let a: Store;\nexport let b: Store;\n`,
    'lazy.ts': `export async function go() {\n  const { a: db } = await import('./app');\n  return [db.list(), (await import('./app')).b.stats()];\n}\n`,
  });
  expect(outcomes(await migrate(project))).toEqual({ a: 'Reader', b: 'Monitor' });
});
