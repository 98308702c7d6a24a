import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { decode } from '../util/encoding.ts';
import { InputError, messageOf } from '../util/errors.ts';
import { absolute, ancestors, isInside } from './paths.ts';

export interface Package {
  name: string;
  folder: string;
  published: boolean;
  /** Declared version ranges of every kind, by package name. */
  dependencies: Record<string, string>;
}

interface Manifest extends Partial<Record<(typeof DEPENDENCY_FIELDS)[number], Record<string, string>>> {
  name?: string;
  version?: string;
  private?: boolean;
  workspaces?: string[] | { packages?: string[] };
  packages?: string[];
}

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'] as const;

export function readManifest(file: string, parse: (text: string) => unknown = JSON.parse): Manifest | undefined {
  if (!fs.existsSync(file)) return undefined;
  try {
    return (parse(decode(fs.readFileSync(file)).text) ?? {}) as Manifest;
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${messageOf(error)}. Correct it.`);
  }
}

function packageAt(folder: string): Package {
  const manifest = readManifest(`${folder}/package.json`) ?? {};
  return {
    name: manifest.name ?? path.basename(folder),
    folder,
    published: Boolean(manifest.name && manifest.version && !manifest.private),
    dependencies: Object.fromEntries(DEPENDENCY_FIELDS.flatMap((field) => Object.entries(manifest[field] ?? {}))),
  };
}

/** The member folders of an npm, yarn, pnpm or Lerna workspace whose root is `folder`. */
async function memberFolders(folder: string): Promise<string[]> {
  const pnpmFile = `${folder}/pnpm-workspace.yaml`;
  const pnpm = fs.existsSync(pnpmFile) ? readManifest(pnpmFile, (await import('yaml')).parse) : undefined;
  const listed = readManifest(`${folder}/package.json`)?.workspaces;
  const globs =
    pnpm?.packages ?? (Array.isArray(listed) ? listed : listed?.packages) ?? readManifest(`${folder}/lerna.json`)?.packages ?? [];
  const manifests = globs.map((glob) => `${glob.replace(/\/$/, '')}/package.json`);
  if (!manifests.length) return [];
  return globSync(manifests, { cwd: folder, ignore: ['**/node_modules/**'] })
    .sort()
    .map((file) => absolute(folder, path.dirname(file)));
}

/** The workspace that `folder` is the root or a member of. */
export async function findWorkspace(folder: string): Promise<{ root: string; members: string[] } | undefined> {
  const home = ancestors(folder).find((candidate) => fs.existsSync(`${candidate}/package.json`));
  for (const root of ancestors(folder)) {
    const members = await memberFolders(root);
    if (members.length && (root === folder || root === home || members.some((member) => member === home)))
      return { root, members };
  }
  return undefined;
}

/** The root package, the workspace's members, and the packages around the given project folders. */
export function loadPackages(root: string, members: string[], projectFolders: string[]): Package[] {
  const manifestFolder = (folder: string): string | undefined =>
    ancestors(folder).find((candidate) => fs.existsSync(`${candidate}/package.json`));
  const around = projectFolders
    .filter((folder) => !members.some((member) => isInside(member, folder)))
    .map((folder) => manifestFolder(folder) ?? root);
  return [...new Set([manifestFolder(root) ?? root, ...members, ...around])].map(packageAt);
}
