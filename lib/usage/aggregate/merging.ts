// Tells whether an interface has to stay an interface once it is empty, and what a linter then
// says.
import path from 'node:path';
import { ts } from 'ts-morph';
import { emptyInterfaceRuleAt } from '../../conventions/empty-interfaces.ts';
import type { Aggregate } from '../../model/usage.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isExported } from '../visibility.ts';
import type { Target } from './target.ts';

/** Whether another block adds members to the interface, or code that we cannot see is free to. */
function isOpen({ checker, workspace }: ProgramIndex, target: Target): boolean {
  const { declaration, declarations, symbol } = target;
  const file = declaration.getSourceFile();
  const isMerged = symbol.declarations?.some(
    (node) => ts.isInterfaceDeclaration(node) && !declarations.includes(node),
  );
  const isAmbient =
    !ts.isExternalModule(file) ||
    ts
      .findAncestor(declaration, ts.isModuleDeclaration)
      ?.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  const isPublished =
    workspace.packageOf(file.fileName).published && isExported(checker, declaration);
  return Boolean(isMerged) || Boolean(isAmbient) || isPublished;
}

export function describeMerging(
  index: ProgramIndex,
  target: Target,
): Pick<Aggregate, 'isOpen' | 'emptyInterfaceRule'> {
  if (target.kind !== 'interface' || target.external) {
    return {};
  }
  const { fileName } = target.declaration.getSourceFile();
  const emptyInterfaceRule = index.memo('empty interface rule', path.dirname(fileName), () =>
    emptyInterfaceRuleAt(fileName),
  );
  return {
    ...(isOpen(index, target) && { isOpen: true }),
    ...(emptyInterfaceRule && { emptyInterfaceRule }),
  };
}
