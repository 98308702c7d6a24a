// Holds the table of layers in docs/architecture.md against the real imports, those of types too.
import fs from 'node:fs';
import path from 'node:path';
import { reachable } from '../lib/util/collections.ts';
import { read, REPOSITORY } from './support/project.js';

const ROW = /^\| `((?:lib|bin|scripts|transforms)\/[^`]*)` \|.*\|(.*)\|$/gm;

/** Every layer may import these two, so the table does not repeat them. */
const SHARED = ['lib/util/', 'lib/model/'];

const rows = [...read(REPOSITORY, 'docs/architecture.md').matchAll(ROW)];
const layers = rows.map(([, layer]) => layer);
const layerOf = (file) => layers.find((layer) => file.startsWith(layer));

/** The last column writes `lib/edit/syntax/` as `edit/syntax`. */
const shortName = (layer) => layer.replace(/^lib\/|\/$/g, '');

const files = ['bin', 'lib', 'scripts', 'transforms']
  .flatMap((folder) =>
    fs
      .readdirSync(path.join(REPOSITORY, folder), { recursive: true })
      .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`),
  )
  .filter((file) => /\.(ts|mjs)$/.test(file));

const imports = new Map(
  files.map((file) => {
    const found = read(REPOSITORY, file).matchAll(
      /^(?!\s*(?:\/\/|\*)).*(?:from |import\()['`](\.[^'`]+)/gm,
    );
    return [
      file,
      [...found].map(([, specifier]) => path.posix.join(path.posix.dirname(file), specifier)),
    ];
  }),
);

function layersImportedBy(layer) {
  const imported = files
    .filter((file) => layerOf(file) === layer)
    .flatMap((file) => imports.get(file).map(layerOf));
  return [...new Set(imported)].filter((other) => other !== layer);
}

test('every source file is in a layer of the table', () => {
  expect(files.filter((file) => !layerOf(file))).toEqual([]);
});

test.each(rows.map(([, layer, uses]) => [layer, uses]))(
  '%s imports what the table says',
  (layer, uses) => {
    const listed = [...uses.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
    const actual = layersImportedBy(layer).filter((other) => !SHARED.includes(other));
    expect(actual.map(shortName).sort()).toEqual(listed.sort());
  },
);

test('a layer imports only layers that stand above it in the table', () => {
  const upwards = layers.flatMap((layer, position) =>
    layersImportedBy(layer)
      .filter((other) => layers.indexOf(other) > position)
      .map((other) => `${layer} imports ${other}`),
  );
  expect(upwards).toEqual([]);
});

test('no file imports itself by way of others', () => {
  const importsOf = (file) => imports.get(file) ?? [];
  expect(files.filter((file) => reachable(importsOf(file), importsOf).has(file))).toEqual([]);
});
