// Describes the aggregate's members.
import { ts } from 'ts-morph';
import type { Member } from '../../model/usage.ts';
import { unique } from '../../util/collections.ts';
import { descendants, hasModifier } from '../../util/tree.ts';
import { applied, clipped } from '../../util/wording.ts';
import type { ProgramIndex } from '../program-index.ts';
import { heritageOf, isFunctionValue, isImplemented, nameOf, ownerOf } from '../syntax.ts';
import { authorGrouping, docOf } from './author-grouping.ts';
import { soleRoleOf, typeParameterNames, type Target } from './target.ts';

export interface DeclaredMember {
  name: string;
  /** A call, construct or index signature has no symbol. */
  symbol?: ts.Symbol;
  declarations: readonly ts.Declaration[];
}

/** A member's name in plans. Mirrors `memberName` in `lib/edit/roles/members.ts`. */
export function memberName(symbol: ts.Symbol): string {
  const written = symbol.declarations?.[0] && ts.getNameOfDeclaration(symbol.declarations[0]);
  return written &&
    ts.isComputedPropertyName(written) &&
    !ts.isStringLiteralLike(written.expression)
    ? written.getText()
    : symbol.name;
}

/** A member is public if any of its declarations is, such as a getter beside a private setter. */
export const isPublic = (symbol: ts.Symbol): boolean =>
  !symbol.name.startsWith('#') &&
  !(
    symbol.declarations?.length &&
    symbol.declarations.every((node) =>
      hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier),
    )
  );

/** The compiler's flag for a property that a mapped type has made `readonly`. It has no typings. */
const MAPPED_READONLY = 8;

/** Whether a property cannot be assigned: it is `readonly`, or it has a getter and no setter. */
export function isReadonly(symbol: ts.Symbol): boolean {
  const { links } = symbol as { links?: { checkFlags: number; mappedType?: ts.Type } };
  if (links?.mappedType) {
    return (links.checkFlags & MAPPED_READONLY) !== 0;
  }
  const { declarations = [] } = symbol;
  return (
    declarations.length > 0 &&
    declarations.every(
      (node) => ts.isGetAccessor(node) || hasModifier(node, ts.ModifierFlags.Readonly),
    )
  );
}

/** The public members of a type, its call, construct and index signatures included. */
export function membersOfType(checker: ts.TypeChecker, type: ts.Type): DeclaredMember[] {
  const signatures = (
    name: string,
    found: readonly { declaration?: ts.Declaration }[],
  ): DeclaredMember[] =>
    found.length
      ? [{ name, declarations: found.flatMap(({ declaration }) => declaration ?? []) }]
      : [];
  return [
    ...type
      .getProperties()
      .filter(isPublic)
      .map((symbol) => ({
        name: memberName(symbol),
        symbol,
        declarations: symbol.declarations ?? [],
      })),
    ...signatures('()', type.getCallSignatures()),
    ...signatures('new()', type.getConstructSignatures()),
    ...checker
      .getIndexInfosOfType(type)
      .flatMap((info) => signatures(`[${checker.typeToString(info.keyType)}]`, [info])),
  ];
}

/** The types that a declaration extends, implements or intersects, as written. */
export function supertypeNodes(
  declaration: ts.Node,
): (ts.ExpressionWithTypeArguments | ts.TypeReferenceNode)[] {
  if (!ts.isTypeAliasDeclaration(declaration)) {
    return heritageOf(declaration);
  }
  if (ts.isIntersectionTypeNode(declaration.type)) {
    return declaration.type.types.filter(ts.isTypeReferenceNode);
  }
  const role = soleRoleOf(declaration);
  return role ? [role] : [];
}

function isDeclaredBy(target: Target, member: ts.Node): boolean {
  let owner = ownerOf(member);
  if (ts.isTypeLiteralNode(owner)) {
    owner = ts.isIntersectionTypeNode(owner.parent) ? owner.parent.parent : owner.parent;
  }
  return target.declarations.some((declaration) => declaration === owner);
}

/** The function that a member is, has as its type, or is initialised with. */
function signatureIn(declaration: ts.Declaration): ts.SignatureDeclaration | undefined {
  const { type, initializer } = declaration as ts.PropertyDeclaration;
  return [declaration, type, initializer].find((node: ts.Node | undefined) =>
    ts.isFunctionLike(node),
  ) as ts.SignatureDeclaration | undefined;
}

/** The parts of a member that make up its type. A class's bodies are not among them. */
function typeNodes(declaration: ts.Declaration): { takes: ts.Node[]; gives: ts.Node[] } {
  const { type } = declaration as ts.PropertyDeclaration;
  const signature = signatureIn(declaration);
  if (!signature) {
    return { takes: [], gives: type ? [type] : [] };
  }
  return {
    takes: [
      ...(signature.typeParameters ?? []),
      ...signature.parameters.flatMap((p) => p.type ?? []),
    ],
    gives: signature.type ? [signature.type] : [],
  };
}

const LONGEST_SHAPE = 200;

const shapeOf = (nodes: ts.Node[]): string =>
  nodes.map((node) => node.getText().replace(/\s+/g, '')).join();

export const typeNamesIn = (nodes: readonly ts.Node[]): string[] =>
  unique(
    nodes
      .flatMap((node) => descendants(node, ts.isTypeReferenceNode))
      .map(({ typeName }) => typeName.getText()),
  );

/**
 * The aggregate's type parameters that these nodes mention. An inner type parameter of the same
 * name does not count.
 */
export function typeParametersIn(
  checker: ts.TypeChecker,
  target: Target,
  nodes: readonly ts.Node[],
): string[] {
  if (!target.declaration.typeParameters) {
    return [];
  }
  const symbols = nodes
    .flatMap((node) => descendants(node, ts.isTypeReferenceNode))
    .map(({ typeName }) => checker.getSymbolAtLocation(typeName));
  const isOurs = (node: ts.Node): boolean =>
    ts.isTypeParameterDeclaration(node) &&
    target.declarations.some((declaration) => declaration === node.parent);
  return unique(
    symbols.flatMap((symbol) => (symbol?.declarations?.some(isOurs) ? [symbol.name] : [])),
  );
}

/** The `kind` of each `this['kind']`. */
const keysOfThis = (nodes: ts.Node[]): string[] =>
  unique(
    nodes
      .flatMap((node) => descendants(node, ts.isIndexedAccessTypeNode))
      .filter(({ objectType }) => ts.isThisTypeNode(objectType))
      .flatMap(({ indexType }) =>
        descendants(indexType, ts.isStringLiteralLike).map(({ text }) => text),
      ),
  );

export function kindOf(checker: ts.TypeChecker, { symbol }: DeclaredMember): Member['kind'] {
  if (!symbol) {
    return 'signature';
  }
  if (symbol.flags & ts.SymbolFlags.Method) {
    return 'method';
  }
  return checker.getNonNullableType(checker.getTypeOfSymbol(symbol)).getCallSignatures().length
    ? 'function'
    : 'property';
}

/** Whether a member carries no data, and only marks the type for a container. */
function isBrand(checker: ts.TypeChecker, { name, symbol }: DeclaredMember): boolean {
  if (!symbol || !/brand_*$/i.test(name)) {
    return false;
  }
  const empty =
    ts.TypeFlags.Undefined |
    ts.TypeFlags.Void |
    ts.TypeFlags.Never |
    ts.TypeFlags.Any |
    ts.TypeFlags.Unknown;
  return name.startsWith('_') || (checker.getTypeOfSymbol(symbol).flags & empty) !== 0;
}

const selfReference = (target: Target): string => applied(target.name, typeParameterNames(target));

const LONGEST_SIGNATURE = 400;

/** A member's declaration on one line, from its name up to its body or initialiser. */
function signatureText(node: ts.Declaration): string {
  const { body, initializer, name } = node as ts.MethodDeclaration & { initializer?: ts.Node };
  const rest =
    initializer && isFunctionValue(initializer) ? initializer.body : (body ?? initializer);
  const text = node.getSourceFile().text.slice((name ?? node).getStart(), rest?.pos ?? node.end);
  return text.replace(/\s+/g, ' ').replace(/\s*(=>|[=;,])?\s*$/, '');
}

export const describeMembers = (index: ProgramIndex, target: Target): Member[] =>
  index.memo('members', target.symbol, () => describeEachMember(index.checker, target));

/** The member's declaration within the aggregate's own body, if it has one. */
const ownDeclarationOf = (
  target: Target,
  { declarations }: DeclaredMember,
): ts.Declaration | undefined => declarations.find((node) => isDeclaredBy(target, node));

function originOf(target: Target, member: DeclaredMember, isInherited: boolean): Member['origin'] {
  // `Pick` takes any named member of a dependency's type, wherever it is declared.
  if (target.external) {
    const hasWritableKey = !member.name.startsWith('[') || member.name.startsWith('[Symbol.');
    return member.symbol && hasWritableKey ? 'own' : 'merged';
  }
  if (!ownDeclarationOf(target, member)) {
    return isInherited ? 'inherited' : 'merged';
  }
  const isMerged = member.declarations.some(
    (node) =>
      !isDeclaredBy(target, node) &&
      target.symbol.declarations?.some((other) => other === node.parent),
  );
  if (isMerged) {
    return 'merged';
  }
  return isInherited && target.kind === 'interface' ? 'refined' : 'own';
}

/** Whether a base is an expression such as `Timestamped(Entity)`, and not a name. */
const isMixinCall = (base: ts.Node): boolean =>
  ts.isExpressionWithTypeArguments(base) &&
  !/^[\p{ID_Continue}$.]+$/u.test(base.expression.getText());

function parameterNamesOf({ declarations }: DeclaredMember): string[] {
  const parameters = declarations.flatMap((node) => signatureIn(node)?.parameters ?? []);
  return unique(parameters.flatMap((parameter) => nameOf(parameter) ?? []));
}

/** `supertype` is the first type in the aggregate's heritage that has a member of this name. */
function describeMember(
  checker: ts.TypeChecker,
  target: Target,
  member: DeclaredMember,
  supertype: ts.Node | undefined,
): Member {
  const origin = originOf(target, member, supertype !== undefined);
  const parts = member.declarations.map(typeNodes);
  const takes = parts.flatMap((part) => part.takes);
  const gives = parts.flatMap((part) => part.gives);
  const shapes = unique(parts.map((part) => `${shapeOf(part.takes)}>${shapeOf(part.gives)}`));
  const parameters = parameterNamesOf(member);
  const from = origin === 'inherited' ? supertype : undefined;
  // What a mixin returns has no name, so its members are picked from the class itself.
  const isMixin = from && isMixinCall(from);
  const written = from ? [from] : [...takes, ...gives];
  const reads = target.external || from ? [] : keysOfThis(written);
  const docs = member.declarations.map(docOf).find(({ doc, notes }) => doc || notes);
  return {
    name: member.name,
    kind: kindOf(checker, member),
    origin,
    ...(from && { from: isMixin ? selfReference(target) : from.getText() }),
    optional: Boolean((member.symbol?.flags ?? 0) & ts.SymbolFlags.Optional),
    ...(member.symbol && isReadonly(member.symbol) && { readonly: true }),
    brand: isBrand(checker, member),
    typeParameters: isMixin
      ? typeParameterNames(target)
      : typeParametersIn(checker, target, written),
    takes: typeNamesIn(takes),
    gives: typeNamesIn(gives),
    shape: shapes.join(';').slice(0, LONGEST_SHAPE),
    signature: clipped(member.declarations.map(signatureText).join('; '), LONGEST_SIGNATURE),
    ...(reads.length && { reads }),
    ...(docs ?? { doc: '' }),
    ...(parameters.length && { parameters }),
  };
}

/** The aggregate's own members in the order of the source, and then the others. */
function describeEachMember(checker: ts.TypeChecker, target: Target): Member[] {
  const declared = membersOfType(checker, target.type);
  const supertypes = target.declarations
    .flatMap(supertypeNodes)
    .filter((node) => !isImplemented(node))
    .map((node) => ({
      node,
      names: membersOfType(checker, checker.getTypeAtLocation(node)).map(({ name }) => name),
    }));
  const position = (member: DeclaredMember): number =>
    ownDeclarationOf(target, member)?.pos ?? Number.MAX_SAFE_INTEGER;
  const grouping = authorGrouping(
    declared.flatMap((member) => member.declarations.filter((node) => isDeclaredBy(target, node))),
  );
  return declared
    .toSorted((a, b) => position(a) - position(b))
    .map((member) => {
      const supertype = supertypes.find(({ names }) => names.includes(member.name))?.node;
      return {
        ...describeMember(checker, target, member, supertype),
        ...grouping.get(ownDeclarationOf(target, member)),
      };
    });
}

/** The language, the platform or a serialiser calls these members without naming them. */
export const CALLED_UNNAMED = new Set([
  'toString',
  'toLocaleString',
  'toJSON',
  'valueOf',
  'then',
  'next',
  'return',
  'throw',
  'handleEvent',
]);
