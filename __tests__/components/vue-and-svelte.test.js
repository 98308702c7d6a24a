// The scripts and markup of Vue and Svelte components use members. The analysis must find each use
// by itself, without the verifier's help.
import fs from 'node:fs';
import path from 'node:path';
import { retireType } from '../../lib/migration/commands/retire.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, read, REPOSITORY } from '../support/migrate.js';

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
