// Reads package.json and its kin.
import fs from 'node:fs';
import { decode } from '../util/encoding.ts';
import { InputError, messageOf } from '../util/errors.ts';
import { ancestors } from './paths.ts';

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

/** The installed version of a package as the code in `folder` sees it, or else the range that it asks for. */
export function versionOf(name: string, folder: string): string | undefined {
  const first = (read: (above: string) => string | undefined): string | undefined =>
    ancestors(folder).map(read).find(Boolean);
  return (
    first((above) => readManifest(`${above}/node_modules/${name}/package.json`)?.version) ??
    first((above) =>
      DEPENDENCY_FIELDS.map((field) => readManifest(`${above}/package.json`)?.[field]?.[name]).find(
        Boolean,
      ),
    )
  );
}
