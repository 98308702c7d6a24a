// Generates small programs for the property tests. They have flows between sites and arbitrary
// roles, in many styles and encodings.
import fc from 'fast-check';
import { code, fragment } from './code.js';

const MEMBERS = [
  { name: 'get', text: 'get(id: string): string', use: (v) => `${v}.get('k')` },
  { name: 'list', text: 'list(): string[]', use: (v) => `${v}['list']()` },
  { name: 'put', text: 'put(id: string, value: string): void', use: (v) => `${v}.put.bind(${v})` },
  { name: 'size', text: 'readonly size: number', use: (v) => `(({ size }) => size)(${v})` },
  { name: 'content-type', text: `'content-type': string`, use: (v) => `${v}['content-type']` },
  { name: 'flush', text: 'flush?: () => void', use: (v) => `${v}.flush?.()` },
  {
    name: 'watch',
    text: 'watch(listener: () => void): void',
    use: (v) => `[${v}].map((one) => one.watch)`,
  },
];

/**
 * Ways for consumer `n` to hold a value of type `T`. The consumer's statements go between `open`
 * and `close`, and refer to the value as `value`. `give` is the code that hands it a value.
 */
const HOLDERS = [
  (n, T) => ({
    open: `export function f${n}(s${n}: ${T}): void {`,
    value: `s${n}`,
    close: '}',
    give: (v) => `f${n}(${v})`,
  }),
  (n, T) => ({
    open: `export const f${n} = (s${n}?: ${T} | null): void => {`,
    value: `s${n}!`,
    close: '};',
    give: (v) => `f${n}(${v})`,
  }),
  (n, T) => ({
    open: fragment`
      export class f${n} {
        constructor(private readonly s${n}: ${T}) {}
        run(): void {
    `,
    value: `this.s${n}`,
    close: '}\n}',
    give: (v) => `new f${n}(${v})`,
  }),
  (n, T) => ({
    open: fragment`
      export class f${n} {
        #s: ${T};
        constructor(s${n}: ${T}) { this.#s = s${n}; }
        run(): void {
    `,
    value: 'this.#s',
    close: '}\n}',
    give: (v) => `new f${n}(${v})`,
  }),
  (n, T) => ({
    open: `export function f${n}({ s${n} }: { s${n}: ${T} }): void {`,
    value: `s${n}`,
    close: '}',
    give: (v) => `f${n}({ s${n}: ${v} })`,
  }),
  (n, T) => ({
    open: `export function f${n}(...s${n}: ${T}[]): void {`,
    value: `s${n}[0]`,
    close: '}',
    give: (v) => `f${n}(${v}, ${v})`,
  }),
  (n, T) => ({
    open: fragment`
      export function f${n}(s${n}: ReadonlyArray<${T}>): void {
        const [first] = s${n};
    `,
    value: 'first',
    close: '  void first;\n}',
    give: (v) => `f${n}([${v}])`,
  }),
];

const WRAPPERS = [
  (v) => v,
  (v) => `(Math.random() ? ${v} : ${v})`,
  (v) => `(<X,>(x: X) => x)(${v})`,
  (v) => `({ inner: ${v} }).inner`,
  (v) => `(() => ${v})()`,
];

const IMPORTS = [
  (from) => ({ line: `import { Store } from '${from}';`, type: 'Store' }),
  (from) => ({ line: `import type { Store } from '${from}';`, type: 'Store' }),
  (from) => ({ line: `import { type Store as Db } from '${from}';`, type: 'Db' }),
  (from) => ({ line: `import {\n  Store, // keep me\n} from '${from}';`, type: 'Store' }),
  (from) => ({ line: `import * as data from '${from}';`, type: 'data.Store' }),
  (from) => ({ line: '', type: `import('${from}').Store` }),
];

const BARRELS = [
  `export * from './store';`,
  `export type { Store } from './store';`,
  `import { Store } from './store';\nexport type { Store };`,
  `export {\n  type Store,\n} from './store';`,
];

export const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\uFEFF${text}`),
  latin1: (text) => Buffer.from(text, 'latin1'),
  utf16: (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

const choice = (items) => fc.nat(items.length - 1);

const style = fc.record({
  crlf: fc.boolean(),
  tabs: fc.boolean(),
  double: fc.boolean(),
  bare: fc.boolean(),
  clipped: fc.boolean(),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
});

const consumer = fc.record({
  holder: choice(HOLDERS),
  imports: choice(IMPORTS),
  viaBarrel: fc.boolean(),
  uses: fc.uniqueArray(choice(MEMBERS), { maxLength: 3 }),
  flows: fc.array(fc.record({ to: fc.nat(), wrapper: choice(WRAPPERS) }), { maxLength: 2 }),
  casts: fc.integer({ min: 0, max: 9 }).map((n) => n === 9),
  style,
});

export const programs = fc.record({
  consumers: fc.array(consumer, { minLength: 1, maxLength: 4 }),
  /** The role of each member. 3 is none. */
  homes: fc.array(fc.nat(3), { minLength: MEMBERS.length, maxLength: MEMBERS.length }),
  proposed: fc.integer({ min: 0, max: 4 }).map((n) => n === 4),
  kind: fc.constantFrom('interface', 'alias'),
  separator: fc.constantFrom(';', ',', ''),
  comments: fc.array(fc.nat(4), { minLength: MEMBERS.length, maxLength: MEMBERS.length }),
  oneLine: fc.integer({ min: 0, max: 5 }).map((n) => n === 5),
  barrel: choice(BARRELS),
  firstStep: fc.constantFrom(undefined, 'extract', 'extend', 'retarget'),
  style,
});

function styled(text, { crlf, tabs, double, bare, clipped, encoding }) {
  const changes = [
    [tabs, /^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2)],
    [double, /'/g, '"'],
    [bare, /;$/gm, ''],
    [crlf, /\n/g, '\r\n'],
    [clipped, /\s+$/g, ''],
  ];
  return ENCODINGS[encoding](
    changes.reduce((result, [isOn, from, to]) => (isOn ? result.replace(from, to) : result), text),
  );
}

function storeText({ kind, separator, comments, oneLine }) {
  const line = ({ text }, n) =>
    [
      `  ${text}${separator}`,
      `  ${text}${separator} // after ${n}`,
      `  /** Doc ${n}. */\n  ${text}${separator}`,
      `\n  // Section ${n}\n  ${text}${separator}`,
      `  /* inline ${n} */ ${text}${separator}`,
    ][comments[n]];
  const body = oneLine
    ? `{ ${MEMBERS.map(({ text }) => text).join(`${separator || ';'} `)} }`
    : `{\n${MEMBERS.map(line).join('\n')}\n}`;
  const declaration = kind === 'alias' ? `type Store = ${body};` : `interface Store ${body}`;
  return code`
    // Café
    export const unrelated = 'é';

    /** The store. */
    export ${declaration}
  `;
}

/** The program's files, its roles, and what each consumer needs by construction. */
export function render(program) {
  const { consumers } = program;
  const holderOf = (n, type) => HOLDERS[consumers[n].holder](n, type);
  const targetsOf = (n) => consumers[n].flows.map(({ to }) => to % consumers.length);
  const files = {
    'store.ts': styled(storeText(program), program.style),
    'index.ts': styled(`${BARRELS[program.barrel]}\n`, program.style),
  };
  consumers.forEach((one, n) => {
    const { line, type } = IMPORTS[one.imports](one.viaBarrel ? './index' : './store');
    const { open, value, close } = holderOf(n, type);
    const statements = [
      value,
      ...one.uses.map((m) => MEMBERS[m].use(value)),
      ...targetsOf(n).map((to, i) => holderOf(to).give(WRAPPERS[one.flows[i].wrapper](value))),
      ...(one.casts ? [`${value} as any`] : []),
    ];
    const imports = [...new Set(targetsOf(n))]
      .filter((to) => to !== n)
      .map((to) => `import { f${to} } from './c${to}';`);
    files[`c${n}.ts`] = styled(
      [
        `// Müller ${n}`,
        line,
        ...imports,
        open,
        ...statements.map((statement) => `  void (${statement});`),
        close,
        '',
      ].join('\n'),
      one.style,
    );
  });
  const reach = (n, seen = new Set()) =>
    seen.has(n) ? seen : targetsOf(n).reduce((all, to) => reach(to, all), seen.add(n));
  const needs = consumers.map((_, n) => [
    ...new Set([...reach(n)].flatMap((other) => consumers[other].uses.map((m) => MEMBERS[m].name))),
  ]);
  const roles = ['First', 'Second', 'Third']
    .map((name, home) => [
      name,
      MEMBERS.filter((_, m) => program.homes[m] === home).map((member) => member.name),
    ])
    .filter(
      ([, members]) =>
        members.length && (members.length < MEMBERS.length || program.kind !== 'alias'),
    );
  return {
    files,
    needs,
    roles: program.proposed || !roles.length ? undefined : Object.fromEntries(roles),
    isCast: consumers.map((_, n) => [...reach(n)].some((other) => consumers[other].casts)),
  };
}
