// Follows a value from its declaration to everywhere that it goes.
import { ts } from 'ts-morph';
import { descendants } from '../../util/tree.ts';
import { isGeneratedNode } from '../../workspace/places.ts';
import { isAssignedPatternKey, referencesTo } from '../references.ts';
import { encloses, expressionAt, isAssignment, isProperty, nameOf } from '../syntax.ts';
import { relateToRelatives } from './inheritance.ts';
import { assignThroughPattern } from './members-read.ts';
import { pin, type Trace } from './trace.ts';
import { needUntypedReads } from './untyped.ts';
import { use, useHolder } from './uses.ts';

/** A component's generated code hands values to its template by their types, as in `{ store: typeof store }`. */
function followTypeQuery(trace: Trace, name: ts.Node): void {
  if (!isGeneratedNode(trace.scope.index.workspace, name.parent)) {
    return pin(trace, 'type-query', name);
  }
  const property = ts.findAncestor(
    name,
    (node) => ts.isPropertyAssignment(node) || ts.isPropertySignature(node),
  );
  if (property) {
    trace.holders.add(property);
  }
}

function followReference(trace: Trace, holder: ts.Node, name: ts.Node): void {
  const { checker } = trace.scope;
  const { parent } = name;
  const expression = expressionAt(name);
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isImportClause(parent)) {
    return;
  }
  if (
    isAssignment(expression.parent) &&
    expression.parent.left === expression &&
    expression.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  ) {
    return;
  }
  if (ts.isBindingElement(parent) && parent.initializer !== name) {
    trace.holders.add(parent);
  } else if (isAssignedPatternKey(name)) {
    if (!ts.isVariableDeclaration(holder)) {
      assignThroughPattern(trace, parent, checker.getTypeAtLocation(holder));
    }
  } else if (ts.isTypePredicateNode(parent)) {
    return;
  } else if (ts.isTypeNode(parent) || ts.isQualifiedName(parent)) {
    followTypeQuery(trace, name);
  } else {
    trace.expressions.add(expression);
  }
}

/** Each `this.name` in the methods of a literal that has the property. */
const readsThroughThis = (property: ts.Node): ts.Node[] =>
  descendants(property.parent, ts.isPropertyAccessExpression).filter(
    ({ expression, name }) =>
      expression.kind === ts.SyntaxKind.ThisKeyword &&
      name.text === nameOf(property) &&
      !encloses(property, name) &&
      ts.findAncestor(
        name,
        (node) =>
          ts.isFunctionLike(node) && !ts.isArrowFunction(node) && encloses(property.parent, node),
      ),
  );

function followHolder(trace: Trace, holder: ts.Node): void {
  const isInLiteral = ts.isObjectLiteralExpression(holder.parent);
  if (isProperty(holder) || isInLiteral) {
    needUntypedReads(trace, holder);
  }
  if (isInLiteral) {
    for (const read of readsThroughThis(holder)) {
      trace.expressions.add(read);
    }
  }
  if (useHolder(trace, holder)) {
    return;
  }
  for (const name of referencesTo(trace.scope.index, holder)) {
    followReference(trace, holder, name);
  }
  relateToRelatives(trace, holder);
}

/** Whether this is a read of an untyped variable, which loose projects allow. */
function isUntypedRead(trace: Trace, expression: ts.Node, type: ts.Type): boolean {
  if (
    !(type.flags & ts.TypeFlags.Any) &&
    !((type.getNumberIndexType()?.flags ?? 0) & ts.TypeFlags.Any)
  ) {
    return false;
  }
  const declaration = trace.scope.checker.getSymbolAtLocation(expression)?.valueDeclaration;
  const isEvolvingPush =
    ts.isPropertyAccessExpression(expression.parent) &&
    ['push', 'unshift', 'length'].includes(expression.parent.name.text);
  return declaration !== undefined && trace.holders.has(declaration) && !isEvolvingPush;
}

/** Walks the trace's holders and expressions until neither grows. */
export function follow(trace: Trace): Trace {
  const { checker, carries } = trace.scope;
  const done = new Set<ts.Node>();
  const followed = new Set<ts.Node>();
  while (done.size < trace.holders.size || followed.size < trace.expressions.size) {
    for (const holder of trace.holders) {
      if (!done.has(holder) && done.add(holder)) {
        followHolder(trace, holder);
      }
    }
    for (const expression of trace.expressions) {
      if (followed.has(expression)) {
        continue;
      }
      followed.add(expression);
      const declared = checker.getTypeAtLocation(expression);
      const type =
        trace.scope.followsAnnotated && declared.isTypeParameter()
          ? checker.getApparentType(declared)
          : declared;
      if (carries(type)) {
        use(trace, expression as ts.Expression, type);
      } else if (isUntypedRead(trace, expression, type)) {
        pin(trace, 'escapes-as-any', expression);
      }
    }
  }
  return trace;
}
