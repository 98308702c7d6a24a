// Finds the type that the user means.
import { ts } from 'ts-morph';
import { forwardSlashes } from '../../model/plan-rules.ts';
import type { Aggregate } from '../../model/usage.ts';
import { unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { didYouMean } from '../../util/suggestions.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { realFileOf } from '../../workspace/places.ts';
import { isLibraryFile, isOwnFile } from '../../workspace/system.ts';
import type { TypeDeclaration } from '../census.ts';
import type { ProgramIndex } from '../program-index.ts';

/** The aggregate, as the compiler knows it. */
export interface Target {
  name: string;
  kind: Aggregate['kind'];
  symbol: ts.Symbol;
  type: ts.Type;
  declaration: TypeDeclaration;
  /** The declarations that merge with it in the same block of the same file, itself included. */
  declarations: TypeDeclaration[];
  external: boolean;
}

const isTypeDeclaration = (node: ts.Node): node is TypeDeclaration =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);

const isAugmentation = (node: ts.Node): boolean =>
  ts.isExternalModule(node.getSourceFile()) &&
  ts.findAncestor(
    node,
    (outer) => ts.isModuleDeclaration(outer) && ts.isStringLiteral(outer.name),
  ) !== undefined;

export function targetOf(
  { checker }: ProgramIndex,
  symbol: ts.Symbol | undefined,
): Target | undefined {
  const all = symbol?.declarations?.filter(isTypeDeclaration) ?? [];
  const declaration =
    all.find(ts.isClassDeclaration) ?? all.find((node) => !isAugmentation(node)) ?? all[0];
  if (!symbol || !declaration?.name) {
    return undefined;
  }
  const kind = ts.isClassDeclaration(declaration)
    ? 'class'
    : ts.isInterfaceDeclaration(declaration)
      ? 'interface'
      : 'alias';
  return {
    name: declaration.name.text,
    kind,
    symbol,
    declaration,
    type: checker.getDeclaredTypeOfSymbol(symbol),
    declarations: all.filter(
      (node) => node.parent === declaration.parent && node.kind === declaration.kind,
    ),
    external: !isOwnFile(declaration.getSourceFile().fileName),
  };
}

/** Whether the type has members of its own to split. Unions, primitives and mapped types have not. */
export function isSplittable({ declaration, external, type }: Target): boolean {
  if (!ts.isTypeAliasDeclaration(declaration)) {
    return true;
  }
  const isObject = (type.isIntersection() ? type.types : [type]).every(
    ({ flags }) => flags & ts.TypeFlags.Object,
  );
  return (
    isObject &&
    (external ||
      ts.isTypeLiteralNode(declaration.type) ||
      ts.isIntersectionTypeNode(declaration.type))
  );
}

export function scopeOf(node: ts.Node): string[] {
  const outer = ts.findAncestor(node.parent, ts.isModuleDeclaration);
  return outer ? [...scopeOf(outer), outer.name.text] : [];
}

export function fileOf(index: ProgramIndex, node: ts.Node): string {
  const { fileName } = node.getSourceFile();
  return isLibraryFile(fileName)
    ? fileName.slice(1)
    : relative(index.workspace.root, realFileOf(index.workspace, fileName));
}

/** The name with the namespaces around it. */
const qualifiedName = (target: Target): string =>
  [...scopeOf(target.declaration), target.name].join('.');

export function targetsNamed(index: ProgramIndex, name: string): Target[] {
  const { checker } = index;
  const namesAType = ({ parent }: ts.Node): boolean =>
    isTypeDeclaration(parent) ||
    ts.isImportSpecifier(parent) ||
    ts.isImportClause(parent) ||
    ts.isTypeReferenceNode(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isImportTypeNode(parent);
  const symbols = index
    .named(name)
    .filter(namesAType)
    .map((node) => resolveAlias(checker, checker.getSymbolAtLocation(node)));
  return unique(symbols).flatMap((symbol) => targetOf(index, symbol) ?? []);
}

/** The types whose names differ from this one only in letter case, or by the type parameters after it. */
const spellingsOf = ({ types }: ProgramIndex, name: string): string[] =>
  unique(types.flatMap((node) => node.name?.text ?? [])).filter(
    (one) => one !== name && one.toLowerCase() === name.replace(/<.*>$/, '').toLowerCase(),
  );

/** `Name`, `Namespace.Name` or `path/to/file.ts#Name`. With `mayHaveMoved`, a lone type of that name elsewhere will do. */
export function findTarget(index: ProgramIndex, wanted: string, mayHaveMoved = false): Target {
  const mark = wanted.lastIndexOf('#');
  const [file, dotted] = [
    forwardSlashes(wanted.slice(0, Math.max(mark, 0))),
    wanted.slice(mark + 1),
  ];
  const name = dotted.slice(dotted.lastIndexOf('.') + 1);
  const label = (target: Target): string =>
    `${fileOf(index, target.declaration)}#${qualifiedName(target)}`;
  const isInFile = (node: ts.Node): boolean =>
    [absolute(index.workspace.root, file), absolute(file), `/${file}`].includes(
      node.getSourceFile().fileName,
    ) || node.getSourceFile().fileName.includes(`/node_modules/${file}/`);

  const named = targetsNamed(index, name).filter(
    (target) => `.${qualifiedName(target)}`.endsWith(`.${dotted}`) || dotted === name,
  );
  let found = file ? named.filter((target) => target.symbol.declarations?.some(isInFile)) : named;
  if (!found.length && mayHaveMoved && named.length === 1) {
    found = named;
  }
  const preferences = [
    (t: Target) => !t.external,
    (t: Target) => t.name === name,
    (t: Target) => !file || qualifiedName(t) === dotted,
  ];
  for (const prefer of preferences) {
    if (found.some(prefer)) {
      found = found.filter(prefer);
    }
  }

  if (found.length > 1) {
    throw new InputError(
      `${wanted} is ambiguous. Name one of these:${found
        .map((target) => `\n  ${label(target)}`)
        .sort()
        .join('')}`,
    );
  }
  if (!found.length && named.length) {
    throw new InputError(
      `${file} declares no type ${dotted}. Name one of these:${named.map((target) => `\n  ${label(target)}`).join('')}`,
    );
  }
  const [respelled, ...others] = found.length ? [] : spellingsOf(index, name);
  if (respelled && !others.length) {
    return findTarget(index, wanted.slice(0, -name.length) + respelled, mayHaveMoved);
  }
  if (!found.length) {
    const hint = didYouMean(
      name,
      index.types.flatMap((node) => node.name?.text ?? []),
      'Check --project, or run `rolesplit scan` to list the fat types.',
    );
    throw new InputError(
      `The project has no interface, type alias or class named ${dotted}. ${hint}`,
    );
  }
  if (!isSplittable(found[0])) {
    const meant = targetOf(index, found[0].type.aliasSymbol ?? found[0].type.symbol);
    throw new InputError(
      meant && isSplittable(meant)
        ? `${label(found[0])} is another name for ${meant.name}. Name that: ${label(meant)}`
        : `${label(found[0])} is not an object type with members of its own. Name an interface, a class, or an alias of an object type.`,
    );
  }
  return found[0];
}

/** A class is needed to make instances, and a dependency's type is not ours to remove. */
export const canRetire = ({ kind, external }: Target): boolean => kind !== 'class' && !external;

export const typeParameterNames = ({ declaration }: Target): string[] =>
  declaration.typeParameters?.map(({ name }) => name.text) ?? [];
