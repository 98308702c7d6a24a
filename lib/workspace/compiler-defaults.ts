// ts-morph bundles TypeScript 6, whose defaults differ from those of the versions before it.
import { ts } from 'ts-morph';
import { repositoryRoot } from './git.ts';
import { declaredRangeOf, packageFolder, scriptsAround, versionOf } from './manifest.ts';

/** Major and minor version as one comparable number: 4.5 is 405. */
export type CompilerVersion = number;

/** The version to assume where a project neither has TypeScript installed nor asks for it. */
const UNKNOWN_VERSION = 509;
const FIRST_WITH_OUR_DEFAULTS = 600;

/** The package of `tsgo`, in which TypeScript 7 was published before its release. */
const NATIVE_PREVIEW = '@typescript/native-preview';
const NATIVE_VERSION = 700;

/** The packages that `typescript` may be an alias of, where the name alone gives the version. */
const ALIASES: Record<string, CompilerVersion> = {
  [NATIVE_PREVIEW]: NATIVE_VERSION,
  '@typescript/typescript6': 600,
};

/** Reads a version, a range, or an alias such as `npm:typescript@^5.4`. */
function parseVersion(text = ''): CompilerVersion | undefined {
  const [, alias, range = text] = /^npm:(@?[^@]+)@?(.*)/.exec(text) ?? [];
  const match = /(\d+)(?:\.(\d+))?/.exec(range);
  return match ? Number(match[1]) * 100 + Number(match[2] ?? 0) : ALIASES[alias];
}

/**
 * Whether the preview builds a project that has both compilers. `typescript` may be there only for
 * another tool, such as a linter.
 */
function prefersPreview(folder: string): boolean {
  if (!declaredRangeOf(NATIVE_PREVIEW, folder)) {
    return false;
  }
  const scripts = scriptsAround(folder, repositoryRoot(folder) ?? packageFolder(folder) ?? folder);
  const runs = (command: RegExp): boolean => scripts.some((script) => command.test(script));
  return !declaredRangeOf('typescript', folder) || (runs(/\btsgo\b/) && !runs(/\btsc\b/));
}

/** The version of TypeScript that builds the project in `folder`. */
export function installedVersion(folder: string): CompilerVersion {
  const version = versionOf('typescript', folder);
  const usesPreview = version ? prefersPreview(folder) : versionOf(NATIVE_PREVIEW, folder);
  return usesPreview ? NATIVE_VERSION : (parseVersion(version) ?? UNKNOWN_VERSION);
}

/** Whether the project has the preview beside a `version` whose defaults are not the preview's. */
export function alsoHasPreview(folder: string, version: CompilerVersion): boolean {
  return version < FIRST_WITH_OUR_DEFAULTS && declaredRangeOf(NATIVE_PREVIEW, folder) !== undefined;
}

function impliedTarget(module: ts.ModuleKind | undefined): ts.ScriptTarget {
  if (module === ts.ModuleKind.NodeNext) {
    return ts.ScriptTarget.ESNext;
  }
  const isForNode =
    module !== undefined && module >= ts.ModuleKind.Node16 && module < ts.ModuleKind.NodeNext;
  return isForNode ? ts.ScriptTarget.ES2022 : ts.ScriptTarget.ES5;
}

function impliedResolution(module: ts.ModuleKind): ts.ModuleResolutionKind {
  if (module === ts.ModuleKind.NodeNext) {
    return ts.ModuleResolutionKind.NodeNext;
  }
  if (module === ts.ModuleKind.Preserve) {
    return ts.ModuleResolutionKind.Bundler;
  }
  if (module >= ts.ModuleKind.Node16) {
    return ts.ModuleResolutionKind.Node16;
  }
  return module === ts.ModuleKind.CommonJS
    ? ts.ModuleResolutionKind.Node10
    : ts.ModuleResolutionKind.Classic;
}

/** Spells out the options that an older compiler would have assumed. */
export function withDefaults(
  options: ts.CompilerOptions,
  version: CompilerVersion,
): ts.CompilerOptions {
  const given = Object.fromEntries(
    Object.entries(options).filter(([, value]) => value !== undefined),
  ) as ts.CompilerOptions;
  if (version >= FIRST_WITH_OUR_DEFAULTS) {
    return given;
  }
  const wantedTarget = given.target ?? impliedTarget(given.module);
  const target = Math.max(wantedTarget, ts.ScriptTarget.ES5) as ts.ScriptTarget;
  const module =
    given.module ??
    (target >= ts.ScriptTarget.ES2015 ? ts.ModuleKind.ES2015 : ts.ModuleKind.CommonJS);
  const moduleResolution = given.moduleResolution ?? impliedResolution(module);
  const esModuleInterop = given.esModuleInterop ?? module >= ts.ModuleKind.Node16;
  return {
    strict: false,
    types: ['*'],
    noUncheckedSideEffectImports: false,
    allowSyntheticDefaultImports:
      esModuleInterop ||
      module === ts.ModuleKind.System ||
      moduleResolution === ts.ModuleResolutionKind.Bundler,
    ...given,
    target,
    module,
    moduleResolution,
    esModuleInterop,
  };
}
