// Finds the fat types of a workspace.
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

export interface ScanOptions {
  thresholds?: Partial<Settings['thresholds']>;
  /** Also list the types that were measured and not flagged. */
  everything?: boolean;
  /** Measure the types that cannot be fat, too: the small ones, and values such as a URI. */
  anySize?: boolean;
  /** Take only a first look, for a caller that analyses the flagged types in full anyway. */
  quick?: boolean;
}

export interface Scanned {
  target: Target;
  measures: FatType;
}

/**
 * An aggregate that keeps some members is not deprecated, so no tag lists its roles. They are known by their place and
 * name: `OrderReader` in the file of the `OrderService` that extends it, and not `Order` in that of `OrderDraft`.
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

/** The user's own types, and those that they import from dependencies. Roles of an earlier run are not among them. */
function candidates(index: ProgramIndex): Target[] {
  const { checker, workspace } = index;
  const own = index.types
    .filter((node) => !workspace.whyReadOnly(node.getSourceFile().fileName))
    .flatMap(({ name }) => name ?? []);
  const imported = workspace.files
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))
    .flatMap(({ importClause }) =>
      [
        importClause?.name ?? [],
        importClause?.namedBindings && ts.isNamedImports(importClause.namedBindings)
          ? importClause.namedBindings.elements.map(({ name }) => name)
          : [],
      ].flat(),
    );
  const targets = (names: ts.Node[]): Target[] =>
    unique(names.map((name) => resolveAlias(checker, checker.getSymbolAtLocation(name)))).flatMap(
      (symbol) => targetOf(index, symbol) ?? [],
    );
  const roles = new Set(splitAggregates(index).flatMap((split) => split.roles));
  return [
    ...targets(own).filter(({ external }) => !external),
    ...targets(imported).filter(({ external }) => external),
  ].filter(
    (target) =>
      isSplittable(target) &&
      !roles.has(target.symbol) &&
      !(ts.isInterfaceDeclaration(target.declaration) && isRoleOfClass(index, target.declaration)),
  );
}

/** A cheap look, which spares most types the analysis. */
function mayBeFat(
  index: ProgramIndex,
  target: Target,
  thresholds: Settings['thresholds'],
  anySize = false,
): boolean {
  const members = membersOfType(index.checker, target.type);
  const isUsed = (): boolean =>
    referencesTo(index, target.declaration).some(
      ({ parent }) => !ts.isImportOrExportSpecifier(parent),
    );
  const isLarge = members.length > (anySize ? 1 : thresholds.members) && isUsed();
  const hasStubs =
    !isLarge &&
    thresholds.stubs > 0 &&
    findImplementers(index, target).some(({ stubs }) => stubs.length);
  return (
    (isLarge || hasStubs) &&
    !isDataShape(
      target,
      members.map((member) => ({ kind: kindOf(index.checker, member) })),
    )
  );
}

/** Whether any use of the type could have it flagged. A URI has thousands of sites, and none can. */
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

/** A member whose name occurs more often than this is taken to be in use. Resolving each occurrence is most of a type check. */
const COMMON_NAME = 40;

/** The figures that users see. `usage` must not be a rough one. */
export function measure(
  index: ProgramIndex,
  target: Target,
  usage: Usage,
  thresholds: Settings['thresholds'],
): FatType {
  const { checker } = index;
  // A member that implements or overrides another is also read through that.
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

/** A first look, as if every member had a reader. It can take a type for fatter than it is. */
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

/** Flagged types first, and the project's own before those of dependencies, each group by what a split would gain. */
export function scanWorkspace(loaded: LoadedProject, options: ScanOptions = {}): Scanned[] {
  const { index, workspace } = loaded;
  const given = Object.entries(options.thresholds ?? {}).filter(([, value]) => value !== undefined);
  const thresholds = { ...workspace.settings.thresholds, ...Object.fromEntries(given) };
  loaded.progress('Looking for fat types');
  return candidates(index)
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
