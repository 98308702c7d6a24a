// Finds what can be known of a workspace before any source is read: its root, tsconfig projects,
// packages and files.
import path from 'node:path';
import type { Settings } from '../model/settings.ts';
import { readSettings } from '../model/stored-files.ts';
import { memoized, unique } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';
import { repositoryRoot } from './git.ts';
import { listFiles } from './inventory.ts';
import { refuseDeno } from './kinds/deno.ts';
import { findWorkspace, loadPackages, type Package } from './packages.ts';
import { ancestors, commonFolder, isInside, relative } from './paths.ts';
import { loadPlugAndPlay, type PlugAndPlay } from './plug-and-play.ts';
import { loadProjects, locateProject, readProject, type TsProject } from './projects.ts';
import { findLeftOutFiles, type LeftOutFiles } from './sparse-checkout.ts';
import { isOwnFile } from './system.ts';
import { isTsconfig } from './tsconfigs.ts';

export interface Layout {
  root: string;
  settings: Settings;
  projects: TsProject[];
  packages: Package[];
  /** Every file of the repository, also outside the root. */
  inventory: string[];
  /** The tracked files that a sparse checkout leaves off the disk. */
  leftOut: LeftOutFiles;
  /** The tsconfigs that do not load. */
  brokenConfigs: string[];
  plugAndPlay?: PlugAndPlay;
}

const FIXTURES = /(^|\/)(fixtures|__fixtures__|__testfixtures__)\//;

/**
 * Returns a test for whether a file belongs to a separate project: it is outside the root, in a
 * test fixture, or in a package that is not one of the workspace's `homes`.
 */
export function separateProjectTest(
  root: string,
  homes: string[],
  inventory: string[],
): (file: string) => boolean {
  const manifests = new Set(
    inventory.filter((file) => file.endsWith('/package.json')).map((file) => path.dirname(file)),
  );
  const ours = new Set([root, ...homes]);
  const isSeparate = memoized((folder) => {
    const home = ancestors(folder).find((above) => ours.has(above) || manifests.has(above));
    return home === undefined || !ours.has(home) || FIXTURES.test(`${relative(home, folder)}/`);
  });
  return (file) => !isInside(root, file) || isSeparate(path.dirname(file));
}

function refuseMissingConfig(root: string, others: string[]): never {
  refuseDeno(root);
  const names = others.map((file) => relative(process.cwd(), file));
  const hint = names.length
    ? `Pass one of these to --project: ${shortSeries(names, 5)}.`
    : 'Pass one to --project, or create one with `tsc --init`.';
  throw new InputError(`There is no tsconfig.json in ${root}. ${hint}`);
}

/**
 * Lists the files of the repository around a folder. If git ignores that folder, it has no file in
 * that list, and is listed by itself.
 */
function inventoryAround(top: string): string[] {
  const all = listFiles(repositoryRoot(top) ?? top);
  return all.some((file) => isInside(top, file)) ? all : listFiles(top);
}

export async function findLayout(target: string, warn: (message: string) => void): Promise<Layout> {
  const { folder, config } = locateProject(target);
  const { root: top, members } = (await findWorkspace(folder)) ?? { root: folder, members: [] };
  const plugAndPlay = await loadPlugAndPlay(top);
  const inventory = inventoryAround(top);
  const isSeparate = separateProjectTest(top, members, inventory);
  const tsconfigs = inventory.filter(
    (file) => file.endsWith('.json') && !isSeparate(file) && isTsconfig(file),
  );
  // The root of a workspace needs no tsconfig if its members have theirs.
  if (!config && !(members.length && tsconfigs.length)) {
    refuseMissingConfig(top, tsconfigs);
  }

  const brokenConfigs: string[] = [];
  const leftOut = findLeftOutFiles(top);
  const read = (file: string): TsProject => {
    const project = readProject(file, plugAndPlay);
    return { ...project, references: project.references.filter((other) => !leftOut.has(other)) };
  };
  const projects = loadProjects(config, tsconfigs, read, (broken, problem) => {
    brokenConfigs.push(broken);
    warn(`${problem} Its files are not analysed.`);
  });
  const sourceFolders = unique(
    projects.flatMap((project) =>
      project.files.filter(isOwnFile).map((file) => path.dirname(file)),
    ),
  );
  const root = commonFolder([top, ...sourceFolders]);
  const projectFolders = projects.map((project) => project.folder);
  const packages = loadPackages(root, members, projectFolders);
  return {
    root,
    projects,
    packages,
    inventory,
    leftOut,
    brokenConfigs,
    plugAndPlay,
    settings: readSettings(root),
  };
}
