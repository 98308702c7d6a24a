// Resolves imports under each project's own options, with workspace packages resolved to their sources.
import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import type { Components } from '../components/index.ts';
import { forwardSlashes } from '../model/plan-rules.ts';
import { isRelative } from '../model/specifiers.ts';
import { cached, memoized } from '../util/collections.ts';
import type { BuiltOutput } from './built-output.ts';
import type { Layout } from './layout.ts';
import { isInside, nearest } from './paths.ts';
import type { TsProject } from './projects.ts';
import { system } from './system.ts';

export interface Resolver {
  resolve: (
    specifier: string,
    from: string,
    project: TsProject,
    mode: ts.ResolutionMode,
    added?: ReadonlyMap<string, unknown>,
  ) => ts.ResolvedModuleFull | undefined;
  /** Whether a file is an ES module or CommonJS. */
  formatOf: (file: string, project: TsProject) => ts.ResolutionMode;
  /** What a project loads without an import: `@types` packages, and the helpers of components. */
  ambientTypes: (project: TsProject) => string[];
  /** Whether all that a resolution missed is still missing, and each manifest that one read is the same. */
  isCurrent: () => boolean;
}

type Disk = Pick<typeof system, 'fileExists' | 'directoryExists' | 'readFile'> &
  Pick<Resolver, 'isCurrent'>;

/** The disk, which is asked each question once. */
function rememberedDisk(): Disk {
  const checks: (() => boolean)[] = [];
  const remembered = <T>(ask: (file: string) => T): ((file: string) => T) =>
    memoized((file) => {
      const answer = ask(file);
      // What was found gets loaded, and is watched for that.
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

/** The disk as it would be with every workspace package installed and built. */
function createHost(
  disk: Disk,
  { root, packages }: Layout,
  output: BuiltOutput,
  { byCodeFile }: Components,
): ts.ModuleResolutionHost {
  const modules = `${root}/node_modules`;
  const links =
    packages.length > 1
      ? packages
          .map(({ name, folder }) => ({ link: `${modules}/${name}`, folder }))
          .filter(
            ({ link, folder }) => !fs.existsSync(link) && fs.existsSync(`${folder}/package.json`),
          )
      : [];
  const realFolder: (folder: string) => string = memoized((folder) => {
    const linked = links.find(({ link }) => link === folder)?.folder;
    return (
      linked ??
      (system.directoryExists(folder) || folder === path.dirname(folder)
        ? forwardSlashes(system.realpath(folder))
        : real(folder))
    );
  });
  const real = (file: string): string =>
    path.posix.join(realFolder(path.dirname(file)), path.basename(file));
  return {
    fileExists: memoized(
      (file) =>
        disk.fileExists(real(file)) ||
        byCodeFile.has(real(file)) ||
        output.sourceOf(real(file)) !== undefined,
    ),
    directoryExists: memoized((folder) => {
      const target = realFolder(folder.replace(/(.)\/$/, '$1'));
      return (
        disk.directoryExists(target) ||
        output.hasFolder(target) ||
        links.some(({ link }) => isInside(target, link))
      );
    }),
    readFile: (file) => disk.readFile(real(file)),
    realpath: memoized((file) => (system.fileExists(file) ? system.realpath(file) : real(file))),
    getDirectories: (folder) => system.getDirectories(folder),
    getCurrentDirectory: () => root,
    useCaseSensitiveFileNames: system.useCaseSensitiveFileNames,
  };
}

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
  // The files that no tsconfig lists get a new project at each load, and resolve as they did.
  const cacheOf = ({ config, parent, options }: TsProject): ts.ModuleResolutionCache =>
    cached(caches, `${config} ${parent !== undefined} ${options.allowJs}`, () =>
      ts.createModuleResolutionCache(root, (name) => name, options, manifests),
    );

  function toSource(module: ts.ResolvedModuleFull | undefined): ts.ResolvedModuleFull | undefined {
    if (!module || module.resolvedFileName.includes('/node_modules/')) {
      return module;
    }
    const file = output.sourceOf(module.resolvedFileName);
    const own = {
      isExternalLibraryImport: false,
      resolvedUsingTsExtension: module.resolvedUsingTsExtension,
    };
    return {
      ...own,
      resolvedFileName: file ?? module.resolvedFileName,
      extension: file ? path.extname(file) : module.extension,
    };
  }

  /** The places to search from. Plug'n'Play has one for the package, and one for its types. */
  const importersFor = (specifier: string, from: string): string[] => [
    from,
    ...(plugAndPlay && !isRelative(specifier)
      ? [typesPackageOf(specifier), specifier].flatMap(
          (name) => plugAndPlay.importerFor(name, from) ?? [],
        )
      : []),
  ];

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
