// The compiler's view of the disk, with our decoding and ts-morph's bundled library files.
import fs from 'node:fs';
import { Project, ts } from 'ts-morph';
import { decode } from '../util/encoding.ts';

/** The made-up folder in which ts-morph keeps the standard library. */
export const LIBRARY_FOLDER = '/node_modules/typescript/lib';

export const isLibraryFile = (file: string): boolean => file.startsWith(`${LIBRARY_FOLDER}/`);

type System = ts.ParseConfigHost &
  Required<Pick<ts.ModuleResolutionHost, 'directoryExists' | 'getDirectories' | 'realpath'>>;

// ts-morph ships the compiler's `sys` but leaves it out of its typings.
const { sys } = ts as unknown as { sys: System };

let libraries: ts.ModuleResolutionHost | undefined;

/** Whether a file is the user's own, and not a dependency or a part of the standard library. */
export const isOwnFile = (file: string): boolean =>
  !file.includes('/node_modules/') && !isLibraryFile(file);

interface Archives {
  stat: (file: string) => fs.Stats;
  read: (file: string) => Buffer;
}

let archives: Archives | undefined;

/** Lets paths into Yarn's zip files and virtual folders be read like any other. */
export function mountArchives(reader: Archives): void {
  archives = reader;
}

export const isArchived = (file: string): boolean =>
  archives !== undefined && /\.zip(\/|$)|\/__virtual__(\/|$)/.test(file);

/** Returns undefined if `read` throws, for whatever reason. */
export function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const readBytes = (file: string): Buffer | undefined =>
  unlessMissing(() => (isArchived(file) ? archives?.read(file) : fs.readFileSync(file)));

function readFile(file: string): string | undefined {
  if (isLibraryFile(file)) {
    libraries ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
    return libraries.fileExists(file) ? libraries.readFile(file) : undefined;
  }
  const bytes = readBytes(file);
  return bytes && decode(bytes).text;
}

const archivedStat = (file: string): fs.Stats | undefined =>
  unlessMissing(() => archives?.stat(file));

export const system: System = {
  ...sys,
  readFile,
  fileExists: (file) =>
    isArchived(file) ? archivedStat(file)?.isFile() === true : sys.fileExists(file),
  directoryExists: (folder) =>
    isArchived(folder) ? archivedStat(folder)?.isDirectory() === true : sys.directoryExists(folder),
  realpath: (file) => (isArchived(file) ? file : sys.realpath(file)),
};
