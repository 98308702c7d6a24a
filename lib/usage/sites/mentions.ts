// Sorts the places that name the aggregate into sites, `implements` clauses, export lists and other uses.
import { ts } from 'ts-morph';
import { cached, groupBy } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { isGeneratedNode } from '../../workspace/places.ts';
import { isLibraryFile } from '../../workspace/system.ts';
import { canRetire, type Target } from '../aggregate/target.ts';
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
  /** Absent for a field whose type is inferred. */
  mention?: MentionNode;
  /** Whether the annotation computes a type from the aggregate, rather than holding values of it. */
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

const CONTAINERS =
  /^(Readonly)?(Array|Set|Map)$|^Weak(Set|Map|Ref)$|^(Promise|Array)(Like)?$|^(Async)?Itera(ble|tor|bleIterator)$|^Record$/;

function holdsValues(checker: ts.TypeChecker, wrapper: ts.TypeReferenceNode): boolean {
  const name = ts.isIdentifier(wrapper.typeName)
    ? wrapper.typeName.text
    : wrapper.typeName.right.text;
  if (isView(name)) {
    return true;
  }
  if (isBuiltIn(checker, wrapper)) {
    return CONTAINERS.test(name);
  }
  // An unknown library's wrapper is followed by its types: it is what it wraps, or a generic class or interface of it.
  const type = checker.getTypeFromTypeNode(wrapper);
  const given = (wrapper.typeArguments ?? []).map((argument) =>
    checker.getTypeFromTypeNode(argument),
  );
  return (
    viewedBy(checker, type) !== undefined ||
    given.every((argument) => typeArgumentsOf(checker, type).includes(argument))
  );
}

/** A `Promise<T>`, `Partial<T>` or the like. */
export const isBuiltIn = (checker: ts.TypeChecker, { typeName }: ts.TypeReferenceNode): boolean =>
  checker
    .getSymbolAtLocation(typeName)
    ?.declarations?.some((node) => isLibraryFile(node.getSourceFile().fileName)) === true;

const isTransparent = (node: ts.Node): boolean =>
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

/** The alias that a mention is the whole of, or a choice in. */
function aliasOf({ parent }: MentionNode): ts.Node | undefined {
  const holder = ts.isUnionTypeNode(parent) ? parent.parent : parent;
  if (ts.isJSDocTypeExpression(holder) && ts.isJSDocTypedefTag(holder.parent)) {
    return holder.parent;
  }
  return ts.isTypeAliasDeclaration(holder) ? holder : undefined;
}

/** What a type belongs to, such as a declaration or a call, and whether that holds values of it. */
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

/** The declaration whose annotation has the mention, and what the mention is to it. */
function classify(
  checker: ts.TypeChecker,
  mention: MentionNode,
): { declaration: ValueDeclaration; role: 'held' | 'wrapped' | 'other' } | undefined {
  let role: 'held' | 'wrapped' | 'other' = 'held';
  for (
    let node: ts.Node = mention;
    ts.isTypeNode(node) || ts.isTypeElement(node);
    node = node.parent
  ) {
    const { parent } = node;
    if (isValueDeclaration(parent)) {
      return parent.type === node ? { declaration: parent, role } : undefined;
    }
    if (ts.isJSDocTypeExpression(parent)) {
      const declaration = documentedBy(parent);
      return declaration && { declaration, role };
    }
    if (!ts.isTypeReferenceNode(parent) && !ts.isImportTypeNode(parent)) {
      role = isTransparent(parent) ? role : 'other';
    } else if (
      role === 'held' &&
      !(ts.isTypeReferenceNode(parent) && holdsValues(checker, parent))
    ) {
      role = 'wrapped';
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

/** `Pick<Store, 'get'>` asks for members by name, whatever is then done with the value. */
const isOperand = ({ parent }: MentionNode): boolean =>
  ts.isTypeReferenceNode(parent) &&
  parent.typeName.getText() === 'Pick' &&
  descendants(parent.typeArguments?.[1] ?? parent, ts.isIdentifier).length === 0;

export function findMentions(index: ProgramIndex, target: Target): Mentions {
  const found: Mentions = {
    sites: [],
    implemented: [],
    exported: [],
    imported: [],
    others: [],
    copies: [],
  };
  const annotations = new Map<ValueDeclaration, { mention: MentionNode; role: string }[]>();
  const names = new Set(referencesTo(index, target.declaration));
  for (const name of names) {
    const { parent } = name;
    if ((ts.isExportSpecifier(parent) && parent.name === name) || ts.isExportAssignment(parent)) {
      found.exported.push(parent);
    }
    if (
      (ts.isImportSpecifier(parent) || ts.isImportClause(parent)) &&
      parent.name === name &&
      !isInJsDoc(name)
    ) {
      found.imported.push(parent);
    }
    const mention = mentionAt(name);
    if (!mention) {
      continue;
    }
    const place =
      isOperand(mention) && canRetire(target) ? undefined : classify(index.checker, mention);
    if (isGeneratedNode(index.workspace, mention)) {
      found.copies.push(...(place ? [place.declaration] : []));
    } else if (place) {
      cached(annotations, place.declaration, () => []).push({ mention, role: place.role });
    } else if (ts.isExpressionWithTypeArguments(mention) && isImplemented(mention)) {
      found.implemented.push(mention);
    } else {
      found.others.push(mention);
    }
  }
  // `type Db = Store` hides the aggregate from the annotations that say `Db`. They are sites too, and are kept.
  for (const alias of found.others.flatMap((mention) => aliasOf(mention) ?? [])) {
    for (const mention of referencesTo(index, alias).flatMap((name) => mentionAt(name) ?? [])) {
      const place = classify(index.checker, mention);
      if (place?.role === 'held') {
        cached(annotations, place.declaration, () => []).push({ mention, role: 'wrapped' });
      }
    }
  }
  for (const [declaration, all] of annotations) {
    const { mention } = all[0];
    const isNested =
      mention.typeArguments?.some((argument) =>
        descendants(argument, ts.isIdentifier).some((name) => names.has(name)),
      ) === true;
    if (all.every(({ role }) => role === 'other')) {
      found.others.push(...all.map((one) => one.mention));
    } else {
      found.sites.push({
        declaration,
        mention,
        derived:
          isNested ||
          all.some((one) => one.role !== 'held' || one.mention.getText() !== mention.getText()),
      });
    }
  }
  return found;
}

/** The mention's text without its type arguments. */
export function writtenName(mention: MentionNode): string {
  const end = ts.isTypeReferenceNode(mention)
    ? mention.typeName.end
    : ts.isImportTypeNode(mention)
      ? (mention.qualifier ?? mention).end
      : mention.expression.end;
  return mention.getSourceFile().text.slice(mention.getStart(), end);
}

/** The site that each copy was made from: Svelte writes the type of `export let store: Store` again, among the props. */
export function originalsOf({
  copies,
  sites,
}: Pick<Mentions, 'copies' | 'sites'>): Map<ts.Node, ts.Node> {
  const key = (node: ValueDeclaration): string =>
    `${node.getSourceFile().fileName} ${node.type?.getText()}`;
  const byAnnotation = groupBy(
    copies.length ? sites.map(({ declaration }) => declaration) : [],
    key,
  );
  return new Map(
    copies.flatMap((copy) => {
      const alike = byAnnotation.get(key(copy)) ?? [];
      const original =
        alike.find((one) => nameOf(one) === nameOf(copy) && !ts.isParameter(one)) ?? alike[0];
      return original ? [[copy, original]] : [];
    }),
  );
}

export const isMention = (node: ts.Node): node is MentionNode =>
  ts.isTypeReferenceNode(node) ||
  ts.isImportTypeNode(node) ||
  ts.isExpressionWithTypeArguments(node);
