// ts-morph bundles TypeScript 6, whose defaults differ from those of the versions before it.
import { ts } from 'ts-morph';
import { versionOf } from './manifest.ts';

/** Major and minor version as one comparable number: 4.5 is 405. */
export type CompilerVersion = number;

/** The version to assume where a project neither has TypeScript installed nor asks for it. */
const UNKNOWN_VERSION = 509;
const FIRST_WITH_OUR_DEFAULTS = 600;

function parseVersion(text: string | undefined): CompilerVersion | undefined {
  const match = /(\d+)(?:\.(\d+))?/.exec(text ?? '');
  return match ? Number(match[1]) * 100 + Number(match[2] ?? 0) : undefined;
}

/** The version of TypeScript that builds the project in `folder`. */
export const installedVersion = (folder: string): CompilerVersion =>
  parseVersion(versionOf('typescript', folder)) ?? UNKNOWN_VERSION;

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
