// Imports types by their local names: named ones, default ones and whole modules.
import type { WantedImport } from '../../model/copying.ts';
import { insertion, splice } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { topOf } from '../syntax/comments.ts';
import { wholeImportText } from '../syntax/fragments.ts';
import { indentAt } from '../syntax/lines.ts';
import { reparsed, startOf, type Source } from '../syntax/source.ts';
import { importStatements } from '../syntax/statements.ts';
import { importBindings, namesInUse } from './bindings.ts';
import { placeForImport, statementAfter } from './import-statements.ts';
import { changeImports, marksTypes, type NewImport } from './imports.ts';

function withWholeImport(source: Source, wanted: WantedImport, isMarked: boolean): string {
  const { text, style } = source;
  // Linters refuse a second import of a module, and `import type A, { B }` is not allowed.
  const named = importStatements(source).find(
    ({ source: from, importKind, specifiers }) =>
      from.value === wanted.specifier &&
      importKind !== 'type' &&
      specifiers[0]?.type === 'ImportSpecifier',
  );
  if (named && wanted.imported === 'default' && !isMarked) {
    return splice(text, [insertion(text.indexOf('{', startOf(named)), `${wanted.local}, `)]);
  }
  const statement = wholeImportText(wanted, isMarked, style);
  const { anchor, isBefore } = placeForImport(source, wanted.specifier, undefined);
  if (anchor && isBefore) {
    const gap = style.eol + indentAt(text, startOf(anchor));
    return splice(text, [insertion(topOf(source, anchor), statement + gap)]);
  }
  return splice(text, [statementAfter(source, anchor, anchor ? statement : statement + style.eol)]);
}

/** The file's text with those of the `wanted` imports that its code uses, and that it lacks. */
export function withImports(source: Source, rules: ImportRules, wanted: WantedImport[]): string {
  const isMarked = marksTypes(source, rules);
  const used = namesInUse(source);
  let current = source;
  // Each import is placed among those before it, so the file is parsed again in between.
  for (const one of wanted.filter(({ local }) => used.has(local))) {
    const { local, imported, specifier } = one;
    if (importBindings(current).some((binding) => binding.local === local)) {
      continue;
    }
    const named: NewImport = {
      specifier,
      item: local === imported ? local : `${imported} as ${local}`,
      ...(isMarked && { kind: 'marked' }),
    };
    const text =
      imported === '*' || imported === 'default'
        ? withWholeImport(current, one, isMarked)
        : splice(current.text, changeImports(current, rules, [named], []));
    current = reparsed(source, text);
  }
  return current.text;
}
