// Loads all the tsconfig projects of a workspace, with their components and loose files, as one
// program.
import picomatch from 'picomatch';
import type { ts } from 'ts-morph';
import { loadComponents, type Components } from '../components/index.ts';
import { forwardSlashes } from '../model/plan-rules.ts';
import { memoized } from '../util/collections.ts';
import { decode } from '../util/encoding.ts';
import { mapBuiltOutput, type BuiltOutput } from './built-output.ts';
import { formatContextOf } from './format-context.ts';
import { isGeneratedFile } from './generated.ts';
import { gitIgnoredTest } from './git-ignored.ts';
import type { Layout } from './layout.ts';
import { sortLooseFiles, sparseFiles, type UnseenFile } from './loose-files.ts';
import type { Package } from './packages.ts';
import { isInside, nearest, realPath, relative } from './paths.ts';
import {
  createProgram,
  mergedOptions,
  NO_CHANGES,
  type Import,
  type Overlay,
  type ParsedFiles,
  type ProgramSources,
} from './program.ts';
import { assignFiles, matchesNoFiles, type TsProject } from './projects.ts';
import { filesWithinReach } from './reach.ts';
import { createResolver, type Resolver } from './resolution.ts';
import { copiesAmong, originalOfCopy } from './route-copies.ts';
import { isOwnFile, readBytes, system } from './system.ts';
import { findVariants, type Variant } from './variants.ts';
import { otherCheckoutTest } from './worktrees.ts';

export type ReadOnlyReason =
  | 'ignored'
  | 'ignored by git'
  | 'generated'
  | 'built output'
  | 'a dependency'
  | 'outside the workspace'
  | 'left out by the sparse checkout';

/** The whole workspace as one program. Paths are absolute. */
export interface Workspace extends Layout, ProgramSources {
  /**
   * The layout that the workspace was loaded from. A later load may reuse it, and the next three
   * fields.
   */
  layout: Layout;
  output: BuiltOutput;
  parsed: ParsedFiles;
  focus: string[];
  alsoLoaded: string[];
  /** The changed files that the workspace has in place of those on the disk. */
  overlay: Overlay;
  program: ts.Program;
  /** The user's own files, without dependencies. */
  files: ts.SourceFile[];
  imports: Import[];
  variants: Variant[];
  /** The source files that are not in the program. */
  unseenFiles: UnseenFile[];
  components: Components;
  /** The copy that SvelteKit has made of a module, by that module. It is not among `files`. */
  routeCopies: Map<string, string>;
  /** The text of a user's file. */
  read: (file: string) => string | undefined;
  /** The user's files, as they were read. */
  bytes: Map<string, Buffer>;
  projectOf: (file: string) => TsProject;
  packageOf: (file: string) => Package;
  /** Why a file must not be edited, if so. */
  whyReadOnly: (file: string) => ReadOnlyReason | undefined;
}

/** A glob that matches a folder also matches everything in it. */
const matcher = (globs: string[]): ((file: string) => boolean) =>
  picomatch(
    globs
      .map((glob) => forwardSlashes(glob).replace(/^\.\/|\/$/g, ''))
      .filter(Boolean)
      .flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );

export interface Reload {
  /**
   * An earlier load under the same configs and dependencies. If it has the very same layout object,
   * its resolutions of imports are reused too.
   */
  earlier?: Workspace;
  overlay?: Overlay;
  /** The types that the work is about. What they cannot reach need not be loaded. */
  focus?: string[];
  /** Files of dependencies that are to be in the program, though no code imports them. */
  alsoLoaded?: string[];
}

/**
 * Reads the overlay before the disk. Each of the user's files is read once, and kept in `bytes`.
 */
function createReader(overlay: Overlay, bytes: Map<string, Buffer>): Workspace['read'] {
  return (file) => {
    if (overlay.has(file)) {
      return overlay.get(file);
    }
    if (!isOwnFile(file)) {
      return system.readFile(file);
    }
    const content = bytes.get(file) ?? readBytes(file);
    if (content) {
      bytes.set(file, content);
    }
    return content && decode(content).text;
  };
}

/** Gives each source file a project. Built output gets none, even if a tsconfig lists it. */
function assignAllFiles(
  layout: Layout,
  output: BuiltOutput,
  resolver: Resolver,
  components: Components,
): { owners: Map<string, TsProject>; projects: TsProject[]; unseen: UnseenFile[] } {
  const owners = assignFiles(layout.projects);
  for (const file of owners.keys()) {
    if (output.sourceOf(file)) {
      owners.delete(file);
    }
  }
  const loose = sortLooseFiles(layout, owners, output, resolver, components);
  for (const project of loose.projects) {
    for (const file of project.files) {
      owners.set(file, project);
    }
  }
  if (!owners.size) {
    throw matchesNoFiles(layout.projects[0].config);
  }
  return { owners, projects: [...layout.projects, ...loose.projects], unseen: loose.unseen };
}

/** The syntax trees of an earlier load that still hold: the options and the text are the same. */
function reusableTrees(
  earlier: Workspace | undefined,
  options: ts.CompilerOptions,
  codeOf: Workspace['codeOf'],
): ParsedFiles {
  if (!earlier || JSON.stringify(options) !== JSON.stringify(mergedOptions(earlier.projects))) {
    return new Map();
  }
  return new Map(
    [...earlier.parsed].filter(
      ([file, source]) => source && (!isOwnFile(file) || source.text === codeOf(file)),
    ),
  );
}

function readOnlyTest(
  layout: Layout,
  output: BuiltOutput,
  components: Components,
  program: ts.Program,
): Workspace['whyReadOnly'] {
  const { root, settings, leftOut } = layout;
  const isIgnoredByGit = gitIgnoredTest(layout);
  const isIgnored = matcher(settings.ignore);
  const isListedAsGenerated = matcher(settings.generated);
  const isInOtherCheckout = otherCheckoutTest(root);
  return memoized((name): ReadOnlyReason | undefined => {
    const file = components.byCodeFile.get(name)?.file ?? name;
    const real = realPath(file);
    if (!isOwnFile(file) || !isOwnFile(real)) {
      return 'a dependency';
    }
    if (!isInside(root, real) || isInOtherCheckout(real)) {
      return 'outside the workspace';
    }
    if (leftOut.has(file)) {
      return 'left out by the sparse checkout';
    }
    if (output.isBuilt(file)) {
      return 'built output';
    }
    if (isIgnored(relative(root, file))) {
      return 'ignored';
    }
    const text = program.getSourceFile(file)?.text ?? '';
    const isGenerated = isListedAsGenerated(relative(root, file)) || isGeneratedFile(file, text);
    if (isGenerated) {
      return 'generated';
    }
    return isIgnoredByGit(file) ? 'ignored by git' : undefined;
  });
}

export async function loadWorkspace(
  layout: Layout,
  { earlier, overlay = NO_CHANGES, focus = earlier?.focus ?? [], alsoLoaded = [] }: Reload = {},
): Promise<Workspace> {
  const { root, packages } = layout;
  // An overlay goes on top of the files as they were read before.
  const bytes = earlier && overlay.size ? earlier.bytes : new Map<string, Buffer>();
  const read = createReader(overlay, bytes);
  const reusable = earlier?.layout === layout ? earlier : undefined;
  const output = reusable?.output ?? mapBuiltOutput(layout.projects, packages);
  const components = await loadComponents(formatContextOf(layout, output, read));
  const codeOf = (file: string): string | undefined =>
    components.byCodeFile.get(file)?.code ?? components.helpers.get(file) ?? read(file);

  const resolver = reusable?.resolver ?? createResolver(layout, output, components);
  const { owners, projects, unseen } = assignAllFiles(layout, output, resolver, components);
  const unreadable = components.unreadable.map(({ file, problem }): UnseenFile => ({
    file,
    code: 'unreadable',
    detail: problem,
  }));

  const sources = { root, owners, codeOf, resolver };
  const variants = findVariants(layout, output, [...owners.keys()]);
  const imports: Import[] = [];
  const options = mergedOptions(projects);
  const parsed = reusableTrees(earlier, options, codeOf);
  const added = new Map([...overlay].filter(([file]) => !bytes.has(file)));
  const program = createProgram(sources, {
    projects,
    files: [
      ...filesWithinReach(sources, { projects, variants }, focus),
      ...added.keys(),
      ...alsoLoaded,
    ],
    options,
    parsed,
    overlay: added,
    onImport: (found) => imports.push(found),
    onTooDeep: (file) =>
      unreadable.push({ file, code: 'unreadable', detail: 'it is nested too deeply' }),
  });
  // An import may have drawn a file into the program after all.
  const stillUnseen = unseen.filter(
    ({ file }) => !program.getSourceFile(file) && !unreadable.some((other) => other.file === file),
  );
  const ownFiles = program
    .getSourceFiles()
    .filter(({ fileName }) => isOwnFile(fileName) && !fileName.endsWith('.json'));

  return {
    ...layout,
    ...sources,
    layout,
    output,
    parsed,
    overlay,
    projects,
    focus,
    alsoLoaded,
    program,
    imports: imports.filter(({ from }) => !originalOfCopy(from)),
    variants,
    unseenFiles: [...stillUnseen, ...unreadable, ...sparseFiles(layout)],
    bytes,
    read,
    components,
    files: ownFiles.filter(({ fileName }) => !originalOfCopy(fileName)),
    routeCopies: copiesAmong(ownFiles.map(({ fileName }) => fileName)),
    projectOf: (file) =>
      owners.get(components.byFile.get(file)?.codeFile ?? file) ??
      nearest(projects, file) ??
      projects[0],
    packageOf: (file) => nearest(packages, file) ?? packages[0],
    whyReadOnly: readOnlyTest(layout, output, components, program),
  };
}
