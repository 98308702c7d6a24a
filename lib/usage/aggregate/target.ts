// Finds the type that the user means.
import { ts } from 'ts-morph';
import { forwardSlashes } from '../../model/plan-rules.ts';
import type { Aggregate } from '../../model/usage.ts';
import { unique } from '../../util/collections.ts';
import { hasOwnDeprecation } from '../../util/doc-tags.ts';
import { InputError } from '../../util/errors.ts';
import { didYouMean } from '../../util/suggestions.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import { realFileOf } from '../../workspace/places.ts';
import { isLibraryFile, isOwnFile } from '../../workspace/system.ts';
import type { TypeDeclaration } from '../census.ts';
import type { ProgramIndex } from '../program-index.ts';
import { leadingComments } from '../syntax.ts';

/** The aggregate, as the compiler knows it. */
export interface Target {
  name: string;
  kind: Aggregate['kind'];
  symbol: ts.Symbol;
  type: ts.Type;
  declaration: TypeDeclaration;
  /** `declaration`, and the declarations that merge with it in the same block of the same file. */
  declarations: TypeDeclaration[];
  /** Whether the type is declared in a dependency or in the standard library. */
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

function kindOf(declaration: TypeDeclaration): Target['kind'] {
  if (ts.isClassDeclaration(declaration)) {
    return 'class';
  }
  return ts.isInterfaceDeclaration(declaration) ? 'interface' : 'alias';
}

export function targetOf(
  { checker }: ProgramIndex,
  symbol: ts.Symbol | undefined,
): Target | undefined {
  const declarations = symbol?.declarations?.filter(isTypeDeclaration) ?? [];
  const declaration =
    declarations.find(ts.isClassDeclaration) ??
    declarations.find((node) => !isAugmentation(node)) ??
    declarations[0];
  if (!symbol || !declaration?.name) {
    return undefined;
  }
  return {
    name: declaration.name.text,
    kind: kindOf(declaration),
    symbol,
    declaration,
    type: checker.getDeclaredTypeOfSymbol(symbol),
    declarations: declarations.filter(
      (node) => node.parent === declaration.parent && node.kind === declaration.kind,
    ),
    external: !isOwnFile(declaration.getSourceFile().fileName),
  };
}

/**
 * For `type Store = Access` under the very tag that a migration writes: that reference. Under any
 * other tag it is an old name for `Access`, which is then no role.
 */
export function soleRoleOf(alias: ts.TypeAliasDeclaration): ts.TypeReferenceNode | undefined {
  const { type } = alias;
  const isRole =
    ts.isTypeReferenceNode(type) &&
    hasOwnDeprecation(leadingComments(alias).join('\n'), [type.typeName.getText()]);
  return isRole ? type : undefined;
}

/**
 * Whether the type has members of its own to split, or has been split. Unions, primitives and
 * mapped types have none.
 */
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
      ts.isIntersectionTypeNode(declaration.type) ||
      soleRoleOf(declaration) !== undefined)
  );
}

/** The names of the namespaces around a node, outermost first. */
export function scopeOf(node: ts.Node): string[] {
  const outer = ts.findAncestor(node.parent, ts.isModuleDeclaration);
  return outer ? [...scopeOf(outer), outer.name.text] : [];
}

/** The user's file that a node is from, relative to the root. */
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

/**
 * The types whose names differ from this one only in letter case, or by the type parameters after
 * it.
 */
const spellingsOf = ({ types }: ProgramIndex, name: string): string[] =>
  unique(types.flatMap((node) => node.name?.text ?? [])).filter(
    (one) => one !== name && one.toLowerCase() === name.replace(/<.*>$/, '').toLowerCase(),
  );

/** The way in which a user can name exactly this type: `path/to/file.ts#Namespace.Name`. */
const labelOf = (index: ProgramIndex, target: Target): string =>
  `${fileOf(index, target.declaration)}#${qualifiedName(target)}`;

const bulletsOf = (index: ProgramIndex, targets: Target[]): string[] =>
  targets.map((target) => `\n  ${labelOf(index, target)}`);

/** The parts of `path/to/file.ts#Namespace.Name`. */
interface Query {
  /** This is empty if the user gave no file. */
  file: string;
  dotted: string;
  name: string;
}

function parseQuery(wanted: string): Query {
  const mark = wanted.lastIndexOf('#');
  const dotted = wanted.slice(mark + 1);
  return {
    file: forwardSlashes(wanted.slice(0, Math.max(mark, 0))),
    dotted,
    name: dotted.slice(dotted.lastIndexOf('.') + 1),
  };
}

/**
 * `file` may be relative to the root or to the current folder, a library file, or a package's name.
 */
function isDeclaredIn(index: ProgramIndex, target: Target, file: string): boolean {
  const paths = [absolute(index.workspace.root, file), absolute(file), `/${file}`];
  return (target.symbol.declarations ?? [])
    .map((node) => node.getSourceFile().fileName)
    .some((fileName) => paths.includes(fileName) || fileName.includes(`/node_modules/${file}/`));
}

/** Narrows the matches by each preference in turn, unless that would leave none. */
function preferred(matches: Target[], { file, dotted, name }: Query): Target[] {
  const preferences = [
    (target: Target) => !target.external,
    (target: Target) => target.name === name,
    (target: Target) => !file || qualifiedName(target) === dotted,
  ];
  let remaining = matches;
  for (const isPreferred of preferences) {
    if (remaining.some(isPreferred)) {
      remaining = remaining.filter(isPreferred);
    }
  }
  return remaining;
}

function notSplittableError(index: ProgramIndex, target: Target): InputError {
  const label = labelOf(index, target);
  const meant = targetOf(index, target.type.aliasSymbol ?? target.type.symbol);
  if (meant && isSplittable(meant)) {
    return new InputError(
      `${label} is another name for ${meant.name}. Name that: ${labelOf(index, meant)}`,
    );
  }
  return new InputError(
    `${label} is not an object type with members of its own. ` +
      'Name an interface, a class, or an alias of an object type.',
  );
}

function notFoundError({ types }: ProgramIndex, { dotted, name }: Query): InputError {
  const hint = didYouMean(
    name,
    types.flatMap((node) => node.name?.text ?? []),
    'Check --project, or run `rolesplit scan` to list the fat types.',
  );
  return new InputError(
    `The project has no interface, type alias or class named ${dotted}. ${hint}`,
  );
}

/**
 * Finds the type for `Name`, `Namespace.Name` or `path/to/file.ts#Name`. With `mayHaveMoved`, the
 * only type of that name is accepted even if it is in another file.
 */
export function findTarget(index: ProgramIndex, wanted: string, mayHaveMoved = false): Target {
  const query = parseQuery(wanted);
  const { file, dotted, name } = query;
  const named = targetsNamed(index, name).filter(
    (target) => `.${qualifiedName(target)}`.endsWith(`.${dotted}`) || dotted === name,
  );
  const inFile = file ? named.filter((target) => isDeclaredIn(index, target, file)) : named;
  const hasMoved = !inFile.length && mayHaveMoved && named.length === 1;
  const found = preferred(hasMoved ? named : inFile, query);

  if (found.length > 1) {
    const choices = bulletsOf(index, found).sort().join('');
    throw new InputError(`${wanted} is ambiguous. Name one of these:${choices}`);
  }
  if (found.length === 1) {
    if (!isSplittable(found[0])) {
      throw notSplittableError(index, found[0]);
    }
    return found[0];
  }
  if (named.length) {
    const choices = bulletsOf(index, named).join('');
    throw new InputError(`${file} declares no type ${dotted}. Name one of these:${choices}`);
  }
  const spellings = spellingsOf(index, name);
  if (spellings.length === 1 && spellings[0]) {
    return findTarget(index, wanted.slice(0, -name.length) + spellings[0], mayHaveMoved);
  }
  throw notFoundError(index, query);
}

/**
 * Whether the aggregate could be deleted once no site needs it. A class is needed to make
 * instances, and a dependency's type is not ours to remove.
 */
export const canRetire = ({ kind, external }: Target): boolean => kind !== 'class' && !external;

export const typeParameterNames = ({ declaration }: Target): string[] =>
  declaration.typeParameters?.map(({ name }) => name.text) ?? [];
