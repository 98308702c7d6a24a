import picomatch from 'picomatch';
import type { ts } from 'ts-morph';
import { loadComponents, type Components } from '../components/index.ts';
import { forwardSlashes } from '../model/plan-rules.ts';
import { memoized } from '../util/collections.ts';
import { decode } from '../util/encoding.ts';
import { mapBuiltOutput } from './built-output.ts';
import { isGeneratedFile } from './generated.ts';
import { separateProjectTest, type Layout } from './layout.ts';
import { sortLooseFiles, type UnseenFile } from './loose-files.ts';
import { versionOf } from './manifest.ts';
import type { Package } from './packages.ts';
import { isInside, nearest, realPath, relative } from './paths.ts';
import { createProgram, mergedOptions, type Import, type ProgramSources } from './program.ts';
import { assignFiles, matchesNoFiles, type Project } from './projects.ts';
import { createResolver } from './resolution.ts';
import { isOwnFile, readBytes, system } from './system.ts';

export type Lock = 'ignored' | 'generated' | 'built output' | 'a dependency' | 'outside the workspace';

/** The whole workspace as one program. Paths are absolute. */
export interface Workspace extends Layout, ProgramSources {
  program: ts.Program;
  /** The user's own files, without dependencies. */
  files: ts.SourceFile[];
  imports: Import[];
  /** The source files that are not in the program. */
  unseenFiles: UnseenFile[];
  components: Components;
  /** The text of a user's file. */
  read: (file: string) => string | undefined;
  /** The user's files, as they were read. */
  bytes: Map<string, Buffer>;
  projectOf: (file: string) => Project;
  packageOf: (file: string) => Package;
  /** Why a file must not be edited, if so. */
  lockOn: (file: string) => Lock | undefined;
}

const matcher = (globs: string[]): ((file: string) => boolean) =>
  picomatch(
    globs
      .map((glob) => forwardSlashes(glob).replace(/^\.\/|\/$/g, ''))
      .filter(Boolean)
      .flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );

function findComponents({ root, inventory, packages }: Layout, read: Workspace['read']): Promise<Components> {
  const packageFolders = packages.map(({ folder }) => folder);
  const isSeparate = separateProjectTest(root, packageFolders, inventory);
  return loadComponents({ files: inventory.filter((file) => !isSeparate(file)), read, versionOf, packageFolders });
}

export async function loadWorkspace(layout: Layout): Promise<Workspace> {
  const { root, packages, settings } = layout;
  const bytes = new Map<string, Buffer>();
  const read = (file: string): string | undefined => {
    if (!isOwnFile(file)) return system.readFile(file);
    const content = bytes.get(file) ?? readBytes(file);
    if (content) bytes.set(file, content);
    return content && decode(content).text;
  };
  const components = await findComponents(layout, read);
  const codeOf = (file: string): string | undefined =>
    components.byCodeFile.get(file)?.code ?? components.helpers.get(file) ?? read(file);

  const output = mapBuiltOutput(layout.projects, packages);
  const resolver = createResolver(layout, output, components);
  const owners = assignFiles(layout.projects);
  for (const file of owners.keys()) if (output.sourceOf(file)) owners.delete(file);
  const loose = sortLooseFiles(layout, owners, output, resolver, components);
  for (const project of loose.projects) for (const file of project.files) owners.set(file, project);
  if (!owners.size) throw matchesNoFiles(layout.projects[0].config);
  const projects = [...layout.projects, ...loose.projects];
  const unreadable = components.unreadable.map(({ file, problem }): UnseenFile => ({
    file,
    code: 'unreadable',
    detail: problem,
  }));

  const sources = { root, owners, codeOf, resolver };
  const imports: Import[] = [];
  const program = createProgram(sources, {
    projects,
    files: [...owners.keys()],
    options: mergedOptions(projects),
    onImport: (found) => imports.push(found),
    onTooDeep: (file) => unreadable.push({ file, code: 'unreadable', detail: 'it is nested too deeply' }),
  });

  const [isIgnored, isGenerated] = [matcher(settings.ignore), matcher(settings.generated)];
  const findLock = (name: string): Lock | undefined => {
    const file = components.byCodeFile.get(name)?.file ?? name;
    const real = realPath(file);
    if (!isOwnFile(file) || !isOwnFile(real)) return 'a dependency';
    if (!isInside(root, real)) return 'outside the workspace';
    if (output.isBuilt(file)) return 'built output';
    if (isIgnored(relative(root, file))) return 'ignored';
    const text = program.getSourceFile(file)?.text ?? '';
    return isGenerated(relative(root, file)) || isGeneratedFile(file, text) ? 'generated' : undefined;
  };

  return {
    ...layout,
    ...sources,
    projects,
    program,
    imports,
    unseenFiles: [
      ...loose.unseen.filter(({ file }) => !program.getSourceFile(file) && !unreadable.some((other) => other.file === file)),
      ...unreadable,
    ],
    bytes,
    read,
    components,
    files: program.getSourceFiles().filter(({ fileName }) => isOwnFile(fileName) && !fileName.endsWith('.json')),
    projectOf: (file) => owners.get(components.byFile.get(file)?.codeFile ?? file) ?? nearest(projects, file) ?? projects[0],
    packageOf: (file) => nearest(packages, file) ?? packages[0],
    lockOn: memoized(findLock),
  };
}
