// Finds the pins that follow from a site's declaration, whatever is done with its value.
import { ts } from 'ts-morph';
import type { Pin } from '../../model/usage.ts';
import { hasModifier } from '../../util/tree.ts';
import type { FoundBase } from '../aggregate/bases.ts';
import { isRoleOfClass } from '../aggregate/split-aggregates.ts';
import type { Target } from '../aggregate/target.ts';
import { functionHolder } from '../flow/functions.ts';
import { asWritten, codeLineAt } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import {
  counterpartOf,
  encloses,
  isInJsDoc,
  isValueDeclaration,
  leadingComments,
  lineAt,
  lineText,
  nameOf,
  ownerOf,
} from '../syntax.ts';
import { reachesNeighbours } from './import-routes.ts';
import { isBuiltIn, type MentionNode, type SiteNode } from './mentions.ts';
import { swapBehind } from './other-builds.ts';

const IGNORE_MARK = /(\/\/|\/\*+)\s*rolesplit-ignore\b/;

/**
 * Whether the site has a `rolesplit-ignore` comment. The comment counts on the site's line, on the
 * line above, and above the function or class that holds the site.
 */
function isMarkedIgnored(declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (!file.text.includes('rolesplit-ignore')) {
    return false;
  }
  const line = lineAt(
    file,
    (isValueDeclaration(declaration) ? declaration.name : declaration).getStart(),
  );
  const holders = [declaration, declaration.parent, ownerOf(declaration)].filter(
    (node) => !ts.isSourceFile(node),
  );
  return (
    IGNORE_MARK.test(lineText(file, line)) ||
    IGNORE_MARK.exec(lineText(file, line - 1))?.index === 0 ||
    holders.flatMap(leadingComments).some((comment) => IGNORE_MARK.test(comment))
  );
}

/** Whether the site is in the signature of a public member of `owner`. */
function isInSignatureOf(owner: ts.Node, declaration: ts.Node): boolean {
  if (!encloses(owner, declaration)) {
    return false;
  }
  if (!ts.isClassLike(owner)) {
    return true;
  }
  const member = ts.findAncestor(
    declaration,
    (node) =>
      ts.isBlock(node) ||
      node.parent === owner ||
      ts.isParameterPropertyDeclaration(node, node.parent),
  );
  return (
    member !== undefined &&
    !ts.isBlock(member) &&
    !ts.isConstructorDeclaration(member) &&
    !hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static)
  );
}

export function isInReturnType(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isFunctionLike(parent)) {
    return parent.type === node;
  }
  return (ts.isTypeNode(parent) || ts.isPropertySignature(parent)) && isInReturnType(parent);
}

/** Finds a `Parameters<typeof f>` or the like that reads the parameter's type. */
export function queryOfSignature(
  index: ProgramIndex,
  parameter: ts.ParameterDeclaration,
): ts.Node | undefined {
  const holder = ts.isConstructorDeclaration(parameter.parent)
    ? ownerOf(parameter)
    : functionHolder(parameter.parent);
  const name = holder && nameOf(holder);
  const isQuery = (node: ts.Node): boolean => {
    const query = ts.findAncestor(
      node,
      (outer) =>
        ts.isTypeQueryNode(outer) ||
        ts.isIndexedAccessTypeNode(outer) ||
        (ts.isStatement(outer) && 'quit'),
    );
    return (
      query !== undefined &&
      ts.isTypeReferenceNode(query.parent) &&
      /(Parameters|Props)$/.test(query.parent.typeName.getText())
    );
  };
  // Looking at the syntax first spares resolving every call of a method with a common name.
  if (!holder || !name || !index.memo('queried', name, () => index.named(name).some(isQuery))) {
    return undefined;
  }
  return referencesTo(index, holder).find(isQuery);
}

/** Finds an `Events[K]` that reads the types of all members of the type that holds the site. */
export function queryOfOwner(index: ProgramIndex, declaration: ts.Node): ts.Node | undefined {
  const owner = ts.findAncestor(
    declaration,
    (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  if (!owner) {
    return undefined;
  }
  const isLookUp = ({ parent }: ts.Node): boolean =>
    ts.isIndexedAccessTypeNode(parent.parent) &&
    parent.parent.objectType === parent &&
    !ts.isLiteralTypeNode(parent.parent.indexType);
  const lookUp = index.memo('looked up', owner, () => referencesTo(index, owner).find(isLookUp));
  if (lookUp) {
    return lookUp;
  }
  if (!ts.isPropertySignature(declaration) || referencesTo(index, declaration).length) {
    return undefined;
  }
  // Nothing reads the property by name. Then its owner may be a map of events, as in
  // `Emitter<Events>`, and the generic type does the look-up.
  const isGivenToGeneric = ({ parent: argument }: ts.Node): boolean => {
    const generic = argument.parent;
    const isArgument = (generic as ts.NodeWithTypeArguments).typeArguments?.some(
      (node) => node === argument,
    );
    return (
      isArgument === true && !(ts.isTypeReferenceNode(generic) && isBuiltIn(index.checker, generic))
    );
  };
  return referencesTo(index, owner).find(isGivenToGeneric);
}

/** The pins that follow from where a site stands. */
export function placePins(
  index: ProgramIndex,
  target: Target,
  site: ts.Node,
  mention: MentionNode | undefined,
): Pin[] {
  const at = codeLineAt(index, site);
  const readOnlyReason = index.workspace.whyReadOnly(site.getSourceFile().fileName);
  if (readOnlyReason === 'ignored' || isMarkedIgnored(site)) {
    return [{ code: 'ignored', at }];
  }
  if (readOnlyReason) {
    return [{ code: 'not-editable', at, detail: readOnlyReason }];
  }
  if (!asWritten(index, site)) {
    return [{ code: 'template', at }];
  }
  const swap = swapBehind(index, target, site);
  if (swap) {
    return [{ code: 'other-build', at: codeLineAt(index, swap.literal), detail: swap.detail }];
  }
  const isOutOfReach =
    mention &&
    !isInJsDoc(mention) &&
    !target.external &&
    !reachesNeighbours(index, target, mention);
  return isOutOfReach ? [{ code: 'role-unreachable', at }] : [];
}

// The compiler marks everything in a `declare` or a .d.ts file, but leaves the flag out of its
// typings.
export const AMBIENT = (ts.NodeFlags as unknown as { Ambient: number }).Ambient;

/** Why the function around a parameter does not let the parameter's type change, if it does not. */
function signaturePin(parameter: ts.ParameterDeclaration): Omit<Pin, 'at'> | undefined {
  const signature = parameter.parent;
  if (nameOf(parameter) === 'this') {
    return { code: 'fixed-signature', detail: 'it types `this`' };
  }
  if (ts.isSetAccessor(signature) && counterpartOf(signature)?.type) {
    return { code: 'fixed-signature', detail: 'its getter returns the same type' };
  }
  if ((signature as ts.FunctionLikeDeclaration).body) {
    return undefined;
  }
  if (!functionHolder(signature) && !ts.isConstructorDeclaration(signature)) {
    return { code: 'callback-parameter' };
  }
  if (parameter.flags & AMBIENT && !ts.isTypeElement(signature) && !ts.isTypeNode(signature)) {
    return { code: 'fixed-signature', detail: 'it is declared here and implemented elsewhere' };
  }
  return undefined;
}

export function declarationPins(
  index: ProgramIndex,
  target: Target,
  bases: FoundBase[],
  site: SiteNode,
): Pin[] {
  const { declaration } = site;
  const pins = placePins(index, target, declaration, site.mention);
  const pin = (code: Pin['code'], detail?: string, node: ts.Node = declaration): void => {
    pins.push({ code, at: codeLineAt(index, node), ...(detail && { detail }) });
  };

  if (site.mention && isInJsDoc(site.mention)) {
    return [...pins, { code: 'jsdoc', at: codeLineAt(index, declaration) }];
  }
  if (site.derived) {
    pin('derived-type', declaration.type?.getText().replace(/\s+/g, ' '));
  }
  const owners = [target, ...bases.map((base) => base.target)].flatMap(
    (owner) => owner.declarations,
  );
  if (owners.some((owner) => isInSignatureOf(owner, declaration))) {
    pin('aggregate-member');
  }
  const holder = ts.findAncestor(declaration, ts.isInterfaceDeclaration);
  if (holder && isRoleOfClass(index, holder)) {
    pin('fixed-signature', 'it mirrors a member of a class');
  }

  if (ts.isPropertySignature(declaration) && isInReturnType(declaration)) {
    pin('fixed-signature', 'it is part of a return type');
  }

  const lookUp = queryOfOwner(index, declaration);
  if (lookUp) {
    pin('type-query', undefined, lookUp);
  }
  if (ts.isComputedPropertyName(declaration.name) && nameOf(declaration) === undefined) {
    pin('computed-key', 'its own name is computed');
  }
  if (!ts.isParameter(declaration)) {
    return pins;
  }

  const fixed = signaturePin(declaration);
  if (fixed) {
    pin(fixed.code, fixed.detail);
  }
  const query = queryOfSignature(index, declaration);
  if (query) {
    pin('type-query', undefined, query);
  }
  return pins;
}
