// TypeScript 7 refuses some options that older projects have. This file translates a project's
// options into the nearest options that TypeScript 7 takes.
import { ts } from 'ts-morph';
import { withNativeEnums, type NativeClient } from './native-enums.ts';

const { ModuleKind, ModuleResolutionKind } = ts;

/**
 * Removed options that can be left out. They are about module resolution, which rolesplit does
 * itself, or about downlevel output. Two of them are also irreplaceable, and so get here only when
 * they are switched off.
 */
const DROPPED = new Set([
  'esModuleInterop',
  'allowSyntheticDefaultImports',
  'alwaysStrict',
  'downlevelIteration',
  'ignoreDeprecations',
  'charset',
  'noImplicitUseStrict',
  'importsNotUsedAsValues',
  'preserveValueImports',
]);

/** Removed options with no stand-in. They change what is an error, or what the JavaScript keeps. */
const IRREPLACEABLE = [
  'importsNotUsedAsValues',
  'preserveValueImports',
  'keyofStringsOnly',
  'suppressExcessPropertyErrors',
  'suppressImplicitAnyIndexErrors',
  'noStrictGenericChecks',
];

export const irreplaceableOption = (options: ts.CompilerOptions): string | undefined =>
  IRREPLACEABLE.find((name) => options[name]);

export function nativeOptions(
  native: NativeClient,
  options: ts.CompilerOptions,
): Record<string, unknown> {
  const isOldModule = [ModuleKind.None, ModuleKind.AMD, ModuleKind.UMD, ModuleKind.System].some(
    (kind) => kind === options.module,
  );
  const isOldResolution =
    options.moduleResolution === ModuleResolutionKind.Classic ||
    options.moduleResolution === ModuleResolutionKind.Node10;
  const isOldTarget = options.target !== undefined && options.target < ts.ScriptTarget.ES2015;
  return withNativeEnums(native, {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => !DROPPED.has(name))),
    types: [],
    libReplacement: false,
    ...(isOldModule && { module: ModuleKind.CommonJS }),
    ...(isOldResolution && { moduleResolution: ModuleResolutionKind.Bundler }),
    ...(isOldTarget && { target: ts.ScriptTarget.ES2015 }),
  });
}
