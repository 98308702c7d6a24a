// Finds a tool where the project's own scripts would: in node_modules, or through Yarn's table.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { unique } from '../util/collections.ts';
import type { Layout } from '../workspace/layout.ts';
import { absolute, ancestors, childOf, realPath } from '../workspace/paths.ts';
import { system, unlessMissing } from '../workspace/system.ts';
import type { Tool } from './tool.ts';

export interface Installation {
  /** The program and its first arguments. */
  command: string[];
  packageFolder: string;
  /** A program from the PATH has none. */
  version?: string;
}

interface PackageManifest {
  version?: string;
  bin?: string | Record<string, string>;
}

/** The folder of the package that the code in `folder` gets by this name. */
export function findPackage(layout: Layout, name: string, folder: string): string | undefined {
  const importer = layout.plugAndPlay?.importerFor(name, `${folder}/package.json`);
  return ancestors(importer ? path.dirname(importer) : folder)
    .map((above) => childOf(above, `node_modules/${name}`))
    .find((candidate) => system.readFile(`${candidate}/package.json`) !== undefined);
}

/** An install script may have put the native program in the place of the script that starts it. */
function isNative(file: string): boolean {
  const start = unlessMissing(() => fs.readFileSync(file).toString('latin1', 0, 100));
  return start !== undefined && !/\.[cm]?js$/.test(file) && !/^#!.*\bnode\b/.test(start);
}

function inPackage(tool: Tool, packageFolder: string): Installation | undefined {
  const text = system.readFile(`${packageFolder}/package.json`) ?? '';
  const { version, bin } = unlessMissing(() => JSON.parse(text) as PackageManifest) ?? {};
  const script = typeof bin === 'string' ? bin : bin?.[tool.command];
  if (!script) {
    return undefined;
  }
  // The links in node_modules/.bin are passed over, because on Windows they need a shell.
  const file = absolute(packageFolder, script);
  return { command: isNative(file) ? [file] : [process.execPath, file], packageFolder, version };
}

function onPath({ command }: Tool): Installation | undefined {
  const name = process.platform === 'win32' ? `${command}.exe` : command;
  const file = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => absolute(folder, name))
    .find((candidate) => fs.existsSync(candidate));
  return file ? { command: [file], packageFolder: path.dirname(file) } : undefined;
}

/** The tool as the first of these folders that has it sees it. */
export function findInstallation(
  layout: Layout,
  tool: Tool,
  folders: string[],
): Installation | undefined {
  const found = folders.map((one) => findPackage(layout, tool.packageName, one)).find(Boolean);
  const installed = found ? inPackage(tool, found) : undefined;
  return installed ?? (tool.mayBeGlobal ? onPath(tool) : undefined);
}

/** What `yarn run` tells Node, so that it can load packages from Yarn's zip files. */
function plugAndPlayOptions({ root, plugAndPlay }: Layout): string[] {
  if (!plugAndPlay) {
    return [];
  }
  const loader = `${root}/.pnp.loader.mjs`;
  return [
    `--require ${JSON.stringify(`${root}/.pnp.cjs`)}`,
    ...(fs.existsSync(loader) ? [`--experimental-loader ${pathToFileURL(loader).href}`] : []),
  ];
}

/**
 * Where a config's `require` looks last: beside the tool. pnpm's commands and pre-commit's hooks do
 * the same, and some configs find their plugins in no other way.
 */
function foldersBeside(packageFolder: string): string[] {
  return unique([realPath(packageFolder), packageFolder].flatMap(ancestors))
    .filter((folder) => /\/(node_modules|\.pnpm)$/.test(folder))
    .map((folder) => folder.replace(/\.pnpm$/, '.pnpm/node_modules'));
}

/** The environment that a package manager would give a script in `home`, without colours. */
export function environmentFor(
  layout: Layout,
  { packageFolder }: Installation,
  home: string,
): NodeJS.ProcessEnv {
  const { env } = process;
  const listOf = (folders: (string | undefined)[]): string =>
    folders.filter(Boolean).join(path.delimiter);
  // Windows spells this variable "Path", and a second spelling beside it could be ignored.
  const pathName = Object.keys(env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const programs = ancestors(home).map((above) => path.join(above, 'node_modules', '.bin'));
  return {
    ...env,
    [pathName]: listOf([...programs, path.dirname(process.execPath), env.PATH]),
    NODE_PATH: listOf([env.NODE_PATH, ...foldersBeside(packageFolder)]),
    NODE_OPTIONS: [env.NODE_OPTIONS ?? '', ...plugAndPlayOptions(layout)].join(' ').trim(),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
  };
}
