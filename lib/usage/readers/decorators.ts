// A decorator may mark a declaration for a tool that reads its type: `@Body()`, `@Prop()`,
// `@Field()`. So a declaration under a decorator keeps its type, unless that decorator is known to
// do no such thing.
import { ts } from 'ts-morph';
import { resolveAlias } from '../../util/symbols.ts';
import type { ProgramIndex } from '../program-index.ts';
import { decoratorsOf, hasModifier } from '../syntax.ts';
import type { Reading } from './reading.ts';

/**
 * The packages whose decorators read nothing of a type but the metadata that the compiler emits,
 * which verification compares. The plugins of Nest that read more have rows in `tools.ts`.
 */
const KNOWN_PACKAGES = new RegExp(
  `(^|/)(${[
    '@(angular|nestjs|ngrx|ngxs|inversifyjs|ember|glimmer|lit)/[^/]+',
    'inversify|inversify-[\\w-]+|tsyringe|typedi',
    'mobx|mobx-react|lit|lit-element',
    'vue-(class-component|property-decorator|facing-decorator)',
  ].join('|')})(/|$)`,
);

/** The identifier that a decorator starts with: `a` in `@a.b()`. */
function rootOf(expression: ts.Expression): ts.Expression {
  const isCompound = ts.isCallExpression(expression) || ts.isPropertyAccessExpression(expression);
  return isCompound ? rootOf(expression.expression) : expression;
}

export function decoratorName({ expression }: ts.Decorator): string {
  const callee = ts.isCallExpression(expression) ? expression.expression : expression;
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : callee.getText();
}

function isKnown({ checker, workspace }: ProgramIndex, decorator: ts.Decorator): boolean {
  const name = decoratorName(decorator);
  const local = checker.getSymbolAtLocation(rootOf(decorator.expression));
  const symbol = resolveAlias(checker, local);
  const imported = ts.findAncestor(
    local?.declarations?.[0],
    ts.isImportDeclaration,
  )?.moduleSpecifier;
  const origins = [
    imported && ts.isStringLiteral(imported) && !imported.text.startsWith('.') ? imported.text : '',
    /.*\/node_modules\/(.*)/.exec(symbol?.declarations?.[0]?.getSourceFile().fileName ?? '')?.[1] ??
      '',
  ];
  // In VS Code's style, a service's interface and the decorator that injects it share one name.
  const isServiceToken =
    ts.isParameter(decorator.parent) &&
    ts.isConstructorDeclaration(decorator.parent.parent) &&
    ts.isIdentifier(decorator.expression);
  return (
    isServiceToken ||
    /inject/i.test(name) ||
    workspace.settings.decorators.includes(name) ||
    origins.some((origin) => KNOWN_PACKAGES.test(origin))
  );
}

/**
 * A class's decorator is about the members that others can see, and the constructor's parameters.
 */
function declarationsUnder(index: ProgramIndex, owner: ts.Node): ts.Node[] {
  if (!ts.isClassLike(owner)) {
    return ts.isFunctionLike(owner)
      ? [...owner.parameters, ...(owner.type ? [owner.type] : [])]
      : [owner];
  }
  // A container fills these parameters, by their tokens alone.
  const isInjected = (parameter: ts.Node): boolean =>
    [owner, parameter].flatMap(decoratorsOf).some((decorator) => isKnown(index, decorator));
  return owner.members.flatMap((member) => {
    if (ts.isConstructorDeclaration(member)) {
      return member.parameters.filter((parameter) => !isInjected(parameter));
    }
    const isHidden =
      !member.name ||
      ts.isPrivateIdentifier(member.name) ||
      hasModifier(member, ts.ModifierFlags.Private);
    const isFilled = decoratorsOf(member).some((decorator) =>
      /inject/i.test(decoratorName(decorator)),
    );
    return isHidden || isFilled ? [] : declarationsUnder(index, member);
  });
}

export const readingsByDecorators = (index: ProgramIndex): Reading[] =>
  index.census.decorators
    .filter((decorator) => !isKnown(index, decorator))
    .map((decorator) => ({
      by: `@${decoratorName(decorator)}`,
      isDecorator: true,
      at: decorator,
      nodes: declarationsUnder(index, decorator.parent),
      types: [],
    }));
