// The scripts and markup of Vue and Svelte components use members. The analysis must find each use
// by itself, without the verifier's help.
import fs from 'node:fs';
import path from 'node:path';
import { retireType } from '../../lib/migration/commands/retire.ts';
import { code } from '../support/code.js';
import {
  commitAll,
  makeProject,
  migrate,
  OPTIONS,
  outcomes,
  read,
  REPOSITORY,
  STORE,
  writeFiles,
} from '../support/migrate.js';

function withFrameworks(files) {
  const root = makeProject(files, { lib: ['es2022', 'dom'] });
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(root, 'node_modules'));
  return root;
}

test('uses count in the scripts, props and markup of Vue components', async () => {
  // CRLF and letters of several bytes must not shift an edit, and the comment is not a script.
  const total = code`
    <!-- <script>Größe</script> -->
    <template><p   v-for="one in [a]">{{ one.list() }} €</p></template>
    <script setup lang="ts">
    import type { Store } from './store';
    defineProps<{ a: Store }>();
    function clear(b: Store) {
      b.remove('k');
    }
    defineExpose({ clear });
    </script>
  `.replaceAll('\n', '\r\n');
  const root = withFrameworks({
    'Total.vue': total,
    'Page.vue': code`
      <script setup lang="ts">
      import { shallowRef } from 'vue';
      import type { Store } from './store';
      import Total from './Total.vue';
      const props = defineProps<{ c: Store; d: Store }>();
      const e: Store = props.d;
      const held = shallowRef(e);
      </script>
      <template><Total :a="c" @click="c.stats()" />{{ held.stats() }}</template>
    `,
    'Pug.vue': '<template lang="pug">p {{ 1 }}</template>\n',
    'main.ts': code`
      import { h } from 'vue';
      import type { Store } from './store';
      import Total from './Total.vue';
      export const render = (f: Store) => h(Total, { a: f });
    `,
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

test("uses count in Svelte's markup, in both kinds of props, and through mount", async () => {
  const root = withFrameworks({
    'Old.svelte': code`
      <script lang="ts">
        import type { Store } from './store';
        export let a: Store;
      </script>

      {#each [a] as one}{one.list()}{/each}
    `,
    'New.svelte': code`
      <script lang="ts">
        import Old from './Old.svelte';
        import type { Store } from './store';
        let { b }: { b: Store } = $props();
      </script>

      <Old a={b} />{b.stats()}
    `,
    'main.ts': code`
      import { mount } from 'svelte';
      import type { Store } from './store';
      import Old from './Old.svelte';
      export const start = (c: Store) =>
        mount(Old, { target: document.body, props: { a: c } });
    `,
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

/** A component that imports `Store`. */
const vue = (script, template, attributes = '') => `<script setup lang="ts"${attributes}>
import type { Store } from './store';
${script}
</script>
<template>${template}</template>
`;

const FALLING_THROUGH = {
  'Inner.vue': vue('defineProps<{ a?: Store }>();', '<p>{{ a?.stats() }}</p>'),
  'Wrapper.vue': code`
    <script setup lang="ts">
    import Inner from './Inner.vue';
    </script>
    <template><Inner /></template>
  `,
  'Page.vue': vue(
    `import Wrapper from './Wrapper.vue'; defineProps<{ b: Store; c: Store }>();`,
    '<Wrapper :a="b" /><Registered :a="c" />{{ b.list() }}{{ c.list() }}',
  ),
  'Spread.vue': vue(
    `import Wrapper from './Wrapper.vue'; const props = defineProps<{ a: Store }>();`,
    '<Wrapper v-bind="props" />{{ a.list() }}',
  ),
  'main.ts': code`
    import { h } from 'vue';
    import type { Store } from './store';
    import Wrapper from './Wrapper.vue';
    export const render = (d: Store) => [d.list(), h(Wrapper, { a: d })];
  `,
};

test('a value that falls through a component keeps the aggregate', async () => {
  const result = await migrate(withFrameworks(FALLING_THROUGH));
  expect([outcomes(result), outcomes(result, 'Spread.vue')]).toMatchObject([
    { b: 'template', c: 'template', d: 'template' },
    { a: 'template' },
  ]);
});

test("a project's options for Vue apply, but load no plugin and hide no template", async () => {
  const vueCompilerOptions = {
    fallthroughAttributes: true,
    skipTemplateCodegen: true,
    plugins: ['./plugin.cjs'],
  };
  const root = writeFiles(withFrameworks(FALLING_THROUGH), {
    'tsconfig.base.json': { vueCompilerOptions },
    'tsconfig.json': {
      extends: './tsconfig.base.json',
      compilerOptions: { ...OPTIONS, lib: ['es2022', 'dom'] },
    },
    'plugin.cjs': `require('fs').writeFileSync(__dirname + '/was-run', '');`,
  });
  const result = await migrate(root);
  const both = 'Reader & Monitor';
  expect([outcomes(result), outcomes(result, 'Spread.vue')]).toMatchObject([
    { b: both, c: 'template', d: both },
    { a: both },
  ]);
  expect(fs.existsSync(`${root}/was-run`)).toBe(false);
});

test('uses count through bindings, proxies, instances and generic components', async () => {
  const root = withFrameworks({
    'Generic.vue': vue(
      'defineProps<{ item?: S; a: Store }>();',
      '{{ a.stats() }}',
      ' generic="S extends Store"',
    ),
    'Page.vue': vue(
      code`
        import { inject, ref } from 'vue';
        import Generic from './Generic.vue';
        defineProps<{ label: string; b: Store }>();
        const c = inject<Store>('c')!;
        const d = ref<Store | null>(null);
        const e: Store = null!;
        defineExpose({ e });
      `,
      code`
        <Generic :a="b" />{{ c.get(label) }}
        <!-- @vue-skip -->
        <p>{{ d?.stats() }}</p>
      `,
    ),
    'main.ts': code`
      import type Page from './Page.vue';
      export const clear = (page: InstanceType<typeof Page>) => page.e.remove('k');
    `,
  });
  expect(outcomes(await migrate(root))).toEqual({
    a: 'Monitor',
    b: 'Monitor',
    c: 'Reader',
    d: 'Monitor',
    e: 'Writer',
  });
  expect(read(root, 'Generic.vue')).toContain('import type { Monitor, Store }');
  const { blockers } = await retireType('Store', { project: root, inline: true }, false);
  expect(blockers).toMatchObject([{ file: 'Generic.vue', line: 1 }]);
});

/** A component that imports `Store`. */
const svelte = (script, markup) => `<script lang="ts">
import type { Store } from './store';
${script}
</script>
${markup}
`;

/** A parent that binds `current`, and a child that picks its `picked` from the parent's `all`. */
const vuePair = (name, binding, script, pick = 'picked = one') => ({
  [`${name}Child.vue`]: vue(
    `defineProps<{ options: Store[] }>(); ${script}`,
    `<b v-for="one in options" @click="${pick}">{{ one.list() }}</b>`,
  ),
  [`${name}.vue`]: vue(
    code`
      import { ref } from 'vue';
      import Child from './${name}Child.vue';
      defineProps<{ all: Store[] }>();
      const current = ref<Store>();
    `,
    `<Child ${binding} :options="all" />{{ current?.stats() }}{{ all[0].list() }}`,
  ),
});

const sveltePair = (name, binding, script) => ({
  [`${name}Child.svelte`]: svelte(
    script,
    '{#each options as one}<b onclick={() => (picked = one)}>{one.list()}</b>{/each}',
  ),
  [`${name}.svelte`]: svelte(
    `import Child from './${name}Child.svelte'; export let all: Store[]; let current: Store;`,
    `<Child ${binding} options={all} />{current.stats()}`,
  ),
});

test('a two-way binding carries what the parent needs into the child', async () => {
  const bindable =
    'let { options, picked = $bindable() }: { options: Store[]; picked: Store } = $props();';
  const emit = `emit('update:sent', one)`;
  const root = withFrameworks({
    ...vuePair('Plain', 'v-model="current"', 'const picked = defineModel<Store>();'),
    ...vuePair(
      'Named',
      'v-model:my-pick="current"',
      `const picked = defineModel<Store>('my-pick');`,
    ),
    ...vuePair(
      'Heard',
      '@update:heard="current = $event"',
      `const picked = defineModel<Store>('heard'); picked.value?.list();`,
    ),
    ...vuePair('Vague', 'v-model:vague="current"', `const picked = defineModel('vague');`),
    ...vuePair(
      'Emitted',
      'v-model:sent="current"',
      `const emit = defineEmits(['update:sent']);`,
      emit,
    ),
    ...sveltePair('Rune', 'bind:picked={current}', bindable),
    ...sveltePair('Setter', 'bind:picked={() => current, (one) => (current = one)}', bindable),
    ...sveltePair(
      'Old',
      'bind:picked={current}',
      'export let options: Store[]; export let picked: Store;',
    ),
  });
  const result = await migrate(root);
  const both = 'Reader & Monitor';
  const expected = {
    'Plain.vue': both,
    'Named.vue': both,
    'Heard.vue': 'template',
    'Vague.vue': 'template',
    'Emitted.vue': 'template',
    'Rune.svelte': both,
    'Setter.svelte': 'template',
    'Old.svelte': both,
  };
  const files = Object.keys(expected);
  expect(Object.fromEntries(files.map((file) => [file, outcomes(result, file).all]))).toEqual(
    expected,
  );
  expect(outcomes(result, 'PlainChild.vue')).toEqual({ options: both, picked: 'Monitor' });
  expect(outcomes(result, 'OldChild.svelte')).toEqual({ options: both, picked: 'Monitor' });
});

test('a value that goes into an element or a vague prop is kept', async () => {
  const root = withFrameworks({
    'library.d.ts': code`
      export declare const Option: <T>(props: { value: T }) => void;
      export declare const List: (props: { items: any[] }) => void;
    `,
    'Generic.vue': vue(
      'defineProps<{ options: T[] }>(); defineModel<T>();',
      '<p />',
      ' generic="T"',
    ),
    'Page.vue': vue(
      code`
        import { ref } from 'vue';
        import Generic from './Generic.vue';
        import { List, Option } from './library';
        defineProps<{ a: Store; b: Store; c: Store; d: Store; e: Store; f: Store; k: string }>();
        const current = ref<Store>();
      `,
      code`
        <option :value="a" :key="b" @click="() => b">{{ a.list() }}{{ b.list() }}</option>
        <Option :value="c" /><List :items="[d]" /><List :items="[]" :[k]="e" @click="e.list()" />
        <Generic v-model="current" :options="[f]" />{{ current?.stats() }}{{ f.list() }}
      `,
    ),
    'Page.svelte': svelte(
      'export let g: Store; export let h: Store; export let rest: { value: Store };',
      code`
        <input type="radio" value={g} onclick={() => h} />{g.list()}{h.list()}
        <option {...rest}>{rest.value.list()}</option>
      `,
    ),
  });
  expect(outcomes(await migrate(root))).toEqual({
    a: 'template',
    b: 'Reader',
    c: 'template',
    d: 'template',
    e: 'template',
    f: 'Reader & Monitor',
    current: 'Monitor',
    g: 'template',
    h: 'Reader',
    value: 'template',
  });
});

test('a use in markup stops `retire --inline`, also beside one in the script', async () => {
  const root = withFrameworks({
    'store.ts': 'export interface A { a(): void }\nexport interface Store extends A {}\n',
    'Row.svelte': code`
      <script lang="ts" generics="S extends Store">
        import type { Store } from './store';
        let { row, all }: { row: S; all: Store } = $props();
      </script>
    `,
  });
  const { blockers } = await retireType('Store', { project: root, inline: true }, false);
  expect(blockers).toMatchObject([{ file: 'Row.svelte', line: 1 }]);
});

describe('a prop that can be called', () => {
  const callable = STORE.replace('{\n', '{\n  (): void;\n');
  const use = code`
    import type { Store } from './store';
    export const count = (c: Store) => c.list();
  `;

  test('keeps an interface whole', async () => {
    const root = withFrameworks({
      'store.ts': callable,
      'Page.vue': vue('defineProps<{ a?: Store }>();', '{{ a?.list() }}'),
    });
    await expect(migrate(root)).rejects.toThrow(
      /Vue's run-time check of props reads only.*Make it a type alias/,
    );
  });

  test('keeps its own type if that is an alias, while other sites narrow', async () => {
    const root = withFrameworks({
      'store.ts': callable.replace('interface Store', 'type Store ='),
      'Page.vue': vue(
        'defineProps<{ a: Store }>(); const b = defineModel<Store>();',
        '{{ a.list() }}{{ b?.list() }}',
      ),
      'use.ts': use,
    });
    expect(outcomes(await migrate(root))).toEqual({
      a: 'read-by-tool',
      b: 'read-by-tool',
      c: 'Reader',
    });
  });
});

test("SvelteKit's copy of a load module is neither edited nor counted", async () => {
  const module = (annotation) => `import type { Store } from '/store';
interface Session { a: Store }
declare const session: Session;
const count = (b: Store) => b.list().length;
export const load${annotation} = () => {
  const c: Store = null!;
  return { session, c, size: count(c) + count(session.a) };
};
`;
  const root = makeProject({
    '.gitignore': '.svelte-kit\n',
    'routes/+page.ts': module(': () => Record<string, unknown>').replace('/store', '../store'),
    '.svelte-kit/types/routes/proxy+page.ts': module('').replace('/store', '../../../store'),
    '.svelte-kit/all.ts': `export type { Store } from '../store';\n`,
    'page.ts': code`
      import './.svelte-kit/all';
      import type { load } from './.svelte-kit/types/routes/proxy+page';
      export const show = (data: ReturnType<typeof load>) => data.session.a.stats();
    `,
  });
  commitAll(root);
  const result = await migrate(root);
  expect([outcomes(result), result.files]).toEqual([
    { a: 'Reader & Monitor', b: 'Reader', c: 'type-query' },
    ['routes/+page.ts', 'store.ts'],
  ]);
});
