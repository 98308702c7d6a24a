import path from 'node:path';
import picomatch from 'picomatch';
import type { ts } from 'ts-morph';
import { memoized, unique } from '../util/collections.ts';
import { decode } from '../util/encoding.ts';
import { forwardSlashes } from '../model/plan-rules.ts';
import type { Settings } from '../model/settings.ts';
import { readSettings } from '../model/stored-files.ts';
import { mapBuiltOutput } from './built-output.ts';
import { findWorkspace, loadPackages, type Package } from './packages.ts';
import { commonFolder, isInside, nearest, realPath, relative } from './paths.ts';
import { createProgram, type Import, mergedOptions, type ProgramSources } from './program.ts';
import { assignFiles, loadProjects, locateProject, type Project } from './projects.ts';
import { createResolver } from './resolution.ts';
import { isLibraryFile, readBytes, system } from './system.ts';

/** What is known of a workspace before any source is read. */
export interface Layout {
  root: string;
  settings: Settings;
  projects: Project[];
  packages: Package[];
}

export type Lock = 'ignored' | 'generated' | 'built output' | 'a dependency' | 'outside the workspace';

/** The whole workspace as one program. Paths are absolute. */
export interface Workspace extends Layout, ProgramSources {
  program: ts.Program;
  /** The user's own files, without dependencies. */
  files: ts.SourceFile[];
  imports: Import[];
  /** Those files' bytes as they were read. */
  bytes: Map<string, Buffer>;
  projectOf: (file: string) => Project;
  packageOf: (file: string) => Package;
  /** Why a file must not be edited, if so. */
  lockOn: (file: string) => Lock | undefined;
}

export const isOwnFile = (file: string): boolean => !file.includes('/node_modules/') && !isLibraryFile(file);

export async function findLayout(target: string, warn: (message: string) => void): Promise<Layout> {
  const { folder, config } = locateProject(target);
  const { root: top, members } = (await findWorkspace(folder)) ?? { root: folder, members: [] };
  const projects = loadProjects(config, top, members, warn);
  const sourceFolders = unique(projects.flatMap((project) => project.files.filter(isOwnFile).map((file) => path.dirname(file))));
  const root = commonFolder([top, ...sourceFolders]);
  return {
    root,
    projects,
    settings: readSettings(root),
    packages: loadPackages(
      root,
      members,
      projects.map((project) => project.folder),
    ),
  };
}

const GENERATED_MARK = /^\s*(?:\/\/|\/?\*).*(?:@generated\b|\b(?:auto-?)?generated\b.*\bdo not (?:edit|modify)\b)/im;

const matcher = (globs: string[]): ((file: string) => boolean) =>
  picomatch(
    globs
      .map((glob) => forwardSlashes(glob).replace(/^\.\/|\/$/g, ''))
      .filter(Boolean)
      .flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );

export function loadWorkspace(layout: Layout): Workspace {
  const { root, projects, packages, settings } = layout;
  const output = mapBuiltOutput(projects, packages);
  const owners = assignFiles(projects);
  for (const file of owners.keys()) if (output.sourceOf(file)) owners.delete(file);

  const bytes = new Map<string, Buffer>();
  const read = (file: string): string | undefined => {
    if (!isOwnFile(file)) return system.readFile(file);
    const content = bytes.get(file) ?? readBytes(file);
    if (content) bytes.set(file, content);
    return content && decode(content).text;
  };
  const sources = { root, owners, read, resolver: createResolver(root, packages, output) };
  const imports: Import[] = [];
  const program = createProgram(sources, {
    projects,
    files: [...owners.keys()],
    options: mergedOptions(projects),
    onImport: (found) => imports.push(found),
  });

  const [isIgnored, isGenerated] = [matcher(settings.ignore), matcher(settings.generated)];
  const findLock = (file: string): Lock | undefined => {
    const real = realPath(file);
    if (!isOwnFile(file) || !isOwnFile(real)) return 'a dependency';
    if (!isInside(root, real)) return 'outside the workspace';
    if (output.isBuilt(file)) return 'built output';
    if (isIgnored(relative(root, file))) return 'ignored';
    const head = program.getSourceFile(file)?.text.slice(0, 1000) ?? '';
    return isGenerated(relative(root, file)) || GENERATED_MARK.test(head) ? 'generated' : undefined;
  };

  return {
    ...layout,
    ...sources,
    program,
    imports,
    bytes,
    files: program.getSourceFiles().filter(({ fileName }) => isOwnFile(fileName) && !fileName.endsWith('.json')),
    projectOf: (file) => owners.get(file) ?? nearest(projects, file) ?? projects[0],
    packageOf: (file) => nearest(packages, file) ?? packages[0],
    lockOn: memoized(findLock),
  };
}
