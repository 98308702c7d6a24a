import { ts } from 'ts-morph';
import { memberLinks } from '../../util/doc-tags.ts';
import { resolveAlias } from '../../util/symbols.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isEditable } from '../sites/import-routes.ts';
import { fileOf, type Target } from './target.ts';

/** Editors and TypeDoc follow a link to an inherited member. API Extractor does not, so only its projects need them changed. */
export function filesWithDocLinks(index: ProgramIndex, target: Target): string[] {
  const { inventory, files } = index.workspace;
  if (
    !index.memo('api extractor', undefined, () =>
      inventory.some((file) => /\/api-extractor[^/]*\.jsonc?$/.test(file)),
    )
  ) {
    return [];
  }
  const meansIt = (file: ts.SourceFile): boolean =>
    [undefined, target.symbol].includes(
      resolveAlias(
        index.checker,
        index.checker.resolveName(target.name, file, ts.SymbolFlags.Type, false),
      ),
    );
  return files
    .filter(
      (file) =>
        file.text.includes(target.name) &&
        file.text.search(memberLinks(target.name)) >= 0 &&
        isEditable(index, file) &&
        meansIt(file),
    )
    .map((file) => fileOf(index, file));
}
