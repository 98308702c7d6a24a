// Bundles the command line. Loaded one by one, its 350 modules would take a quarter of a second.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { notices } from './vendor.mjs';

const FOLDER = 'dist/bin';

/** The dependencies that come as many small modules. The rest are loaded from where they are installed. */
const INLINED = ['zod', 'diff'];

/** Each module goes on finding files from the place that it has in dist. */
const ownUrls = {
  name: 'own-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      const place = JSON.stringify(path.relative(FOLDER, file).replaceAll(path.sep, '/'));
      return {
        contents: fs
          .readFileSync(file, 'utf8')
          .replaceAll('import.meta.url', `new URL(${place}, import.meta.url).href`),
      };
    });
  },
};

/** To import a CommonJS file, Node first scans all of it for the names that it exports. */
const requiredMorph = {
  name: 'required-morph',
  setup(bundler) {
    bundler.onResolve({ filter: /^ts-morph$/ }, () => ({
      path: 'ts-morph',
      namespace: 'required',
    }));
    bundler.onLoad({ filter: /./, namespace: 'required' }, () => ({
      contents: `import { createRequire } from 'node:module';
export const { Project, ts } = createRequire(import.meta.url)('ts-morph');`,
    }));
  },
};

export async function bundleCommand() {
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  const { outputFiles, metafile } = await build({
    entryPoints: [`${FOLDER}/rolesplit.js`],
    outdir: FOLDER,
    write: false,
    allowOverwrite: true,
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    metafile: true,
    external: [
      './dist/lib/vendor/*',
      ...Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    ],
    plugins: [requiredMorph, ownUrls],
  });
  fs.rmSync(FOLDER, { recursive: true });
  fs.mkdirSync(FOLDER);
  for (const { path: file, contents } of outputFiles) {
    fs.writeFileSync(file, contents);
  }
  fs.writeFileSync(`${FOLDER}/NOTICES.txt`, notices(metafile));
  fs.chmodSync(`${FOLDER}/rolesplit.js`, 0o755);
}
