// Divides the workspace into units, each of which is compiled as one program. A file must be
// checked under the options of its own tsconfig project, but a program for each project would be
// slow. So projects with the same options, ambient types and global scripts share a unit.
import { ts } from 'ts-morph';
import { compareText, groupBy, unique } from '../util/collections.ts';
import type { Overlay } from '../workspace/program.ts';
import type { TsProject } from '../workspace/projects.ts';
import type { Workspace } from '../workspace/workspace.ts';

export interface Unit {
  projects: TsProject[];
  options: ts.CompilerOptions;
  /** The program's root files. */
  files: string[];
  /** The files whose errors and JavaScript are taken from this unit. */
  judged: Set<string>;
}

/**
 * Options that say where files are. They do not keep two projects apart, because an import is
 * resolved with the options of its own project, whatever unit the project is in.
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
    outDir: `${root}/node_modules/.rolesplit`,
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

export function unitsOf(workspace: Workspace): Unit[] {
  const { program, resolver, root } = workspace;
  const ownFiles = new Set(workspace.files.map(({ fileName }) => fileName));
  // Several projects may list a file, but only one project owns it.
  const owned = groupBy(ownFiles, (file) => workspace.projectOf(file));
  const listed = (project: TsProject): string[] =>
    project.files.filter((file) => ownFiles.has(file));
  const isScript = (file: string): boolean =>
    !ts.isExternalModule(program.getSourceFile(file) as ts.SourceFile);
  const ambientFilesOf = (project: TsProject | undefined): string[] =>
    project?.files.filter((file) => isAmbient(program.getSourceFile(file))) ?? [];
  const keyOf = (project: TsProject): string =>
    JSON.stringify([
      checkingOptions(project, root),
      resolver.ambientTypes(project),
      listed(project).filter(isScript),
    ]);
  const judgedFilesOf = (project: TsProject): string[] => [
    ...(owned.get(project) ?? []),
    ...(project.asked ? listed(project) : []),
  ];

  function unitOf(projects: TsProject[]): Unit {
    const judged = new Set(projects.flatMap(judgedFilesOf));
    const options = checkingOptions(projects[0], root);
    const included = projects.flatMap((project) => [
      ...ambientFilesOf(project.parent),
      ...project.files,
    ]);
    const files = unique([...included, ...judged]).filter((file) => program.getSourceFile(file));
    return { projects, judged, options, files };
  }

  const toCheck = workspace.projects.filter((project) => project.asked || owned.has(project));
  return [...groupBy(toCheck, keyOf).values()].map(unitOf);
}

/** The files of an overlay that are new, and belong to this unit. */
export const addedTo = (workspace: Workspace, unit: Unit, overlay: Overlay): string[] =>
  [...overlay.keys()].filter(
    (file) =>
      !workspace.program.getSourceFile(file) && unit.projects.includes(workspace.projectOf(file)),
  );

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
