// Recognises annotations that mean something at run time.
import { ts } from 'ts-morph';
import type { Site } from '../../model/usage.ts';
import type { SiteNode } from './mentions.ts';
import type { ProgramIndex } from '../program-index.ts';
import { decoratorsOf, descendants, ownerOf } from '../syntax.ts';
import type { Target } from '../aggregate/target.ts';

/** Each framework's module, and its decorator for an explicit token. */
const FRAMEWORKS: [RegExp, string][] = [
  [/^@nestjs\/common$|^@angular\/core$/, 'Inject'],
  [/(^|\/)inversify$|^tsyringe$/, 'inject'],
];

export interface RuntimeMeaning {
  code: 'injection-token' | 'decorator-metadata';
  /** How `--inject` can free the site, if it can. */
  injection?: Site['injection'];
  /** The import specifier beside which the decorator is to be imported, unless the file has it. */
  importBeside?: ts.ImportSpecifier;
  /** The decorator's name in the file, if it has it. */
  localName?: string;
}

const isInjected = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) || (ts.isParameter(node) && ts.isConstructorDeclaration(node.parent));

function isDecorated(node: ts.Node): boolean {
  if (!ts.isParameter(node)) return decoratorsOf(node).length > 0;
  const holder = ts.isConstructorDeclaration(node.parent) ? ownerOf(node) : node.parent;
  return [holder, ...node.parent.parameters].some((one) => decoratorsOf(one).length > 0);
}

/** Whether a container could fill this declaration. */
export const isInjectionPoint = (node: ts.Node): boolean => isInjected(node) && isDecorated(node);

function isBare({ declaration, mention }: SiteNode): boolean {
  const outer = ts.findAncestor(mention.parent, (node) => !ts.isUnionTypeNode(node) && !ts.isParenthesizedTypeNode(node));
  return outer === declaration;
}

/** Whether decorator metadata records the type as something other than `Object`. */
export function isRecordedAtRunTime(checker: ts.TypeChecker, { symbol, type }: Target): boolean {
  const isConstructor =
    symbol.flags & ts.SymbolFlags.Class ||
    (symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol).getConstructSignatures().length);
  return Boolean(isConstructor) || type.getCallSignatures().length > 0;
}

export const emitsMetadata = (index: ProgramIndex, site: SiteNode): boolean =>
  Boolean(index.workspace.projectOf(site.declaration.getSourceFile().fileName).options.emitDecoratorMetadata) &&
  isDecorated(site.declaration) &&
  isBare(site);

function explicitDecorator(file: ts.SourceFile): Omit<RuntimeMeaning, 'code'> {
  for (const statement of file.statements.filter(ts.isImportDeclaration)) {
    const specifier = (statement.moduleSpecifier as ts.StringLiteral).text;
    const decorator = FRAMEWORKS.find(([module]) => module.test(specifier))?.[1];
    const names = descendants(statement, ts.isImportSpecifier);
    if (!decorator || !names.length || ts.isTypeOnlyImportDeclaration(names[0].parent.parent)) continue;
    const localName = names.find((name) => (name.propertyName ?? name.name).text === decorator)?.name.text;
    return { injection: { decorator, specifier }, ...(localName ? { localName } : { importBeside: names[0] }) };
  }
  return {};
}

/** A subclass inherits an inject decorator by position, even where its own constructor takes something else there. */
function wouldMisleadHeirs({ checker, heirsOf }: ProgramIndex, parameter: ts.ParameterDeclaration): boolean {
  const position = parameter.parent.parameters.indexOf(parameter);
  return heirsOf(checker.getTypeAtLocation(ownerOf(parameter)).symbol).some((heir) => {
    const theirs = ts.isClassLike(heir) ? heir.members.find(ts.isConstructorDeclaration)?.parameters[position] : undefined;
    return theirs !== undefined && checker.getTypeAtLocation(theirs) !== checker.getTypeAtLocation(parameter);
  });
}

export function runtimeMeaning(index: ProgramIndex, target: Target, site: SiteNode): RuntimeMeaning | undefined {
  const { declaration } = site;
  if (!isDecorated(declaration) || !isBare(site) || !isRecordedAtRunTime(index.checker, target)) return undefined;
  const injectCalls = decoratorsOf(declaration)
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .filter((call) => /inject/i.test(call.expression.getText()));
  const namesToken = injectCalls.some((call) => call.arguments.length > 0);
  const recorded = emitsMetadata(index, site);
  if (namesToken) return recorded ? { code: 'decorator-metadata', injection: 'explicit' } : undefined;
  // Angular's compiler reads a constructor's annotations itself, so there the JavaScript would not show the break.
  if (target.symbol.flags & ts.SymbolFlags.Value && ts.isParameter(declaration) && isInjected(declaration)) {
    return {
      code: 'injection-token',
      ...(injectCalls.length === 0 && !wouldMisleadHeirs(index, declaration) && explicitDecorator(declaration.getSourceFile())),
    };
  }
  return recorded ? { code: injectCalls.length ? 'injection-token' : 'decorator-metadata' } : undefined;
}
