// Tells tsconfigs from other JSON files, and reads one.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { ts } from 'ts-morph';
import { readJsonFile } from '../model/json-file.ts';
import { isRelative, packageNameOf } from '../model/specifiers.ts';
import { InputError } from '../util/errors.ts';
import { isInside, relative } from './paths.ts';
import type { PlugAndPlay } from './plug-and-play.ts';
import { isArchived, system } from './system.ts';

const PLAIN_FIELDS = new Set([
  '$schema',
  'display',
  'extends',
  'files',
  'include',
  'exclude',
  'references',
  'compileOnSave',
  'typeAcquisition',
  'ts-node',
]);
const OPTIONS_FIELD = /^(compiler|watch|build|\w+Compiler)Options$/;

const isTsconfigField = (field: string): boolean =>
  PLAIN_FIELDS.has(field) || OPTIONS_FIELD.test(field);

/** A JSON file with more bytes than this is not read to see whether it is a tsconfig. */
const LARGEST = 2 ** 16;

/**
 * A tsconfig is known by its name. A JSON file of any other name counts if it lists files and has
 * only a tsconfig's fields.
 */
export function isTsconfig(file: string): boolean {
  const name = path.basename(file);
  if (/^[jt]sconfig(\..*)?\.json$/.test(name)) {
    return true;
  }
  if (
    !name.endsWith('.json') ||
    /^(package|deno|nest-cli)\.json$/.test(name) ||
    fs.statSync(file).size > LARGEST
  ) {
    return false;
  }
  const text = system.readFile(file) ?? '';
  if (!/"(compilerOptions|extends)"/.test(text) || !/"(include|files)"/.test(text)) {
    return false;
  }
  return Object.keys((parse(text) as object | undefined) ?? {}).every(isTsconfigField);
}

type Json = { extends?: unknown; compilerOptions?: Record<string, unknown> };

const isKnown = (option: string, value: unknown): boolean =>
  !ts.convertCompilerOptionsFromJson({ [option]: value }, '/').errors.length;

/**
 * Replaces the values of `target`, `module` and `lib` that only a newer compiler knows with the
 * nearest known ones. Dropping them would leave the project without a standard library.
 */
function withKnownValues(json: Json): Json {
  const { target, module, lib } = json.compilerOptions ?? {};
  const nearestLibrary = (name: unknown): unknown[] => {
    if (isKnown('lib', [name])) {
      return [name];
    }
    const family = String(name).toLowerCase().split('.')[0];
    const nearest = family.startsWith('es') ? 'esnext' : family;
    return isKnown('lib', [nearest]) ? [nearest] : [];
  };
  const compilerOptions = {
    ...json.compilerOptions,
    ...(typeof target === 'string' && !isKnown('target', target) && { target: 'esnext' }),
    ...(typeof module === 'string' &&
      !isKnown('module', module) && { module: /^node/i.test(module) ? 'nodenext' : 'esnext' }),
    ...(Array.isArray(lib) && { lib: lib.flatMap(nearestLibrary) }),
  };
  return { ...json, compilerOptions };
}

/**
 * The tsconfig that a specifier names in the package at `folder`. The compiler is shown the package
 * as if it were in a node_modules, so that its own rules for `exports` and bare names apply.
 */
function tsconfigInPackage(specifier: string, folder: string): string | undefined {
  const shownAt = `/node_modules/${packageNameOf(specifier)}`;
  const real = (file: string): string =>
    isInside(shownAt, file) ? folder + file.slice(shownAt.length) : '';
  let found: string | undefined;
  const host = {
    ...system,
    directoryExists: undefined,
    realpath: undefined,
    fileExists: (file: string) => system.fileExists(real(file)),
    readFile(file: string) {
      if (path.basename(file) === 'package.json') {
        return system.readFile(real(file));
      }
      found = real(file);
      return '{}';
    },
  };
  ts.parseJsonConfigFileContent({ extends: specifier, files: [] }, host, '/');
  return found;
}

/** Replaces each package in `extends` with a path, because the compiler knows no Plug'n'Play. */
function withBasePaths(json: Json, file: string, plugAndPlay: PlugAndPlay | undefined): Json {
  if (!plugAndPlay || !json.extends) {
    return json;
  }
  const pathOf = (base: unknown): unknown => {
    if (typeof base !== 'string' || isRelative(base) || path.isAbsolute(base)) {
      return base;
    }
    const folder = plugAndPlay.folderOf(packageNameOf(base), file);
    return (folder && tsconfigInPackage(base, folder)) ?? base;
  };
  return { ...json, extends: [json.extends].flat().map(pathOf) };
}

/** The compiler's errors for an `extends` that is missing, unreadable or circular. */
const BROKEN_EXTENDS = new Set([5012, 5083, 6053, 18000]);

const titleOf = (file: string): string => `The tsconfig ${relative(process.cwd(), file)}`;

export function parseTsconfig(
  config: string,
  plugAndPlay?: PlugAndPlay,
): {
  parsed: ts.ParsedCommandLine;
  bases: string[];
  listsFiles: boolean;
} {
  const json = readJsonFile(config, titleOf(config)) ?? {};
  if (typeof json !== 'object' || Array.isArray(json)) {
    throw new InputError(`${titleOf(config)} must hold a JSON object, such as {}.`);
  }
  const bases: string[] = [];
  const adapted = (content: Json, file: string): Json =>
    withBasePaths(withKnownValues(content), file, plugAndPlay);
  // The compiler reads each extended tsconfig through this function.
  const readFile = (file: string): string | undefined => {
    if (path.basename(file) === 'package.json' || !system.fileExists(file)) {
      return system.readFile(file);
    }
    bases.push(file);
    const base: unknown = isArchived(file)
      ? parse(system.readFile(file) ?? '')
      : readJsonFile(file, titleOf(file));
    return JSON.stringify(adapted(base ?? {}, file));
  };
  const parsed = ts.parseJsonConfigFileContent(
    adapted(json, config),
    { ...system, readFile },
    path.dirname(config),
    undefined,
    config,
  );
  const broken = parsed.errors.find((error) => BROKEN_EXTENDS.has(error.code));
  if (broken) {
    const cause = ts.flattenDiagnosticMessageText(broken.messageText, ' ');
    throw new InputError(
      `${titleOf(config)} cannot be loaded: ${cause} ` +
        `Correct its "extends", or install the project's dependencies.`,
    );
  }
  return { parsed, bases, listsFiles: 'files' in json || 'include' in json };
}
