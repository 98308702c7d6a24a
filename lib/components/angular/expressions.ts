// Prints a template's expression as TypeScript: `store?.get(id)` becomes `this['store']?.get(id$)`
// if `id` is a variable of the template. The parts of an expression that this file does not know
// are passed to `UNFOLLOWED`.
import * as ng from '../../vendor/angular.ts';
import { UNFOLLOWED } from '../format.ts';

export interface Scope {
  /**
   * The template's variables. Each is written with a `$` after it, so that none is a reserved word.
   */
  locals: ReadonlySet<string>;
  /** The class of a pipe, as a type. */
  pipeType: (name: string) => string | undefined;
  /** Marks the code that follows as coming from this offset of the template. */
  mark: (offset: number) => string;
}

/** The expressions directly within a node of a template or of an expression. */
export const expressionsIn = (node: object): ng.AST[] =>
  Object.entries(node).flatMap(([key, value]: [string, unknown]) =>
    key === 'i18n' ? [] : [value].flat().filter((one) => one instanceof ng.AST),
  );

export const unfollowed = (values: string[]): string => `${UNFOLLOWED}(${values.join(', ')})`;

function printRead(node: ng.PropertyRead | ng.SafePropertyRead, scope: Scope): string {
  const { receiver, name } = node;
  const mark = scope.mark(node.nameSpan.start);
  if (receiver instanceof ng.ImplicitReceiver && scope.locals.has(name)) {
    return `${mark}${name}$`;
  }
  // Brackets reach a private member too, as a template that is compiled just in time does.
  if (receiver instanceof ng.ImplicitReceiver || receiver instanceof ng.ThisReceiver) {
    return `${mark}this['${name}']`;
  }
  const dot = node instanceof ng.SafePropertyRead ? '?.' : '.';
  return `${printExpression(receiver, scope)}${dot}${mark}${name}`;
}

function printCall(node: ng.Call | ng.SafeCall, scope: Scope): string {
  const values = node.args.map((argument) => printExpression(argument, scope));
  if (node.receiver instanceof ng.PropertyRead && node.receiver.name === '$any') {
    return `(${values[0]} as any)`;
  }
  const optional = node instanceof ng.SafeCall ? '?.' : '';
  return `${printExpression(node.receiver, scope)}${optional}(${values.join(', ')})`;
}

function printObject({ keys, values }: ng.LiteralMap, scope: Scope): string {
  const entries = keys.map((key, position) => {
    const value = printExpression(values[position], scope);
    return key.kind === 'spread' ? `...${value}` : `${JSON.stringify(key.key)}: ${value}`;
  });
  return `({ ${entries.join(', ')} })`;
}

function printArrowFunction(node: ng.ArrowFunction, scope: Scope): string {
  const names = node.parameters.map(({ name }) => name);
  const parameters = names.map((name) => `${name}$`).join(', ');
  const body = printExpression(node.body, {
    ...scope,
    locals: new Set([...scope.locals, ...names]),
  });
  return `((${parameters}) => ${body})`;
}

export function printExpression(node: ng.AST, scope: Scope): string {
  const print = (inner: ng.AST): string => printExpression(inner, scope);
  if (node instanceof ng.ASTWithSource) {
    return print(node.ast);
  }
  if (node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead) {
    return printRead(node, scope);
  }
  if (node instanceof ng.Call || node instanceof ng.SafeCall) {
    return printCall(node, scope);
  }
  if (node instanceof ng.KeyedRead) {
    return `${print(node.receiver)}[${print(node.key)}]`;
  }
  if (node instanceof ng.SafeKeyedRead) {
    return `${print(node.receiver)}?.[${print(node.key)}]`;
  }
  if (node instanceof ng.ThisReceiver || node instanceof ng.ImplicitReceiver) {
    return 'this';
  }
  if (node instanceof ng.LiteralPrimitive) {
    return `(${JSON.stringify(node.value) ?? 'undefined'})`;
  }
  if (node instanceof ng.LiteralArray) {
    return `[${node.expressions.map(print).join(', ')}]`;
  }
  if (node instanceof ng.SpreadElement) {
    return `...${print(node.expression)}`;
  }
  if (node instanceof ng.Unary) {
    return `(${node.operator}${print(node.expr)})`;
  }
  if (node instanceof ng.Binary) {
    return `(${print(node.left)} ${node.operation} ${print(node.right)})`;
  }
  if (node instanceof ng.Conditional) {
    return `(${print(node.condition)} ? ${print(node.trueExp)} : ${print(node.falseExp)})`;
  }
  if (node instanceof ng.PrefixNot) {
    return `(!${print(node.expression)})`;
  }
  if (node instanceof ng.TypeofExpression) {
    return `(typeof ${print(node.expression)})`;
  }
  if (node instanceof ng.NonNullAssert) {
    return `${print(node.expression)}!`;
  }
  if (node instanceof ng.ParenthesizedExpression) {
    return print(node.expression);
  }
  if (node instanceof ng.Chain) {
    return `(${node.expressions.map((one) => `void ${print(one)}`).join(', ')})`;
  }
  if (node instanceof ng.Interpolation || node instanceof ng.TemplateLiteral) {
    const holes = node.expressions.map((inner) => '${' + print(inner) + '}');
    return '`' + holes.join('') + '`';
  }
  if (node instanceof ng.LiteralMap) {
    return printObject(node, scope);
  }
  if (node instanceof ng.ArrowFunction) {
    return printArrowFunction(node, scope);
  }
  const values = expressionsIn(node).map(print);
  const pipe = node instanceof ng.BindingPipe ? scope.pipeType(node.name) : undefined;
  return pipe ? `(null! as ${pipe}).transform(${values.join(', ')})` : unfollowed(values);
}
