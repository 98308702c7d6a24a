// One step of the walk: what the code around an expression does with its value.
import { ts } from 'ts-morph';
import { isGeneratedNode } from '../../workspace/places.ts';
import {
  annotationOf,
  counterpartOf,
  isAssignment,
  isFunctionValue,
  isValueDeclaration,
  nameOf,
} from '../syntax.ts';
import { pinIfHandedToUnseen } from './blind.ts';
import { followCallResult, needKeysGivenTo, passAsArgument } from './calls.ts';
import { destructure, destructureByAssignment, readKey } from './members-read.ts';
import { originOf, propertyDeclaration } from './origin.ts';
import { functionHolder } from './overrides.ts';
import { relate } from './relate.ts';
import { needSymbol, pin, recordComparison, testType, type Trace } from './trace.ts';

const { SyntaxKind } = ts;

const NEEDS_NOTHING = new Set([
  SyntaxKind.ExpressionStatement,
  SyntaxKind.IfStatement,
  SyntaxKind.WhileStatement,
  SyntaxKind.DoStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.VoidExpression,
  SyntaxKind.DeleteExpression,
  SyntaxKind.TemplateSpan,
  SyntaxKind.SwitchStatement,
  SyntaxKind.CaseClause,
  SyntaxKind.ThrowStatement,
]);

const EQUALITY = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);

/** One element of an array, or one side of `?:` or `??`. The compiler may fold it into a wider type beside it. */
function useAsAlternative(trace: Trace, expression: ts.Expression, type: ts.Type): void {
  const { checker, carries } = trace.scope;
  const { parent } = expression;
  const whole = checker.getTypeAtLocation(parent);
  if (ts.isArrayLiteralExpression(parent) && checker.isTupleType(whole)) {
    trace.tupleSlots.add(`${parent.elements.indexOf(expression)}/${parent.elements.length}`);
  }
  if (carries(whole)) {
    return void trace.expressions.add(parent);
  }
  const folded = ts.isArrayLiteralExpression(parent) ? whole.getNumberIndexType() : whole;
  relate(trace, type, folded, {
    holder: folded && folded.flags & ts.TypeFlags.Any ? parent : undefined,
    at: expression,
  });
}

function useInOperator(
  trace: Trace,
  expression: ts.Expression,
  type: ts.Type,
  parent: ts.BinaryExpression,
): void {
  const { checker, sites, isAggregate } = trace.scope;
  const operator = parent.operatorToken.kind;
  const isRight = parent.right === expression;
  if (isAssignment(parent)) {
    if (isRight && ts.isObjectLiteralExpression(parent.left)) {
      destructureByAssignment(trace, parent.left, type);
    } else if (isRight && ts.isArrayLiteralExpression(parent.left)) {
      pin(trace, 'untraceable', parent);
    } else if (isRight) {
      relate(trace, type, checker.getTypeAtLocation(parent.left), {
        holder: originOf(checker, parent.left, sites),
        at: parent,
      });
    }
    if (isRight || operator !== SyntaxKind.EqualsToken) {
      trace.expressions.add(parent);
    }
  } else if (operator === SyntaxKind.BarBarToken || operator === SyntaxKind.QuestionQuestionToken) {
    useAsAlternative(trace, expression, type);
  } else if (
    operator === SyntaxKind.AmpersandAmpersandToken ||
    operator === SyntaxKind.CommaToken
  ) {
    if (isRight) {
      trace.expressions.add(parent);
    }
  } else if (EQUALITY.has(operator)) {
    recordComparison(trace, parent);
  } else if (operator === SyntaxKind.InstanceOfKeyword && isAggregate(type)) {
    const prototype = checker.getTypeAtLocation(parent.right).getProperty('prototype');
    testType(trace, type, prototype && checker.getTypeOfSymbol(prototype), parent);
  } else if (operator === SyntaxKind.InKeyword && isAggregate(type)) {
    if (ts.isStringLiteralLike(parent.left) && trace.scope.property(parent.left.text)) {
      readKey(trace, type, parent.left);
    } else {
      trace.testsType = true;
    }
  }
}

function useInCast(trace: Trace, type: ts.Type, cast: ts.AssertionExpression): void {
  const { checker, carries, isAggregate } = trace.scope;
  if (ts.isConstTypeReference(cast.type)) {
    return void trace.expressions.add(cast);
  }
  const wanted = checker.getTypeAtLocation(cast);
  const isLoose = wanted.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  // Casting the aggregate upwards, or a literal to a dependency object, is as good as an assignment.
  const isAssignmentLike = isAggregate(type)
    ? !carries(wanted) && checker.isTypeAssignableTo(checker.getNonNullableType(type), wanted)
    : !carries(wanted);
  const isGenerated = isGeneratedNode(trace.scope.index.workspace, cast.type);
  if ((isAssignmentLike || isGenerated) && !isLoose) {
    relate(trace, type, wanted, { holder: undefined, at: cast });
  } else {
    pin(trace, 'cast', cast, cast.type.getText().replace(/\s+/g, ' '));
  }
}

function useAsResult(trace: Trace, expression: ts.Expression, type: ts.Type): void {
  const owner = ts.findAncestor(expression.parent, ts.isFunctionLike);
  if (!owner) {
    return;
  }
  const written =
    ts.isGetAccessor(owner) && !owner.type ? counterpartOf(owner)?.parameters[0] : undefined;
  const holder =
    !annotationOf(owner) && trace.scope.isAggregate(type) ? functionHolder(owner) : undefined;
  if (holder && trace.scope.onReturned) {
    trace.scope.onReturned(holder);
  } else if (written?.type) {
    relate(trace, type, trace.scope.checker.getTypeAtLocation(written), {
      holder: written,
      at: expression,
    });
  } else if (annotationOf(owner)) {
    relate(trace, type, trace.scope.checker.getContextualType(expression), {
      holder: owner,
      at: expression,
    });
  } else if (isFunctionValue(owner)) {
    trace.expressions.add(owner);
  } else {
    trace.holders.add(owner);
  }
}

function useAsInitializer(trace: Trace, type: ts.Type, declaration: ts.Node): void {
  const { checker, sites } = trace.scope;
  const isTyped = annotationOf(declaration) !== undefined || sites.has(declaration);
  if (ts.isBindingElement(declaration)) {
    const holder = propertyDeclaration(
      checker.getTypeAtLocation(declaration.parent),
      (declaration.propertyName ?? declaration.name).getText(),
    );
    relate(trace, type, holder && checker.getTypeAtLocation(holder), { holder, at: declaration });
  } else if (isTyped) {
    relate(trace, type, checker.getTypeAtLocation(declaration), {
      holder: declaration,
      at: declaration,
    });
  }
  if (!isTyped) {
    trace.holders.add(declaration);
  }
  if (ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Using) {
    for (const name of ['dispose', 'asyncDispose']) {
      needSymbol(trace, name, declaration);
    }
  }
}

function useBySpread(trace: Trace, type: ts.Type, spread: ts.SpreadElement): void {
  const { checker, isAggregate } = trace.scope;
  if (isAggregate(type)) {
    return needSymbol(trace, 'iterator', spread);
  }
  if (!ts.isCallOrNewExpression(spread.parent)) {
    return void trace.expressions.add(spread.parent);
  }
  passAsArgument(trace, spread, checker.getTypeAtLocation(spread), spread.parent);
}

function useInJsx(trace: Trace, expression: ts.Expression, type: ts.Type, slot: ts.Node): void {
  const { checker, isAggregate } = trace.scope;
  const element = ts.isJsxElement(slot.parent)
    ? slot.parent.openingElement
    : ts.findAncestor(slot, ts.isJsxOpeningLikeElement);
  if (element && !/^[a-z][^.]*$/.test(element.tagName.getText())) {
    pinIfHandedToUnseen(trace, slot, [element.tagName]);
  }
  if (ts.isJsxSpreadAttribute(slot)) {
    if (isAggregate(type)) {
      pin(trace, 'spread', slot);
    } else {
      relate(trace, type, checker.getContextualType(slot.parent), { holder: undefined, at: slot });
    }
    return;
  }
  const { parent } = slot;
  const attributes = ts.isJsxAttribute(parent)
    ? parent.parent
    : ts.isJsxElement(parent)
      ? parent.openingElement.attributes
      : undefined;
  const holder =
    attributes &&
    propertyDeclaration(checker.getContextualType(attributes), nameOf(parent) ?? 'children');
  relate(trace, type, checker.getContextualType(expression), { holder, at: slot });
}

function useInLoop(trace: Trace, type: ts.Type, loop: ts.ForInOrOfStatement): void {
  if (trace.scope.isAggregate(type)) {
    if (ts.isForInStatement(loop)) {
      pin(trace, 'computed-key', loop);
    } else {
      for (const name of loop.awaitModifier ? ['asyncIterator', 'iterator'] : ['iterator']) {
        needSymbol(trace, name, loop);
      }
    }
  } else if (ts.isForOfStatement(loop)) {
    if (ts.isVariableDeclarationList(loop.initializer)) {
      trace.holders.add(loop.initializer.declarations[0]);
    } else {
      pin(trace, 'untraceable', loop);
    }
  }
}

export function use(trace: Trace, expression: ts.Expression, type: ts.Type): void {
  const { parent } = expression;
  const isDirect = trace.scope.isAggregate(type);
  const goOn = (node: ts.Node): void => void trace.expressions.add(node);

  if (NEEDS_NOTHING.has(parent.kind)) {
    return;
  }
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) {
    return goOn(parent);
  }
  if (ts.isArrayLiteralExpression(parent)) {
    return useAsAlternative(trace, expression, type);
  }
  if (ts.isPropertyAccessExpression(parent) && !isDirect) {
    needKeysGivenTo(trace, parent);
  }
  if (ts.isPropertyAccessExpression(parent)) {
    return readKey(trace, type, parent.name) ? goOn(parent) : undefined;
  }
  if (ts.isElementAccessExpression(parent)) {
    return parent.expression === expression && readKey(trace, type, parent.argumentExpression)
      ? goOn(parent)
      : undefined;
  }
  if (ts.isCallOrNewExpression(parent)) {
    if (parent.expression !== expression) {
      return passAsArgument(trace, expression, type, parent);
    }
    return isDirect
      ? void trace.uses.add(ts.isNewExpression(parent) ? 'new()' : '()')
      : followCallResult(trace, parent);
  }
  if (ts.isBinaryExpression(parent)) {
    return useInOperator(trace, expression, type, parent);
  }
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === expression ? undefined : useAsAlternative(trace, expression, type);
  }
  if (ts.isAwaitExpression(parent)) {
    if (isDirect && trace.scope.property('then')) {
      trace.uses.add('then');
    }
    return goOn(parent);
  }
  if (ts.isSatisfiesExpression(parent)) {
    relate(trace, type, trace.scope.checker.getTypeAtLocation(parent.type), {
      holder: undefined,
      at: parent,
    });
    return goOn(parent);
  }
  if (ts.isAssertionExpression(parent)) {
    return useInCast(trace, type, parent);
  }
  if (ts.isYieldExpression(parent) && parent.asteriskToken && isDirect) {
    return needSymbol(trace, 'iterator', parent);
  }
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isYieldExpression(parent)) {
    return useAsResult(trace, expression, type);
  }
  if (isValueDeclaration(parent) || ts.isBindingElement(parent)) {
    return useAsInitializer(trace, type, parent);
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return void trace.holders.add(parent);
  }
  if (ts.isSpreadAssignment(parent)) {
    return isDirect ? pin(trace, 'spread', parent) : goOn(parent.parent);
  }
  if (ts.isSpreadElement(parent)) {
    return useBySpread(trace, type, parent);
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return useInLoop(trace, type, parent);
  }
  if (ts.isJsxExpression(parent) || ts.isJsxSpreadAttribute(parent)) {
    return useInJsx(trace, expression, type, parent);
  }
  if (ts.isExportAssignment(parent) && ts.isIdentifier(expression)) {
    return;
  }
  pin(trace, 'untraceable', parent);
}

/** A declaration that takes its type from the site may be a pattern, or a member of a literal. */
export function useHolder(trace: Trace, holder: ts.Node): boolean {
  const { name } = holder as ts.NamedDeclaration;
  if (ts.isObjectLiteralExpression(holder.parent)) {
    trace.expressions.add(holder.parent);
  } else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
    destructure(trace, name);
  } else {
    return false;
  }
  return true;
}
