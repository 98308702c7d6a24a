// Maps a package's built output back to its sources, whether the build is there, stale or missing.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy, memoized } from '../util/collections.ts';
import type { Package } from './packages.ts';
import { ancestors, commonFolder, isInside } from './paths.ts';
import type { TsProject } from './projects.ts';

export interface BuiltOutput {
  /** The source that a path in an output folder is, or would be, built from. */
  sourceOf: (file: string) => string | undefined;
  /** Whether a folder is, or would be after a build, in or above an output folder. */
  hasFolder: (folder: string) => boolean;
  isBuilt: (file: string) => boolean;
}

const BUILT_FILE = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;

/** Where bundlers put a package's output. They leave no trace in its tsconfig. */
const USUAL_FOLDERS = ['dist', 'lib', 'build', 'out'].flatMap((folder) =>
  ['/types', '/esm', '/cjs', ''].map((flavour) => folder + flavour),
);

function sourceFolders(project: TsProject): string[] {
  if (project.options.rootDir) {
    return [project.options.rootDir];
  }
  const sources = project.files
    .filter((file) => !file.endsWith('.d.ts'))
    .map((file) => path.dirname(file));
  return sources.length ? [commonFolder(sources), project.folder] : [];
}

export function mapBuiltOutput(projects: TsProject[], packages: Package[]): BuiltOutput {
  const sources = projects
    .flatMap((project) => project.files)
    .filter((file) => !BUILT_FILE.test(file));
  const holdsNoSource = (folder: string): boolean =>
    !sources.some((file) => isInside(folder, file));
  const declared = projects
    .flatMap((project) =>
      [project.options.outDir, project.options.declarationDir].flatMap((output) =>
        output ? [{ output, from: sourceFolders(project) }] : [],
      ),
    )
    .filter(({ output }) => holdsNoSource(output));
  const guessed = packages
    .filter(({ folder }) => fs.existsSync(`${folder}/src`))
    .flatMap(({ folder }) =>
      USUAL_FOLDERS.map((name) => ({ output: `${folder}/${name}`, from: [`${folder}/src`] })),
    );
  const mappings = groupBy([...declared, ...guessed], ({ output }) => output);
  const mappingsAbove = memoized((folder) =>
    ancestors(folder).flatMap((above) => mappings.get(above) ?? []),
  );
  const leadsToOutput = new Set([...mappings.keys()].flatMap(ancestors));

  function sourceOf(file: string): string | undefined {
    const ending = BUILT_FILE.exec(file);
    if (!ending) {
      return undefined;
    }
    const extensions = [`.${ending[1] ?? ending[2]}ts`, '.ts', '.tsx'];
    for (const { output, from } of mappingsAbove(path.dirname(file))) {
      const stem = file.slice(output.length, ending.index);
      const source = from
        .flatMap((folder) => extensions.map((extension) => folder + stem + extension))
        .find((name) => fs.existsSync(name));
      if (source) {
        return source;
      }
    }
    return undefined;
  }

  return {
    sourceOf,
    hasFolder: (folder) => leadsToOutput.has(folder) || mappingsAbove(folder).length > 0,
    isBuilt: (file) =>
      declared.some(({ output }) => isInside(output, file)) || sourceOf(file) !== undefined,
  };
}
