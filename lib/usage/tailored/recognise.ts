// Recognises tailored types in the code: the `Pick`s of an aggregate, and the interfaces that its
// consumers own. Neither carries a mark, so they are known by their shape.
import { ts } from 'ts-morph';
import { isOwnedName } from '../../model/styles.ts';
import type { Site, Usage } from '../../model/usage.ts';
import { descendants, hasModifier } from '../../util/tree.ts';
import { memberNamesOf } from '../aggregate/bases.ts';
import { fileOf, targetOf, type Target } from '../aggregate/target.ts';
import type { TypeDeclaration } from '../census.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isBuiltIn, mentionsOf, type MentionNode } from '../sites/mentions.ts';
import { typeSiteId } from '../sites/type-sites.ts';

/** The member that a key names: `get` for `'get'`, and `[Symbol.x]` for `typeof Symbol.x`. */
function memberNamedBy(key: ts.Node): string | undefined {
  if (ts.isLiteralTypeNode(key) && ts.isStringLiteralLike(key.literal)) {
    return key.literal.text;
  }
  const isSymbol = ts.isTypeQueryNode(key) && key.exprName.getText().startsWith('Symbol.');
  return isSymbol ? `[${key.exprName.getText()}]` : undefined;
}

function membersNamedBy(keys: ts.Node): string[] | undefined {
  const names = (ts.isUnionTypeNode(keys) ? keys.types : [keys]).map(memberNamedBy);
  return names.every((name) => name !== undefined) ? names : undefined;
}

export interface FoundPick {
  node: ts.TypeReferenceNode;
  /** The aggregate, as the first type argument. */
  mention: MentionNode;
  keys: ts.TypeNode;
  members: string[];
}

/** The `Pick` around a mention, if its keys are written out. */
export function pickAround(checker: ts.TypeChecker, mention: MentionNode): FoundPick | undefined {
  const { parent: node } = mention;
  if (!ts.isTypeReferenceNode(node) || node.typeName.getText() !== 'Pick') {
    return undefined;
  }
  const [operand, keys] = node.typeArguments ?? [];
  const members = operand === mention && keys ? membersNamedBy(keys) : undefined;
  return members && isBuiltIn(checker, node) ? { node, mention, keys, members } : undefined;
}

function takesMembersByName(checker: ts.TypeChecker, mention: MentionNode): boolean {
  const { parent } = mention;
  return ts.isIndexedAccessTypeNode(parent)
    ? parent.objectType === mention && membersNamedBy(parent.indexType) !== undefined
    : pickAround(checker, mention) !== undefined;
}

export const findPicks = (index: ProgramIndex, target: Target): FoundPick[] =>
  mentionsOf(index, target.declaration).flatMap(
    (mention) => pickAround(index.checker, mention) ?? [],
  );

/** The id that the mention within a `Pick` has, whether or not the `Pick` is around it. */
export const pickId = (index: ProgramIndex, { mention }: FoundPick): string =>
  typeSiteId(index, { mention });

/** The members of a declaration that only lists members, as an owned interface does. */
function listedMembers(node: TypeDeclaration): ts.NodeArray<ts.TypeElement> | undefined {
  if (ts.isTypeAliasDeclaration(node)) {
    return ts.isTypeLiteralNode(node.type) ? node.type.members : undefined;
  }
  return ts.isInterfaceDeclaration(node) && !node.heritageClauses ? node.members : undefined;
}

/** An owned interface stands at the top level of its file, and is not exported. */
const mayBeOwned = (node: TypeDeclaration): boolean =>
  ts.isSourceFile(node.parent) &&
  Boolean(listedMembers(node)?.length) &&
  !hasModifier(node, ts.ModifierFlags.Export);

const targetAt = (index: ProgramIndex, { name }: TypeDeclaration): Target | undefined =>
  targetOf(index, name && index.checker.getSymbolAtLocation(name));

/**
 * Whether a declaration looks like a consumer's copy of some members of `original`. `former` has
 * members that the original has lost since the copy may have been made.
 */
function isOwnedCopyOf(
  index: ProgramIndex,
  node: TypeDeclaration,
  original: Target,
  former: string[] = [],
): boolean {
  if (!mayBeOwned(node) || !isOwnedName(node.name?.text ?? '', original.name)) {
    return false;
  }
  const copy = targetAt(index, node);
  if (copy?.symbol.declarations?.length !== 1) {
    return false;
  }
  const known = [...memberNamesOf(index, original), ...former];
  const isRole = mentionsOf(index, copy.declaration).some((mention) =>
    original.declarations.some((one) => ts.findAncestor(mention, (outer) => outer === one)),
  );
  return !isRole && memberNamesOf(index, copy).every((name) => known.includes(name));
}

export const findOwned = (index: ProgramIndex, target: Target, former?: string[]): Target[] =>
  index.types
    .filter((node) => isOwnedCopyOf(index, node, target, former))
    .flatMap((node) => targetAt(index, node) ?? []);

export const ownedId = (index: ProgramIndex, { declaration, name }: Target): string =>
  `${fileOf(index, declaration)}#${name}`;

/** Whether a node stands in an owned interface, be it a copy of this aggregate or of another. */
function isInOwnedCopy(index: ProgramIndex, node: ts.Node, target: Target): boolean {
  const outer = ts.findAncestor(
    node,
    (one) => ts.isInterfaceDeclaration(one) || ts.isTypeAliasDeclaration(one),
  );
  if (!outer || !mayBeOwned(outer)) {
    return false;
  }
  const others = index.memo('originals', outer, () =>
    index.types
      .filter(({ name }) => name && isOwnedName(outer.name.text, name.text))
      .flatMap((one) => targetAt(index, one) ?? []),
  );
  return [target, ...others].some((original) => isOwnedCopyOf(index, outer, original));
}

/**
 * The flags of a site or another use. `annotation` is the whole type in which the mention stands.
 */
export function tailoringOf(
  index: ProgramIndex,
  target: Target,
  mention: MentionNode,
  annotation: ts.Node = mention,
): Pick<Site, 'picks' | 'inOwnedCopy'> {
  const alike = descendants(
    annotation,
    (node): node is MentionNode =>
      node.kind === mention.kind && node.getText() === mention.getText(),
  );
  return {
    ...(alike.every((one) => takesMembersByName(index.checker, one)) && { picks: true }),
    ...(isInOwnedCopy(index, mention, target) && { inOwnedCopy: true }),
  };
}

export function describeTailored(index: ProgramIndex, target: Target): Usage['tailored'] {
  const packageOf = (node: ts.Node): string =>
    index.workspace.packageOf(node.getSourceFile().fileName).name;
  return [
    ...findPicks(index, target).map((pick) => ({
      id: pickId(index, pick),
      style: 'pick' as const,
      package: packageOf(pick.node),
      sites: 1,
    })),
    ...findOwned(index, target).map((copy) => ({
      id: ownedId(index, copy),
      style: 'owned' as const,
      package: packageOf(copy.declaration),
      sites: mentionsOf(index, copy.declaration).length,
    })),
  ];
}
