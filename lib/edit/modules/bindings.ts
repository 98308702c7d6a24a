// Which names a file declares, imports and uses.
import type * as t from '@babel/types';
import { namesInMarkup } from '../../model/markup.ts';
import { isSingleFileComponent } from '../../model/scripts.ts';
import { cached } from '../../util/collections.ts';
import { keyName } from '../syntax/ids.ts';
import { spanOf, walk, type Source } from '../syntax/source.ts';
import { importStatements } from '../syntax/statements.ts';

export interface ImportBinding {
  statement: t.ImportDeclaration;
  node: t.ImportDeclaration['specifiers'][number];
  local: string;
  /** The name under which the other module exports it, or `default`, or `*`. */
  imported: string;
  specifier: string;
  typeOnly: boolean;
}

function importedName(node: ImportBinding['node']): string {
  if (node.type === 'ImportSpecifier') {
    return keyName(node.imported) ?? '';
  }
  return node.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

export function importBindings(source: Source): ImportBinding[] {
  return importStatements(source).flatMap((statement) =>
    statement.specifiers.map((node) => ({
      statement,
      node,
      local: node.local.name,
      imported: importedName(node),
      specifier: statement.source.value,
      typeOnly:
        statement.importKind === 'type' ||
        (node.type === 'ImportSpecifier' && node.importKind === 'type'),
    })),
  );
}

/** The names that a statement declares. */
export function declaredBy(statement: t.Node): string[] {
  const node =
    statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration'
      ? statement.declaration
      : statement;
  if (node?.type === 'VariableDeclaration') {
    return node.declarations.flatMap(({ id }) => keyName(id) ?? []);
  }
  return node && 'id' in node && node.id ? [keyName(node.id) ?? ''] : [];
}

/**
 * Whether an identifier names something in this file's scope, and is not a key or an imported name.
 */
function isReference(node: t.Node, parent: t.Node | undefined): boolean {
  if (
    !parent ||
    parent.type.startsWith('Import') ||
    (parent.type === 'TSImportEqualsDeclaration' && parent.id === node)
  ) {
    return false;
  }
  if (parent.type === 'TSQualifiedName') {
    return parent.left === node;
  }
  if (
    parent.type === 'TSImportType' ||
    (parent.type === 'ExportSpecifier' && parent.local !== node)
  ) {
    return false;
  }
  const isKey =
    ('key' in parent && parent.key === node) || ('property' in parent && parent.property === node);
  return !isKey || ('computed' in parent && parent.computed === true);
}

/** The offsets at which each name is used or declared. Imports and re-exports do not count. */
export function namesInCode(source: Source): Map<string, number[]> {
  const names = new Map<string, number[]>();
  function add(name: string, node: t.Node): void {
    cached(names, name, () => []).push(spanOf(node).start);
  }
  walk(source.ast.program, (node, ancestors) => {
    if (node.type === 'TSTypeParameter') {
      add(node.name, node);
    }
    if (
      (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') ||
      !isReference(node, ancestors.at(-1))
    ) {
      return;
    }
    const reExport = ancestors.at(-2);
    if (!(reExport?.type === 'ExportNamedDeclaration' && reExport.source)) {
      add(node.name, node);
    }
  });
  if (isSingleFileComponent(source.path)) {
    for (const { name, offset } of namesInMarkup(source.path, source.text)) {
      cached(names, name, () => []).push(offset);
    }
  }
  return names;
}

/** The same, with each `{@link}` counted as a use, as the compiler counts it. */
export function namesInUse(source: Source, inCode = namesInCode(source)): Map<string, number[]> {
  const names = new Map(inCode);
  for (const comment of source.ast.comments ?? []) {
    for (const [, name] of comment.value.matchAll(/\{@link(?:code|plain)?\s+([\w$]+)/g)) {
      names.set(name, [...(names.get(name) ?? []), spanOf(comment).start]);
    }
  }
  return names;
}
