// Brings back imports that a migration has removed, from a record of how they were written. If the
// file's imports are otherwise as they were, the recorded text replaces them, byte for byte. If
// they have changed since, only the missing names are added.
import type { ImportBlock } from '../../model/copying.ts';
import { splice, type Span } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { parseSource, spanOf, UneditableFileError, type Source } from '../syntax/source.ts';
import { importStatements } from '../syntax/statements.ts';
import { declaredBy, importBindings, namesInUse, type ImportBinding } from './bindings.ts';
import { withImports } from './wanted-imports.ts';

/**
 * The record comes from a plan, which anyone may have edited. It counts only if it is all imports.
 */
function parsedBlock({ path }: Source, { text }: ImportBlock): Source | undefined {
  try {
    const block = parseSource(path.replace(/\.(vue|svelte)$/, '.ts'), text);
    const { body, directives } = block.ast.program;
    const hasOnlyImports = body.every(({ type }) => type === 'ImportDeclaration');
    return hasOnlyImports && !directives.length ? block : undefined;
  } catch (error) {
    if (error instanceof UneditableFileError) {
      return undefined;
    }
    throw error;
  }
}

const commentTexts = (source: Source): string[] =>
  (source.ast.comments ?? []).map(({ value }) => value.replace(/\s+/g, ' '));

/** What is left of the block: from the line `above`, over all imports and the block's comments. */
function remainsOf(source: Source, block: Source, above: string): Span | undefined {
  const { text, ast } = source;
  const escaped = above.replace(/[^\w\s]/g, '\\$&');
  const line = above ? new RegExp(`^${escaped}(?=\\s*$)`, 'm').exec(text) : undefined;
  if (line === null) {
    return undefined;
  }
  const start = line ? line.index + above.length : 0;
  const known = commentTexts(block);
  const isKnown = commentTexts(source).map((comment) => known.includes(comment));
  const pieces = [
    ...ast.program.body.filter(({ type }) => type === 'ImportDeclaration'),
    ...(ast.comments ?? []).filter((_, position) => isKnown[position]),
  ].map(spanOf);
  let end = start;
  while (true) {
    end += text.slice(end).search(/\S|$/);
    const next = pieces.find((piece) => piece.start === end);
    if (!next) {
      return { start, end };
    }
    end = next.end;
  }
}

/** All that some imports mean, in a form to compare. */
function meaningOf(source: Source, { start, end }: Span, more: ImportBinding[] = []): string {
  const isWithin = ({ start: at }: Span): boolean => start <= at && at < end;
  const bindings = importBindings(source).filter(({ statement }) => isWithin(spanOf(statement)));
  // Where imports are preserved, an emptied one stays as `import {} from`, so only its module
  // counts.
  const modules = importStatements(source)
    .filter((node) => isWithin(spanOf(node)))
    .map((node) => node.source.value);
  return [
    ...[...bindings, ...more].map((one) => [one.local, one.imported, one.specifier].join(' ')),
    ...new Set([...modules, ...more.map(({ specifier }) => specifier)]),
  ]
    .sort()
    .join('\n');
}

/** The file's text with those names of the recorded block that its code uses and does not have. */
export function withRecordedImports(
  source: Source,
  rules: ImportRules,
  recorded: ImportBlock | undefined,
): string {
  const block = recorded && parsedBlock(source, recorded);
  if (!recorded || !block) {
    return source.text;
  }
  const bound = [
    ...importBindings(source).map(({ local }) => local),
    ...source.ast.program.body.flatMap(declaredBy),
  ];
  const used = namesInUse(source);
  const missing = importBindings(block).filter(
    ({ local }) => used.has(local) && !bound.includes(local),
  );
  const remains = remainsOf(source, block, recorded.above);
  const isUnchanged =
    remains &&
    meaningOf(source, remains, missing) === meaningOf(block, { start: 0, end: Infinity }) &&
    commentTexts(parseSource(block.path, source.text.slice(remains.start, remains.end))).every(
      (comment) => commentTexts(block).includes(comment),
    );
  if (!isUnchanged) {
    return withImports(source, rules, missing);
  }
  const { eol } = source.style;
  const text = block.style.eol === eol ? block.text : block.text.replace(/\r\n?|\n/g, eol);
  return splice(source.text, [{ ...remains, text }]);
}
