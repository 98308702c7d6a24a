// Sorts the places that name the aggregate into sites, `implements` clauses, export lists and other
// uses.
import { ts } from 'ts-morph';
import { cached, groupBy } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { isGeneratedNode } from '../../workspace/places.ts';
import { isLibraryFile } from '../../workspace/system.ts';
import { canRetire, soleRoleOf, type Target } from '../aggregate/target.ts';
import { isView, typeArgumentsOf, viewedBy } from '../flow/carriers.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import {
  annotationOf,
  expressionAt,
  isImplemented,
  isInJsDoc,
  isValueDeclaration,
  nameOf,
  type ValueDeclaration,
} from '../syntax.ts';

export type MentionNode = ts.TypeReferenceNode | ts.ImportTypeNode | ts.ExpressionWithTypeArguments;

export interface SiteNode {
  declaration: ValueDeclaration;
  /** A field whose type is inferred has no mention. */
  mention?: MentionNode;
  /**
   * Whether the annotation computes a type from the aggregate, rather than holding values of it.
   */
  derived: boolean;
}

export interface Mentions {
  sites: Required<SiteNode>[];
  implemented: ts.ExpressionWithTypeArguments[];
  exported: (ts.ExportSpecifier | ts.ExportAssignment)[];
  imported: (ts.ImportSpecifier | ts.ImportClause)[];
  others: MentionNode[];
  /** Declarations that a component format wrote, with an annotation that it copied from a site. */
  copies: ValueDeclaration[];
}

/** The generic types of the standard library that hold values of their type arguments. */
const BUILT_IN_HOLDERS = new RegExp(
  [
    '^(Readonly)?(Array|Set|Map)$',
    '^Weak(Set|Map|Ref)$',
    '^(Promise|Array)(Like)?$',
    '^(Async)?Itera(ble|tor|bleIterator)$',
    '^Record$',
  ].join('|'),
);

/**
 * Whether a generic type holds values of its arguments, as `Set<T>` does and `Partial<T>` does not.
 */
export function holdsValues(checker: ts.TypeChecker, wrapper: ts.TypeReferenceNode): boolean {
  const name = ts.isIdentifier(wrapper.typeName)
    ? wrapper.typeName.text
    : wrapper.typeName.right.text;
  if (isView(name)) {
    return true;
  }
  if (isBuiltIn(checker, wrapper)) {
    return BUILT_IN_HOLDERS.test(name);
  }
  // Any other wrapper is judged by its type. It must be a view of what it wraps, or a generic class
  // or interface with these arguments.
  const type = checker.getTypeFromTypeNode(wrapper);
  const given = (wrapper.typeArguments ?? []).map((argument) =>
    checker.getTypeFromTypeNode(argument),
  );
  return (
    viewedBy(checker, type) !== undefined ||
    given.every((argument) => typeArgumentsOf(checker, type).includes(argument))
  );
}

/** Whether the type is from the standard library, as `Promise<T>` and `Partial<T>` are. */
export const isBuiltIn = (checker: ts.TypeChecker, { typeName }: ts.TypeReferenceNode): boolean =>
  checker
    .getSymbolAtLocation(typeName)
    ?.declarations?.some((node) => isLibraryFile(node.getSourceFile().fileName)) === true;

/** Whether a type of this kind holds values of the types inside it, as a union or an array does. */
export const isTransparent = (node: ts.Node): boolean =>
  ts.isParenthesizedTypeNode(node) ||
  ts.isUnionTypeNode(node) ||
  ts.isIntersectionTypeNode(node) ||
  ts.isArrayTypeNode(node) ||
  ts.isTupleTypeNode(node) ||
  ts.isNamedTupleMember(node) ||
  ts.isOptionalTypeNode(node) ||
  ts.isRestTypeNode(node) ||
  ts.isJSDocOptionalType(node) ||
  ts.isJSDocNullableType(node) ||
  ts.isJSDocNonNullableType(node) ||
  ts.isIndexSignatureDeclaration(node) ||
  ts.isTypeLiteralNode(node) ||
  (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword);

/** The parameter, variable or field to which a `@param` or a `@type` gives this type. */
function documentedBy(written: ts.JSDocTypeExpression): ValueDeclaration | undefined {
  const host = ts.findAncestor(written, ts.isJSDoc)?.parent;
  return (
    host &&
    descendants(host, isValueDeclaration).find(
      (declaration) => annotationOf(declaration) === written.type,
    )
  );
}

/**
 * The alias that has the mention as its whole type, or as one choice of a union. An aggregate that
 * is an alias of its only role does not count: its sites are its own.
 */
function aliasOf({ parent }: MentionNode): ts.Node | undefined {
  const holder = ts.isUnionTypeNode(parent) ? parent.parent : parent;
  if (ts.isJSDocTypeExpression(holder) && ts.isJSDocTypedefTag(holder.parent)) {
    return holder.parent;
  }
  return ts.isTypeAliasDeclaration(holder) && !soleRoleOf(holder) ? holder : undefined;
}

/**
 * The node that a type belongs to, such as a declaration or a call. `isHeld` says whether every
 * type in between holds values of the type inside it.
 */
export function holderOf(
  checker: ts.TypeChecker,
  mention: ts.Node,
): { holder: ts.Node; isHeld: boolean } {
  const { parent } = mention;
  if (!ts.isTypeNode(parent) || ts.isExpressionWithTypeArguments(parent)) {
    return { holder: parent, isHeld: true };
  }
  const { holder, isHeld } = holderOf(checker, parent);
  return {
    holder,
    isHeld:
      isHeld &&
      (ts.isTypeReferenceNode(parent) ? holdsValues(checker, parent) : isTransparent(parent)),
  };
}

/**
 * What an annotation does with the aggregate:
 * - `held`: it holds values of the aggregate, as `Store` and `Store[]` do.
 * - `wrapped`: it computes a type from the aggregate, as `Partial<Store>` does.
 * - `other`: anything else, such as `keyof Store` and `() => Store`.
 */
type Position = 'held' | 'wrapped' | 'other';

/** The mentions in the annotation of each declaration. */
type Annotations = Map<ValueDeclaration, { mention: MentionNode; position: Position }[]>;

/**
 * The declaration whose annotation has the mention, and the mention's position in that annotation.
 */
function classify(
  checker: ts.TypeChecker,
  mention: MentionNode,
): { declaration: ValueDeclaration; position: Position } | undefined {
  let position: Position = 'held';
  for (
    let node: ts.Node = mention;
    ts.isTypeNode(node) || ts.isTypeElement(node);
    node = node.parent
  ) {
    const { parent } = node;
    if (isValueDeclaration(parent)) {
      return parent.type === node ? { declaration: parent, position } : undefined;
    }
    if (ts.isJSDocTypeExpression(parent)) {
      const declaration = documentedBy(parent);
      return declaration && { declaration, position };
    }
    if (!ts.isTypeReferenceNode(parent) && !ts.isImportTypeNode(parent)) {
      position = isTransparent(parent) ? position : 'other';
    } else if (
      position === 'held' &&
      !(ts.isTypeReferenceNode(parent) && holdsValues(checker, parent))
    ) {
      position = 'wrapped';
    }
  }
  return undefined;
}

export function mentionAt(name: ts.Node): MentionNode | undefined {
  const whole =
    ts.isQualifiedName(name.parent) && name.parent.right === name
      ? name.parent
      : expressionAt(name);
  const { parent } = whole;
  const isType =
    ts.isTypeReferenceNode(parent) ||
    (ts.isImportTypeNode(parent) && !parent.isTypeOf) ||
    (ts.isExpressionWithTypeArguments(parent) &&
      (ts.isHeritageClause(parent.parent) || isInJsDoc(parent)));
  return isType ? parent : undefined;
}

/** The places that name the declaration as a type. Imports and exports are not among them. */
export const mentionsOf = (index: ProgramIndex, declaration: ts.Node): MentionNode[] =>
  referencesTo(index, declaration).flatMap((name) => mentionAt(name) ?? []);

/** `Pick<Store, 'get'>` asks for members by name, whatever is then done with the value. */
const isPickedByName = ({ parent }: MentionNode): boolean =>
  ts.isTypeReferenceNode(parent) &&
  parent.typeName.getText() === 'Pick' &&
  descendants(parent.typeArguments?.[1] ?? parent, ts.isIdentifier).length === 0;

function addIfImportOrExport(found: Mentions, name: ts.Node): void {
  const { parent } = name;
  if ((ts.isExportSpecifier(parent) && parent.name === name) || ts.isExportAssignment(parent)) {
    found.exported.push(parent);
  }
  const isImport = ts.isImportSpecifier(parent) || ts.isImportClause(parent);
  if (isImport && parent.name === name && !isInJsDoc(name)) {
    found.imported.push(parent);
  }
}

/**
 * `type Db = Store` hides the aggregate from the annotations that say `Db`. They are sites too, and
 * are kept.
 */
function addAnnotationsThroughAliases(
  index: ProgramIndex,
  others: MentionNode[],
  annotations: Annotations,
): void {
  for (const alias of others.flatMap((mention) => aliasOf(mention) ?? [])) {
    for (const mention of mentionsOf(index, alias)) {
      const place = classify(index.checker, mention);
      if (place?.position === 'held') {
        cached(annotations, place.declaration, () => []).push({ mention, position: 'wrapped' });
      }
    }
  }
}

/**
 * Makes a site of each annotation, unless all its mentions are other uses. `names` are the
 * references to the aggregate.
 */
function addSites(found: Mentions, annotations: Annotations, names: Set<ts.Node>): void {
  for (const [declaration, placed] of annotations) {
    if (placed.every(({ position }) => position === 'other')) {
      found.others.push(...placed.map(({ mention }) => mention));
      continue;
    }
    const { mention } = placed[0];
    // `Store<Store<T>>`
    const isNested = (mention.typeArguments ?? []).some((argument) =>
      descendants(argument, ts.isIdentifier).some((name) => names.has(name)),
    );
    const isHeldAlike = placed.every(
      (other) => other.position === 'held' && other.mention.getText() === mention.getText(),
    );
    found.sites.push({ declaration, mention, derived: isNested || !isHeldAlike });
  }
}

export function findMentions(index: ProgramIndex, target: Target): Mentions {
  const found: Mentions = {
    sites: [],
    implemented: [],
    exported: [],
    imported: [],
    others: [],
    copies: [],
  };
  const annotations: Annotations = new Map();
  const names = new Set(referencesTo(index, target.declaration));
  for (const name of names) {
    addIfImportOrExport(found, name);
    const mention = mentionAt(name);
    if (!mention) {
      continue;
    }
    const place =
      isPickedByName(mention) && canRetire(target) ? undefined : classify(index.checker, mention);
    if (isGeneratedNode(index.workspace, mention)) {
      if (place) {
        found.copies.push(place.declaration);
      }
    } else if (place) {
      cached(annotations, place.declaration, () => []).push({ mention, position: place.position });
    } else if (ts.isExpressionWithTypeArguments(mention) && isImplemented(mention)) {
      found.implemented.push(mention);
    } else {
      found.others.push(mention);
    }
  }
  addAnnotationsThroughAliases(index, found.others, annotations);
  addSites(found, annotations, names);
  return found;
}

/** Sorts some types that stand for the aggregate, such as its `Pick`s, as `findMentions` would. */
export function sitesAmong(
  index: ProgramIndex,
  mentions: MentionNode[],
): Pick<Mentions, 'sites' | 'others' | 'copies'> {
  const found: ReturnType<typeof sitesAmong> = { sites: [], others: [], copies: [] };
  for (const mention of mentions) {
    const place = classify(index.checker, mention);
    if (isGeneratedNode(index.workspace, mention)) {
      found.copies.push(...(place ? [place.declaration] : []));
    } else if (place?.position === 'held') {
      found.sites.push({ declaration: place.declaration, mention, derived: false });
    } else {
      found.others.push(mention);
    }
  }
  return found;
}

/** The name in a mention, such as `data.Store`. A bare `import('./store')` has none. */
export function nameIn(mention: MentionNode): ts.Node | undefined {
  if (ts.isImportTypeNode(mention)) {
    return mention.qualifier;
  }
  return ts.isTypeReferenceNode(mention) ? mention.typeName : mention.expression;
}

/** The mention's text without its type arguments. */
export function writtenName(mention: MentionNode): string {
  const { end } = nameIn(mention) ?? mention;
  return mention.getSourceFile().text.slice(mention.getStart(), end);
}

/**
 * The site that each copy was made from. Svelte, for example, writes the type of
 * `export let store: Store` again, among the props.
 */
export function originalsOf({
  copies,
  sites,
}: Pick<Mentions, 'copies' | 'sites'>): Map<ts.Node, ts.Node> {
  const originals = new Map<ts.Node, ts.Node>();
  if (!copies.length) {
    return originals;
  }
  const keyOf = (node: ValueDeclaration): string =>
    `${node.getSourceFile().fileName} ${node.type?.getText()}`;
  const byAnnotation = groupBy(
    sites.map(({ declaration }) => declaration),
    keyOf,
  );
  for (const copy of copies) {
    const alike = byAnnotation.get(keyOf(copy)) ?? [];
    const original =
      alike.find((site) => nameOf(site) === nameOf(copy) && !ts.isParameter(site)) ?? alike[0];
    if (original) {
      originals.set(copy, original);
    }
  }
  return originals;
}

export const isMention = (node: ts.Node): node is MentionNode =>
  ts.isTypeReferenceNode(node) ||
  ts.isImportTypeNode(node) ||
  ts.isExpressionWithTypeArguments(node);
