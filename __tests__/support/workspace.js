// A monorepo whose packages share `Store`.
import fs from 'node:fs';
import path from 'node:path';
import { code } from './code.js';
import { scratchFolder, STORE, writeFiles } from './project.js';

/** `billing` hands its store to `metrics`, so `metrics` must be narrowed first. */
export const PACKAGES = {
  contracts: {
    needs: [],
    'store.ts': STORE,
    'index.ts': `export type { Store } from './store.js';\n`,
  },
  metrics: {
    needs: ['contracts'],
    'index.ts': code`
      import type { Store } from '@shop/contracts';
      export const count = (store: Store) => store.stats();
    `,
  },
  billing: {
    needs: ['contracts', 'metrics'],
    'index.ts': code`
      import type { Store } from '@shop/contracts';
      import { count } from '@shop/metrics';
      export class Invoice {
        constructor(protected store: Store) {}
        total() {
          return this.store.list().length + count(this.store);
        }
      }
    `,
  },
  admin: {
    needs: ['contracts'],
    'index.ts': code`
      import type { Store } from '@shop/contracts';
      export const wipe = (store: Store) => store.remove('k');
    `,
  },
};

/** An unbuilt npm workspace with project references, whose packages export their `dist`. */
export function makeWorkspace(packages = PACKAGES, { installed = true, files = {} } = {}) {
  const root = writeFiles(scratchFolder(), {
    '.gitignore': code`
      node_modules
      dist
      *.tsbuildinfo
    `,
    'package.json': { private: true, workspaces: ['packages/*'] },
    'tsconfig.json': {
      files: [],
      references: Object.keys(packages).map((name) => ({ path: `packages/${name}` })),
    },
  });
  for (const [name, { needs, options, ...sources }] of Object.entries(packages)) {
    writeFiles(path.join(root, 'packages', name), {
      'package.json': {
        name: `@shop/${name}`,
        version: '1.0.0',
        type: 'module',
        exports: './dist/index.js',
        dependencies: Object.fromEntries(needs.map((other) => [`@shop/${other}`, '*'])),
      },
      'tsconfig.json': {
        compilerOptions: {
          composite: true,
          strict: true,
          noUnusedLocals: true,
          module: 'nodenext',
          lib: ['es2022'],
          types: [],
          rootDir: 'src',
          outDir: 'dist',
          ...options,
        },
        include: ['src'],
        references: needs.map((other) => ({ path: `../${other}` })),
      },
      ...Object.fromEntries(Object.entries(sources).map(([file, text]) => [`src/${file}`, text])),
    });
    if (!installed) {
      continue;
    }
    fs.mkdirSync(path.join(root, 'node_modules/@shop'), { recursive: true });
    fs.symlinkSync(`../../packages/${name}`, path.join(root, 'node_modules/@shop', name));
  }
  return writeFiles(root, files);
}

/** What became of the site in each package: its roles, or the code of the pin that kept it. */
export const byPackage = ({ aggregates: [{ narrowed, kept }] }) =>
  Object.fromEntries(
    [...narrowed, ...kept].map((site) => [
      site.package.slice('@shop/'.length),
      site.roles?.join(' & ') ?? site.code,
    ]),
  );

/** What `byPackage` gives when every site of `PACKAGES` narrows. */
export const ALL_NARROWED = { admin: 'Writer', billing: 'Reader & Monitor', metrics: 'Monitor' };

/** The stages that each stage depends on, by id. The deprecation is left out. */
export const dependenciesByStage = ({ stages }) =>
  Object.fromEntries(
    stages
      .filter(({ id }) => id !== 'deprecation')
      .map(({ id, dependsOn }) => [id, dependsOn.join()]),
  );
