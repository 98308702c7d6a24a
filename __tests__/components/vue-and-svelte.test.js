// The scripts and markup of Vue and Svelte components use members. The analysis must find each use
// by itself, without the verifier's help.
import fs from 'node:fs';
import path from 'node:path';
import { retireType } from '../../lib/migration/commands/retire.ts';
import { makeProject, migrate, outcomes, read, REPOSITORY } from '../support/migrate.js';

const TYPE = "import type { Store } from './store';";

function withFrameworks(files) {
  const root = makeProject(files, { lib: ['es2022', 'dom'] });
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(root, 'node_modules'));
  return root;
}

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
