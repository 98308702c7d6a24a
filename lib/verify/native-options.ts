// TypeScript 7 refuses options that older projects have. These are the nearest that it takes.
import { ts } from 'ts-morph';

const { ModuleKind, ModuleResolutionKind } = ts;

/** Gone, and with no bearing on types: either about resolution, which we do ourselves, or about downlevel output. */
const DROPPED =
  /^(esModuleInterop|allowSyntheticDefaultImports|alwaysStrict|downlevelIteration|ignoreDeprecations|charset|noImplicitUseStrict|importsNotUsedAsValues|preserveValueImports)$/;

/** Gone, and with no stand-in: they change what is an error, or what the JavaScript keeps. */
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

export function nativeOptions(options: ts.CompilerOptions): Record<string, unknown> {
  const isOldModule = [ModuleKind.None, ModuleKind.AMD, ModuleKind.UMD, ModuleKind.System].some(
    (kind) => kind === options.module,
  );
  const isOldResolution =
    options.moduleResolution === ModuleResolutionKind.Classic ||
    options.moduleResolution === ModuleResolutionKind.Node10;
  const isOldTarget = options.target !== undefined && options.target < ts.ScriptTarget.ES2015;
  return {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => !DROPPED.test(name))),
    types: [],
    libReplacement: false,
    ...(isOldModule && { module: ModuleKind.CommonJS }),
    ...(isOldResolution && { moduleResolution: ModuleResolutionKind.Bundler }),
    ...(isOldTarget && { target: ts.ScriptTarget.ES2015 }),
  };
}
