// Finds the types that already offer a part of the aggregate: its bases, and the roles of an
// earlier run.
import { ts } from 'ts-morph';
import type { Base } from '../../model/usage.ts';
import { groupBy, reachable } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import { isLibraryFile } from '../../workspace/system.ts';
import type { TypeDeclaration } from '../census.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { ownerOf } from '../syntax.ts';
import {
  isReadonly,
  memberName,
  membersOfType,
  supertypeNodes,
  type DeclaredMember,
} from './members.ts';
import { fileOf, targetOf, typeParameterNames, type Target } from './target.ts';

export interface FoundBase extends Base {
  target: Target;
  typeArgumentNodes: readonly ts.TypeNode[];
}

/** A member's declarations without whitespace, to compare them. */
const textOf = ({ declarations }: Pick<DeclaredMember, 'declarations'>): string =>
  declarations.map((node) => node.getText().replace(/\s+|[;,]$/g, '')).join();

/** The same, for the read-only view of a member: it has no setter, and the rest is `readonly`. */
const textOfView = ({ declarations }: DeclaredMember): string =>
  declarations
    .filter((node) => !ts.isSetAccessor(node))
    .map((node) => `${ts.isGetAccessor(node) ? '' : 'readonly'}${textOf({ declarations: [node] })}`)
    .join();

function namedBy(
  index: ProgramIndex,
  node: ts.ExpressionWithTypeArguments | ts.TypeReferenceNode,
): Target | undefined {
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  return targetOf(index, resolveAlias(index.checker, index.checker.getSymbolAtLocation(name)));
}

/** A site cannot ask for a utility type such as `Partial<X>` by its name alone. */
const isUtility = (base: Target): boolean =>
  base.kind === 'alias' && isLibraryFile(base.declaration.getSourceFile().fileName);

/** Whether another type's member can stand in for the aggregate's member of that name. */
function isSameMember(
  checker: ts.TypeChecker,
  ours: DeclaredMember,
  theirs: DeclaredMember,
): boolean {
  const isInherited = ours.declarations.every((node) => theirs.declarations.includes(node));
  if (isInherited || [textOf(ours), textOfView(ours)].includes(textOf(theirs))) {
    return true;
  }
  // A class's member has a body, and may leave types to inference, so its text says too little.
  const isInClass = ours.declarations.some((node) => ts.isClassLike(ownerOf(node)));
  if (!isInClass || !ours.symbol || !theirs.symbol) {
    return false;
  }
  const mentionsThis = theirs.declarations.some(
    (node) => ts.isTypeElement(node) && descendants(node, ts.isThisTypeNode).length,
  );
  return (
    mentionsThis ||
    checker.isTypeAssignableTo(
      checker.getTypeOfSymbol(theirs.symbol),
      checker.getTypeOfSymbol(ours.symbol),
    )
  );
}

/**
 * The aggregate's members that `type` offers too. A member that the aggregate refines does not
 * count.
 */
function offeredBy({ checker }: ProgramIndex, target: Target, type: ts.Type): string[] {
  const byName = new Map(
    membersOfType(checker, target.type).map((member) => [member.name, member]),
  );
  return membersOfType(checker, type)
    .filter((theirs) => {
      const ours = byName.get(theirs.name);
      return ours !== undefined && isSameMember(checker, ours, theirs);
    })
    .map(({ name }) => name);
}

/**
 * The types that are declared beside the aggregate, in a module that its file re-exports, or in the
 * roles' own module.
 */
function neighbours(index: ProgramIndex, target: Target, module: string | undefined): Target[] {
  const file = target.declaration.getSourceFile();
  const reExported = file.statements.flatMap((node) =>
    ts.isExportDeclaration(node) && node.moduleSpecifier
      ? (index.checker.getSymbolAtLocation(node.moduleSpecifier)?.declarations ?? [])
      : [],
  );
  const homes = new Set<ts.Node | undefined>([
    target.declaration.parent,
    ...reExported,
    module === undefined ? undefined : index.workspace.program.getSourceFile(module),
  ]);
  const byHome = index.memo('types by home', undefined, () =>
    groupBy<TypeDeclaration, ts.Node | undefined>(index.types, ({ parent }) => parent),
  );
  const isOther = (node: TypeDeclaration): boolean =>
    !ts.isClassDeclaration(node) && !target.declarations.includes(node);
  return [...homes]
    .flatMap((home) => byHome.get(home) ?? [])
    .filter(isOther)
    .flatMap(
      (node) => targetOf(index, node.name && index.checker.getSymbolAtLocation(node.name)) ?? [],
    );
}

/** Whether a type only combines other types, and declares no member itself. */
const hasNoBody = (node: TypeDeclaration): boolean =>
  ts.isTypeAliasDeclaration(node)
    ? ts.isIntersectionTypeNode(node.type) && node.type.types.every(ts.isTypeReferenceNode)
    : node.members.length === 0;

export const memberNamesOf = ({ checker }: ProgramIndex, { type }: Target): string[] =>
  membersOfType(checker, type).map(({ name }) => name);

const supertypesOf = (index: ProgramIndex, { declarations }: Target): Target[] =>
  declarations.flatMap(supertypeNodes).flatMap((node) => namedBy(index, node) ?? []);

/** The bases that have been found so far, by name. */
interface BaseSearch {
  index: ProgramIndex;
  target: Target;
  bases: Map<string, FoundBase>;
}

/** Adds a base, unless one of that name was found before. */
function addBase(
  { index, target, bases }: BaseSearch,
  base: Target,
  relation: Base['relation'],
  members: string[],
  typeArguments: string[],
  typeArgumentNodes: readonly ts.TypeNode[] = [],
): void {
  if (bases.has(base.name) || isUtility(base)) {
    return;
  }
  const sharesDefaults = typeArguments.every((name, position) => {
    const ours = target.declaration.typeParameters?.find((one) => one.name.text === name);
    const theirs = base.declaration.typeParameters?.[position];
    return ours?.getText() === theirs?.getText();
  });
  const [readonlyInBase, readonlyInTarget] = [base, target].map(
    ({ type }) => new Set(type.getProperties().filter(isReadonly).map(memberName)),
  );
  const views = members.filter((name) => readonlyInBase.has(name) && !readonlyInTarget.has(name));
  bases.set(base.name, {
    name: base.name,
    file: fileOf(index, base.declaration),
    relation,
    members,
    ...(views.length && { readonly: views }),
    typeArguments,
    sharesDefaults,
    target: base,
    typeArgumentNodes,
  });
}

function addDirectBases(search: BaseSearch): void {
  const { index, target } = search;
  for (const node of target.declarations.flatMap(supertypeNodes)) {
    const base = namedBy(index, node);
    if (base) {
      const members = offeredBy(index, target, index.checker.getTypeAtLocation(node));
      const typeArguments = node.typeArguments?.map((argument) => argument.getText()) ?? [];
      addBase(search, base, 'direct', members, typeArguments, node.typeArguments);
    }
  }
}

/** Adds the supertypes of the direct bases, at any depth, unless they are generic. */
function addIndirectBases(search: BaseSearch): void {
  const { index, target, bases } = search;
  const above = (symbol: ts.Symbol): ts.Symbol[] => {
    const base = targetOf(index, symbol);
    return base ? supertypesOf(index, base).map((supertype) => supertype.symbol) : [];
  };
  const direct = [...bases.values()].map((base) => base.target.symbol);
  for (const symbol of reachable(direct, above)) {
    const base = targetOf(index, symbol);
    if (base && !base.declaration.typeParameters) {
      addBase(search, base, 'indirect', offeredBy(index, target, base.type), []);
    }
  }
}

/**
 * Adds what an earlier run may have left: roles that are not extended yet, and their composites.
 */
function addDraftsAndComposites(search: BaseSearch, module: string | undefined): void {
  const { index, target, bases } = search;
  const ours = new Set(memberNamesOf(index, target));
  const nearby = neighbours(index, target, module).filter((other) => {
    const names = memberNamesOf(index, other);
    return names.length > 0 && names.every((name) => ours.has(name));
  });
  const isInComposite = ({ parent }: ts.Node): boolean =>
    nearby.some(
      ({ declaration }) =>
        hasNoBody(declaration) && supertypeNodes(declaration).some((node) => node === parent),
    );
  // Until the aggregate extends a role, only barrels and composites name the role.
  const isUnused = (other: Target): boolean =>
    referencesTo(index, other.declaration).every(
      (name) => ts.isImportOrExportSpecifier(name.parent) || isInComposite(name),
    );
  const isCopy = (other: Target): boolean =>
    target.kind === 'class' ||
    offeredBy(index, target, other.type).length === memberNamesOf(index, other).length;

  for (const other of nearby) {
    const parts = hasNoBody(other.declaration) ? supertypesOf(index, other) : [];
    const members = memberNamesOf(index, other);
    if (parts.length > 1) {
      if (parts.every((part) => bases.has(part.name))) {
        addBase(search, other, 'composite', members, typeParameterNames(other));
      }
    } else if (isCopy(other) && (target.external || isUnused(other))) {
      addBase(search, other, 'draft', members, typeParameterNames(other));
    }
  }
}

export function findBases(
  index: ProgramIndex,
  target: Target,
  module: string | undefined,
): FoundBase[] {
  const search: BaseSearch = { index, target, bases: new Map() };
  if (!target.external) {
    addDirectBases(search);
    addIndirectBases(search);
  }
  addDraftsAndComposites(search, module);
  return [...search.bases.values()];
}
