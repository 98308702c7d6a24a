// Decides what becomes of each loose file, which is a source file that no tsconfig lists. It joins
// the nearest project, is reported as unseen, or is left out because it imports nothing of the
// workspace.
import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import type { Components } from '../components/index.ts';
import type { UnseenCode } from '../model/unseen.ts';
import { groupBy, memoized, unique } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import type { BuiltOutput } from './built-output.ts';
import { importersOf, resolvedImports } from './import-scan.ts';
import { separateProjectTest, type Layout } from './layout.ts';
import { ancestors, isInside, nearest, realPath } from './paths.ts';
import { readProject, type TsProject } from './projects.ts';
import type { Resolver } from './resolution.ts';
import { system } from './system.ts';

export interface UnseenFile {
  file: string;
  code: UnseenCode;
  detail?: string;
}

const SOURCE = /\.[cm]?[jt]sx?$/;
const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);

/** Formats that hold code, and that nothing here turns into TypeScript. */
export const OTHER_FORMAT = /\.(vue|svelte|astro|mdx|svx|marko|gts|gjs|riot|civet|coffee)$/;

/** The files that a sparse checkout leaves out, and that could hold code. */
export const sparseFiles = ({ leftOut }: Layout): UnseenFile[] =>
  [...leftOut.keys()]
    .filter((file) => [SOURCE, OTHER_FORMAT, ANGULAR_TEMPLATE].some((kind) => kind.test(file)))
    .map((file) => ({ file, code: 'sparse' }));

const ANGULAR_TEMPLATE = /\.component\.html$/;

/** Test runners bring their globals along, whatever `types` says. */
const TEST_TYPES = ['jest', 'mocha', 'jasmine', 'node'];

/** A project for loose files, with the options of `parent` widened to admit them. */
function looseProject(parent: TsProject, files: string[]): TsProject {
  const { types = [] } = parent.options;
  const options = {
    ...parent.options,
    types: types.includes('*') ? types : unique([...types, ...TEST_TYPES]),
    ...(files.some(isJavaScript) && { allowJs: true, checkJs: true }),
    ...(files.some((file) => file.endsWith('x')) && {
      jsx: parent.options.jsx ?? ts.JsxEmit.Preserve,
    }),
  };
  return { ...parent, parent, files, options, asked: false };
}

/** The project of the folder's own tsconfig.json, if it has one that loads. */
function projectAt(folder: string, plugAndPlay: Layout['plugAndPlay']): TsProject | undefined {
  const config = `${folder}/tsconfig.json`;
  try {
    return fs.existsSync(config) ? readProject(config, plugAndPlay) : undefined;
  } catch (error) {
    if (error instanceof InputError) {
      return undefined;
    }
    throw error;
  }
}

/**
 * Returns a function that finds the project whose files are nearest to a folder. A separate
 * project's own tsconfig is read on demand.
 */
function parentFinder(
  { projects, root, plugAndPlay }: Layout,
  owners: Map<string, TsProject>,
): (folder: string) => TsProject {
  const byFolder = new Map<string, TsProject>();
  const deepestFirst = projects.toSorted(
    (a, b) => b.folder.length - a.folder.length || b.files.length - a.files.length,
  );
  for (const project of deepestFirst) {
    const folders = unique(
      project.files
        .filter((file) => owners.get(file) === project)
        .map((file) => path.dirname(file)),
    );
    for (const folder of [project.folder, ...folders.flatMap(ancestors)]) {
      if (isInside(project.folder, folder) && !byFolder.has(folder)) {
        byFolder.set(folder, project);
      }
    }
  }
  const parentOf: (folder: string) => TsProject = memoized((folder) => {
    const parentFolder = path.dirname(folder);
    if (!isInside(root, folder) || folder === parentFolder) {
      return projects[0];
    }
    return byFolder.get(folder) ?? projectAt(folder, plugAndPlay) ?? parentOf(parentFolder);
  });
  return parentOf;
}

/** Whether a file is a compiler's output that lies beside its source. */
const isBesideItsSource = (file: string, all: Set<string>): boolean =>
  /\.(js|d\.ts)$/.test(file) &&
  ['.ts', '.tsx'].some((ending) => all.has(file.replace(/\.(js|d\.ts)$/, ending)));

/**
 * The source files that no tsconfig lists. A component appears under the name of its typed code.
 */
function findLooseFiles(
  inventory: string[],
  owners: Map<string, TsProject>,
  output: BuiltOutput,
  components: Components,
): string[] {
  const all = new Set(inventory);
  const linked = new Set(
    [...owners.keys()].filter((file) => fs.lstatSync(file).isSymbolicLink()).map(realPath),
  );
  const isSource = (file: string): boolean => SOURCE.test(file) || OTHER_FORMAT.test(file);
  const isListed = (file: string): boolean => owners.has(file) || linked.has(file);
  const isOutput = (file: string): boolean => output.isBuilt(file) || isBesideItsSource(file, all);
  return inventory
    .map((file) => components.byFile.get(file)?.codeFile ?? file)
    .filter((file) => isSource(file) && !isListed(file) && !isOutput(file));
}

export function sortLooseFiles(
  layout: Layout,
  owners: Map<string, TsProject>,
  output: BuiltOutput,
  resolver: Resolver,
  components: Components,
): { projects: TsProject[]; unseen: UnseenFile[] } {
  const { root, inventory, packages, brokenConfigs } = layout;
  const loose = findLooseFiles(inventory, owners, output, components);
  const parentOf = parentFinder(layout, owners);
  const homes = packages.map(({ folder }) => folder);
  const isSeparate = separateProjectTest(root, homes, inventory);
  const broken = brokenConfigs.map((config) => ({ folder: path.dirname(config) }));
  const isUnderBroken = (file: string): boolean =>
    (nearest(broken, file)?.folder.length ?? 0) >
    (nearest(layout.projects, file)?.folder.length ?? 0);

  // JavaScript, declaration files and separate projects matter only if they import the workspace's
  // code. They can get at a value in no other way, unless the project's own code is global.
  const isAlwaysRelevant = (file: string): boolean =>
    !isSeparate(file) && !isJavaScript(file) && !/\.d\.[cm]?ts$/.test(file);
  const importsOf = (file: string): string[] =>
    resolvedImports(resolver, file, system.readFile(file) ?? '', parentOf(path.dirname(file)));
  const others = loose.filter((file) => !isAlwaysRelevant(file));
  const relevant = importersOf(
    [...owners.keys(), ...loose.filter(isAlwaysRelevant)],
    others,
    importsOf,
  );

  /** Why the file is to be reported as unseen, if it is. */
  function obstacle(file: string): UnseenCode | undefined {
    if (!isInside(root, file)) {
      return relevant.has(file) ? 'outside' : undefined;
    }
    if (!relevant.has(file)) {
      return isSeparate(file) ? 'separate-project' : undefined;
    }
    if (isUnderBroken(file)) {
      return 'tsconfig';
    }
    return OTHER_FORMAT.test(file) ? 'format' : undefined;
  }
  const joining = loose.filter((file) => relevant.has(file) && !obstacle(file));
  return {
    projects: [...groupBy(joining, (file) => parentOf(path.dirname(file)))].map(([parent, files]) =>
      looseProject(parent, files),
    ),
    unseen: loose.flatMap((file) => {
      const code = obstacle(file);
      return code ? [{ file, code }] : [];
    }),
  };
}
