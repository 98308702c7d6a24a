// How the settings of the project's formatter are found and read.
import { layoutOf } from '../../lib/format/settings.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, scratchFolder, writeFiles } from '../support/migrate.js';

const DPRINT = { plugins: ['./node_modules/@dprint/typescript/plugin.wasm'] };

const COPY = code`
  import type { Store } from "./store";

  export function copy(store: Store, id: string): void {
    store.put(id, store.get(id));
  }
`;

const installs = (...names) => ({
  devDependencies: Object.fromEntries(names.map((name) => [name, '*'])),
});

test.each([
  ['package.json', { 'package.json': { prettier: { printWidth: 91 } } }, { printWidth: 91 }],
  [
    'YAML',
    {
      '.prettierrc': code`
        printWidth: 91
        plugins: [x]
      `,
    },
    { printWidth: 91 },
  ],
  ['JSON5', { '.prettierrc.json5': '{printWidth: 91,}' }, { printWidth: 91 }],
  ['TOML', { '.prettierrc.toml': 'printWidth = 91' }, { printWidth: 91 }],
  [
    'a script',
    {
      'prettier.config.mjs': code`
        const base = { semi: false };
        export default { ...base, plugins: [load()] };
      `,
    },
    { semi: false },
  ],
  [
    'a shared config',
    {
      '.prettierrc': '"shared"',
      'node_modules/shared/index.js': 'module.exports = { tabWidth: 3 };',
    },
    { tabWidth: 3 },
  ],
  [
    'overrides',
    {
      '.prettierrc': {
        overrides: [
          { files: '*.ts', options: { tabWidth: 3 } },
          { files: 'src/*', excludeFiles: 'a.ts', options: { tabWidth: 5 } },
        ],
      },
    },
    { tabWidth: 3 },
  ],
  [
    '.editorconfig',
    {
      '.prettierrc': { useTabs: false },
      '.editorconfig': code`
        [*.ts]
        max_line_length = 91
        indent_style = tab
      `,
    },
    { printWidth: 91, useTabs: false },
  ],
  ['an install alone', { 'package.json': { devDependencies: { prettier: '^3' } } }, {}],
  ['the ignore file', { '.prettierrc': {}, '.prettierignore': 'src/\n' }, undefined],
  [
    'Biome',
    {
      'biome.jsonc': {
        extends: ['./base.json'],
        javascript: { formatter: { semicolons: 'asNeeded' } },
      },
      'base.json': { formatter: { lineWidth: 91 } },
    },
    { useTabs: true, printWidth: 91, semi: false },
  ],
  ...[
    ['^1.9.4', { printWidth: 100 }],
    ['^2.0.0', {}],
  ].map(([version, width]) => [
    `the .editorconfig of Biome ${version}`,
    {
      'package.json': { devDependencies: { '@biomejs/biome': version } },
      'biome.json': { formatter: { useEditorconfig: true } },
      '.editorconfig': '[*]\nindent_style = space\nmax_line_length = 100\n',
    },
    { useTabs: false, ...width },
  ]),
  ["Biome's exclusions", { 'biome.json': { files: { includes: ['**', '!src'] } } }, undefined],
  [
    'Biome as a linter only',
    { 'biome.json': { formatter: { enabled: false } }, '.prettierrc': { tabWidth: 3 } },
    { tabWidth: 3 },
  ],
  [
    'dprint',
    {
      'dprint.json': { extends: 'base.json', typescript: { semiColons: 'asi' } },
      'base.json': { ...DPRINT, lineWidth: 91 },
    },
    { printWidth: 91, dprint: { lineWidth: 91, semiColons: 'asi' } },
  ],
  ["dprint's exclusions", { 'dprint.json': { ...DPRINT, excludes: ['**/src'] } }, undefined],
  [
    'dprint for other languages',
    { 'dprint.json': { plugins: ['json.wasm'] }, '.prettierrc': { tabWidth: 3 } },
    { tabWidth: 3 },
  ],
  ['oxfmt', { '.oxfmtrc.json': { semi: false } }, { printWidth: 100, semi: false }],
  ['Biome with no config', { 'package.json': installs('@biomejs/biome') }, { useTabs: true }],
  ['oxfmt with no config', { 'package.json': installs('oxfmt') }, { printWidth: 100 }],
  [
    'Biome that is installed and turned off',
    { 'package.json': installs('@biomejs/biome'), 'biome.json': { formatter: { enabled: false } } },
    undefined,
  ],
  [
    "Prettier's config, beside a Biome that says nothing of layout",
    { 'src/biome.json': { linter: { enabled: true } }, '.prettierrc': { tabWidth: 3 } },
    { tabWidth: 3 },
  ],
  [
    "Prettier's defaults, beside a Biome that says nothing of layout",
    { 'biome.json': {}, 'package.json': installs('@biomejs/biome', 'prettier') },
    {},
  ],
  [
    'the tool that the scripts format with',
    {
      'biome.json': { formatter: { enabled: true } },
      '.prettierrc': { tabWidth: 3 },
      'package.json': { scripts: { lint: 'biome lint . && prettier --check .' } },
    },
    { tabWidth: 3 },
  ],
  [
    'Biome, where Prettier is for other languages',
    {
      'biome.json': {},
      '.prettierrc': { tabWidth: 3 },
      'package.json': { scripts: { lint: 'biome ci && prettier --check "**/*.{md,yml}"' } },
    },
    { useTabs: true },
  ],
])('the layout follows %s', (_, files, options) => {
  expect(layoutOf(`${writeFiles(scratchFolder(), files)}/src/a.ts`)?.options).toEqual(options);
});

test('a config that is code is named, and not run', async () => {
  const project = makeProject({
    'prettier.config.js': code`
      process.exit(9);
      module.exports = {};
    `,
    'copy.ts': COPY,
  });
  expect((await migrate(project)).warnings).toEqual([
    expect.stringContaining('prettier.config.js cannot be read'),
  ]);
});
