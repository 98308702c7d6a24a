// Reads a formatter's settings as data, whatever they are written in. Nothing is ever run.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parse as parseJsonc } from 'jsonc-parser';
import { ts } from 'ts-morph';
import { repositoryRoot } from '../workspace/git.ts';
import { system } from '../workspace/system.ts';
import { asList, asOptions, definedOnly, type Options } from './formatter.ts';

// Few projects need each of these parsers.
const load = createRequire(import.meta.url);

const UNREADABLE = Symbol('unreadable');

/** The file's top-level variables, each with its initialiser. */
type Constants = Map<string, ts.Node | undefined>;

/** The options that one property of an object literal sets. A spread can set several. */
function entriesOf(
  property: ts.ObjectLiteralElementLike,
  constants: Constants,
): [string, unknown][] {
  const name = property.name && !ts.isComputedPropertyName(property.name) ? property.name.text : '';
  // Plugins are usually imported, and we never run them, so they must not make a config unreadable.
  if (name === 'plugins') {
    return [];
  }
  if (ts.isShorthandPropertyAssignment(property)) {
    return [[name, valueOf(property.name, constants)]];
  }
  if (ts.isPropertyAssignment(property) && name) {
    return [[name, valueOf(property.initializer, constants)]];
  }
  const spread = ts.isSpreadAssignment(property)
    ? valueOf(property.expression, constants)
    : UNREADABLE;
  return spread === UNREADABLE ? [[name, UNREADABLE]] : Object.entries(asOptions(spread));
}

/** The value of a literal, or `UNREADABLE` if any part of it would have to be run. */
function valueOf(node: ts.Node | undefined, constants: Constants): unknown {
  if (!node) {
    return UNREADABLE;
  }
  if (ts.isStringLiteralLike(node)) {
    return node.text;
  }
  if (ts.isNumericLiteral(node)) {
    return Number(node.text);
  }
  if (node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword) {
    return node.kind === ts.SyntaxKind.TrueKeyword;
  }
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  ) {
    return valueOf(node.expression, constants);
  }
  if (ts.isIdentifier(node)) {
    // The variable is taken out of scope, so that one which refers to itself cannot loop.
    const others = new Map([...constants].filter(([name]) => name !== node.text));
    return valueOf(constants.get(node.text), others);
  }
  if (ts.isCallExpression(node) && node.expression.getText() === 'defineConfig') {
    return valueOf(node.arguments[0], constants);
  }
  if (ts.isArrayLiteralExpression(node)) {
    const values = node.elements.map((element) => valueOf(element, constants));
    return values.includes(UNREADABLE) ? UNREADABLE : values;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const entries = node.properties.flatMap((property) => entriesOf(property, constants));
    const isReadable = entries.every(([, value]) => value !== UNREADABLE);
    return isReadable ? Object.fromEntries(entries) : UNREADABLE;
  }
  return UNREADABLE;
}

function exportedLiteral(file: string, text: string): unknown {
  const constants = new Map<string, ts.Node | undefined>();
  let exported: ts.Node | undefined;
  for (const statement of ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true)
    .statements) {
    const assignment =
      ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)
        ? statement.expression
        : undefined;
    if (ts.isExportAssignment(statement)) {
      exported = statement.expression;
    } else if (assignment?.left.getText() === 'module.exports') {
      exported = assignment.right;
    } else if (ts.isVariableStatement(statement)) {
      for (const one of statement.declarationList.declarations) {
        constants.set(one.name.getText(), one.initializer);
      }
    }
    // Any other statement could change the settings.
    else if (!ts.isImportDeclaration(statement) && !/^['"]use strict/.test(statement.getText())) {
      return UNREADABLE;
    }
  }
  return valueOf(exported, constants);
}

function parseConfig(file: string, text: string): unknown {
  if (/\.[cm]?[jt]s$/.test(file)) {
    return exportedLiteral(file, text);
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
    const value = parseConfig(file, system.readFile(file) ?? '');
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

/** The file of a shared config. Finding it does not run it. */
export function resolveConfig(specifier: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch {
    return undefined;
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
