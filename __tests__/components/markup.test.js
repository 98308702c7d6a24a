// An import stays if a component's markup names it in code, and not if the name is only text there.
import { namesInMarkup } from '../../lib/model/markup.ts';

const usesStore = (file, text) => namesInMarkup(file, text).some(({ name }) => name === 'Store');

test.each([
  ['a.vue', '<p>{{ (row as Store).list() }}</p>'],
  ['a.vue', `<p :title='(row as Store).get("a")' />`],
  ['a.vue', '<List #row="{ row }: { row: Store }" />'],
  ['a.vue', '<script setup generic="S extends Array<Store>"></script>'],
  ['a.vue', '<!-- @vue-generic {Store} --><List />'],
  ['a.vue', '<Store />'],
  ['a.svelte', '<script generics="S extends Store"></script>'],
  ['a.svelte', "<p>It's {show('}', { a: 1 }, row as Store)}</p>"],
  ['a.svelte', '{#snippet row(...all: Store[])}{/snippet}'],
  ['a.svelte', '<p {...Store} />'],
  ['a.svelte', "<p>{`it's ${(row as Store).list()} it's`}</p>"],
  ['a.svelte', '<p>{`} ${`"${{ a: row as Store }}"`}`}</p>'],
  ['a.vue', "<p>{{ `it's ${(row as Store).list()} it's` }}</p>"],
])('%s: %s uses the name', (file, text) => {
  expect(usesStore(file, text)).toBe(true);
});

test.each([
  ['a.vue', '<h1 title="Store">App Store</h1><!-- {{ Store }} -->'],
  ['a.vue', `<p :title="t('Store')">{{ names.Store }}</p>`],
  ['a.svelte', '<p>{a} Store {"Store"}</p><style>p { content: Store }</style>'],
  ['a.svelte', '<p>{`{ Store ${a} Store`} Store</p>'],
  ['a.svelte', '<script>let a: { b: Store };</script>'],
])('%s: %s does not', (file, text) => {
  expect(usesStore(file, text)).toBe(false);
});
