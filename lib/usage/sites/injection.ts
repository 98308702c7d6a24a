// Recognises annotations that mean something at run time. In a decorated class,
// `constructor(store: Store)` may tell a container what to inject, and a role in its place would
// break that.
import { ts } from 'ts-morph';
import type { Site } from '../../model/usage.ts';
import { descendants } from '../../util/tree.ts';
import type { Target } from '../aggregate/target.ts';
import type { Container } from '../containers/container.ts';
import { CONTAINERS } from '../containers/index.ts';
import type { ProgramIndex } from '../program-index.ts';
import { decoratorsOf, ownerOf } from '../syntax.ts';
import type { SiteNode } from './mentions.ts';

export interface RuntimeMeaning {
  code: 'injection-token' | 'decorator-metadata';
  /** How `--inject` can free the site, if it can. */
  injection?: Site['injection'];
  /** If the file does not import the decorator yet, the import specifier to put it beside. */
  importBeside?: ts.ImportSpecifier;
  /** The decorator's name in the file, if the file imports it already. */
  localName?: string;
}

const isInjectable = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) ||
  (ts.isParameter(node) && ts.isConstructorDeclaration(node.parent));

/**
 * For a parameter, a decorator on its method, its constructor's class or any parameter beside it
 * counts.
 */
function isDecorated(node: ts.Node): boolean {
  if (!ts.isParameter(node)) {
    return decoratorsOf(node).length > 0;
  }
  const holder = ts.isConstructorDeclaration(node.parent) ? ownerOf(node) : node.parent;
  return [holder, ...node.parent.parameters].some((one) => decoratorsOf(one).length > 0);
}

/** Whether a container could fill this declaration. */
export const isInjectionPoint = (node: ts.Node): boolean => isInjectable(node) && isDecorated(node);

/**
 * Whether the annotation is the aggregate itself, alone or in a union, and not inside a wrapper.
 */
function isBare({ declaration, mention }: SiteNode): boolean {
  if (!mention) {
    return false;
  }
  const outer = ts.findAncestor(
    mention.parent,
    (node) => !ts.isUnionTypeNode(node) && !ts.isParenthesizedTypeNode(node),
  );
  return outer === declaration;
}

/** Whether decorator metadata records the type as something other than `Object`. */
export function isRecordedAtRunTime(checker: ts.TypeChecker, { symbol, type }: Target): boolean {
  const isConstructor =
    symbol.flags & ts.SymbolFlags.Class ||
    (symbol.flags & ts.SymbolFlags.Value &&
      checker.getTypeOfSymbol(symbol).getConstructSignatures().length);
  return Boolean(isConstructor) || type.getCallSignatures().length > 0;
}

export const emitsMetadata = (index: ProgramIndex, site: SiteNode): boolean =>
  Boolean(
    index.workspace.projectOf(site.declaration.getSourceFile().fileName).options
      .emitDecoratorMetadata,
  ) &&
  isDecorated(site.declaration) &&
  isBare(site);

interface ImportedContainer {
  container: Container;
  specifier: string;
  names: ts.ImportSpecifier[];
}

/** The first container from which the file imports values by name. */
function containerOf(file: ts.SourceFile): ImportedContainer | undefined {
  return file.statements.filter(ts.isImportDeclaration).flatMap((statement) => {
    const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
    const container = CONTAINERS.find(({ modules }) => modules.test(specifier));
    const names = descendants(statement, ts.isImportSpecifier);
    const hasValues = names.length > 0 && !ts.isTypeOnlyImportDeclaration(names[0].parent.parent);
    return container && hasValues ? [{ container, specifier, names }] : [];
  })[0];
}

const localNameOf = ({ names }: ImportedContainer, exported: string): string | undefined =>
  names.find((name) => (name.propertyName ?? name.name).text === exported)?.name.text;

function explicitDecorator(imported: ImportedContainer): Omit<RuntimeMeaning, 'code'> {
  const { specifier, names, container } = imported;
  const localName = localNameOf(imported, container.tokenDecorator);
  return {
    injection: { decorator: container.tokenDecorator, specifier },
    ...(localName ? { localName } : { importBeside: names[0] }),
  };
}

/**
 * Whether a token on this parameter would be wrong for a subclass. An inherited token lands on the
 * same position, where the subclass's constructor may take something else, or nothing.
 */
function wouldMisleadSubclasses(
  { checker, subtypesOf }: ProgramIndex,
  parameter: ts.ParameterDeclaration,
): boolean {
  const position = parameter.parent.parameters.indexOf(parameter);
  return subtypesOf(checker.getTypeAtLocation(ownerOf(parameter)).symbol).some((subtype) => {
    const ownConstructor = ts.isClassLike(subtype)
      ? subtype.members.find(ts.isConstructorDeclaration)
      : undefined;
    const theirs = ownConstructor?.parameters[position];
    return (
      ownConstructor !== undefined &&
      (!theirs || checker.getTypeAtLocation(theirs) !== checker.getTypeAtLocation(parameter))
    );
  });
}

export function runtimeMeaning(
  index: ProgramIndex,
  target: Target,
  site: SiteNode,
): RuntimeMeaning | undefined {
  const { declaration } = site;
  if (!isDecorated(declaration) || !isBare(site) || !isRecordedAtRunTime(index.checker, target)) {
    return undefined;
  }
  const imported = containerOf(declaration.getSourceFile());
  const calls = decoratorsOf(declaration)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression);
  const injectCalls = calls.filter((call) => /inject/i.test(call.expression.getText()));
  const optOuts =
    imported?.container.optOuts.map((name) => localNameOf(imported, name) ?? name) ?? [];
  const annotationIsNoToken =
    injectCalls.some((call) => call.arguments.length > 0) ||
    calls.some((call) => optOuts.includes(call.expression.getText()));
  const recorded = emitsMetadata(index, site);
  if (annotationIsNoToken) {
    return recorded ? { code: 'decorator-metadata', injection: 'explicit' } : undefined;
  }
  // A bare `@Inject()` has nothing but the annotation to go by, whichever compiler records it.
  if (injectCalls.length) {
    return { code: 'injection-token' };
  }
  // Angular's compiler reads a constructor's annotations itself, so comparing the JavaScript would
  // not show the break.
  const isValue = target.symbol.flags & ts.SymbolFlags.Value;
  if (isValue && ts.isParameter(declaration) && isInjectable(declaration)) {
    const canName =
      imported &&
      !(imported.container.subclassesInheritTokens && wouldMisleadSubclasses(index, declaration));
    return { code: 'injection-token', ...(canName && explicitDecorator(imported)) };
  }
  return recorded ? { code: 'decorator-metadata' } : undefined;
}
