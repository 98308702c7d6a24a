// How a project writes its types and imports. Linters hold new code to the same.
import { ts } from 'ts-morph';
import type { Aggregate } from '../model/usage.ts';
import { tally } from '../util/collections.ts';
import { indentUnitOf } from '../util/indentation.ts';
import { resolveAlias } from '../util/symbols.ts';
import type { TsProject } from '../workspace/projects.ts';
import type { Codebase } from './codebase.ts';

/** Enough files to tell a habit by. */
const SAMPLE = 60;

const filesOf = ({ workspace }: Codebase, project: TsProject): ts.SourceFile[] =>
  workspace.files.filter(
    ({ fileName, isDeclarationFile }) =>
      !isDeclarationFile && workspace.projectOf(fileName) === project,
  );

const mostly = (votes: boolean[]): boolean => votes.filter(Boolean).length * 2 > votes.length;

/** Whether types are imported with `type`, and whether that is ever written within the braces. */
export function importHabits(
  codebase: Codebase,
  project: TsProject,
): { marks: boolean; marksInline: boolean } {
  return codebase.memo('import habits', project, () => {
    const byFile = filesOf(codebase, project).map(({ statements }) =>
      statements
        .filter(ts.isImportDeclaration)
        .flatMap(
          ({ importClause }) =>
            (importClause?.namedBindings as ts.NamedImports | undefined)?.elements ?? [],
        ),
    );
    const marked = byFile.flat().filter(ts.isTypeOnlyImportDeclaration);
    const isType = ({ name }: ts.ImportSpecifier): boolean =>
      !(
        (resolveAlias(codebase.checker, codebase.checker.getSymbolAtLocation(name))?.flags ?? 0) &
        ts.SymbolFlags.Value
      );
    const sample = marked.length
      ? byFile.filter((_, position) => position % Math.ceil(byFile.length / SAMPLE) === 0).flat()
      : [];
    return {
      marks: mostly(sample.filter(isType).map((node) => ts.isTypeOnlyImportDeclaration(node))),
      marksInline: !marked.length || marked.some(({ isTypeOnly }) => isTypeOnly),
    };
  });
}

export const usualIndent = (codebase: Codebase, project: TsProject): string | undefined =>
  codebase.memo(
    'indent',
    project,
    () =>
      tally(
        filesOf(codebase, project)
          .slice(0, SAMPLE)
          .flatMap(({ text }) => indentUnitOf(text) ?? []),
      ).at(0)?.[0],
  );

/** Whether object types are aliases, and whether their functions are properties. */
export function declarationHabits(
  codebase: Codebase,
  near: ts.Node,
): NonNullable<Aggregate['habits']> {
  const project = codebase.workspace.projectOf(near.getSourceFile().fileName);
  return codebase.memo('declaration habits', project, () => {
    const own = new Set(filesOf(codebase, project));
    const bodies = codebase.types
      .filter((node) => own.has(node.getSourceFile()))
      .flatMap((node): (ts.InterfaceDeclaration | ts.TypeLiteralNode)[] => {
        if (ts.isInterfaceDeclaration(node)) {
          return [node];
        }
        return ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type)
          ? [node.type]
          : [];
      });
    const members = bodies.flatMap((body) => [...body.members]);
    const properties = members.filter(
      (node) => ts.isPropertySignature(node) && node.type && ts.isFunctionTypeNode(node.type),
    );
    // Callbacks are properties in any project, so only the lack of methods shows a rule.
    return {
      aliases: mostly(bodies.map(ts.isTypeLiteralNode)),
      propertySignatures:
        properties.length > 2 &&
        members.filter(ts.isMethodSignature).length * 10 < properties.length,
    };
  });
}
