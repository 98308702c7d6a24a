// Finds the fat types of a workspace. The full analysis is too slow to run on every type, so cheap
// filters come first: the number of members and stubs, and then the kind of type.
import { ts } from 'ts-morph';
import type { Settings } from '../../model/settings.ts';
import type { Usage } from '../../model/usage.ts';
import { conventionOf, isNamedAsRole } from '../../planner/convention.ts';
import { groundsOf, isDataShape, measureFatness, type FatType } from '../../planner/fatness.ts';
import {
  describeMembers,
  kindOf,
  membersOfType,
  supertypeNodes,
} from '../../usage/aggregate/members.ts';
import { isRoleOfClass, splitAggregates } from '../../usage/aggregate/split-aggregates.ts';
import { isSplittable, targetOf, type Target } from '../../usage/aggregate/target.ts';
import { analyzeTarget, type AnalysisOptions } from '../../usage/analyze.ts';
import { findImplementers } from '../../usage/implementers/implementers.ts';
import type { ProgramIndex } from '../../usage/program-index.ts';
import { referencesTo } from '../../usage/references.ts';
import { encloses } from '../../usage/syntax.ts';
import { compareText, reachable, unique } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

export interface Search {
  thresholds?: Partial<Settings['thresholds']>;
  /** Also list the types that were measured and not flagged. */
  everything?: boolean;
  /** Also measure the types that cannot be fat: the small ones, and values such as a URI. */
  anySize?: boolean;
  /** Use the rough analysis, for a caller that goes on to analyse the flagged types in full. */
  quick?: boolean;
}

export interface Scanned {
  target: Target;
  measures: FatType;
}

/**
 * Recognises a role whose aggregate still has members of its own. Such an aggregate is not
 * deprecated, so no tag lists its roles. A role is known by its place and its name instead:
 * `OrderReader` above the `OrderService` that extends it is one, but `Order` above `OrderDraft` is
 * not.
 */
function isRoleOfPartlySplit(
  { types, workspace }: ProgramIndex,
  { name, declaration }: Target,
): boolean {
  const beside = types.filter(
    (node) =>
      node.parent === declaration.parent && node.pos > declaration.pos && !ts.isClassLike(node),
  );
  return beside.some((node) => {
    const aggregate = { name: node.name?.text ?? '' };
    const isBase = supertypeNodes(node).some((base) => base.getText().split('<')[0] === name);
    return (
      isBase &&
      !aggregate.name.includes(name) &&
      isNamedAsRole(name, conventionOf({ aggregate }, workspace.settings.naming))
    );
  });
}

function importedNames({ statements }: ts.SourceFile): ts.Identifier[] {
  return statements.filter(ts.isImportDeclaration).flatMap(({ importClause }) => {
    const { name, namedBindings } = importClause ?? {};
    const listed = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [];
    return [...(name ? [name] : []), ...listed.map((element) => element.name)];
  });
}

/** The project's own types and those that it imports from dependencies, but not earlier roles. */
function typesToScan(index: ProgramIndex): Target[] {
  const { checker, workspace } = index;
  function targetsOf(names: ts.Node[]): Target[] {
    const symbols = names.map((name) => resolveAlias(checker, checker.getSymbolAtLocation(name)));
    return unique(symbols).flatMap((symbol) => targetOf(index, symbol) ?? []);
  }
  const declaredNames = index.types
    .filter((node) => !workspace.whyReadOnly(node.getSourceFile().fileName))
    .flatMap(({ name }) => name ?? []);
  const roles = new Set(splitAggregates(index).flatMap((split) => split.roles));
  const isRole = ({ symbol, declaration }: Target): boolean =>
    roles.has(symbol) ||
    (ts.isInterfaceDeclaration(declaration) && isRoleOfClass(index, declaration));
  return [
    ...targetsOf(declaredNames).filter(({ external }) => !external),
    ...targetsOf(workspace.files.flatMap(importedNames)).filter(({ external }) => external),
  ].filter((target) => isSplittable(target) && !isRole(target));
}

/** The first filter: the type is large and in use, or has stubs, and it is not plain data. */
function mayBeFat(
  index: ProgramIndex,
  target: Target,
  thresholds: Settings['thresholds'],
  anySize = false,
): boolean {
  const members = membersOfType(index.checker, target.type);
  const isLargeAndUsed =
    members.length > (anySize ? 1 : thresholds.members) &&
    referencesTo(index, target.declaration).some(
      ({ parent }) => !ts.isImportOrExportSpecifier(parent),
    );
  const hasStubs = (): boolean =>
    thresholds.stubs > 0 && findImplementers(index, target).some(({ stubs }) => stubs.length);
  if (!isLargeAndUsed && !hasStubs()) {
    return false;
  }
  const kinds = members.map((member) => ({ kind: kindOf(index.checker, member) }));
  return !isDataShape(target, kinds);
}

/**
 * The second filter: whether the type could be flagged, however it is used. A URI has thousands of
 * sites, and is never fat.
 */
function canBeFlagged(
  index: ProgramIndex,
  target: Target,
  thresholds: Settings['thresholds'],
): boolean {
  const outline = {
    aggregate: target,
    members: describeMembers(index, target),
    implementers: findImplementers(index, target),
  };
  const { isLarge, isStubbed } = groundsOf(outline, thresholds);
  return isLarge || isStubbed;
}

/**
 * A member whose name occurs more often than this is assumed to be in use. To resolve each
 * occurrence would cost most of a type check.
 */
const COMMON_NAME = 40;

/** The figures that `scan` shows. `usage` must not come from the rough analysis. */
export function measure(
  index: ProgramIndex,
  target: Target,
  usage: Usage,
  thresholds: Settings['thresholds'],
): FatType {
  const { checker } = index;
  // A member that implements or overrides another can also be read through the other's name.
  const supertypes = (type: ts.Type): ts.Type[] =>
    ((type.aliasSymbol ?? type.symbol)?.declarations ?? [])
      .flatMap(supertypeNodes)
      .map((node) => checker.getTypeAtLocation(node));
  const members = [...reachable([target.type], supertypes)].flatMap((type) =>
    membersOfType(checker, type),
  );
  const declarationsOf = (name: string): ts.Node[] =>
    members.flatMap((member) => (member.name === name ? member.declarations : []));
  const isReadOutside = (declaration: ts.Node): boolean =>
    referencesTo(index, declaration).some((node) => !encloses(target.declaration, node));
  return measureFatness(
    usage,
    thresholds,
    (name) => index.named(name).length > COMMON_NAME || declarationsOf(name).some(isReadOutside),
  );
}

/** Measures with the rough analysis, which can make a type look fatter than it is. */
function roughly(
  index: ProgramIndex,
  target: Target,
  thresholds: Settings['thresholds'],
  options: AnalysisOptions = {},
): FatType {
  const { usage } = analyzeTarget(index, target, { ...options, brief: true, roughly: true });
  return measureFatness(usage, thresholds, () => true);
}

/** Whether a type is fat once these sites of other types have been narrowed. */
export const isFat = (
  { index, workspace }: LoadedProject,
  target: Target,
  narrowedElsewhere: AnalysisOptions['narrowedElsewhere'],
): boolean =>
  roughly(index, target, workspace.settings.thresholds, { narrowedElsewhere }).warnings.length > 0;

/**
 * Flagged types come first, with the project's own before those of dependencies. Within each group,
 * the type that gains most from a split comes first.
 */
export function scanWorkspace(loaded: LoadedProject, options: Search = {}): Scanned[] {
  const { index, workspace } = loaded;
  const given = Object.entries(options.thresholds ?? {}).filter(([, value]) => value !== undefined);
  const thresholds = { ...workspace.settings.thresholds, ...Object.fromEntries(given) };
  loaded.progress('Looking for fat types');
  return typesToScan(index)
    .filter((target) => mayBeFat(index, target, thresholds, options.anySize))
    .filter((target) => !isRoleOfPartlySplit(index, target))
    .filter((target) => options.anySize || canBeFlagged(index, target, thresholds))
    .flatMap((target) => {
      loaded.progress(`Measuring ${target.name}`);
      const measures = options.quick
        ? roughly(index, target, thresholds)
        : measure(index, target, analyzeTarget(index, target, { brief: true }).usage, thresholds);
      return (options.everything && measures.consumers) || measures.warnings.length
        ? [{ target, measures }]
        : [];
    })
    .sort(
      ({ measures: a }, { measures: b }) =>
        Math.sign(b.warnings.length) - Math.sign(a.warnings.length) ||
        Number(a.external) - Number(b.external) ||
        b.gain - a.gain ||
        compareText(a.name, b.name) ||
        compareText(a.file, b.file),
    );
}
