// Bundles each library in lib/vendor into dist. As dependencies, they would be hoisted into the
// user's project, where they could take the place of its own compiler, formatter or framework.
import fs from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'esbuild';
import { noticesFor } from './notices.ts';

const FOLDER = 'dist/lib/vendor';

/** CommonJS code expects these names, which an ES module lacks. */
const COMMONJS_NAMES = `import { createRequire as makeRequire } from "node:module";
import { fileURLToPath as toFileName } from "node:url";
const require = makeRequire(import.meta.url);
const __filename = toFileName(import.meta.url);
const __dirname = toFileName(new URL(".", import.meta.url));`;

/** The declarations that the typed code of Vue and Svelte components refers to. */
const HELPER_DECLARATIONS = [
  '@vue/language-core/types/template-helpers',
  '@vue/language-core/types/props-fallback',
  '@vue/language-core/types/vue-3.4-shims',
  'svelte2tsx/svelte-shims-v4',
  'svelte2tsx/svelte-jsx-v4',
];

/** svelte2tsx wants the compiler's JavaScript API, which TypeScript 7 lacks and ts-morph has. */
const tsMorphAsTypeScript: Plugin = {
  name: 'ts-morph-as-typescript',
  setup(bundler) {
    bundler.onResolve({ filter: /^typescript$/ }, () => ({
      path: 'typescript',
      namespace: 'morph',
    }));
    bundler.onLoad({ filter: /./, namespace: 'morph' }, () => ({
      contents: `export { ts as default } from 'ts-morph';`,
    }));
  },
};

/** jscodeshift shares recast and Babel's parser with our code, and never needs Flow's parser. */
const jscodeshiftWithoutParsers: Plugin = {
  name: 'jscodeshift-without-parsers',
  setup(bundler) {
    bundler.onResolve(
      { filter: /^(recast|@babel\/parser|flow-parser)$/ },
      ({ path: name, importer }) =>
        importer.split(path.sep).includes('jscodeshift')
          ? { path: name, external: true }
          : undefined,
    );
  },
};

export async function bundleVendors(): Promise<void> {
  const sources = fs.readdirSync('lib/vendor').filter((name) => !name.endsWith('.d.ts'));
  fs.rmSync(FOLDER, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: sources.map((name) => `lib/vendor/${name}`),
    outdir: FOLDER,
    bundle: true,
    minifyWhitespace: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    mainFields: ['module', 'main'],
    metafile: true,
    loader: { '.wasm': 'file' },
    external: ['ts-morph'],
    plugins: [tsMorphAsTypeScript, jscodeshiftWithoutParsers],
    banner: { js: COMMONJS_NAMES },
  });
  for (const name of HELPER_DECLARATIONS) {
    fs.copyFileSync(`node_modules/${name}.d.ts`, `${FOLDER}/${path.basename(name)}.txt`);
  }
  fs.writeFileSync(`${FOLDER}/NOTICES.txt`, noticesFor(Object.keys(metafile.inputs)));
}
