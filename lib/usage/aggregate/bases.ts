// Finds the types that already offer a part of the aggregate: its bases, and the roles of an earlier run.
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
import { membersOfType, supertypeNodes, type DeclaredMember } from './members.ts';
import { fileOf, targetOf, typeParameterNames, type Target } from './target.ts';

export interface FoundBase extends Base {
  target: Target;
  typeArgumentNodes: readonly ts.TypeNode[];
}

const textOf = ({ declarations }: DeclaredMember): string =>
  declarations.map((node) => node.getText().replace(/\s+|[;,]$/g, '')).join();

const parameterText = (parameter: ts.TypeParameterDeclaration | undefined): string | undefined =>
  parameter?.getText();

function namedBy(
  index: ProgramIndex,
  node: ts.ExpressionWithTypeArguments | ts.TypeReferenceNode,
): Target | undefined {
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  return targetOf(index, resolveAlias(index.checker, index.checker.getSymbolAtLocation(name)));
}

/** `Partial<X>` and its kin are not types to ask for by name. */
const isUtility = (base: Target): boolean =>
  base.kind === 'alias' && isLibraryFile(base.declaration.getSourceFile().fileName);

/** The aggregate's members that `type` offers too. One that the aggregate refines does not count. */
function offeredBy({ checker }: ProgramIndex, target: Target, type: ts.Type): string[] {
  const ours = new Map(membersOfType(checker, target.type).map((member) => [member.name, member]));
  const isSame = (theirs: DeclaredMember): boolean => {
    const own = ours.get(theirs.name);
    if (
      !own ||
      own.declarations.every((node) => theirs.declarations.includes(node)) ||
      textOf(own) === textOf(theirs)
    ) {
      return own !== undefined;
    }
    if (
      !own.declarations.some((node) => ts.isClassLike(ownerOf(node))) ||
      !own.symbol ||
      !theirs.symbol
    ) {
      return false;
    }
    const returnsThis = theirs.declarations.some(
      (node) => ts.isTypeElement(node) && descendants(node, ts.isThisTypeNode).length,
    );
    return (
      returnsThis ||
      checker.isTypeAssignableTo(
        checker.getTypeOfSymbol(theirs.symbol),
        checker.getTypeOfSymbol(own.symbol),
      )
    );
  };
  return membersOfType(checker, type)
    .filter(isSame)
    .map(({ name }) => name);
}

/** The types declared beside the aggregate, or in the roles' own module. */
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

const hasNoBody = (node: TypeDeclaration): boolean =>
  ts.isTypeAliasDeclaration(node)
    ? ts.isIntersectionTypeNode(node.type) && node.type.types.every(ts.isTypeReferenceNode)
    : node.members.length === 0;

export function findBases(
  index: ProgramIndex,
  target: Target,
  module: string | undefined,
): FoundBase[] {
  const { checker } = index;
  const bases = new Map<string, FoundBase>();
  const add = (
    base: Target,
    relation: Base['relation'],
    members: string[],
    typeArguments: string[],
    typeArgumentNodes: readonly ts.TypeNode[] = [],
  ): void => {
    if (bases.has(base.name) || isUtility(base)) {
      return;
    }
    const sharesDefaults = typeArguments.every(
      (name, position) =>
        parameterText(target.declaration.typeParameters?.find((one) => one.name.text === name)) ===
        parameterText(base.declaration.typeParameters?.[position]),
    );
    bases.set(base.name, {
      name: base.name,
      file: fileOf(index, base.declaration),
      relation,
      members,
      typeArguments,
      sharesDefaults,
      target: base,
      typeArgumentNodes,
    });
  };

  const namesIn = (base: Target): string[] =>
    membersOfType(checker, base.type).map(({ name }) => name);
  const supertypes = (base: Target): Target[] =>
    base.declarations.flatMap(supertypeNodes).flatMap((node) => namedBy(index, node) ?? []);

  for (const node of target.external ? [] : target.declarations.flatMap(supertypeNodes)) {
    const base = namedBy(index, node);
    if (base) {
      add(
        base,
        'direct',
        offeredBy(index, target, checker.getTypeAtLocation(node)),
        node.typeArguments?.map((argument) => argument.getText()) ?? [],
        node.typeArguments,
      );
    }
  }
  const above = (symbol: ts.Symbol): ts.Symbol[] =>
    [targetOf(index, symbol)]
      .flatMap((base) => (base ? supertypes(base) : []))
      .map((base) => base.symbol);
  for (const symbol of reachable(
    [...bases.values()].map((base) => base.target.symbol),
    above,
  )) {
    const base = targetOf(index, symbol);
    if (base && !base.declaration.typeParameters) {
      add(base, 'indirect', offeredBy(index, target, base.type), []);
    }
  }

  const ours = new Set(namesIn(target));
  const nearby = neighbours(index, target, module).filter(
    (other) => namesIn(other).length && namesIn(other).every((name) => ours.has(name)),
  );
  // Until the aggregate extends a role, only barrels and composites name it.
  const isUnused = (other: Target): boolean =>
    referencesTo(index, other.declaration).every(
      (node) =>
        ts.isImportOrExportSpecifier(node.parent) ||
        nearby.some(
          (n) =>
            hasNoBody(n.declaration) &&
            supertypeNodes(n.declaration).some((s) => s === node.parent),
        ),
    );
  const isCopy = (other: Target): boolean =>
    target.kind === 'class' ||
    offeredBy(index, target, other.type).length === namesIn(other).length;
  for (const other of nearby) {
    const isComposite = hasNoBody(other.declaration) && supertypes(other).length > 1;
    if (isComposite && supertypes(other).every((part) => bases.has(part.name))) {
      add(other, 'composite', namesIn(other), typeParameterNames(other));
    } else if (!isComposite && isCopy(other) && (target.external || isUnused(other))) {
      add(other, 'draft', namesIn(other), typeParameterNames(other));
    }
  }
  return [...bases.values()];
}
