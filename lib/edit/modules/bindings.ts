// Which names a file declares, imports and uses.
import type * as t from '@babel/types';
import { cached } from '../../util/collections.ts';
import { keyName } from '../syntax/ids.ts';
import { spanOf, walk, type Source } from '../syntax/source.ts';

export interface ImportBinding {
  statement: t.ImportDeclaration;
  node: t.ImportDeclaration['specifiers'][number];
  local: string;
  /** Its exported name, `default` or `*`. */
  imported: string;
  specifier: string;
  typeOnly: boolean;
}

/** The statements of the file and of the namespaces and ambient modules in it. */
export function allStatements(body: t.Statement[]): t.Statement[] {
  return body.flatMap((statement) => {
    const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    const nested = inner?.type === 'TSModuleDeclaration' ? inner.body : undefined;
    return [
      statement,
      ...(nested ? allStatements(nested.type === 'TSModuleBlock' ? nested.body : [nested]) : []),
    ];
  });
}

export const importStatements = ({ ast }: Source): t.ImportDeclaration[] =>
  allStatements(ast.program.body).filter((node) => node.type === 'ImportDeclaration');

export function importBindings(source: Source): ImportBinding[] {
  return importStatements(source).flatMap((statement) =>
    statement.specifiers.map((node) => ({
      statement,
      node,
      local: node.local.name,
      imported:
        node.type === 'ImportSpecifier'
          ? (keyName(node.imported) ?? '')
          : node.type === 'ImportDefaultSpecifier'
            ? 'default'
            : '*',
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

/** Where each name is used or declared, imports aside. */
export function namesInCode(source: Source): Map<string, number[]> {
  const names = new Map<string, number[]>();
  const add = (name: string, node: t.Node): void =>
    void cached(names, name, () => []).push(spanOf(node).start);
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
  return names;
}

/** A `{@link}` counts as a use, as it does for the compiler. */
export function namesInUse(source: Source, inCode = namesInCode(source)): Map<string, number[]> {
  const names = new Map(inCode);
  for (const comment of source.ast.comments ?? []) {
    for (const [, name] of comment.value.matchAll(/\{@link(?:code|plain)?\s+([\w$]+)/g)) {
      names.set(name, [...(names.get(name) ?? []), spanOf(comment).start]);
    }
  }
  return names;
}
