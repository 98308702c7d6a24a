// Divides the workspace into units, each of which is compiled as one program. A file must be
// checked in every build that compiles it, but a program for each build would be slow. So builds
// with the same options, ambient types and global scripts share a unit, unless they disagree on
// where an import leads.
import path from 'node:path';
import { ts } from 'ts-morph';
import { cached, compareText, groupBy, unique } from '../util/collections.ts';
import { buildsOf, targetOf, type Build, type Request } from '../workspace/builds.ts';
import { specifiersIn } from '../workspace/import-scan.ts';
import { childOf } from '../workspace/paths.ts';
import type { Import, Overlay } from '../workspace/program.ts';
import type { TsProject } from '../workspace/projects.ts';
import type { Module } from '../workspace/resolution.ts';
import { isOwnFile } from '../workspace/system.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface Unit {
  builds: Build[];
  projects: TsProject[];
  options: ts.CompilerOptions;
  /** The program's root files. */
  files: string[];
  /** The files whose errors and JavaScript are taken from this unit. */
  judged: Set<string>;
  /** The imports whose module in this unit may not be the module that other units have for them. */
  overrides: Import[];
}

/**
 * Options that say where files are. They do not by themselves keep two projects apart, because
 * rolesplit resolves the imports for the compiler.
 */
const LOCATION_OPTIONS = new Set([
  'configFile',
  'configFilePath',
  'baseUrl',
  'paths',
  'pathsBasePath',
  'rootDir',
  'rootDirs',
  'typeRoots',
  'outDir',
  'outFile',
  'out',
  'declarationDir',
  'tsBuildInfoFile',
  'mapRoot',
  'sourceRoot',
  'plugins',
]);

/** Options that would hold back the errors or the JavaScript, or emit what is not compared. */
const SWITCHED_OFF = [
  'composite',
  'incremental',
  'noEmit',
  'noEmitOnError',
  'emitDeclarationOnly',
  'noCheck',
  'sourceMap',
  'inlineSourceMap',
  'inlineSources',
  'declarationMap',
];

/** The project's options, adapted for verification. They are sorted, so that they can be a key. */
function checkingOptions({ options }: TsProject, root: string): ts.CompilerOptions {
  const kept = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !LOCATION_OPTIONS.has(name),
  );
  return {
    ...Object.fromEntries(kept.sort(([a], [b]) => compareText(a, b))),
    declaration: Boolean(options.declaration || options.composite),
    // Nothing is written. The folder only keeps the output's names apart from the sources'.
    outDir: childOf(root, 'node_modules/.rolesplit'),
    rootDir: root,
    removeComments: true,
    // Only the user's files are checked, and a role may land in a declaration file of theirs.
    skipLibCheck: false,
    ...Object.fromEntries(SWITCHED_OFF.map((name) => [name, false])),
  };
}

/** Whether a file can change the meaning of files that do not import it. */
export function isAmbient(file: ts.SourceFile | undefined): boolean {
  const augments = (node: ts.Statement): boolean =>
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0);
  return file !== undefined && (!ts.isExternalModule(file) || file.statements.some(augments));
}

/** The native compiler knows an import only by its specifier and the folder of its file. */
export const importKey = ({ from, specifier }: Omit<Request, 'mode'>): string =>
  `${path.dirname(from)}\0${specifier}`;

/** The imports that lead elsewhere than the same specifier does in a file of the same folder. */
function contestedImports({ imports }: Workspace): Import[] {
  const byKey = groupBy(
    imports.filter(({ from }) => isOwnFile(from)),
    importKey,
  );
  return [...byKey.values()]
    .filter((same) => same.some((found) => targetOf(found) !== targetOf(same[0])))
    .flat();
}

/** A build, with what decides whether it can share a program. */
interface Member {
  build: Build;
  /** The folders of the files that the build loads. */
  folders: Set<string>;
  overrides: Map<string, Import[]>;
}

function memberOf(build: Build, contested: Import[]): Member {
  const contestedIn = (files: Set<string>): Map<string, Import[]> =>
    groupBy(
      contested.filter(({ from }) => files.has(from)),
      importKey,
    );
  // Of two entries with the same key, the later one counts.
  const overrides = new Map([
    ...contestedIn(build.loaded),
    ...contestedIn(build.compiled),
    ...groupBy(build.detours, importKey),
  ]);
  const folders = new Set([...build.loaded].map((file) => path.dirname(file)));
  return { build, folders, overrides };
}

/** Whether the overrides of the first build leave the imports of the second as they are. */
const suits = ({ overrides }: Member, other: Member): boolean =>
  [...overrides].every(([key, [override]]) => {
    const rival = other.overrides.get(key)?.[0];
    return rival
      ? targetOf(rival) === targetOf(override)
      : !other.folders.has(path.dirname(override.from));
  });

/** Puts each build in the first group with whose imports it agrees. */
function agreeingGroups(members: Member[]): Member[][] {
  const groups: Member[][] = [];
  for (const member of members) {
    const group = groups.find((others) =>
      others.every((other) => suits(member, other) && suits(other, member)),
    );
    if (group) {
      group.push(member);
    } else {
      groups.push([member]);
    }
  }
  return groups;
}

export function unitsOf(workspace: Workspace): Unit[] {
  const { program, resolver, root } = workspace;
  const isScript = (file: string): boolean => {
    const source = program.getSourceFile(file);
    return source !== undefined && isOwnFile(file) && !ts.isExternalModule(source);
  };
  const ambientFilesOf = (project: TsProject | undefined): string[] =>
    project?.files.filter((file) => isAmbient(program.getSourceFile(file))) ?? [];
  const keyOf = ({ build: { project } }: Member): string =>
    JSON.stringify([
      checkingOptions(project, root),
      resolver.ambientTypes(project),
      project.files.filter((file) => !file.endsWith('.json') && isScript(file)),
    ]);

  function unitOf(members: Member[]): Unit {
    const builds = members.map(({ build }) => build);
    const projects = unique(builds.map(({ project }) => project));
    const judged = new Set(builds.flatMap(({ compiled }) => [...compiled]).sort());
    const options = checkingOptions(projects[0], root);
    const included = projects.flatMap((project) => [
      ...ambientFilesOf(project.parent),
      ...project.files,
    ]);
    const files = unique([...included, ...judged]).filter((file) => program.getSourceFile(file));
    const overrides = members.flatMap((member) => [...member.overrides.values()].flat());
    return { builds, projects, judged, options, files, overrides };
  }

  const contested = contestedImports(workspace);
  const members = buildsOf(workspace).map((build) => memberOf(build, contested));
  return [...groupBy(members, keyOf).values()].flatMap(agreeingGroups).map(unitOf);
}

/** The build of the unit that a file is judged in: that of its owner, or else the first. */
export function buildOf(workspace: Workspace, { builds }: Unit, file: string): Build | undefined {
  const compiling = builds.filter(({ compiled }) => compiled.has(file));
  return compiling.find(({ project }) => project === workspace.projectOf(file)) ?? compiling[0];
}

/**
 * Resolves an import for builds that share a program. They agree on the imports of today's code.
 * On a new import they may not, and then the answer that departs from the owner's is the one to
 * check. If one build cannot resolve the import, the compiler therefore reports that.
 */
export function resolveIn(
  workspace: Workspace,
  builds: Build[],
  request: Request,
  overlay: Overlay | undefined,
): Module | undefined {
  const { from, specifier, mode } = request;
  const owner = workspace.projectOf(from);
  const usual = workspace.resolver.resolve(specifier, from, owner, mode, overlay);
  if (!isOwnFile(from)) {
    return usual;
  }
  const isNew = !workspace.program.getSourceFile(from);
  for (const build of builds.filter(({ loaded }) => isNew || loaded.has(from))) {
    const module = build.resolve(request, overlay);
    if (module?.resolvedFileName !== usual?.resolvedFileName) {
      return module;
    }
  }
  return usual;
}

/** Whether a changed file that the unit judges imports a new file of the same package. */
function importsNewFile(workspace: Workspace, unit: Unit, overlay: Overlay, file: string): boolean {
  const leadsThere = (from: string, specifier: string): boolean =>
    resolveIn(workspace, unit.builds, { from, specifier, mode: undefined }, overlay)
      ?.resolvedFileName === file;
  return [...overlay].some(
    ([from, text]) =>
      unit.judged.has(from) &&
      workspace.packageOf(from) === workspace.packageOf(file) &&
      specifiersIn(text).some((specifier) => leadsThere(from, specifier)),
  );
}

const knownAdditions = new WeakMap<Overlay, Map<Unit, string[]>>();

/** The files of an overlay that are new, and belong to this unit. */
export function addedTo(workspace: Workspace, unit: Unit, overlay: Overlay): string[] {
  const belongs = (file: string): boolean =>
    unit.projects.includes(workspace.projectOf(file)) ||
    importsNewFile(workspace, unit, overlay, file);
  const find = (): string[] =>
    [...overlay.keys()].filter((file) => !workspace.program.getSourceFile(file) && belongs(file));
  if (!overlay.size) {
    return [];
  }
  const byUnit = cached(knownAdditions, overlay, () => new Map<Unit, string[]>());
  return cached(byUnit, unit, find);
}

/** Picks from `files` the files that the unit judges, including new files of the overlay. */
export function judgedBy(
  workspace: Workspace,
  unit: Unit,
  overlay: Overlay,
  files: string[],
): string[] {
  const added = addedTo(workspace, unit, overlay);
  return files.filter((file) => unit.judged.has(file) || added.includes(file));
}
