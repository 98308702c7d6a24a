// Reads a formatter's settings as data, whatever they are written in. Nothing is ever run.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parse as parseJsonc } from 'jsonc-parser';
import { ts } from 'ts-morph';
import { repositoryRoot } from '../workspace/git.ts';
import { system } from '../workspace/system.ts';
import { exportedValue, UNREADABLE } from './config-scripts.ts';
import { asList, asOptions, definedOnly, type Options } from './formatter.ts';

// Few projects need each of these parsers.
const load = createRequire(import.meta.url);

/** `loading` lists the scripts that are being read, so that a circle of imports ends. */
function parseConfig(file: string, loading: string[]): unknown {
  const text = system.readFile(file) ?? '';
  if (/\.[cm]?[jt]s$/.test(file)) {
    return exportedValue(file, text, (specifier) => {
      const module = resolveConfig(specifier, file);
      const isData = module && /\.([cm]?[jt]s|json)$/.test(module) && !loading.includes(module);
      return isData ? parseConfig(module, [...loading, module]) : UNREADABLE;
    });
  }
  if (/\.jsonc?$/.test(file)) {
    return parseJsonc(text);
  }
  if (file.endsWith('.json5')) {
    return parseWith('json5', text);
  }
  return file.endsWith('.toml') ? parseWith('smol-toml', text) : parseWith('yaml', text);
}

function parseWith(packageName: string, text: string): unknown {
  const parser: unknown = load(packageName);
  return (parser as { parse: (text: string) => unknown }).parse(text);
}

/**
 * The settings in a file, or the name of a package that has the settings. The result is undefined
 * if the file cannot be parsed, or would have to be run.
 */
export function readConfig(file: string): Options | string | undefined {
  try {
    const value = parseConfig(file, [file]);
    if (value === UNREADABLE) {
      return undefined;
    }
    return typeof value === 'string' ? value : asOptions(value);
  } catch {
    return undefined;
  }
}

export const firstExisting = (folder: string, names: string[]): string | undefined =>
  names.map((name) => `${folder}/${name}`).find((file) => fs.existsSync(file));

/** Finds a package that offers itself only to `import`, which `require` does not. */
function resolveAsImport(specifier: string, from: string): string | undefined {
  const options = {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
  };
  // The settings are in the package's code, and not in its declarations.
  const fileExists = (file: string): boolean =>
    !/\.d\.[cm]?ts$/.test(file) && system.fileExists(file);
  const { resolvedModule } = ts.resolveModuleName(specifier, from, options, {
    ...system,
    fileExists,
  });
  return resolvedModule?.resolvedFileName;
}

/** The file of a shared config. Finding it does not run it. */
export function resolveConfig(specifier: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return resolveAsImport(specifier, from);
  }
}

/** What `.editorconfig` says of a file, in Prettier's terms. */
export function editorConfigOptions(file: string): Options {
  const { parseSync } = load('editorconfig') as typeof import('editorconfig');
  const found = parseSync(file, { root: repositoryRoot(path.dirname(file)) });
  const number = (value: unknown): number | undefined =>
    typeof value === 'number' ? value : undefined;
  return definedOnly({
    useTabs: { tab: true, space: false }[String(found.indent_style)],
    tabWidth:
      found.indent_style === 'tab'
        ? number(found.tab_width)
        : (number(found.indent_size) ?? number(found.tab_width)),
    printWidth: found.max_line_length === 'off' ? Infinity : number(found.max_line_length),
  });
}

/**
 * The settings of a config and of the configs that it extends, with the extended configs first. A
 * config that cannot be found or read is `undefined` in the list.
 */
export function withBases(
  config: string,
  locate: (name: string, from: string) => string | undefined,
  seen: string[] = [],
): (Options | undefined)[] {
  const own = readConfig(config);
  if (typeof own !== 'object' || seen.includes(config)) {
    return [undefined];
  }
  const bases = asList(own.extends).map((name) => locate(name, config));
  return [
    ...bases.flatMap((base) => (base ? withBases(base, locate, [...seen, config]) : [undefined])),
    own,
  ];
}
