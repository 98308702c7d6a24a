// A bundler can build the same sources in ways that no tsconfig selects. Two are known here:
//
//   a condition   "imports": { "#store": { "browser": "./a.ts", "default": "./b.ts" } }
//   a platform    `./store` is store.ios.ts on iOS, and store.ts elsewhere
import { ts } from 'ts-morph';
import { packageNameOf } from '../model/specifiers.ts';
import { cached, unique } from '../util/collections.ts';
import type { BuiltOutput } from './built-output.ts';
import { readManifest } from './manifest.ts';
import type { Package } from './packages.ts';
import { absolute } from './paths.ts';
import type { TsProject } from './projects.ts';

export interface Variant {
  /** For messages, as in "the platform ios". */
  name: string;
  /** A quick test that rules most imports out. `usual` is the file that the import leads to. */
  mayDivert: (specifier: string, usual: string | undefined) => boolean;
  /** The project with the options under which the compiler resolves as this variant does. */
  applyTo: (project: TsProject) => TsProject;
  /**
   * Whether only the names of files suggest the variant. Some projects use a name like x.web.ts for
   * a module of its own, and import it by that name.
   */
  isGuess?: boolean;
  /** Set if the variant decides between the conditions `import` and `require`. */
  mode?: ts.ResolutionMode;
}

function withOptions(options: ts.CompilerOptions): Variant['applyTo'] {
  const derived = new WeakMap<TsProject, TsProject>();
  return (project) =>
    cached(derived, project, () => ({ ...project, options: { ...project.options, ...options } }));
}

const withoutExtension = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

/** The suffixes that each platform tries, in order, before the plain name. */
const PLATFORMS: Record<string, string[]> = {
  ios: ['.ios', '.native'],
  android: ['.android', '.native'],
  native: ['.native'],
  web: ['.web'],
};

const PLATFORM_FRAMEWORK = /^(react-native|expo$)/;

function platformVariants(projects: TsProject[], packages: Package[], files: string[]): Variant[] {
  const configured = projects.flatMap(({ options }) => options.moduleSuffixes ?? []);
  const platforms = new Map(Object.entries(PLATFORMS));
  for (const suffix of configured.filter(Boolean)) {
    cached(platforms, suffix.replace(/^\W/, ''), () => [suffix]);
  }
  const suffixes = unique([...platforms.values()].flat());
  const suffixOf = (file: string): string =>
    suffixes.find((suffix) => withoutExtension(file).endsWith(suffix)) ?? '';
  const stemOf = (file: string): string =>
    withoutExtension(file).slice(0, -suffixOf(file).length || undefined);

  const siblings = files.filter(suffixOf);
  const stems = new Set(siblings.map(stemOf));
  const present = new Set(siblings.map(suffixOf));
  const hasFramework = packages.some(({ dependencies }) =>
    Object.keys(dependencies).some((name) => PLATFORM_FRAMEWORK.test(name)),
  );
  const isMobile = hasFramework || present.has('.ios') || present.has('.android');
  const variantOf = (name: string, tried: string[]): Variant => ({
    name,
    isGuess: !isMobile && !configured.length,
    mayDivert: (_, usual) => usual === undefined || stems.has(stemOf(usual)),
    applyTo: withOptions({ moduleSuffixes: [...tried, ''] }),
  });
  const variants = [...platforms]
    .filter(([, [ownSuffix]]) => present.has(ownSuffix))
    .map(([platform, tried]) => variantOf(`the platform ${platform}`, tried));
  // Where a tsconfig selects a platform, the file with the plain name serves the other platforms.
  const hidesPlainFiles = configured.length > 0 && siblings.length > 0;
  return hidesPlainFiles ? [...variants, variantOf('the default platform', [])] : variants;
}

/** A file that an entry of `imports` or `exports` names, and the conditions on the way to it. */
interface Branch {
  conditions: string[];
  target: string;
}

function branchesOf(entry: unknown, conditions: string[] = []): Branch[] {
  if (typeof entry === 'string') {
    return [{ conditions, target: entry }];
  }
  if (Array.isArray(entry)) {
    return entry.flatMap((fallback) => branchesOf(fallback, conditions));
  }
  return Object.entries(entry ?? {}).flatMap(([condition, inner]) => {
    const alwaysHolds = /^(default$|types($|@))/.test(condition);
    return branchesOf(inner, alwaysHolds ? conditions : [...conditions, condition]);
  });
}

/** The entries of `imports` or `exports`. A map without subpaths is itself the only entry. */
function entriesOf(map: unknown): unknown[] {
  const subpaths = Object.entries(map ?? {}).filter(([key]) => /^[.#]/.test(key));
  return subpaths.length ? subpaths.map(([, entry]) => entry) : [map];
}

/** The sets of conditions in the entries of a package whose branches lead to different sources. */
function conditionSetsOf({ folder }: Package, output: BuiltOutput): string[][] {
  const manifest = readManifest(`${folder}/package.json`);
  const sourceOf = ({ target }: Branch): string => {
    const file = absolute(folder, target);
    return withoutExtension(output.sourceOf(file) ?? file);
  };
  return [...entriesOf(manifest?.imports), ...entriesOf(manifest?.exports)]
    .map((entry) => branchesOf(entry))
    .filter((branches) => unique(branches.map(sourceOf)).length > 1)
    .flatMap((branches) => branches.map(({ conditions }) => conditions));
}

function modeOf(conditions: string[]): ts.ResolutionMode {
  if (conditions.includes('require')) {
    return ts.ModuleKind.CommonJS;
  }
  return conditions.includes('import') ? ts.ModuleKind.ESNext : undefined;
}

function conditionVariants(packages: Package[], output: BuiltOutput): Variant[] {
  const sets = new Map<string, string[]>();
  const names = new Set<string>();
  for (const member of packages) {
    for (const conditions of conditionSetsOf(member, output)) {
      sets.set(conditions.join(' + ') || 'default', conditions);
      names.add(member.name);
    }
  }
  return [...sets].map(([label, conditions]) => ({
    name: `the condition ${label}`,
    mayDivert: (specifier) => specifier.startsWith('#') || names.has(packageNameOf(specifier)),
    mode: modeOf(conditions),
    // Node's resolution would always add the condition `node`. A bundler's adds none.
    applyTo: withOptions({
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      customConditions: conditions,
    }),
  }));
}

/** The variants that the names of the files and the manifests suggest. No import may need them. */
export const findVariants = (
  { projects, packages }: { projects: TsProject[]; packages: Package[] },
  output: BuiltOutput,
  files: string[],
): Variant[] => [
  ...conditionVariants(packages, output),
  ...platformVariants(projects, packages, files),
];
