// Finds and reads the tsconfigs of a workspace.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { ts } from 'ts-morph';
import { InputError } from '../util/errors.ts';
import { readJsonFile } from '../model/json-file.ts';
import { shortSeries } from '../util/wording.ts';
import { type CompilerVersion, installedVersion, withDefaults } from './compiler-defaults.ts';
import { absolute, ancestors, isInside, realPath, relative } from './paths.ts';
import { system } from './system.ts';

export interface Project {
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
  listsFiles: boolean;
  /** Whether the user named it, or a tsconfig that references it. The others were found in the workspace. */
  asked: boolean;
}

const NOT_PROJECTS = ['node_modules', 'fixtures', '__fixtures__', '__testfixtures__'].map((folder) => `**/${folder}/**`);

/** The compiler's errors for an `extends` that is missing, unreadable or circular. */
const BROKEN_EXTENDS = new Set([5012, 5083, 6053, 18000]);

function readProject(config: string): Project {
  const folder = path.dirname(config);
  const source = `The tsconfig ${relative(process.cwd(), config)}`;
  const json = readJsonFile(config, source) ?? {};
  if (typeof json !== 'object' || Array.isArray(json)) throw new InputError(`${source} must hold a JSON object, such as {}.`);
  const listsFiles = 'files' in json || 'include' in json;
  const bases: string[] = [];
  const readFile = (file: string): string | undefined => {
    if (path.basename(file) === 'package.json' || !fs.existsSync(file)) return system.readFile(file);
    bases.push(file);
    return JSON.stringify(readJsonFile(file, `The tsconfig ${relative(process.cwd(), file)}`) ?? {});
  };
  const parsed = ts.parseJsonConfigFileContent(json, { ...system, readFile }, folder, undefined, config);
  const broken = parsed.errors.find((error) => BROKEN_EXTENDS.has(error.code));
  if (broken) {
    const cause = ts.flattenDiagnosticMessageText(broken.messageText, ' ');
    throw new InputError(`${source} cannot be loaded: ${cause} Correct its "extends", or install the project's dependencies.`);
  }
  const version = installedVersion(folder);
  const references = (parsed.projectReferences ?? []).map((reference) => absolute(ts.resolveProjectReferencePath(reference)));
  const files = parsed.fileNames.filter((file) => fs.existsSync(file));
  return {
    config,
    folder,
    version,
    options: withDefaults(parsed.options, version),
    files,
    includedFolders: Object.keys(parsed.wildcardDirectories ?? {}),
    references,
    bases,
    listsFiles,
    asked: false,
  };
}

/** The folder, and the tsconfig if there is one, that `--project` stands for. */
export function locateProject(target: string): { folder: string; config?: string } {
  const found = fs.statSync(target, { throwIfNoEntry: false });
  if (!found) throw new InputError(`${target} does not exist. Pass a tsconfig or its folder to --project.`);
  if (!found.isDirectory()) {
    const folder = realPath(absolute(path.dirname(target)));
    return { folder, config: `${folder}/${path.basename(target)}` };
  }
  const start = realPath(absolute(target));
  // Like tsc, look upwards, but not out of the package or the repository.
  const home = ancestors(start).find((folder) =>
    ['tsconfig.json', 'package.json', '.git'].some((name) => fs.existsSync(`${folder}/${name}`)),
  );
  return home && fs.existsSync(`${home}/tsconfig.json`) ? { folder: home, config: `${home}/tsconfig.json` } : { folder: start };
}

/** The tsconfigs below `root`, without those of packages that are not in the workspace. */
function configsBelow(root: string, members: string[]): string[] {
  const found = globSync(['**/tsconfig.json', '**/tsconfig.*.json'], {
    cwd: root,
    ignore: NOT_PROJECTS,
    followSymbolicLinks: false,
  });
  const isOurs = (config: string): boolean => {
    const home = ancestors(path.dirname(config)).find((folder) => folder === root || fs.existsSync(`${folder}/package.json`));
    return home === root || members.some((member) => member === home);
  };
  const plainFirst = (config: string): number => Number(path.basename(config) !== 'tsconfig.json');
  return found
    .sort()
    .map((file) => absolute(root, file))
    .filter(isOurs)
    .sort((a, b) => plainFirst(a) - plainFirst(b));
}

/** The given tsconfig with its references, then the other tsconfigs of the workspace. */
export function loadProjects(
  config: string | undefined,
  root: string,
  members: string[],
  warn: (message: string) => void,
): Project[] {
  const projects = new Map<string, Project>();
  const load = (file: string): void => {
    if (projects.has(file)) return;
    const project = readProject(file);
    projects.set(file, project);
    project.references.forEach(load);
  };
  if (config) load(config);
  for (const project of projects.values()) project.asked = true;

  const others = configsBelow(root, members);
  if (!config && !(members.length && others.length)) {
    const hint = others.length
      ? `Pass one of these to --project: ${shortSeries(
          others.map((file) => relative(process.cwd(), file)),
          5,
        )}.`
      : 'Pass one to --project, or create one with `tsc --init`.';
    throw new InputError(`There is no tsconfig.json in ${root}. ${hint}`);
  }
  for (const other of others) {
    try {
      load(other);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(`${error.message} Its files are not analysed.`);
    }
  }

  const all = [...projects.values()];
  // A shared base lists no files, which to the compiler means all of them.
  const isOnlyABase = (project: Project): boolean =>
    !project.asked &&
    !project.listsFiles &&
    (project.config.endsWith('.base.json') ||
      all.some(
        (other) =>
          other.bases.includes(project.config) && (other.folder !== project.folder || !project.config.endsWith('/tsconfig.json')),
      ));
  const used = all.filter((project) => !isOnlyABase(project) && project.files.length);
  if (!used.length) {
    throw new InputError(
      `The tsconfig ${relative(process.cwd(), config ?? others[0])} matches no files. Check its "include", "files" and "references".`,
    );
  }
  return used;
}

/** Each listed file belongs to the nearest tsconfig that lists it, and among equals to the first. */
export function assignFiles(projects: Project[]): Map<string, Project> {
  const owners = new Map<string, Project>();
  const closeness = (project: Project, file: string): number => (isInside(project.folder, file) ? project.folder.length : 0);
  for (const project of projects) {
    for (const file of project.files) {
      const current = owners.get(file);
      if (!current || closeness(project, file) > closeness(current, file)) owners.set(file, project);
    }
  }
  return owners;
}
