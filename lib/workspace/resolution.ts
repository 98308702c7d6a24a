// Resolves imports under each project's own options, with workspace packages resolved to their
// sources.
import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import type { Components } from '../components/index.ts';
import { isRelative } from '../model/specifiers.ts';
import { cached, memoized } from '../util/collections.ts';
import type { BuiltOutput } from './built-output.ts';
import type { Layout } from './layout.ts';
import { createSpeller } from './letter-case.ts';
import { findPackageCopies } from './package-copies.ts';
import { absolute, childOf, isInside, nearest } from './paths.ts';
import type { TsProject } from './projects.ts';
import { system } from './system.ts';
import { otherCheckoutTest } from './worktrees.ts';

export interface Module extends ts.ResolvedModuleFull {
  /** Whether the import names built output, and the file is the source of that output. */
  standsForOutput?: boolean;
}

export interface Resolver {
  /** `added` has the files that exist only in an overlay. */
  resolve: (
    specifier: string,
    from: string,
    project: TsProject,
    mode: ts.ResolutionMode,
    added?: ReadonlyMap<string, unknown>,
  ) => Module | undefined;
  /** Whether a file is an ES module or CommonJS. */
  formatOf: (file: string, project: TsProject) => ts.ResolutionMode;
  /** What a project loads without an import: `@types` packages, and the helpers of components. */
  ambientTypes: (project: TsProject) => string[];
  /**
   * Whether every file that a resolution did not find is still missing, and every manifest that it
   * read is unchanged.
   */
  isCurrent: () => boolean;
}

/** The options that decide where an import leads. */
const RESOLUTION_OPTIONS = [
  'module',
  'moduleResolution',
  'baseUrl',
  'paths',
  'pathsBasePath',
  'rootDirs',
  'customConditions',
  'moduleSuffixes',
  'resolvePackageJsonExports',
  'resolvePackageJsonImports',
  'resolveJsonModule',
  'preserveSymlinks',
];

const resolutionKeys = new WeakMap<TsProject, string>();

/** The same text for two projects that resolve every import alike. */
export const resolutionKey = (project: TsProject): string =>
  cached(resolutionKeys, project, () =>
    JSON.stringify(RESOLUTION_OPTIONS.map((name) => project.options[name])),
  );

type Disk = Pick<typeof system, 'fileExists' | 'directoryExists' | 'readFile'> &
  Pick<Resolver, 'isCurrent'>;

/**
 * A view of the disk that asks each question once, and can later check that the answers still hold.
 */
function rememberedDisk(): Disk {
  const checks: (() => boolean)[] = [];
  const remembered = <T>(ask: (file: string) => T): ((file: string) => T) =>
    memoized((file) => {
      const answer = ask(file);
      // A file that was found gets loaded, and `refresh.ts` watches the loaded files.
      if (answer !== true) {
        checks.push(() => ask(file) === answer);
      }
      return answer;
    });
  return {
    fileExists: remembered((file) => system.fileExists(file)),
    directoryExists: remembered((folder) => system.directoryExists(folder)),
    readFile: remembered((file) => system.readFile(file)),
    isCurrent: () => checks.every((check) => check()),
  };
}

/** The links that installing the workspace's packages would add to the root's node_modules. */
function missingLinks({ root, packages }: Layout): { link: string; folder: string }[] {
  if (packages.length <= 1) {
    return [];
  }
  return packages
    .map(({ name, folder }) => ({ link: childOf(root, `node_modules/${name}`), folder }))
    .filter(({ link, folder }) => !fs.existsSync(link) && fs.existsSync(`${folder}/package.json`));
}

/** The disk as it would be with every workspace package linked and built. */
function createHost(
  disk: Disk,
  layout: Layout,
  output: BuiltOutput,
  { byCodeFile }: Components,
): ts.ModuleResolutionHost {
  const links = missingLinks(layout);
  const copies = findPackageCopies(layout);
  const originalOf = (file: string): string => {
    const resolved = absolute(system.realpath(file));
    const copy = nearest(copies, resolved);
    const rest = resolved.slice(copy?.folder.length);
    // A copy may have dependencies of its own installed inside it.
    return copy && !rest.startsWith('/node_modules') ? copy.original + rest : resolved;
  };
  // These two follow symlinks, copies and the missing links, also for a path that does not exist.
  const realFolder: (folder: string) => string = memoized((folder) => {
    const linked = links.find(({ link }) => link === folder);
    if (linked) {
      return linked.folder;
    }
    const exists = system.directoryExists(folder) || folder === path.dirname(folder);
    return exists ? originalOf(folder) : real(folder);
  });
  const real = (file: string): string =>
    childOf(realFolder(path.dirname(file)), path.basename(file));
  return {
    fileExists: memoized(
      (file) =>
        disk.fileExists(real(file)) ||
        byCodeFile.has(real(file)) ||
        output.sourceOf(real(file)) !== undefined,
    ),
    directoryExists: memoized((folder) => {
      const target = realFolder(folder.replace(/([^:])\/$/, '$1'));
      return (
        disk.directoryExists(target) ||
        output.hasFolder(target) ||
        links.some(({ link }) => isInside(target, link))
      );
    }),
    readFile: (file) => disk.readFile(real(file)),
    realpath: memoized((file) => (system.fileExists(file) ? originalOf(file) : real(file))),
    getDirectories: (folder) => system.getDirectories(folder),
    getCurrentDirectory: () => layout.root,
    useCaseSensitiveFileNames: system.useCaseSensitiveFileNames,
  };
}

/** The types of `@scope/name` are in `@types/scope__name`. */
const typesPackageOf = (name: string): string => `@types/${name.replace(/^@([^/]+)\//, '$1__')}`;

export function createResolver(
  layout: Layout,
  output: BuiltOutput,
  components: Components,
): Resolver {
  const { root, packages, plugAndPlay } = layout;
  const disk = rememberedDisk();
  const host = createHost(disk, layout, output, components);
  const ambient = new WeakMap<TsProject, string[]>();
  const manifests = ts.createModuleResolutionCache(root, (name) => name).getPackageJsonInfoCache();
  const caches = new Map<string, ts.ModuleResolutionCache>();
  // Loose files get a new project object at each load. The key is a string, so that their
  // resolutions are reused.
  const cachesByProject = new WeakMap<TsProject, ts.ModuleResolutionCache>();
  const cacheOf = (project: TsProject): ts.ModuleResolutionCache =>
    cached(cachesByProject, project, () => {
      const { config, parent, options } = project;
      const key = `${config} ${parent !== undefined} ${options.allowJs} ${resolutionKey(project)}`;
      return cached(caches, key, () =>
        ts.createModuleResolutionCache(root, (name) => name, options, manifests),
      );
    });

  const isInOtherCheckout = otherCheckoutTest(root);
  const spell = createSpeller();

  /**
   * Redirects a module in the workspace's built output to its source. A module in the checkout of
   * another branch counts as not found.
   */
  function toSource(module: ts.ResolvedModuleFull | undefined): Module | undefined {
    if (!module || module.resolvedFileName.includes('/node_modules/')) {
      return module;
    }
    if (isInOtherCheckout(module.resolvedFileName)) {
      return undefined;
    }
    const found = spell(module.resolvedFileName);
    const file = output.sourceOf(found);
    return {
      isExternalLibraryImport: false,
      standsForOutput: file !== undefined,
      resolvedUsingTsExtension: module.resolvedUsingTsExtension,
      resolvedFileName: file ? spell(file) : found,
      extension: file ? path.extname(file) : module.extension,
    };
  }

  /** The files to search from. Plug'n'Play adds one for the package, and one for its types. */
  function importersFor(specifier: string, from: string): string[] {
    if (!plugAndPlay || isRelative(specifier)) {
      return [from];
    }
    const names = [typesPackageOf(specifier), specifier];
    return [from, ...names.flatMap((name) => plugAndPlay.importerFor(name, from) ?? [])];
  }

  /**
   * Plug'n'Play has no `@types` folder to list, so there the names come from the package's
   * dependencies.
   */
  function automaticTypes({ options, folder }: TsProject): string[] {
    const declared =
      plugAndPlay && options.types?.includes('*')
        ? Object.keys(nearest(packages, folder)?.dependencies ?? {})
        : [];
    return [
      ...ts.getAutomaticTypeDirectiveNames(options, host),
      ...declared.flatMap((name) => /^@types\/(.+)/.exec(name)?.[1] ?? []),
    ];
  }

  return {
    isCurrent: disk.isCurrent,
    resolve(specifier, from, project, mode, added) {
      const found = importersFor(specifier, from)
        .map((importer) =>
          ts.resolveModuleName(
            specifier,
            importer,
            project.options,
            host,
            cacheOf(project),
            undefined,
            mode,
          ),
        )
        .find(({ resolvedModule }) => resolvedModule)?.resolvedModule;
      if (found || !added?.size) {
        return toSource(found);
      }
      // The second try uses no cache, because the added files are not on the disk.
      const withAdded = {
        ...host,
        directoryExists: undefined,
        fileExists: (file: string) => added.has(file) || host.fileExists(file),
      };
      return toSource(
        ts.resolveModuleName(
          specifier,
          from,
          project.options,
          withAdded,
          undefined,
          undefined,
          mode,
        ).resolvedModule,
      );
    },
    formatOf: (file, project) =>
      ts.getImpliedNodeFormatForFile(
        file,
        cacheOf(project).getPackageJsonInfoCache(),
        host,
        project.options,
      ),
    ambientTypes: (project) =>
      cached(ambient, project, () => [
        ...automaticTypes(project).flatMap((name) =>
          importersFor(name, `${project.folder}/types.ts`).flatMap(
            (importer) =>
              ts.resolveTypeReferenceDirective(name, importer, project.options, host)
                .resolvedTypeReferenceDirective?.resolvedFileName ?? [],
          ),
        ),
        ...components.helpers.keys(),
      ]),
  };
}
