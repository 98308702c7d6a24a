// Finds the declaration behind a name, through imports and exports, from the syntax alone. The
// compiler cannot answer this, because its program is made of the code that this folder generates.
// A file is parsed only when a name leads to it.
import { ts } from 'ts-morph';
import { cached, memoized } from '../../util/collections.ts';
import { hasModifier } from '../../util/tree.ts';
import type { FormatContext } from '../format.ts';

/** The names of one file, namespace or block. */
interface Names {
  locals: Map<string, ts.Node>;
  exports: Map<string, ts.Node>;
  /** The specifiers of its `export *` statements. */
  stars: ts.Expression[];
}

type Container = ts.SourceFile | ts.ModuleBlock | ts.Block;

export interface Sources {
  treeOf: (file: string) => ts.SourceFile | undefined;
  resolve: FormatContext['resolve'];
  names: Map<Container, Names>;
}

export function createSources({ read, resolve }: FormatContext): Sources {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const treeOf = memoized((file) => {
    const text = read(file);
    return text === undefined ? undefined : ts.createSourceFile(file, text, options, true);
  });
  return { treeOf, resolve, names: new Map() };
}

/** The parts of a statement that each declare a value. */
function declaredBy(statement: ts.Statement): readonly ts.NamedDeclaration[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations;
  }
  if (ts.isImportDeclaration(statement) && statement.importClause) {
    const { importClause } = statement;
    const bindings = importClause.namedBindings;
    if (!bindings) {
      return [importClause];
    }
    return [importClause, ...(ts.isNamedImports(bindings) ? bindings.elements : [bindings])];
  }
  const isValue =
    ts.isClassDeclaration(statement) ||
    ts.isFunctionDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement);
  return isValue ? [statement] : [];
}

function addDeclaration({ locals, exports }: Names, node: ts.NamedDeclaration): void {
  const name = node.name && ts.isIdentifier(node.name) ? node.name.text : undefined;
  // A namespace may add to a class of the same name, but the name still means the class.
  if (!name || (locals.has(name) && ts.isModuleDeclaration(node))) {
    return;
  }
  locals.set(name, node);
  if (hasModifier(node, ts.ModifierFlags.Export)) {
    exports.set(hasModifier(node, ts.ModifierFlags.Default) ? 'default' : name, node);
  }
}

function addExports(names: Names, { exportClause, moduleSpecifier }: ts.ExportDeclaration): void {
  if (exportClause) {
    for (const node of ts.isNamedExports(exportClause) ? exportClause.elements : [exportClause]) {
      names.exports.set(node.name.text, node);
    }
  } else if (moduleSpecifier) {
    names.stars.push(moduleSpecifier);
  }
}

function namesIn(sources: Sources, container: Container): Names {
  return cached(sources.names, container, () => {
    const names: Names = { locals: new Map(), exports: new Map(), stars: [] };
    for (const statement of container.statements) {
      if (ts.isExportDeclaration(statement)) {
        addExports(names, statement);
      } else if (ts.isExportAssignment(statement)) {
        names.exports.set('default', statement.expression);
      }
      for (const node of declaredBy(statement)) {
        addDeclaration(names, node);
      }
    }
    return names;
  });
}

export function moduleAt(sources: Sources, specifier: ts.Node): ts.SourceFile | undefined {
  const file = ts.isStringLiteralLike(specifier)
    ? sources.resolve(specifier.text, specifier.getSourceFile().fileName)
    : undefined;
  return file === undefined ? undefined : sources.treeOf(file);
}

/** The declaration or the import that gives a name its meaning at a place. */
export function bindingOf(sources: Sources, name: string, place: ts.Node): ts.Node | undefined {
  for (let node: ts.Node | undefined = place; node; node = node.parent) {
    let found: ts.Node | undefined;
    if (ts.isSourceFile(node) || ts.isModuleBlock(node) || ts.isBlock(node)) {
      found = namesIn(sources, node).locals.get(name);
    } else if (ts.isFunctionLike(node)) {
      found = node.parameters.find((parameter) => parameter.name.getText() === name);
    }
    if (found) {
      return found;
    }
  }
  return undefined;
}

/** What a file or a namespace exports under a name. That may be an alias in turn. */
export function exportOf(
  sources: Sources,
  module: ts.SourceFile | ts.ModuleBlock | undefined,
  name: string,
  visited = new Set<ts.Node>(),
): ts.Node | undefined {
  if (!module || visited.has(module)) {
    return undefined;
  }
  visited.add(module);
  const { locals, exports, stars } = namesIn(sources, module);
  // A namespace in a declaration file exports its names without saying so.
  let found = exports.get(name) ?? (ts.isModuleBlock(module) ? locals.get(name) : undefined);
  for (const specifier of stars) {
    found ??= exportOf(sources, moduleAt(sources, specifier), name, visited);
  }
  return found;
}

/** The specifier of the import or export statement around a node. */
function specifierAround(node: ts.Node): ts.Expression | undefined {
  const isImportOrExport = (outer: ts.Node): outer is ts.ImportDeclaration | ts.ExportDeclaration =>
    ts.isImportDeclaration(outer) || ts.isExportDeclaration(outer);
  return ts.findAncestor(node, isImportOrExport)?.moduleSpecifier;
}

export type Alias =
  | ts.ImportClause
  | ts.ImportSpecifier
  | ts.NamespaceImport
  | ts.ExportSpecifier
  | ts.NamespaceExport;

export const isAlias = (node: ts.Node): node is Alias =>
  ts.isImportClause(node) ||
  ts.isImportSpecifier(node) ||
  ts.isNamespaceImport(node) ||
  ts.isExportSpecifier(node) ||
  ts.isNamespaceExport(node);

/** Takes one step from an import or an export to what it names. */
export function targetOf(sources: Sources, alias: Alias): ts.Node | undefined {
  const specifier = specifierAround(alias);
  const module = specifier && moduleAt(sources, specifier);
  if (ts.isNamespaceImport(alias) || ts.isNamespaceExport(alias)) {
    return module;
  }
  const name = ts.isImportClause(alias) ? 'default' : (alias.propertyName ?? alias.name).text;
  return specifier ? exportOf(sources, module, name) : bindingOf(sources, name, alias);
}

/** The name under which a class's own file exports it. */
export function exportedName(sources: Sources, node: ts.ClassDeclaration): string | undefined {
  if (!ts.isSourceFile(node.parent)) {
    return undefined;
  }
  const isOurs = (exported: ts.Node): boolean => {
    if (ts.isExportSpecifier(exported)) {
      return !specifierAround(exported) && targetOf(sources, exported) === node;
    }
    return exported === node || (ts.isIdentifier(exported) && exported.text === node.name?.text);
  };
  return [...namesIn(sources, node.parent).exports].find(([, exported]) => isOurs(exported))?.[0];
}

/**
 * For `Input` or `core.Input`, the name that Angular exports it under. Like `ngc`, this knows only
 * what the file itself imports from Angular.
 */
export function angularName(sources: Sources, node: ts.Node): string | undefined {
  const first = ts.isPropertyAccessExpression(node) ? node.expression : node;
  const binding = ts.isIdentifier(first) ? bindingOf(sources, first.text, first) : undefined;
  if (!binding || !/^.@angular\/core\b/.test(specifierAround(binding)?.getText() ?? '')) {
    return undefined;
  }
  if (ts.isPropertyAccessExpression(node)) {
    return ts.isNamespaceImport(binding) ? node.name.text : undefined;
  }
  return ts.isImportSpecifier(binding) ? (binding.propertyName ?? binding.name).text : undefined;
}
