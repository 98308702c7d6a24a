// ts-morph bundles TypeScript 6, whose defaults differ from those of the versions before it.
import { ts } from 'ts-morph';
import { versionOf } from './manifest.ts';

/** Major and minor version as one comparable number: 4.5 is 405. */
export type CompilerVersion = number;

const UNKNOWN_VERSION = 509;

function parseVersion(text: string | undefined): CompilerVersion | undefined {
  const match = /(\d+)(?:\.(\d+))?/.exec(text ?? '');
  return match ? Number(match[1]) * 100 + Number(match[2] ?? 0) : undefined;
}

/** The version of TypeScript that builds the project in `folder`. */
export const installedVersion = (folder: string): CompilerVersion =>
  parseVersion(versionOf('typescript', folder)) ?? UNKNOWN_VERSION;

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
  if (version >= 600) {
    return given;
  }
  const forNode =
    given.module !== undefined &&
    given.module >= ts.ModuleKind.Node16 &&
    given.module <= ts.ModuleKind.NodeNext;
  const impliedTarget =
    given.module === ts.ModuleKind.NodeNext
      ? ts.ScriptTarget.ESNext
      : forNode
        ? ts.ScriptTarget.ES2022
        : ts.ScriptTarget.ES5;
  const target = Math.max(given.target ?? impliedTarget, ts.ScriptTarget.ES5) as ts.ScriptTarget;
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
