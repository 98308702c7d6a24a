// The workspace's program gives each file one project, its owner, and each import one module, its
// usual one. But a file can be compiled in several builds, and its imports can differ in each:
//
//   src/count.ts   import type { Store } from '#store';
//
//   tsconfig.server.json    lists count.ts, and owns it   '#store' is store.server.ts
//   tsconfig.browser.json   lists count.ts too            '#store' is store.browser.ts, a detour
//
// Each project is a build. A variant (see variants.ts) gives a project a further build, if the
// variant sends one of the imports that the project loads to another of the user's source files.
import path from 'node:path';
import { ts } from 'ts-morph';
import { cached, groupBy, memoized, reachable, unique } from '../util/collections.ts';
import { relative } from './paths.ts';
import type { Import, Overlay } from './program.ts';
import type { TsProject } from './projects.ts';
import { resolutionKey, type Module } from './resolution.ts';
import { isOwnFile } from './system.ts';
import type { Variant } from './variants.ts';
import type { Workspace } from './workspace.ts';

export interface Build {
  /** For messages, as in "tsconfig.browser.json" or "the platform ios". */
  name: string;
  project: TsProject;
  /** The user's files that it checks: those that it lists or owns, and the sources they import. */
  compiled: Set<string>;
  /** `compiled`, and the sources that stand in for the built output of other projects. */
  loaded: Set<string>;
  /** The imports that do not lead to their usual module, each with its module in this build. */
  detours: Import[];
  /** Resolves any import as this build does, also one that an overlay adds. */
  resolve: (request: Request, overlay?: Overlay) => Module | undefined;
}

export type Request = Pick<Import, 'from' | 'specifier' | 'mode'>;

export const targetOf = ({ module }: Import): string | undefined => module?.resolvedFileName;

/** A file's imports under one project. */
interface Resolved {
  imports: Import[];
  /**
   * Whether the project misses a module that the file's owner finds. Such a project, like a
   * tsconfig that is only there for a linter, does not really build the file. The usual module
   * stands in, because a missing one would turn types into `any` and so hide errors.
   */
  hasGaps: boolean;
}

/** What the builds of one workspace share. */
interface Graph {
  workspace: Workspace;
  ownFiles: Set<string>;
  owned: Map<TsProject, string[]>;
  /** The files that some import usually leads to. */
  imported: Set<string | undefined>;
  usualImportsOf: (file: string) => Import[];
  resolveAll: (file: string, project: TsProject) => Resolved;
}

function resolveAnew(workspace: Workspace, usual: Import[], project: TsProject): Resolved {
  const { resolver, program, overlay } = workspace;
  if (!usual.length) {
    return { imports: usual, hasGaps: false };
  }
  const [{ from }] = usual;
  const impliedNodeFormat = resolver.formatOf(from, project);
  const source = { ...(program.getSourceFile(from) as ts.SourceFile), impliedNodeFormat };
  let hasGaps = false;
  const imports = usual.map((found): Import => {
    const mode = ts.getModeForUsageLocation(source, found.literal, project.options);
    const module = resolver.resolve(found.specifier, from, project, mode, overlay);
    hasGaps ||= !module && found.module !== undefined;
    return module ? { ...found, mode, module } : found;
  });
  return { imports, hasGaps };
}

function graphOf(workspace: Workspace): Graph {
  const ownFiles = new Set(workspace.files.map(({ fileName }) => fileName));
  const byFile = groupBy(workspace.imports, ({ from }) => from);
  const usualImportsOf = (file: string): Import[] => byFile.get(file) ?? [];
  const byKey = new Map<string, Map<string, Resolved>>();
  return {
    workspace,
    ownFiles,
    usualImportsOf,
    imported: new Set(workspace.imports.map(targetOf)),
    owned: groupBy(ownFiles, (file) => workspace.projectOf(file)),
    resolveAll(file, project) {
      const key = resolutionKey(project);
      if (key === resolutionKey(workspace.projectOf(file))) {
        return { imports: usualImportsOf(file), hasGaps: false };
      }
      const known = cached(byKey, key, () => new Map<string, Resolved>());
      return cached(known, file, () => resolveAnew(workspace, usualImportsOf(file), project));
    },
  };
}

/** The module that a variant puts in place of `usual`, which must be a source of the user's. */
function diverted(
  { workspace, ownFiles, imported }: Graph,
  variant: Variant | undefined,
  project: TsProject,
  { from, specifier, mode }: Request,
  usual: Module | undefined,
): Module | undefined {
  if (!variant?.mayDivert(specifier, usual?.resolvedFileName)) {
    return usual;
  }
  const { resolver, output } = workspace;
  const other = resolver.resolve(specifier, from, variant.applyTo(project), variant.mode ?? mode);
  const file = other?.resolvedFileName ?? '';
  const isSource = ownFiles.has(file) && !output.isBuilt(file);
  const isModuleOfItsOwn = variant.isGuess === true && imported.has(file);
  return isSource && !isModuleOfItsOwn ? other : usual;
}

/**
 * The files that a project checks. It takes the files of a project that it references, and built
 * output, as declarations, and so does not check their sources. A project of loose files is made
 * up, and checks only those files.
 */
function compiledBy(
  { workspace, ownFiles, owned }: Graph,
  project: TsProject,
  importsOf: (file: string) => Import[],
): Set<string> {
  const { options } = project;
  const listed = project.files.filter((file) => ownFiles.has(file));
  const ownedFiles = owned.get(project) ?? [];
  // Without a standard library no compiler can be shown to work, which would stop every run.
  const lacksLibrary = options.noLib === true || options.lib?.length === 0;
  if (project.parent || lacksLibrary) {
    return new Set([...ownedFiles, ...(project.asked ? listed : [])]);
  }
  const referencesOf = ({ references }: TsProject): TsProject[] =>
    workspace.layout.projects.filter(({ config }) => references.includes(config));
  const referenced = reachable(referencesOf(project), referencesOf);
  const elsewhere = new Set([...referenced].flatMap(({ files }) => files));
  const takesJavaScript = options.allowJs ?? options.checkJs;
  const isChecked = (file: string): boolean =>
    ownFiles.has(file) && !elsewhere.has(file) && (takesJavaScript || !/\.[cm]?jsx?$/.test(file));
  return reachable([...listed, ...ownedFiles], (file) =>
    importsOf(file)
      .filter(({ module }) => !module?.standsForOutput)
      .flatMap((found) => targetOf(found) ?? [])
      .filter(isChecked),
  );
}

function buildOf(graph: Graph, project: TsProject, variant?: Variant): Build {
  const { workspace, ownFiles } = graph;
  const importsUnder = (file: string, resolving: TsProject): Import[] =>
    graph.resolveAll(file, resolving).imports.map((found) => {
      const module = diverted(graph, variant, resolving, found, found.module);
      return module === found.module ? found : { ...found, module };
    });
  const compiledImportsOf = memoized((file) => importsUnder(file, project));
  const compiled = compiledBy(graph, project, compiledImportsOf);
  const detours: Import[] = [];
  const loaded = reachable(compiled, (file) => {
    const usual = graph.usualImportsOf(file);
    const imports = compiled.has(file)
      ? compiledImportsOf(file)
      : importsUnder(file, workspace.projectOf(file));
    detours.push(...imports.filter((found, at) => targetOf(found) !== targetOf(usual[at])));
    return imports.flatMap((found) => targetOf(found) ?? []).filter((to) => ownFiles.has(to));
  });
  const folders = new Set([...compiled].map((file) => path.dirname(file)));

  function resolve(request: Request, overlay?: Overlay): Module | undefined {
    const { from, specifier, mode } = request;
    const under = (resolving: TsProject): Module | undefined => {
      const module = workspace.resolver.resolve(specifier, from, resolving, mode, overlay);
      return diverted(graph, variant, resolving, request, module);
    };
    const owner = workspace.projectOf(from);
    if (compiled.has(from)) {
      const module = under(project);
      return !module && graph.resolveAll(from, project).hasGaps ? under(owner) : module;
    }
    // A new file is taken to be compiled with its neighbours.
    const isNewNeighbour = !ownFiles.has(from) && folders.has(path.dirname(from));
    return (isNewNeighbour ? under(project) : undefined) ?? under(owner);
  }

  const name = variant?.name ?? relative(workspace.root, project.config);
  return { name, project, compiled, loaded, detours, resolve };
}

/** The same text for two lists of imports that lead to the same files. */
export const routesOf = (imports: Import[]): string =>
  unique(imports.map((found) => `${found.from}\0${found.specifier}\0${targetOf(found)}`))
    .sort()
    .join('\n');

/** The same build as `tsgo` checks it, to which a tsconfig without `strict` is strict. */
const underPreview = ({ project, ...build }: Build): Build => ({
  ...build,
  name: `${build.name} with tsgo`,
  project: { ...project, options: { ...project.options, strict: true } },
});

/** The files in which a variant diverts an import, each taken under its owner. */
function filesDivertedBy(graph: Graph, variant: Variant): string[] {
  return [...graph.ownFiles].filter((file) => {
    const owner = graph.workspace.projectOf(file);
    const isDiverted = (found: Import): boolean =>
      diverted(graph, variant, owner, found, found.module)?.resolvedFileName !== targetOf(found);
    return graph.usualImportsOf(file).some(isDiverted);
  });
}

function findBuilds(workspace: Workspace): Build[] {
  const graph = graphOf(workspace);
  const plain = workspace.projects
    .map((project) => buildOf(graph, project))
    .filter(({ compiled }) => compiled.size);
  const variants = workspace.variants.map((variant) => ({
    variant,
    files: filesDivertedBy(graph, variant),
  }));
  const ofVariants = plain.flatMap(({ project, loaded, detours }) => {
    // Following every project's imports again for every variant would be slow in a large workspace.
    const builds = variants
      .filter(({ files }) => detours.length || files.some((file) => loaded.has(file)))
      .map(({ variant }) => buildOf(graph, project, variant));
    const byRoutes = groupBy(builds, (build) => routesOf(build.detours));
    byRoutes.delete(routesOf(detours));
    return [...byRoutes.values()].map(([first]) => first);
  });
  const ofPreview = plain.filter(({ project }) => project.strictUnderPreview).map(underPreview);
  return [...plain, ...ofVariants, ...ofPreview];
}

const knownBuilds = new WeakMap<ts.Program, Build[]>();

/** The builds of the projects, and then those of the variants and of a second compiler. */
export const buildsOf = (workspace: Workspace): Build[] =>
  cached(knownBuilds, workspace.program, () => findBuilds(workspace));

/** An import that leads to one of the user's files in the analysis, and to another in a build. */
export interface DivergingImport {
  from: string;
  specifier: string;
  literal: ts.StringLiteralLike;
  usual: string;
  other: string;
  /** The name of the first build in which the import leads to `other`. */
  build: string;
}

function findDivergingImports(workspace: Workspace): DivergingImport[] {
  const detours = buildsOf(workspace).flatMap((build) =>
    build.detours.map((detour) => ({ detour, build: build.name })),
  );
  const usualTargets = new Map(
    detours.length ? workspace.imports.map((found) => [found.literal, targetOf(found)]) : [],
  );
  const found = new Map<string, DivergingImport>();
  for (const { detour, build } of detours) {
    const { from, specifier, literal } = detour;
    const usual = usualTargets.get(literal);
    const other = targetOf(detour);
    if (usual && other && isOwnFile(usual) && isOwnFile(other)) {
      const key = `${from}\0${literal.pos}\0${other}`;
      cached(found, key, () => ({ from, specifier, literal, usual, other, build }));
    }
  }
  return [...found.values()];
}

const knownDivergences = new WeakMap<ts.Program, DivergingImport[]>();

export const divergingImports = (workspace: Workspace): DivergingImport[] =>
  cached(knownDivergences, workspace.program, () => findDivergingImports(workspace));
