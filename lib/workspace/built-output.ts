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
  /**
   * Each place where a build might put the declarations of a source. The places with the same
   * `layout` are those that one and the same build would use.
   */
  declarationsOf: (source: string) => { file: string; layout: string }[];
}

const BUILT_FILE = /(?:\.d\.([cm]?)ts|\.([cm]?)jsx?)$/;

/**
 * The folders in which bundlers usually put a package's output. They must be guessed, because the
 * package's tsconfig does not name them.
 */
const USUAL_FOLDERS = ['dist', 'lib', 'build', 'out'].flatMap((folder) =>
  ['/types', '/esm', '/cjs', ''].map((flavour) => folder + flavour),
);

/** The folders whose layout a project's output folder may mirror. */
function sourceFolders(project: TsProject): string[] {
  if (project.options.rootDir) {
    return [project.options.rootDir];
  }
  const sources = project.files
    .filter((file) => !file.endsWith('.d.ts'))
    .map((file) => path.dirname(file));
  return sources.length ? [commonFolder(sources), project.folder] : [];
}

/** An output folder, and the folders that it may be built from. */
interface Build {
  output: string;
  from: string[];
}

/** The builds that tsconfigs declare. An output folder that has sources in it does not count. */
function declaredBuilds(projects: TsProject[]): Build[] {
  const sources = projects
    .flatMap((project) => project.files)
    .filter((file) => !BUILT_FILE.test(file));
  const holdsNoSource = (folder: string): boolean =>
    !sources.some((file) => isInside(folder, file));
  const builds: Build[] = [];
  for (const project of projects) {
    for (const output of [project.options.outDir, project.options.declarationDir]) {
      if (output && holdsNoSource(output)) {
        builds.push({ output, from: sourceFolders(project) });
      }
    }
  }
  return builds;
}

const guessedBuilds = (packages: Package[]): Build[] =>
  packages
    .filter(({ folder }) => fs.existsSync(`${folder}/src`))
    .flatMap(({ folder }) =>
      USUAL_FOLDERS.map((name) => ({ output: `${folder}/${name}`, from: [`${folder}/src`] })),
    );

export function mapBuiltOutput(projects: TsProject[], packages: Package[]): BuiltOutput {
  const declared = declaredBuilds(projects);
  const builds = groupBy([...declared, ...guessedBuilds(packages)], ({ output }) => output);
  const buildsAbove = memoized((folder) =>
    ancestors(folder).flatMap((above) => builds.get(above) ?? []),
  );
  const leadsToOutput = new Set([...builds.keys()].flatMap(ancestors));

  function sourceOf(file: string): string | undefined {
    const ending = BUILT_FILE.exec(file);
    if (!ending) {
      return undefined;
    }
    const extensions = [`.${ending[1] ?? ending[2]}ts`, '.ts', '.tsx'];
    for (const { output, from } of buildsAbove(path.dirname(file))) {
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

  function declarationsOf(source: string): { file: string; layout: string }[] {
    const declaration = source.replace(/(?<!\.d)\.([cm]?)tsx?$/, '.d.$1ts');
    return [...builds.values()].flat().flatMap(({ output, from }) =>
      from
        .filter((folder) => declaration !== source && isInside(folder, source))
        .map((folder) => ({
          file: output + declaration.slice(folder.length),
          layout: `${folder}\n${output}`,
        })),
    );
  }

  return {
    sourceOf,
    declarationsOf,
    hasFolder: (folder) => leadsToOutput.has(folder) || buildsAbove(folder).length > 0,
    isBuilt: (file) =>
      declared.some(({ output }) => isInside(output, file)) || sourceOf(file) !== undefined,
  };
}
