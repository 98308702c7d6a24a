// Bundles the command line. Loading its hundreds of modules one by one would slow every start.
import fs from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'esbuild';
import { noticesFor } from './notices.ts';

const FOLDER = 'dist/bin';

/** The dependencies that come as many small modules. The others are loaded from node_modules. */
const INLINED = ['zod', 'diff'];

/** The path from the bundle to the place that a source file has in dist. */
const builtPathOf = (source: string): string =>
  path.relative('bin', source).replaceAll(path.sep, '/').replace(/\.ts$/, '.js');

/** A module that finds files from `import.meta.url` must go on finding them from its own place. */
const keepModuleUrls: Plugin = {
  name: 'keep-module-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      const url = `new URL(${JSON.stringify(builtPathOf(file))}, import.meta.url).href`;
      return {
        contents: fs.readFileSync(file, 'utf8').replaceAll('import.meta.url', url),
        loader: 'ts',
      };
    });
  },
};

/** The libraries in lib/vendor have bundles of their own, which the library shares. */
const shareVendors: Plugin = {
  name: 'share-vendors',
  setup(bundler) {
    bundler.onResolve({ filter: /\/vendor\/[\w.-]+\.ts$/ }, ({ path: specifier, resolveDir }) => ({
      path: builtPathOf(path.resolve(resolveDir, specifier)),
      external: true,
    }));
  },
};

/** To import a CommonJS file, Node first scans all of it for its exports. `require` skips that. */
const requireTsMorph: Plugin = {
  name: 'require-ts-morph',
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

export async function bundleCommand(): Promise<void> {
  const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8')) as {
    dependencies: Record<string, string>;
  };
  fs.rmSync(FOLDER, { recursive: true });
  const { metafile } = await build({
    entryPoints: ['bin/rolesplit.ts'],
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    metafile: true,
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    plugins: [requireTsMorph, shareVendors, keepModuleUrls],
  });
  fs.writeFileSync(`${FOLDER}/NOTICES.txt`, noticesFor(Object.keys(metafile.inputs)));
  fs.chmodSync(`${FOLDER}/rolesplit.js`, 0o755);
}
