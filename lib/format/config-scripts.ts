// Works out what a config that is a script exports, without running it. That is possible as long as
// the script only puts data together:
//
//   const base = require('gts/.prettierrc.json');
//   module.exports = { ...base, printWidth: 100 };
//
// The modules that it loads are read as data too, and only if the exported value needs them.
import { ts } from 'ts-morph';
import { asOptions } from './formatter.ts';

/** Stands for a value that only running the script would give. */
export const UNREADABLE = Symbol('unreadable');

/** Gives the default export, or the `module.exports`, of the module that a specifier names. */
export type LoadModule = (specifier: string) => unknown;

interface Scope {
  /** For each top-level name, a function that works out its value. */
  names: Map<string, () => unknown>;
  load: LoadModule;
}

const KEYWORD_VALUES = new Map<ts.SyntaxKind, unknown>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

/** The functions that return their argument as it is. */
const IDENTITIES = new Set(['defineConfig', 'Object.freeze']);

/** A module is known only by its default export, so the `default` of a value is that value. */
function propertyOf(value: unknown, name: string): unknown {
  if (Object.hasOwn(asOptions(value), name)) {
    return asOptions(value)[name];
  }
  return name === 'default' ? value : UNREADABLE;
}

const merged = (parts: unknown[]): unknown =>
  parts.includes(UNREADABLE) ? UNREADABLE : Object.assign({}, ...parts);

/** An object with the options that one property of a literal sets. A spread can set several. */
function optionsOf(property: ts.ObjectLiteralElementLike, scope: Scope): unknown {
  if (ts.isSpreadAssignment(property)) {
    return valueOf(property.expression, scope);
  }
  if (ts.isComputedPropertyName(property.name)) {
    return UNREADABLE;
  }
  const name = property.name.text;
  // Plugins are usually imported, and we never run them, so they must not make a config unreadable.
  if (name === 'plugins') {
    return {};
  }
  const written = ts.isShorthandPropertyAssignment(property) ? property.name : property;
  const value = valueOf(ts.isPropertyAssignment(written) ? written.initializer : written, scope);
  return value === UNREADABLE ? UNREADABLE : { [name]: value };
}

function itemsOf(element: ts.Expression, scope: Scope): unknown[] {
  if (!ts.isSpreadElement(element)) {
    return [valueOf(element, scope)];
  }
  const spread = valueOf(element.expression, scope);
  return Array.isArray(spread) ? spread : [UNREADABLE];
}

function resultOf(call: ts.CallExpression, scope: Scope): unknown {
  const callee = call.expression.getText();
  if (callee === 'Object.assign') {
    return merged(call.arguments.map((argument) => valueOf(argument, scope)));
  }
  if (callee === 'require' || callee === 'import') {
    const specifier = valueOf(call.arguments[0], scope);
    return typeof specifier === 'string' ? scope.load(specifier) : UNREADABLE;
  }
  return IDENTITIES.has(callee) ? valueOf(call.arguments[0], scope) : UNREADABLE;
}

function valueOfName(name: string, { names }: Scope): unknown {
  const compute = names.get(name);
  if (!compute) {
    return name === 'Infinity' ? Infinity : UNREADABLE;
  }
  // The name is out of scope meanwhile, so that a variable which refers to itself cannot loop.
  names.delete(name);
  const value = compute();
  names.set(name, compute);
  return value;
}

/** The value of an expression, or `UNREADABLE` if any part of it would have to be run. */
function valueOf(node: ts.Node | undefined, scope: Scope): unknown {
  if (!node) {
    return UNREADABLE;
  }
  if (ts.isStringLiteralLike(node)) {
    return node.text;
  }
  if (ts.isNumericLiteral(node)) {
    return Number(node.text);
  }
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isAwaitExpression(node)
  ) {
    return valueOf(node.expression, scope);
  }
  if (ts.isIdentifier(node)) {
    return valueOfName(node.text, scope);
  }
  if (ts.isPropertyAccessExpression(node)) {
    return propertyOf(valueOf(node.expression, scope), node.name.text);
  }
  if (ts.isCallExpression(node)) {
    return resultOf(node, scope);
  }
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.flatMap((element) => itemsOf(element, scope));
    return items.includes(UNREADABLE) ? UNREADABLE : items;
  }
  if (ts.isObjectLiteralExpression(node)) {
    return merged(node.properties.map((property) => optionsOf(property, scope)));
  }
  return KEYWORD_VALUES.has(node.kind) ? KEYWORD_VALUES.get(node.kind) : UNREADABLE;
}

function bindVariable({ name, initializer }: ts.VariableDeclaration, scope: Scope): void {
  const whole = (): unknown => valueOf(initializer, scope);
  if (!ts.isObjectBindingPattern(name)) {
    scope.names.set(name.getText(), whole);
    return;
  }
  const keyOf = (element: ts.BindingElement): string =>
    (element.propertyName ?? element.name).getText();
  const taken = name.elements.filter(({ dotDotDotToken }) => !dotDotDotToken).map(keyOf);
  function rest(): unknown {
    const value = whole();
    const others = Object.entries(asOptions(value)).filter(([key]) => !taken.includes(key));
    return value === UNREADABLE ? UNREADABLE : Object.fromEntries(others);
  }
  for (const element of name.elements) {
    const property = (): unknown => propertyOf(whole(), keyOf(element));
    scope.names.set(element.name.getText(), element.dotDotDotToken ? rest : property);
  }
}

const moduleOf = (specifier: ts.Expression, { load }: Scope): unknown =>
  ts.isStringLiteral(specifier) ? load(specifier.text) : UNREADABLE;

function bindImport({ importClause, moduleSpecifier }: ts.ImportDeclaration, scope: Scope): void {
  const module = (): unknown => moduleOf(moduleSpecifier, scope);
  const { name, namedBindings } = importClause ?? {};
  if (name) {
    scope.names.set(name.text, module);
  }
  if (namedBindings && ts.isNamespaceImport(namedBindings)) {
    scope.names.set(namedBindings.name.text, module);
    return;
  }
  for (const { name: local, propertyName = local } of namedBindings?.elements ?? []) {
    scope.names.set(local.text, () => propertyOf(module(), propertyName.text));
  }
}

/** No variable can have this name, so the scope keeps the exported value under it. */
const EXPORTED = 'default';

/** `export { config as default }` and `export { default } from 'shared'`. */
function bindExport({ exportClause, moduleSpecifier }: ts.ExportDeclaration, scope: Scope): void {
  const listed = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [];
  const specifier = listed.find(({ name }) => name.text === 'default');
  if (specifier) {
    const local = (specifier.propertyName ?? specifier.name).text;
    scope.names.set(EXPORTED, () =>
      moduleSpecifier
        ? propertyOf(moduleOf(moduleSpecifier, scope), local)
        : valueOfName(local, scope),
    );
  }
}

/** The value after `export default`, `export =` or `module.exports =`. */
function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) {
    return statement.expression;
  }
  const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const isExport =
    expression &&
    ts.isBinaryExpression(expression) &&
    expression.left.getText() === 'module.exports';
  return isExport ? expression.right : undefined;
}

const doesNothing = (statement: ts.Statement): boolean =>
  ts.isEmptyStatement(statement) ||
  ts.isInterfaceDeclaration(statement) ||
  ts.isTypeAliasDeclaration(statement) ||
  /^['"]use strict/.test(statement.getText());

/** The value that a script exports, or `UNREADABLE`. */
export function exportedValue(file: string, text: string, load: LoadModule): unknown {
  const scope: Scope = { names: new Map(), load };
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  for (const statement of statements) {
    const exported = exportedBy(statement);
    if (exported) {
      scope.names.set(EXPORTED, () => valueOf(exported, scope));
    } else if (ts.isVariableStatement(statement)) {
      for (const declaration of statement.declarationList.declarations) {
        bindVariable(declaration, scope);
      }
    } else if (ts.isImportDeclaration(statement)) {
      bindImport(statement, scope);
    } else if (ts.isExportDeclaration(statement)) {
      bindExport(statement, scope);
    } else if (!doesNothing(statement)) {
      // Any other statement could change the settings.
      return UNREADABLE;
    }
  }
  return valueOfName(EXPORTED, scope);
}
