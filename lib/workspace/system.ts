// The compiler's view of the disk, with our decoding and ts-morph's bundled library files.
import fs from 'node:fs';
import { Project, ts } from 'ts-morph';
import { decode } from '../util/encoding.ts';

export const LIBRARY_FOLDER = '/node_modules/typescript/lib';

export const isLibraryFile = (file: string): boolean => file.startsWith(`${LIBRARY_FOLDER}/`);

type System = ts.ParseConfigHost & Required<Pick<ts.ModuleResolutionHost, 'directoryExists' | 'getDirectories' | 'realpath'>>;

// ts-morph ships the compiler's `sys` but leaves it out of its typings.
const { sys } = ts as unknown as { sys: System };

let libraries: ts.ModuleResolutionHost | undefined;

export function readBytes(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch {
    return undefined;
  }
}

function readFile(file: string): string | undefined {
  if (isLibraryFile(file)) {
    libraries ??= new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
    return libraries.fileExists(file) ? libraries.readFile(file) : undefined;
  }
  const bytes = readBytes(file);
  return bytes && decode(bytes).text;
}

export const system: System = { ...sys, readFile };
