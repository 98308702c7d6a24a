// What the analysis cannot see: files that are not in the program, and imports that do not resolve.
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
import { isOwnFile, system } from '../workspace/system.ts';
import type { ProgramIndex } from './program-index.ts';

/** The `any` that the compiler puts in place of something that it could not find. */
export const isUnresolved = (type: ts.Type | undefined): boolean =>
  /^(error|unresolved)$/.test(
    (type as { intrinsicName?: string } | undefined)?.intrinsicName ?? '',
  );

const ASSET =
  /\.(s?css|less|sass|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|html?|txt|md|json|ya?ml|wasm|mp[34])(\?.*)?$/;

/** Imports for their effect and imports of assets give no types that a value could meet. */
export const unresolvedImports = (index: ProgramIndex): Import[] =>
  index.memo('unresolved imports', undefined, () =>
    index.workspace.imports.filter(
      ({ from, module, literal, specifier }) =>
        !module &&
        isOwnFile(from) &&
        literal.pos >= 0 &&
        !ASSET.test(specifier) &&
        !isGeneratedNode(index.workspace, literal) &&
        !ts.isModuleDeclaration(literal.parent) &&
        !(ts.isImportDeclaration(literal.parent) && !literal.parent.importClause) &&
        !index.checker.getSymbolAtLocation(literal),
    ),
  );

/** The imports of a file that do not resolve, for a message. */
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
  text: string;
}

/** A separate project imports nothing from here, so it reaches nothing. */
const unseenTexts = (index: ProgramIndex): UnseenText[] =>
  index.memo('unseen texts', undefined, () =>
    index.workspace.unseenFiles
      .filter(
        ({ code, file }) =>
          code !== 'separate-project' && !index.workspace.program.getSourceFile(file),
      )
      .map(({ file }) => ({
        file: relative(index.workspace.root, file),
        text: system.readFile(file) ?? '',
      })),
  );

const wordPattern = (name: string): string =>
  `(?<![\\w$])${name.replace(/[^\w]/g, '\\$&')}(?![\\w$])`;

function placesOf(texts: UnseenText[], pattern: RegExp): CodeLine[] {
  return texts.flatMap(({ file, text }) => {
    const found = pattern.exec(text);
    if (!found) {
      return [];
    }
    const line = text.slice(0, found.index + found[0].length).split('\n').length;
    return [{ file, line, text: text.split('\n')[line - 1].trim().slice(0, LONGEST_QUOTE) }];
  });
}

/** Where unseen files read a property of this name, or take it out of a list in braces, as an import or a pattern does. */
export function unseenReads(index: ProgramIndex, name: string): CodeLine[] {
  const word = wordPattern(name);
  return index.memo('unseen reads', name, () =>
    placesOf(
      unseenTexts(index),
      new RegExp(`(?:\\.|\\[['"]|[{,]\\s*(?=${word}\\s*(?:[,}:=]|as\\b)))${word}`),
    ),
  );
}

/** Where unseen files have this word, if they have all the `others` too. */
export function unseenWords(index: ProgramIndex, name: string, others: string[] = []): CodeLine[] {
  const texts = unseenTexts(index).filter(({ text }) =>
    [name, ...others].every((word) => text.includes(word)),
  );
  return placesOf(texts, new RegExp(wordPattern(name)));
}

/** The names in unresolved imports. Such an import may well be of the user's own code, by an alias that only a bundler knows. */
export const unresolvedNames = (index: ProgramIndex, name: string): ts.Node[] =>
  unresolvedImports(index)
    .flatMap(({ literal }) => descendants(literal.parent, ts.isImportSpecifier))
    .filter((specifier) => (specifier.propertyName ?? specifier.name).text === name);
