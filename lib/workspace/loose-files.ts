// Decides what becomes of each source file that no tsconfig lists: it joins the nearest project, or is unseen.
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

/** Test runners bring their globals along, whatever `types` says. */
const TEST_TYPES = ['jest', 'mocha', 'jasmine', 'node'];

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

/** Finds the project that lists the files nearest to a folder. A separate project's own tsconfig is read on demand. */
function parentFinder(
  { projects, root }: Layout,
  owners: Map<string, TsProject>,
): (folder: string) => TsProject {
  const byFolder = new Map<string, TsProject>();
  const largestFirst = projects.toSorted(
    (a, b) => b.folder.length - a.folder.length || b.files.length - a.files.length,
  );
  for (const project of largestFirst) {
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
  const ownConfig = (folder: string): TsProject | undefined => {
    try {
      return fs.existsSync(`${folder}/tsconfig.json`)
        ? readProject(`${folder}/tsconfig.json`)
        : undefined;
    } catch (error) {
      if (error instanceof InputError) {
        return undefined;
      }
      throw error;
    }
  };
  const parentOf: (folder: string) => TsProject = memoized((folder) =>
    isInside(root, folder) && folder !== path.dirname(folder)
      ? (byFolder.get(folder) ?? ownConfig(folder) ?? parentOf(path.dirname(folder)))
      : projects[0],
  );
  return parentOf;
}

/** A compiler's output that lies beside its source. */
const isBesideItsSource = (file: string, all: Set<string>): boolean =>
  /\.(js|d\.ts)$/.test(file) &&
  ['.ts', '.tsx'].some((ending) => all.has(file.replace(/\.(js|d\.ts)$/, ending)));

export function sortLooseFiles(
  layout: Layout,
  owners: Map<string, TsProject>,
  output: BuiltOutput,
  resolver: Resolver,
  components: Components,
): { projects: TsProject[]; unseen: UnseenFile[] } {
  const { root, inventory, packages, brokenConfigs } = layout;
  const all = new Set(inventory);
  const linked = new Set(
    [...owners.keys()].filter((file) => fs.lstatSync(file).isSymbolicLink()).map(realPath),
  );
  const loose = inventory
    .map((file) => components.byFile.get(file)?.codeFile ?? file)
    .filter(
      (file) =>
        (SOURCE.test(file) || OTHER_FORMAT.test(file)) &&
        !owners.has(file) &&
        !linked.has(file) &&
        !output.isBuilt(file) &&
        !isBesideItsSource(file, all),
    );
  const parentOf = parentFinder(layout, owners);
  const homes = packages.map(({ folder }) => folder);
  const isSeparate = separateProjectTest(root, homes, inventory);
  const broken = brokenConfigs.map((config) => ({ folder: path.dirname(config) }));
  const isUnderBroken = (file: string): boolean =>
    (nearest(broken, file)?.folder.length ?? 0) >
    (nearest(layout.projects, file)?.folder.length ?? 0);

  // The rest can only get at a value by importing it, unless the project's own code is global.
  const isWanted = (file: string): boolean =>
    !isSeparate(file) && !isJavaScript(file) && !/\.d\.[cm]?ts$/.test(file);
  const importsOf = (file: string): string[] =>
    resolvedImports(resolver, file, system.readFile(file) ?? '', parentOf(path.dirname(file)));
  const others = loose.filter((file) => !isWanted(file));
  const relevant = importersOf([...owners.keys(), ...loose.filter(isWanted)], others, importsOf);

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
    unseen: loose.flatMap((file) =>
      [obstacle(file)].flatMap((code) => (code ? [{ file, code }] : [])),
    ),
  };
}
