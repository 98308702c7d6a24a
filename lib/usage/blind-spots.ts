// Lists what the analysis cannot see: files that are not in the program, and imports that do not
// resolve. Unseen files can only be searched as text.
import { ts } from 'ts-morph';
import { UNSEEN_WORDING, type Unseen } from '../model/unseen.ts';
import type { CodeLine } from '../model/usage.ts';
import { compareText, unique } from '../util/collections.ts';
import { descendants } from '../util/tree.ts';
import { shortSeries } from '../util/wording.ts';
import type { UnseenFile } from '../workspace/loose-files.ts';
import { relative } from '../workspace/paths.ts';
import { isGeneratedNode, LONGEST_QUOTE, realFileOf } from '../workspace/places.ts';
import type { Import } from '../workspace/program.ts';
import { readBlobs } from '../workspace/sparse-checkout.ts';
import { isOwnFile, system } from '../workspace/system.ts';
import type { ProgramIndex } from './program-index.ts';

/**
 * Whether the type is the `any` that the compiler puts in place of something that it could not
 * find.
 */
export const isUnresolved = (type: ts.Type | undefined): boolean =>
  /^(error|unresolved)$/.test(
    (type as { intrinsicName?: string } | undefined)?.intrinsicName ?? '',
  );

const ASSET_EXTENSIONS = [
  's?css|less|sass|styl',
  'svg|png|jpe?g|gif|webp|avif|ico',
  'woff2?|ttf',
  'html?|txt|md|json|ya?ml|wasm|mp[34]',
];
const ASSET = new RegExp(`\\.(${ASSET_EXTENSIONS.join('|')})(\\?.*)?$`);

/**
 * Whether the user wrote this import to get names from it. An import for its effect, or of an
 * asset, gives no types that a value could meet.
 */
function bringsInTypes({ workspace }: ProgramIndex, { literal, specifier }: Import): boolean {
  // The compiler adds imports of its own, such as that of the JSX runtime. They have no position.
  if (literal.pos < 0 || ASSET.test(specifier) || isGeneratedNode(workspace, literal)) {
    return false;
  }
  const isForEffect = ts.isImportDeclaration(literal.parent) && !literal.parent.importClause;
  return !isForEffect && !ts.isModuleDeclaration(literal.parent);
}

/** The user's imports that lead neither to a file nor to a `declare module`. */
export const unresolvedImports = (index: ProgramIndex): Import[] =>
  index.memo('unresolved imports', undefined, () =>
    index.workspace.imports.filter(
      (found) =>
        !found.module &&
        isOwnFile(found.from) &&
        bringsInTypes(index, found) &&
        !index.checker.getSymbolAtLocation(found.literal),
    ),
  );

/** Names the unresolved imports of the node's file, for a message. */
export function unresolvedIn(index: ProgramIndex, node: ts.Node): string | undefined {
  const specifiers = unresolvedImports(index).filter(
    ({ from }) => from === node.getSourceFile().fileName,
  );
  return shortSeries(unique(specifiers.map(({ specifier }) => specifier)), 2) || undefined;
}

export function listUnseen(index: ProgramIndex): Unseen[] {
  const { root, unseenFiles } = index.workspace;
  const imports = unresolvedImports(index).map(({ from, specifier }): UnseenFile => ({
    file: realFileOf(index.workspace, from),
    code: 'unresolved-import',
    detail: specifier,
  }));
  const distinct = new Map(
    [...unseenFiles, ...imports].map((one) => [`${one.file}\0${one.detail}`, one]),
  );
  return [...distinct.values()]
    .map((one) => ({ ...one, file: relative(root, one.file), ...UNSEEN_WORDING[one.code] }))
    .sort((a, b) => compareText(a.file, b.file) || compareText(a.detail ?? '', b.detail ?? ''));
}

interface UnseenText {
  file: string;
  /** Absent for a file that a sparse checkout leaves out, if git does not have its text either. */
  text: string | undefined;
}

function readUnseen({ workspace }: ProgramIndex): UnseenText[] {
  const { root, unseenFiles, leftOut, program } = workspace;
  const files = unseenFiles
    .filter(({ code, file }) => code !== 'separate-project' && !program.getSourceFile(file))
    .map(({ file }) => file);
  const blobs = readBlobs(
    root,
    files.flatMap((file) => leftOut.get(file) ?? []),
  );
  return files.map((file) => {
    const blob = leftOut.get(file);
    const text = blob ? blobs.get(blob) : (system.readFile(file) ?? '');
    return { file: relative(root, file), text };
  });
}

/**
 * The text of each unseen file. A separate project is left out, because it imports nothing from the
 * workspace, and so can reach no value.
 */
const unseenTexts = (index: ProgramIndex): UnseenText[] =>
  index.memo('unseen texts', undefined, () => readUnseen(index));

const wordPattern = (name: string): string =>
  `(?<![\\w$])${name.replace(/[^\w]/g, '\\$&')}(?![\\w$])`;

/**
 * The line of the first match in each text. A file without a text may hold anything, so the first
 * such file counts as a match too.
 */
function placesOf(texts: UnseenText[], pattern: RegExp): CodeLine[] {
  const unknown = texts.find(({ text }) => text === undefined);
  const matches = texts.flatMap(({ file, text = '' }) => {
    const found = pattern.exec(text);
    if (!found) {
      return [];
    }
    const line = text.slice(0, found.index + found[0].length).split('\n').length;
    return [{ file, line, text: text.split('\n')[line - 1].trim().slice(0, LONGEST_QUOTE) }];
  });
  return unknown ? [...matches, { file: unknown.file, line: 1, text: '' }] : matches;
}

/**
 * Where unseen files read a property of this name, or take it out of a list in braces, as an import
 * or a pattern does.
 */
export function unseenReads(index: ProgramIndex, name: string): CodeLine[] {
  const word = wordPattern(name);
  return index.memo('unseen reads', name, () =>
    placesOf(
      unseenTexts(index),
      new RegExp(`(?:\\.|\\[['"]|[{,]\\s*(?=${word}\\s*(?:[,}:=]|as\\b)))${word}`),
    ),
  );
}

/** The first place of this word in each unseen file that also has all the `others`. */
export function unseenWords(index: ProgramIndex, name: string, others: string[] = []): CodeLine[] {
  const texts = unseenTexts(index).filter(({ text }) =>
    [name, ...others].every((word) => text?.includes(word) ?? true),
  );
  return placesOf(texts, new RegExp(wordPattern(name)));
}

/**
 * The specifiers that import this name from a module that does not resolve. Such a module may well
 * be the user's own code, under an alias that only a bundler knows.
 */
export const unresolvedNames = (index: ProgramIndex, name: string): ts.Node[] =>
  unresolvedImports(index)
    .flatMap(({ literal }) => descendants(literal.parent, ts.isImportSpecifier))
    .filter((specifier) => (specifier.propertyName ?? specifier.name).text === name);
