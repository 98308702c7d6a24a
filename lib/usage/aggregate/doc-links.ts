// Finds the doc comments that link to a member of the aggregate.
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { BARE_LINK, memberLinks } from '../../util/doc-tags.ts';
import { resolveAlias } from '../../util/symbols.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isEditable } from '../sites/import-routes.ts';
import { fileOf, type Target } from './target.ts';

export const usesApiExtractor = ({ memo, workspace }: ProgramIndex): boolean =>
  memo('api extractor', undefined, () =>
    workspace.inventory.some((file) => /\/api-extractor[^/]*\.jsonc?$/.test(file)),
  );

/**
 * The files whose links must follow a member into its role. Editors and TypeDoc follow a link to an
 * inherited member. API Extractor does not, so only its projects need the links changed.
 */
export function filesWithDocLinks(index: ProgramIndex, target: Target): string[] {
  const { files } = index.workspace;
  if (!usesApiExtractor(index)) {
    return [];
  }
  // A link in a file that has no type of this name in scope may mean the aggregate too.
  const mayMeanAggregate = (file: ts.SourceFile): boolean => {
    const inScope = index.checker.resolveName(target.name, file, ts.SymbolFlags.Type, false);
    const symbol = resolveAlias(index.checker, inScope);
    return symbol === undefined || symbol === target.symbol;
  };
  return files
    .filter(
      (file) =>
        file.text.includes(target.name) &&
        file.text.search(memberLinks(target.name)) >= 0 &&
        isEditable(index, file) &&
        mayMeanAggregate(file),
    )
    .map((file) => fileOf(index, file));
}

/**
 * The members that the aggregate's comments link to by their bare names, as in `{@link put}`. A
 * name that is also declared in the file's scope means that declaration, and not the member.
 */
export function siblingLinksOf({ checker }: ProgramIndex, target: Target): string[] {
  const linked = (target.external ? [] : target.declarations).flatMap((declaration) =>
    [...declaration.getText().matchAll(BARE_LINK)].map(({ groups }) => groups?.member ?? ''),
  );
  const isOwnName = (name: string): boolean => {
    const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
    return checker.resolveName(name, target.declaration, meaning, true) !== undefined;
  };
  return unique(linked).filter((name) => target.type.getProperty(name) && !isOwnName(name));
}
