// Bundles each library in lib/vendor into dist. As dependencies they would be hoisted into the user's project,
// where they could take the place of its own compiler, formatter or framework.
import fs from 'node:fs';
import { build } from 'esbuild';

const FOLDER = 'dist/lib/vendor';

const COMMONJS_NAMES = `import { createRequire as makeRequire } from "node:module";
import { fileURLToPath as toFileName } from "node:url";
const require = makeRequire(import.meta.url), __filename = toFileName(import.meta.url), __dirname = toFileName(new URL(".", import.meta.url));`;

const HELPERS = [
  ...['template-helpers', 'props-fallback', 'vue-3.4-shims'].map(
    (name) => `@vue/language-core/types/${name}`,
  ),
  ...['svelte-shims-v4', 'svelte-jsx-v4'].map((name) => `svelte2tsx/${name}`),
];

/** svelte2tsx wants the compiler's JavaScript API, which TypeScript 7 lacks and ts-morph has. */
const morphAsTypeScript = {
  name: 'typescript',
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

/** The licence of each package that a bundle has code of. */
export function notices({ inputs }) {
  const homes = Object.keys(inputs).flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  return [...new Set(homes)]
    .sort()
    .map((home) => {
      const { name, version, license } = JSON.parse(
        fs.readFileSync(`${home}/package.json`, 'utf8'),
      );
      const texts = fs
        .readdirSync(home)
        .filter((file) => /^(licen[cs]e|notice|third-party-notices)/i.test(file))
        .map((file) => fs.readFileSync(`${home}/${file}`, 'utf8'));
      return [`# ${name} ${version} (${license})`, ...texts].join('\n\n');
    })
    .join('\n\n');
}

export async function bundleVendors() {
  fs.rmSync(FOLDER, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: fs
      .readdirSync('lib/vendor')
      .filter((name) => !name.endsWith('.d.ts'))
      .map((name) => `lib/vendor/${name}`),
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
    plugins: [morphAsTypeScript],
    banner: { js: COMMONJS_NAMES },
  });
  for (const file of HELPERS) {
    fs.copyFileSync(`node_modules/${file}.d.ts`, `${FOLDER}/${file.split('/').at(-1)}.txt`);
  }
  fs.writeFileSync(`${FOLDER}/NOTICES.txt`, notices(metafile));
}
