// Reads package.json, and other files that describe a package or a workspace.
import fs from 'node:fs';
import { decode } from '../util/encoding.ts';
import { InputError, messageOf } from '../util/errors.ts';
import { ancestors, isInside } from './paths.ts';

export const DEPENDENCY_FIELDS = [
  'dependencies',
  'devDependencies',
  'peerDependencies',
  'optionalDependencies',
] as const;

export interface Manifest extends Partial<
  Record<(typeof DEPENDENCY_FIELDS)[number], Record<string, string>>
> {
  name?: string;
  version?: string;
  private?: boolean;
  scripts?: Record<string, unknown>;
  imports?: unknown;
  exports?: unknown;
  types?: string;
  typings?: string;
  engines?: Record<string, string>;
  /** These three describe a VS Code extension. */
  publisher?: string;
  contributes?: unknown;
  activationEvents?: unknown;
  workspaces?: string[] | { packages?: string[] };
}

export function readManifest<T = Manifest>(
  file: string,
  parse: (text: string) => unknown = JSON.parse,
): T | undefined {
  if (!fs.existsSync(file)) {
    return undefined;
  }
  try {
    return (parse(decode(fs.readFileSync(file)).text) ?? {}) as T;
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${messageOf(error)}. Correct it.`);
  }
}

/** The folder of the nearest package.json. */
export const packageFolder = (folder: string): string | undefined =>
  ancestors(folder).find((candidate) => fs.existsSync(`${candidate}/package.json`));

/** The range that the nearest package.json with this dependency asks for. */
export function declaredRangeOf(name: string, folder: string): string | undefined {
  const declaredIn = (above: string): string | undefined => {
    const manifest = readManifest(`${above}/package.json`);
    return DEPENDENCY_FIELDS.map((field) => manifest?.[field]?.[name]).find(Boolean);
  };
  return ancestors(folder).map(declaredIn).find(Boolean);
}

/**
 * The installed version of a package as the code in `folder` sees it, or else the range that a
 * package.json asks for.
 */
export function versionOf(name: string, folder: string): string | undefined {
  const installedIn = (above: string): string | undefined =>
    readManifest(`${above}/node_modules/${name}/package.json`)?.version;
  return ancestors(folder).map(installedIn).find(Boolean) ?? declaredRangeOf(name, folder);
}

/** Each command in the scripts of the packages from `folder` up to `top`. */
export const scriptsAround = (folder: string, top: string): string[] =>
  ancestors(folder)
    .filter((above) => isInside(top, above))
    .flatMap((above) => Object.values(readManifest(`${above}/package.json`)?.scripts ?? {}))
    .flatMap((script) => String(script).split(/[&|;]+/));
