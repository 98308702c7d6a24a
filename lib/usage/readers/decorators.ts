// A decorator may mark a declaration for a tool that reads its type: `@Body()`, `@Prop()`,
// `@Field()`. So a declaration under a decorator keeps its type, unless that decorator is known to
// do no such thing.
import { ts } from 'ts-morph';
import { reachable } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import type { ProgramIndex } from '../program-index.ts';
import {
  decoratorsOf,
  heritageOf,
  isImplemented,
  isOwn,
  isPrivate,
  isProperty,
  nameOf,
  ownerOf,
} from '../syntax.ts';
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
  // VS Code injects a service with a decorator of its own, as in `@IStore store: IStore`.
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

/** Whether a member is a part of its class's data, and not a private detail or a dependency. */
function isVisibleData(index: ProgramIndex, member: ts.Node): boolean {
  const decorators = ts.isParameter(member)
    ? [member, ownerOf(member)].flatMap(decoratorsOf)
    : decoratorsOf(member);
  const isInjected = decorators.some((one) =>
    ts.isParameter(member) ? isKnown(index, one) : /inject/i.test(decoratorName(one)),
  );
  return !isPrivate(member) && !isInjected;
}

const baseClassesOf = (
  checker: ts.TypeChecker,
  subclass: ts.ClassLikeDeclaration,
): ts.ClassLikeDeclaration[] =>
  heritageOf(subclass)
    .filter((base) => !isImplemented(base))
    .flatMap((base) => checker.getTypeAtLocation(base).symbol?.declarations ?? [])
    .filter(ts.isClassLike)
    .filter(isOwn);

/**
 * A decorator on a class is about all its members, which its constructor's parameters may declare.
 */
function declarationsUnder(index: ProgramIndex, owner: ts.Node): ts.Node[] {
  if (ts.isFunctionLike(owner)) {
    return [...owner.parameters, ...(owner.type ? [owner.type] : [])];
  }
  if (!ts.isClassLike(owner)) {
    return [owner];
  }
  return [...reachable([owner], (one) => baseClassesOf(index.checker, one))]
    .flatMap(({ members }) => [...members])
    .flatMap((member): ts.Node[] =>
      ts.isConstructorDeclaration(member) ? member.parameters.filter(isProperty) : [member],
    )
    .filter((member) => nameOf(member) !== undefined && isVisibleData(index, member))
    .flatMap((member) => declarationsUnder(index, member));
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
