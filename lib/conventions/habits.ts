// Reads from a project's code how it writes its types and imports. New code follows these habits,
// because a linter may enforce them.
import { ts } from 'ts-morph';
import type { Aggregate } from '../model/usage.ts';
import { tally } from '../util/collections.ts';
import { indentUnitOf } from '../util/indentation.ts';
import { resolveAlias } from '../util/symbols.ts';
import { descendants } from '../util/tree.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import type { TsProject } from '../workspace/projects.ts';
import type { Codebase } from './codebase.ts';

/** This many files are enough to tell a habit by. */
const SAMPLE = 60;

const filesOf = ({ workspace }: Codebase, project: TsProject): ts.SourceFile[] =>
  workspace.files.filter(
    ({ fileName, isDeclarationFile }) =>
      !isDeclarationFile && workspace.projectOf(fileName) === project,
  );

const mostly = (votes: boolean[]): boolean => votes.filter(Boolean).length * 2 > votes.length;

export const namedImportsOf = ({ statements }: ts.SourceFile): ts.ImportSpecifier[] =>
  statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ importClause }) =>
        (importClause?.namedBindings as ts.NamedImports | undefined)?.elements ?? [],
    );

export function importsOnlyAType(checker: ts.TypeChecker, { name }: ts.ImportSpecifier): boolean {
  const flags = resolveAlias(checker, checker.getSymbolAtLocation(name))?.flags ?? 0;
  return !(flags & ts.SymbolFlags.Value);
}

/**
 * `marks` says whether most types are imported with `type`. `marksInline` says whether
 * `import { type X }` fits in: the project writes that somewhere, or marks no import at all.
 */
export function importHabits(
  codebase: Codebase,
  project: TsProject,
): { marks: boolean; marksInline: boolean } {
  return codebase.memo('import habits', project, () => {
    const byFile = filesOf(codebase, project).map(namedImportsOf);
    const marked = byFile.flat().filter(ts.isTypeOnlyImportDeclaration);
    if (!marked.length) {
      return { marks: false, marksInline: true };
    }
    const stride = Math.ceil(byFile.length / SAMPLE);
    const sample = byFile.filter((_, position) => position % stride === 0).flat();
    const types = sample.filter((node) => importsOnlyAType(codebase.checker, node));
    return {
      marks: mostly(types.map((node) => ts.isTypeOnlyImportDeclaration(node))),
      marksInline: marked.some(({ isTypeOnly }) => isTypeOnly),
    };
  });
}

export function usualIndent(codebase: Codebase, project: TsProject): string | undefined {
  return codebase.memo('indent', project, () => {
    const sample = filesOf(codebase, project).slice(0, SAMPLE);
    const units = sample.flatMap(({ text }) => indentUnitOf(text) ?? []);
    return tally(units).at(0)?.[0];
  });
}

const isNameList = (node: ts.Node): node is ts.NamedImports | ts.NamedExports =>
  ts.isNamedImports(node) || ts.isNamedExports(node);

/** The items of a node that is a list with commas in brackets. */
function itemsOf(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (isNameList(node) || ts.isArrayLiteralExpression(node)) {
    return node.elements;
  }
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties;
  }
  return ts.isEnumDeclaration(node) ? node.members : undefined;
}

/**
 * For each list whose closing bracket is on a later line than its last item: whether it has a
 * comma.
 */
function trailingCommasOf(nodes: ts.Node[]): boolean[] {
  return nodes.flatMap((node) => {
    const items = itemsOf(node);
    const isWrapped =
      items?.length && /[\r\n]/.test(node.getSourceFile().text.slice(items.end, node.end));
    return isWrapped ? [items.hasTrailingComma] : [];
  });
}

/**
 * Whether the project's wrapped imports and exports end without a comma. If it has none, its other
 * wrapped lists decide.
 */
export function omitsTrailingCommas(codebase: Codebase, project: TsProject): boolean {
  return codebase.memo('trailing commas', project, () => {
    const files = filesOf(codebase, project);
    const isWritten = (node: ts.Node): boolean => !isGeneratedNode(codebase.workspace, node);
    const nameLists = files
      .flatMap(({ statements }) => statements)
      .filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
      .flatMap((node) => descendants(node, isNameList));
    const otherLists = (): ts.Node[] =>
      files
        .slice(0, SAMPLE)
        .flatMap((file) =>
          descendants(file, (node): node is ts.Node => itemsOf(node) !== undefined),
        );
    const inNameLists = trailingCommasOf(nameLists.filter(isWritten));
    const commas = inNameLists.length
      ? inNameLists
      : trailingCommasOf(otherLists().filter(isWritten));
    return mostly(commas.map((hasComma) => !hasComma));
  });
}

/** The body of an interface, or of an alias of an object type. */
function objectBodyOf(node: ts.Node): ts.InterfaceDeclaration | ts.TypeLiteralNode | undefined {
  if (ts.isInterfaceDeclaration(node)) {
    return node;
  }
  return ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type) ? node.type : undefined;
}

/**
 * Callbacks are properties in any project, so only the lack of methods shows a rule. It takes this
 * many function properties, and more than `PROPERTIES_PER_METHOD` for each method.
 */
const FEWEST_PROPERTIES = 3;
const PROPERTIES_PER_METHOD = 10;

/**
 * Whether the project writes object types as aliases, and whether it writes their functions as
 * properties.
 */
export function declarationHabits(
  codebase: Codebase,
  near: ts.Node,
): NonNullable<Aggregate['habits']> {
  const project = codebase.workspace.projectOf(near.getSourceFile().fileName);
  return codebase.memo('declaration habits', project, () => {
    const files = new Set(filesOf(codebase, project));
    const bodies = codebase.types
      .filter((node) => files.has(node.getSourceFile()))
      .flatMap((node) => objectBodyOf(node) ?? []);
    const members = bodies.flatMap((body) => [...body.members]);
    const properties = members.filter(
      (node) => ts.isPropertySignature(node) && node.type && ts.isFunctionTypeNode(node.type),
    );
    const methods = members.filter(ts.isMethodSignature);
    return {
      aliases: mostly(bodies.map(ts.isTypeLiteralNode)),
      propertySignatures:
        properties.length >= FEWEST_PROPERTIES &&
        methods.length * PROPERTIES_PER_METHOD < properties.length,
    };
  });
}
