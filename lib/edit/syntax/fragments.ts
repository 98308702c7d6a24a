// Builds new fragments of code with recast's builders, and prints them in the style of their file.
//
// Only fragments made of names are built here. Text that is copied from the user's code, such as a
// member or a type argument, is spliced as it stands, because recast would change its line endings.
import { print, types } from 'recast';
import type { Style } from './style.ts';

const { builders } = types;

function printed(node: types.ASTNode, { quote, padding }: Style): string {
  return print(node, { quote, objectCurlySpacing: padding !== '', wrapColumn: Infinity }).code;
}

const printedStatement = (node: types.ASTNode, style: Style): string =>
  printed(node, style).replace(/;$/, style.semicolon);

export const quoted = (text: string, style: Style): string =>
  printed(builders.stringLiteral(text), style);

/** Gives the file's quotes to a type from the compiler or the planner, which use double ones. */
export const requoted = (type: string, style: Style): string =>
  type.replace(/'(?:[^'\\]|\\.)*'|"([^"\\]*)"/g, (whole, inner: string | undefined) =>
    inner === undefined ? whole : quoted(inner, style),
  );

/** `@Inject(Store)`. */
export function decoratorText(decorator: string, argument: string): string {
  const call = builders.callExpression(builders.identifier(decorator), [
    builders.identifier(argument),
  ]);
  return print(builders.decorator(call)).code;
}

/** The type of a member's key: `'get'`, or `typeof Symbol.iterator` for a computed one. */
const keyNode = (member: string, isComputed: boolean) =>
  isComputed
    ? builders.tsTypeQuery(builders.identifier(member.slice(1, -1)))
    : builders.tsLiteralType(builders.stringLiteral(member));

/** A member's name as `Pick` takes it. */
export const keyType = (member: string, style: Style): string =>
  printed(keyNode(member, member.startsWith('[Symbol.')), style);

function referenceNode(name: string, typeParameters: string[]) {
  const parameters = typeParameters.map((one) =>
    builders.tsTypeReference(builders.identifier(one)),
  );
  return builders.tsTypeReference(
    builders.identifier(name),
    parameters.length ? builders.tsTypeParameterInstantiation(parameters) : null,
  );
}

/** `Ledger<T>['keys']`. */
export function memberTypeText(
  owner: string,
  typeParameters: string[],
  member: string,
  style: Style,
): string {
  const key = keyNode(member, member.startsWith('['));
  return printed(builders.tsIndexedAccessType(referenceNode(owner, typeParameters), key), style);
}

export type ListKeyword = 'import' | 'import type' | 'export type';

/** `Name` or `Name as Other`, as the names on the left and on the right of the `as`. */
function namesInItem(item: string) {
  const [name, alias = name] = item.split(/\s+as\s+/);
  return { name: builders.identifier(name), alias: builders.identifier(alias) };
}

/** An import or export of a list of names, on one line. Only an export may lack a `specifier`. */
export function listStatementText(
  keyword: ListKeyword,
  items: string[],
  specifier: string | undefined,
  style: Style,
): string {
  const names = items.map(namesInItem);
  const source = builders.stringLiteral(specifier ?? '');
  if (keyword !== 'export type') {
    const specifiers = names.map(({ name, alias }) => builders.importSpecifier(name, alias));
    const kind = keyword === 'import type' ? 'type' : 'value';
    return printedStatement(builders.importDeclaration(specifiers, source, kind), style);
  }
  const specifiers = names.map(({ name, alias }) =>
    builders.exportSpecifier.from({ local: name, exported: alias }),
  );
  const declaration = builders.exportNamedDeclaration(
    null,
    specifiers,
    specifier === undefined ? null : source,
  );
  // recast prints this field, but its builder does not take it.
  return printedStatement(Object.assign(declaration, { exportKind: 'type' }), style);
}

/** `import Local from '...'` if `imported` is `default`, and `import * as Local` if it is `*`. */
export function wholeImportText(
  { local, imported, specifier }: { local: string; imported: string; specifier: string },
  isTypeOnly: boolean,
  style: Style,
): string {
  const name = builders.identifier(local);
  const binding =
    imported === '*'
      ? builders.importNamespaceSpecifier(name)
      : builders.importDefaultSpecifier(name);
  const source = builders.stringLiteral(specifier);
  return printedStatement(
    builders.importDeclaration([binding], source, isTypeOnly ? 'type' : 'value'),
    style,
  );
}
