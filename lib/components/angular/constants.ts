// Works out the constants that Angular's decorators are given, without running anything. It reads
// both a source file's expressions and the types that stand for them in a declaration file:
//
//   const SHARED = [Row, forwardRef(() => Cell)];
//   declare const FORMS: readonly [typeof i1.Field];
//
//   imports: [...SHARED, FORMS, RouterModule.forChild(routes)]
//
// `classesIn` gives `Row`, `Cell`, `Field` and `RouterModule` for that list. Whatever it cannot
// work out is returned too, so that the caller can fail closed.
import { ts } from 'ts-morph';
import {
  angularName,
  bindingOf,
  exportOf,
  isAlias,
  moduleAt,
  targetOf,
  type Sources,
} from './names.ts';

/** Ends the search in constants that are defined by each other. */
const DEEPEST = 60;

export const keyOf = ({ name }: ts.NamedDeclaration): string | undefined =>
  name && (ts.isMemberName(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;

/** What a function gives, if its body is no more than that. */
function resultOf(node: ts.Node | undefined): ts.Expression | undefined {
  const body = node && ts.isFunctionLike(node) && 'body' in node ? node.body : undefined;
  if (!body || !ts.isBlock(body)) {
    return body;
  }
  const first = body.statements.at(0);
  return first && ts.isReturnStatement(first) ? first.expression : undefined;
}

function memberOf(
  sources: Sources,
  written: ts.Node | undefined,
  name: string,
  depth: number,
): ts.Node | undefined {
  const owner = valueOf(sources, written, depth);
  if (!owner) {
    return undefined;
  }
  if (ts.isSourceFile(owner) || ts.isModuleBlock(owner)) {
    return exportOf(sources, owner, name);
  }
  if (ts.isClassDeclaration(owner) || ts.isEnumDeclaration(owner)) {
    return [...owner.members].find((member) => keyOf(member) === name);
  }
  return fieldsOf(sources, owner, depth)?.get(name);
}

/** The value of a call. A function that returns a `ModuleWithProviders<M>` stands for `M`. */
function resultOfCall(
  sources: Sources,
  call: ts.CallExpression,
  depth: number,
): ts.Node | undefined {
  if (angularName(sources, call.expression) === 'forwardRef') {
    return resultOf(valueOf(sources, call.arguments[0], depth));
  }
  const callee = valueOf(sources, call.expression, depth);
  const type = callee && ts.isFunctionLike(callee) ? callee.type : undefined;
  const isModule = type && /\bModuleWithProviders\s*</.test(type.getText());
  return isModule ? (type as ts.TypeReferenceNode).typeArguments?.[0] : resultOf(callee);
}

/** Takes one step from a type to the value that it describes. */
function behindType(sources: Sources, node: ts.TypeNode): ts.Node | undefined {
  if (ts.isTypeQueryNode(node)) {
    return node.exprName;
  }
  if (ts.isTypeReferenceNode(node)) {
    return node.typeName;
  }
  if (ts.isLiteralTypeNode(node)) {
    return node.literal;
  }
  if (ts.isImportTypeNode(node)) {
    const { argument, qualifier } = node;
    return qualifier && ts.isIdentifier(qualifier) && ts.isLiteralTypeNode(argument)
      ? exportOf(sources, moduleAt(sources, argument.literal), qualifier.text)
      : undefined;
  }
  return ts.isTypeOperatorNode(node) || ts.isParenthesizedTypeNode(node) ? node.type : node;
}

/** Takes one step towards a node's value. Returns the node itself if that is the value. */
function behind(sources: Sources, node: ts.Node, depth: number): ts.Node | undefined {
  if (ts.isIdentifier(node)) {
    return bindingOf(sources, node.text, node);
  }
  if (isAlias(node)) {
    return targetOf(sources, node);
  }
  if (ts.isPropertyAccessExpression(node)) {
    return memberOf(sources, node.expression, node.name.text, depth);
  }
  if (ts.isQualifiedName(node)) {
    return memberOf(sources, node.left, node.right.text, depth);
  }
  if (ts.isCallExpression(node)) {
    return resultOfCall(sources, node, depth);
  }
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
    return node.initializer ?? node.type;
  }
  if (ts.isEnumMember(node)) {
    return node.initializer;
  }
  if (ts.isModuleDeclaration(node)) {
    return node.body;
  }
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSpreadElement(node);
  if (isWrapper) {
    return node.expression;
  }
  return ts.isTypeNode(node) ? behindType(sources, node) : node;
}

/** The literal, class or function that a node comes down to. */
export function valueOf(
  sources: Sources,
  node: ts.Node | undefined,
  depth = 0,
): ts.Node | undefined {
  if (!node || depth > DEEPEST) {
    return undefined;
  }
  const next = behind(sources, node, depth + 1);
  return next === node ? node : valueOf(sources, next, depth + 1);
}

export type Fields = Map<string, ts.Node>;

/** The fields of an object by name, or undefined if they cannot all be known. */
export function fieldsOf(
  sources: Sources,
  node: ts.Node | undefined,
  depth = 0,
): Fields | undefined {
  const object = valueOf(sources, node, depth);
  if (object && ts.isTypeLiteralNode(object)) {
    const members = object.members.filter(ts.isPropertySignature);
    return new Map(members.map((member) => [keyOf(member) ?? '', member.type ?? member]));
  }
  if (!object || !ts.isObjectLiteralExpression(object)) {
    return undefined;
  }
  const entries: [string, ts.Node][] = [];
  for (const property of object.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = fieldsOf(sources, property.expression, depth + 1);
      if (!spread) {
        return undefined;
      }
      entries.push(...spread);
      continue;
    }
    const key = ts.isComputedPropertyName(property.name)
      ? textOf(sources, property.name.expression, depth + 1)
      : property.name.text;
    if (key === undefined) {
      return undefined;
    }
    const shorthand = ts.isShorthandPropertyAssignment(property) ? property.name : property;
    entries.push([key, ts.isPropertyAssignment(property) ? property.initializer : shorthand]);
  }
  return new Map(entries);
}

const isLiteralText = (node: ts.Node): node is ts.LiteralLikeNode =>
  ts.isStringLiteral(node) || ts.isNumericLiteral(node) || ts.isTemplateLiteralToken(node);

function piecesOfText(value: ts.Node): ts.Node[] | undefined {
  if (ts.isTemplateExpression(value)) {
    return [value.head, ...value.templateSpans.flatMap((span) => [span.expression, span.literal])];
  }
  const isSum = ts.isBinaryExpression(value) && value.operatorToken.getText() === '+';
  return isSum ? [value.left, value.right] : undefined;
}

/** The string that a node comes down to, if it is one. */
export function textOf(sources: Sources, node: ts.Node | undefined, depth = 0): string | undefined {
  const value = valueOf(sources, node, depth);
  if (!value || isLiteralText(value)) {
    return value?.text;
  }
  let text = '';
  for (const piece of piecesOfText(value) ?? [undefined]) {
    const inner = textOf(sources, piece, depth + 1);
    if (inner === undefined) {
      return undefined;
    }
    text += inner;
  }
  return text;
}

function partsOfList(value: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(value) || ts.isTupleTypeNode(value)) {
    return value.elements;
  }
  if (ts.isConditionalExpression(value)) {
    return [value.whenTrue, value.whenFalse];
  }
  if (ts.isArrayTypeNode(value)) {
    return [value.elementType];
  }
  if (ts.isUnionTypeNode(value)) {
    return value.types;
  }
  return value.kind === ts.SyntaxKind.NeverKeyword ? [] : undefined;
}

/** The items of a list and of the lists within it, as written. Both sides of a `?:` count. */
export function itemsOf(sources: Sources, list: ts.Node | undefined): ts.Node[] {
  const opened = new Set<ts.Node>();
  function flatten(node: ts.Node): ts.Node[] {
    const value = valueOf(sources, node);
    const parts = value && partsOfList(value);
    if (!parts) {
      return [node];
    }
    // A list that comes a second time adds nothing, and may contain itself.
    if (opened.has(value)) {
      return [];
    }
    opened.add(value);
    return parts.flatMap(flatten);
  }
  return list ? flatten(list) : [];
}

export function classOf(
  sources: Sources,
  node: ts.Node | undefined,
): ts.ClassDeclaration | undefined {
  const value = valueOf(sources, fieldsOf(sources, node)?.get('ngModule') ?? node);
  return value && ts.isClassDeclaration(value) ? value : undefined;
}

export interface Classes {
  classes: ts.ClassDeclaration[];
  /** The items that do not come down to a class. */
  unknown: ts.Node[];
}

export function classesIn(sources: Sources, ...lists: (ts.Node | undefined)[]): Classes {
  const result: Classes = { classes: [], unknown: [] };
  for (const item of lists.flatMap((list) => itemsOf(sources, list))) {
    const found = classOf(sources, item);
    if (found) {
      result.classes.push(found);
    } else {
      result.unknown.push(item);
    }
  }
  return result;
}

export const isTrue = (sources: Sources, node: ts.Node | undefined): boolean =>
  valueOf(sources, node)?.kind === ts.SyntaxKind.TrueKeyword;
