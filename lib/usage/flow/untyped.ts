// Finds the reads that the compiler does not know of. Code that has lost the types still has the
// names: `(report as any).store.list()`.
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

/**
 * Records the members that are read in chains such as `(x as any).store.list()`. Any untyped read
 * of a property with this name may be a read of this property.
 */
export function needUntypedReads(trace: Trace, property: ts.Node): void {
  const { index, checker } = trace.scope;
  const name = nameOf(property) ?? '';
  const chained = index.memo('chained', name, () =>
    index
      .named(name)
      .filter(
        (node) =>
          ts.isPropertyAccessExpression(expressionAt(node).parent) &&
          mayBeUntyped(expressionAt(node)),
      ),
  );
  for (const node of chained) {
    const member = (expressionAt(node).parent as ts.PropertyAccessExpression).name;
    if (trace.scope.property(member.text) && isUntypedKey(checker, node)) {
      need(trace, member.text, member);
    }
  }
}

/**
 * A cheap test that rules out `this.store` in a class, which is by far the commonest access, and is
 * typed.
 */
function mayBeUntyped(access: ts.Node): boolean {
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
  if (!owner.getSourceFile().text.slice(owner.pos, owner.end).includes('arguments')) {
    return;
  }
  // A read of a property, such as `arguments.length`, hands no parameter on. Nor does a member
  // that is only named so, as in `{ arguments: [] }`.
  const handsParametersOn = (node: ts.Node): boolean =>
    ts.isShorthandPropertyAssignment(node.parent) ||
    (!ts.isPropertyAccessExpression(node.parent) &&
      (node.parent as ts.NamedDeclaration).name !== node &&
      (node.parent as ts.BindingElement).propertyName !== node);
  const use = descendants(owner, ts.isIdentifier).find(
    (node) => node.text === 'arguments' && handsParametersOn(node) && isOurs(node),
  );
  if (use) {
    pin(trace, 'escapes-as-any', use);
  }
}

/**
 * Whether any code could reach a member of this name without the compiler knowing: through `any`,
 * or by a string.
 */
export function isReadUntyped(index: ProgramIndex, name: string): boolean {
  const isStringArgument = (node: ts.Node): boolean =>
    ts.isStringLiteralLike(node) && ts.isCallExpression(node.parent);
  return index.memo(
    'read untyped',
    name,
    () =>
      unseenWords(index, name).length > 0 ||
      index.named(name).some((node) => isStringArgument(node) || isUntypedKey(index.checker, node)),
  );
}
