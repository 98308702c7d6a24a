import type * as t from '@babel/types';
import type { Source } from './source.ts';

/** The statements of a file, with those of the namespaces and ambient modules in it. */
export function allStatements(body: t.Statement[]): t.Statement[] {
  return body.flatMap((statement) => {
    const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (inner?.type !== 'TSModuleDeclaration' || !inner.body) {
      return [statement];
    }
    // In `namespace A.B {}`, the body of A is the declaration of B.
    const nested = inner.body.type === 'TSModuleBlock' ? inner.body.body : [inner.body];
    return [statement, ...allStatements(nested)];
  });
}

export const importStatements = ({ ast }: Source): t.ImportDeclaration[] =>
  allStatements(ast.program.body).filter((node) => node.type === 'ImportDeclaration');
