// Code that has lost the types still has the names: `(report as any).store.list()`.
import { ts } from 'ts-morph';
import { descendants } from '../../util/tree.ts';
import { unseenWords } from '../blind-spots.ts';
import type { ProgramIndex } from '../program-index.ts';
import { expressionAt, nameOf } from '../syntax.ts';
import { need, pin, type Trace } from './trace.ts';

/** Whether a name is read from a value of type `any`. */
function isUntypedKey(checker: ts.TypeChecker, name: ts.Node): boolean {
  const access = expressionAt(name);
  return (
    access !== name &&
    (checker.getTypeAtLocation((access as ts.AccessExpression).expression).flags &
      ts.TypeFlags.Any) !==
      0
  );
}

/** An untyped read of a property of this name may be a read of this property. What it uses counts. */
export function needUntypedReads(trace: Trace, property: ts.Node): void {
  const { index, checker } = trace.scope;
  const name = nameOf(property) ?? '';
  const chained = index.memo('chained', name, () =>
    index
      .named(name)
      .filter(
        (node) =>
          ts.isPropertyAccessExpression(expressionAt(node).parent) &&
          hasLostItsType(expressionAt(node)),
      ),
  );
  for (const node of chained) {
    const member = (expressionAt(node).parent as ts.PropertyAccessExpression).name;
    if (trace.scope.property(member.text) && isUntypedKey(checker, node)) {
      need(trace, member.text, member);
    }
  }
}

/** A cheap first look. `this.store` in a class is by far the commonest case, and is typed. */
function hasLostItsType(access: ts.Node): boolean {
  const receiver = (access as Partial<ts.AccessExpression>).expression;
  const owner =
    receiver?.kind === ts.SyntaxKind.ThisKeyword
      ? ts.findAncestor(receiver, (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node))
      : undefined;
  return receiver !== undefined && !(owner && ts.isClassLike(owner.parent));
}

/** `arguments` hands every parameter on without its type. */
export function pinIfArgumentsIsUsed(trace: Trace, parameter: ts.ParameterDeclaration): void {
  const owner = parameter.parent;
  const isOurs = (node: ts.Node): boolean =>
    ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) && !ts.isArrowFunction(outer)) ===
    owner;
  const isCounted = ({ parent }: ts.Node): boolean => ts.isPropertyAccessExpression(parent);
  const use =
    owner.getSourceFile().text.slice(owner.pos, owner.end).includes('arguments') &&
    descendants(owner, ts.isIdentifier).find(
      (node) =>
        node.text === 'arguments' &&
        ts.isExpression(node.parent) &&
        !isCounted(node) &&
        isOurs(node),
    );
  if (use) {
    pin(trace, 'escapes-as-any', use);
  }
}

/** Whether any code could reach a member of this name without the compiler knowing: through `any`, or by a string. */
export function isReadUntyped(index: ProgramIndex, name: string): boolean {
  return index.memo(
    'read untyped',
    name,
    () =>
      unseenWords(index, name).length > 0 ||
      index
        .named(name)
        .some(
          (node) =>
            (ts.isStringLiteralLike(node) && ts.isCallExpression(node.parent)) ||
            isUntypedKey(index.checker, node),
        ),
  );
}
