// The two compilers number some of their enums differently. For example, 1 is `legacy` module
// detection in TypeScript 6, and `auto` in TypeScript 7. So every value crosses over by its name.
import { ts } from 'ts-morph';
import type * as client from '../vendor/typescript.ts';

/** The native compiler's client, which is loaded only when it is needed. */
export type NativeClient = typeof client;

type Enum = Record<string, string | number>;

/** The enum of each option that has one. `importsNotUsedAsValues` never reaches TypeScript 7. */
const ENUM_OF_OPTION = {
  jsx: 'JsxEmit',
  module: 'ModuleKind',
  moduleDetection: 'ModuleDetectionKind',
  moduleResolution: 'ModuleResolutionKind',
  newLine: 'NewLineKind',
  target: 'ScriptTarget',
} as const;

/** The members that TypeScript 7 has under another name. */
const RENAMED: Record<string, string> = { CarriageReturnLineFeed: 'CRLF', LineFeed: 'LF' };

/** The member of `to` with the same name. If a value has several names, any of them will do. */
function byName(from: Enum, to: Enum, value: unknown): number | undefined {
  return Object.keys(from)
    .filter((name) => from[name] === value)
    .map((name) => to[RENAMED[name] ?? name])
    .find((found) => typeof found === 'number');
}

/** Throws if the native compiler lacks one of the values. */
export function withNativeEnums(
  native: NativeClient,
  options: Record<string, unknown>,
): Record<string, unknown> {
  const translated = { ...options };
  for (const [option, kind] of Object.entries(ENUM_OF_OPTION)) {
    if (options[option] === undefined) {
      continue;
    }
    translated[option] = byName(ts[kind], native[kind], options[option]);
    if (translated[option] === undefined) {
      throw new Error(`it does not have this project's ${option}`);
    }
  }
  return translated;
}

export function toNativeMode({ ModuleKind }: NativeClient, mode: ts.ResolutionMode) {
  if (mode === undefined) {
    return undefined;
  }
  return mode === ts.ModuleKind.ESNext ? ModuleKind.ESNext : ModuleKind.CommonJS;
}

export function fromNativeMode({ ModuleKind }: NativeClient, mode: unknown): ts.ResolutionMode {
  if (mode === ModuleKind.ESNext) {
    return ts.ModuleKind.ESNext;
  }
  return mode === ModuleKind.CommonJS ? ts.ModuleKind.CommonJS : undefined;
}
