// Finds and reads the tsconfigs of a workspace.
import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { InputError } from '../util/errors.ts';
import {
  alsoHasPreview,
  installedVersion,
  withDefaults,
  type CompilerVersion,
} from './compiler-defaults.ts';
import { createSpeller } from './letter-case.ts';
import { absolute, ancestors, childOf, isInside, realPath, relative } from './paths.ts';
import type { PlugAndPlay } from './plug-and-play.ts';
import { unlessMissing } from './system.ts';
import { transpilerRecordsMetadata } from './transpilers.ts';
import { parseTsconfig } from './tsconfigs.ts';
import { otherCheckoutTest } from './worktrees.ts';

export interface TsProject {
  config: string;
  folder: string;
  options: ts.CompilerOptions;
  version: CompilerVersion;
  /** The files that its tsconfig lists. */
  files: string[];
  /** The folders in which its `include` would pick up a new file. */
  includedFolders: string[];
  references: string[];
  /** The tsconfigs that it extends. */
  bases: string[];
  /** Whether the tsconfig itself has `files` or `include`. */
  listsFiles: boolean;
  /**
   * Whether the user named this tsconfig, or one that references it. The other projects were found
   * in the workspace.
   */
  asked: boolean;
  /**
   * Whether SWC or Babel records its decorator metadata, and so must be told which imports are
   * types.
   */
  transpiled: boolean;
  /** Whether a second compiler of the project takes it as strict, though the first does not. */
  strictUnderPreview: boolean;
  /** For the files that no tsconfig lists: the project whose options they take. */
  parent?: TsProject;
}

/** The folders that the paths of files are compared with must be spelt as those paths are. */
function withSpeltFolders(
  options: ts.CompilerOptions,
  spell: (file: string) => string,
): ts.CompilerOptions {
  const spelt = { ...options };
  for (const name of ['rootDir', 'outDir', 'declarationDir'] as const) {
    spelt[name] &&= spell(spelt[name]);
  }
  return spelt;
}

export function readProject(config: string, plugAndPlay?: PlugAndPlay): TsProject {
  const folder = path.dirname(config);
  const { parsed, bases, listsFiles } = parseTsconfig(config, plugAndPlay);
  const version = installedVersion(folder);
  const transpiled = transpilerRecordsMetadata(folder);
  const isInOtherCheckout = otherCheckoutTest(folder);
  const spell = createSpeller();
  return {
    config,
    folder,
    version,
    options: {
      ...withDefaults(withSpeltFolders(parsed.options, spell), version),
      ...(transpiled && { experimentalDecorators: true, emitDecoratorMetadata: true }),
    },
    files: parsed.fileNames
      .filter((file) => fs.existsSync(file) && !isInOtherCheckout(file))
      .map(spell),
    includedFolders: Object.keys(parsed.wildcardDirectories ?? {}),
    references: (parsed.projectReferences ?? [])
      .map((reference) => spell(absolute(ts.resolveProjectReferencePath(reference))))
      .filter((reference) => !isInOtherCheckout(reference)),
    bases: bases.map(spell),
    listsFiles,
    transpiled,
    strictUnderPreview: parsed.options.strict === undefined && alsoHasPreview(folder, version),
    asked: false,
  };
}

/** The folder, and the tsconfig if there is one, that `--project` stands for. */
export function locateProject(target: string): { folder: string; config?: string } {
  const found = unlessMissing(() => fs.statSync(target));
  if (!found) {
    throw new InputError(`${target} does not exist. Pass a tsconfig or its folder to --project.`);
  }
  if (!found.isDirectory()) {
    const folder = realPath(absolute(path.dirname(target)));
    const config = createSpeller()(childOf(folder, path.basename(target)));
    return { folder: path.dirname(config), config };
  }
  const start = createSpeller()(realPath(absolute(target)));
  // Like tsc, look upwards, but not out of the package or the repository.
  const home = ancestors(start).find((folder) =>
    ['tsconfig.json', 'package.json', '.git'].some((name) => fs.existsSync(`${folder}/${name}`)),
  );
  return home && fs.existsSync(`${home}/tsconfig.json`)
    ? { folder: home, config: childOf(home, 'tsconfig.json') }
    : { folder: start };
}

/**
 * Whether a tsconfig is only there to be extended. Such a base lists no files, which to the
 * compiler means all of them.
 */
function isOnlyABase(project: TsProject, all: TsProject[]): boolean {
  const { config, folder, asked, listsFiles } = project;
  if (asked || listsFiles) {
    return false;
  }
  // A tsconfig.json that is extended only from its own folder, as by tsconfig.build.json, is a
  // project too.
  const usesItAsBase = (other: TsProject): boolean =>
    other.bases.includes(config) && (other.folder !== folder || !config.endsWith('/tsconfig.json'));
  return config.endsWith('.base.json') || all.some(usesItAsBase);
}

function projectsInUse(all: TsProject[]): TsProject[] {
  const withFiles = all.filter((project) => !isOnlyABase(project, all) && project.files.length);
  if (withFiles.length) {
    return withFiles;
  }
  // Where all code is in components, the tsconfig lists nothing that the compiler knows, but it
  // still has the options.
  return all.filter(({ asked, references }) => asked && !references.length);
}

/**
 * Loads the given tsconfig with its references, and then the `others` of the workspace. `onBroken`
 * is called for each of the others that does not load.
 */
export function loadProjects(
  config: string | undefined,
  others: string[],
  read: (config: string) => TsProject,
  onBroken: (config: string, problem: string) => void,
): TsProject[] {
  const projects = new Map<string, TsProject>();
  const load = (file: string): void => {
    if (projects.has(file)) {
      return;
    }
    const project = read(file);
    projects.set(file, project);
    project.references.forEach(load);
  };
  if (config) {
    load(config);
  }
  for (const project of projects.values()) {
    project.asked = true;
  }

  // Each tsconfig.json comes before the configs with other names.
  const rank = (file: string): number => (path.basename(file) === 'tsconfig.json' ? 0 : 1);
  for (const other of others.toSorted((a, b) => rank(a) - rank(b))) {
    try {
      load(other);
    } catch (error) {
      if (!(error instanceof InputError)) {
        throw error;
      }
      onBroken(other, error.message);
    }
  }

  const used = projectsInUse([...projects.values()]);
  if (!used.length) {
    throw matchesNoFiles(config ?? others[0]);
  }
  return used;
}

export const matchesNoFiles = (config: string): InputError =>
  new InputError(
    `The tsconfig ${relative(process.cwd(), config)} matches no files. ` +
      'Check its "include", "files" and "references".',
  );

/**
 * Each listed file belongs to the nearest tsconfig that lists it, and among equals to the first.
 */
export function assignFiles(projects: TsProject[]): Map<string, TsProject> {
  const owners = new Map<string, TsProject>();
  const closeness = (project: TsProject, file: string): number =>
    isInside(project.folder, file) ? project.folder.length : 0;
  for (const project of projects) {
    for (const file of project.files) {
      const current = owners.get(file);
      if (!current || closeness(project, file) > closeness(current, file)) {
        owners.set(file, project);
      }
    }
  }
  return owners;
}
