// Each file is judged under its own project's options. Projects whose options agree share one program.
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
  /** Those of its files that it answers for. */
  judged: Set<string>;
}

/** Options about where things are. Imports resolve by each project's own, whatever unit it is in. */
const LOCATIONS =
  /^(configFile|configFilePath|baseUrl|paths|pathsBasePath|rootDirs?|typeRoots|outDir|outFile|out|declarationDir|tsBuildInfoFile|mapRoot|sourceRoot|plugins)$/;

function checkingOptions({ options }: TsProject, root: string): ts.CompilerOptions {
  const kept = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !LOCATIONS.test(name),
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
    ...Object.fromEntries(
      [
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
      ].map((name) => [name, false]),
    ),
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
  const own = new Set(workspace.files.map(({ fileName }) => fileName));
  const owned = groupBy(own, (file) => workspace.projectOf(file));
  const listed = (project: TsProject): string[] => project.files.filter((file) => own.has(file));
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
  return [
    ...groupBy(
      workspace.projects.filter((project) => project.asked || owned.has(project)),
      keyOf,
    ).values(),
  ].map((projects) => {
    const judged = new Set(
      projects.flatMap((project) => [
        ...(owned.get(project) ?? []),
        ...(project.asked ? listed(project) : []),
      ]),
    );
    return {
      projects,
      judged,
      options: checkingOptions(projects[0], root),
      files: unique([
        ...projects.flatMap((project) => [...ambientFilesOf(project.parent), ...project.files]),
        ...judged,
      ]).filter((file) => program.getSourceFile(file)),
    };
  });
}

/** The files of an overlay that are new, and belong to this unit. */
export const addedTo = (workspace: Workspace, unit: Unit, overlay: Overlay): string[] =>
  [...overlay.keys()].filter(
    (file) =>
      !workspace.program.getSourceFile(file) && unit.projects.includes(workspace.projectOf(file)),
  );

export function judgedBy(
  workspace: Workspace,
  unit: Unit,
  overlay: Overlay,
  files: string[],
): string[] {
  const added = addedTo(workspace, unit, overlay);
  return files.filter((file) => unit.judged.has(file) || added.includes(file));
}
