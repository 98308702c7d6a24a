// Templates are code that uses members. No case may be left to the verifier, but the one that tests it.
import fs from 'node:fs';
import path from 'node:path';
import { analyze, scan } from '../lib/index.ts';
import { withVerifier } from '../lib/migration/project/loader.ts';
import { retireType } from '../lib/migration/commands/retire.ts';
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  REPOSITORY,
  ROLE_FLAGS,
  STORE,
} from './support/migrate.js';

describe('Angular', () => {
  const CORE = `${['Component', 'Directive', 'Pipe', 'Input', 'Output', 'HostListener'].map((name) => `export declare function ${name}(...a: any[]): any;`).join('\n')}
export interface InputSignal<T> { (): T }
export declare const input: { required<T>(): InputSignal<T> };
export declare class EventEmitter<T> { emit(value: T): void; subscribe(next: (value: T) => void): void }
export declare function inject<T>(token: abstract new () => T): T;`;
  const HEAD = `import { Component, Directive, EventEmitter, HostListener, inject, input, Input, Output, Pipe } from '@angular/core';\n${IMPORT}`;
  const project = (files) =>
    makeProject(
      {
        'node_modules/@angular/core/package.json': { version: '20.0.0' },
        'node_modules/@angular/core/index.d.ts': CORE,
        'node_modules/@angular/common/index.d.ts':
          'export declare class AsyncPipe { transform<T>(value: Promise<T>): T | null }',
        ...files,
      },
      { experimentalDecorators: true },
    );
  const CHILDREN = `${HEAD}
@Directive() export class Base { @Input('from') b!: Store; run() { this.b.stats(); } }
@Component({ selector: 'x-child, [child]', template: '' })
export class Child extends Base { cart!: { c: Store }; @Output() picked = new EventEmitter<{ d: Store }>(); }
@Pipe({ name: 'size' }) export class Size { transform(_: number, e: Store) { return e.stats(); } }
`;
  const TEMPLATES = {
    'an interpolation': ['{{ a?.list().length }}', 'Reader'],
    'an event': [`<b (click)="a.remove('k'); this.a.list()"></b>`, 'Reader & Writer'],
    '@if as': ['@if (n) {} @else if (a; as one) { {{ one.stats() }} }', 'Monitor'],
    '@let': ['@let one = a; <p>{{ one.stats() }}</p>', 'Monitor'],
    '@for': ['@for (one of [a]; track one.list()) { {{ one.stats() }} }', 'Reader & Monitor'],
    '@switch and @defer': [
      '@switch (n) { @case (1) { @defer (when a.stats()) { {{ a.list() }} } } }',
      'Reader & Monitor',
    ],
    '*ngIf': ['<p *ngIf="a as one">{{ one.stats() }}</p>', 'Monitor'],
    '*ngFor': ['<p *ngFor="let one of [a]">{{ one.stats() }}</p>', 'Monitor'],
    'a template context': [
      '<ng-template #row let-one>{{ one.stats() }}</ng-template><ng-container *ngTemplateOutlet="row; context: { $implicit: a }" />',
      'Monitor',
    ],
    'an inherited, renamed input': ['<i child [from]="a"></i>', 'Monitor'],
    "a pipe's argument": ['{{ n | size: a }}', 'Monitor'],
    'a plural': ['{a.stats(), plural, other {{{ a.list() }}}}', 'Reader & Monitor'],
    "a library's input": ['<lib-grid [source]="a" />{{ a.list() }}', 'template'],
    "a library's pipe": ['{{ a | describe }}{{ a.list() }}', 'template'],
    'a template that does not parse': ['<p>{{ a.list() }}</b>', 'template'],
  };

  test('each construct counts', async () => {
    const cases = Object.entries(TEMPLATES);
    const files = cases.flatMap(([, [html]], n) => [
      [
        `c${n}.ts`,
        `${HEAD}@Component({ templateUrl: './c${n}.html' })\nexport class C { n = 1; private a!: Store; }\n`,
      ],
      [`c${n}.html`, `\n${html}`],
    ]);
    const result = await migrate(
      project({ ...Object.fromEntries(files), 'children.ts': CHILDREN }),
    );
    expect(cases.map(([title], n) => [title, outcomes(result, `c${n}.ts`).a])).toEqual(
      cases.map(([title, [, outcome]]) => [title, outcome]),
    );
    expect(
      result.aggregates[0].kept.find(({ code }) => code === 'template').chain.at(-1),
    ).toMatchObject({
      file: 'c12.html',
      line: 2,
    });
    expect(result.unseen.map(({ file, code }) => [file, code])).toEqual([
      ['c14.html', 'unreadable'],
    ]);
  });

  test('references, outputs, promises, host bindings and subclasses', async () => {
    const page = `${HEAD}
@Directive({ host: { '[title]': 'f.list()' } })
export class Host { f!: Store; g!: Store; @HostListener('click', ['g.stats()']) on(_: number) {} }
export class Plain { h!: Store; }
@Component({ template: \`{{ kid.cart.c.list() }} <x-child #kid (picked)="$event.d.stats()" /> {{ (i | async)?.list() }} {{ h.stats() }}\` })
export class Page extends Plain { i!: Promise<Store>; }
`;
    expect(outcomes(await migrate(project({ 'children.ts': CHILDREN, 'page.ts': page })))).toEqual({
      b: 'Monitor',
      c: 'Reader',
      d: 'Monitor',
      e: 'Monitor',
      f: 'Reader',
      g: 'Monitor',
      h: 'Monitor',
      i: 'Reader',
    });
  });

  test('an injected field gains its role, and only once', async () => {
    const root = project({
      'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
      'page.ts': `${HEAD}@Component({ template: '{{ a.list() }}' })\nexport class Page {\n  protected readonly a = inject(Store);\n}\n`,
    });
    const options = { roles: { Reader: ['list'] } };
    await migrate(root, options);
    expect(read(root, 'page.ts')).toContain('protected readonly a: Reader = inject(Store);');
    expect((await migrate(root, options)).files).toEqual([]);
  });

  test('the verifier checks templates, and points into them', async () => {
    const root = project({
      'c.ts': `${HEAD}@Component({ templateUrl: 'c.html' })\nexport class C { a!: Store; }\n`,
      'c.html': '<p>\n{{ a.list() }}</p>',
    });
    const overlay = new Map([[`${root}/store.ts`, STORE.replace('list()', 'all()')]]);
    const faults = await withVerifier({ project: root }, ({ verifier }) =>
      verifier.faults({ overlay, intended: new Map() }),
    );
    expect(faults.map(({ code, at }) => [code, at])).toEqual([
      [2339, { file: 'c.html', line: 2, text: '{{ a.list() }}</p>' }],
    ]);
  });
});

function withFrameworks(files) {
  const root = makeProject(files, { lib: ['es2022', 'dom'] });
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(root, 'node_modules'));
  return root;
}
const TYPE = "import type { Store } from './store';";

test('Vue: scripts, props and markup', async () => {
  const total = `<!-- <script>Größe</script> -->\r\n<template><p   v-for="one in [a]">{{ one.list() }} €</p></template>\r\n<script setup lang="ts">\r\n${TYPE}\r\ndefineProps<{ a: Store }>();\r\nfunction clear(b: Store) { b.remove('k'); }\r\ndefineExpose({ clear });\r\n</script>\r\n`;
  const root = withFrameworks({
    'Total.vue': total,
    'Page.vue': `<script setup lang="ts">\nimport { shallowRef } from 'vue';\n${TYPE}\nimport Total from './Total.vue';\nconst props = defineProps<{ c: Store; d: Store }>();\nconst e: Store = props.d;\nconst held = shallowRef(e);\n</script>\n<template><Total :a="c" @click="c.stats()" />{{ held.stats() }}</template>\n`,
    'Pug.vue': '<template lang="pug">p {{ 1 }}</template>\n',
    'main.ts': `import { h } from 'vue';\n${TYPE}\nimport Total from './Total.vue';\nexport const render = (f: Store) => h(Total, { a: f });\n`,
  });
  expect((await retireType('Store', { project: root }, false)).blockers).toContainEqual(
    expect.objectContaining({ file: 'Total.vue', line: 5 }),
  );
  const result = await migrate(root);
  expect(outcomes(result)).toEqual({
    a: 'Reader',
    b: 'Writer',
    c: 'Reader & Monitor',
    d: 'Monitor',
    e: 'Monitor',
    f: 'Reader',
  });
  expect([result.verifiedWith, result.unseen.map(({ file }) => file)]).toEqual([
    'native',
    ['Pug.vue'],
  ]);
  expect(read(root, 'Total.vue')).toBe(
    total
      .replace('{ Store }', '{ Reader, Writer }')
      .replace('a: Store', 'a: Reader')
      .replace('b: Store', 'b: Writer'),
  );
});

test('Svelte: both kinds of props, markup and mount', async () => {
  const root = withFrameworks({
    'Old.svelte': `<script lang="ts">\n  ${TYPE}\n  export let a: Store;\n</script>\n\n{#each [a] as one}{one.list()}{/each}\n`,
    'New.svelte': `<script lang="ts">\n  import Old from './Old.svelte';\n  ${TYPE}\n  let { b }: { b: Store } = $props();\n</script>\n\n<Old a={b} />{b.stats()}\n`,
    'main.ts': `import { mount } from 'svelte';\n${TYPE}\nimport Old from './Old.svelte';\nexport const start = (c: Store) => mount(Old, { target: document.body, props: { a: c } });\n`,
  });
  const result = await migrate(root);
  expect([outcomes(result), result.verifiedWith]).toEqual([
    { a: 'Reader', b: 'Reader & Monitor', c: 'Reader' },
    'native',
  ]);
  expect(read(root, 'Old.svelte')).toContain(
    "  import type { Reader } from './store';\n  export let a: Reader;\n",
  );
});

describe('consumers without an annotation', () => {
  const FILES = {
    'source.ts': `${IMPORT}declare function context<T>(): { value: T };\nexport declare function read<T>(from: { value: T }): T;\nexport const Context = context<Store | null>();\nexport const useStore = () => read(Context)!;\n`,
    'use.ts': `import { Context, read, useStore } from './source';\nexport function Heading() {\n  const { get } = useStore();\n  return get('k');\n}\nexport const Count = () => read(Context)?.stats();\nexport class Page {\n  #a = read(Context);\n  run() { this.#a?.remove('k'); }\n}\n`,
    'rolesplit.config.json': { thresholds: { members: 3 } },
  };

  test('count in the analysis and the scan', async () => {
    const project = makeProject(FILES);
    expect(
      (await analyze('Store', { project })).lookups.map(({ consumer, uses }) => [consumer, uses]),
    ).toEqual([
      ['Heading', ['get']],
      ['Count', ['stats']],
    ]);
    expect((await scan({ project }))[0].consumers).toBeGreaterThanOrEqual(3);
  });

  test('a field is annotated, with its import', async () => {
    const project = makeProject(FILES);
    await migrate(project);
    expect(read(project, 'use.ts')).toMatch(
      /import \{ Writer \} from '.\/store';[^]*#a: Writer \| null = read/,
    );
  });
});

test('a project without components loads none of their libraries', () => {
  const hook = `export function resolve(name, context, next) {\n  if (/vendor\\/(angular|vue|svelte|yarn|prettier|mcp)/.test(name)) throw new Error(name);\n  return next(name, context);\n}\n`;
  const project = makeProject({
    'node_modules/hook.mjs': hook,
    'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n`,
  });
  expect(
    cli(project, ['migrate', 'Store', ...ROLE_FLAGS], {
      node: ['--loader', './node_modules/hook.mjs'],
    }).status,
  ).toBe(0);
});

test('a subclass that fills the inferred field of its base is a consumer too', async () => {
  const locator = `import { Store } from './store';\nexport declare function locate(): Store;\n`;
  const project = makeProject({
    'locator.ts': locator,
    'base.ts': `import { locate } from './locator';\nexport class Base { protected store = locate(); run() { this.store.list(); } }\n`,
    'heir.ts': `import { Base } from './base';\nimport { locate } from './locator';\nexport class Heir extends Base { constructor() { super(); this.store = locate(); } }\n`,
  });
  const { lookups } = await analyze('Store', { project });
  expect(lookups.map(({ consumer, flows }) => [consumer, flows[0].to])).toEqual([
    ['Heir', 'base.ts#Base.store'],
  ]);
});
