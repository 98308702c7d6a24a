// Analyses how one aggregate is used: its members, sites, flows and implementers. The result is
// plain data, from which the planner and the solver work.
import { ts } from 'ts-morph';
import { importRulesOf } from '../conventions/import-rules.ts';
import { forbidsDeprecated } from '../conventions/linters.ts';
import type { SplitStyle } from '../model/styles.ts';
import { USAGE_VERSION, type Implementer, type Usage } from '../model/usage.ts';
import { byPlace, compareText, unique } from '../util/collections.ts';
import { readCodeOwners } from '../workspace/code-owners.ts';
import { repositoryRoot } from '../workspace/git.ts';
import { absolute } from '../workspace/paths.ts';
import { declarationTextOf, defaultRoleModule, describeAggregate } from './aggregate/aggregate.ts';
import { findBases } from './aggregate/bases.ts';
import { filesWithDocLinks, siblingLinksOf, usesApiExtractor } from './aggregate/doc-links.ts';
import { unknownTagsOf } from './aggregate/doc-tags.ts';
import { changesTogether } from './aggregate/history.ts';
import { withInferredTypes } from './aggregate/inferred-types.ts';
import { describeMembers } from './aggregate/members.ts';
import { clashingNames, commonEndings, takenNames } from './aggregate/names.ts';
import { starExportsOf } from './aggregate/star-exports.ts';
import { fileOf, type Target } from './aggregate/target.ts';
import { unusedMembersOf } from './aggregate/unused-members.ts';
import { unresolvedNames, unseenWords } from './blind-spots.ts';
import { traceSites } from './flow/trace-sites.ts';
import type { FlowScope } from './flow/trace.ts';
import {
  findImplementers,
  traceInstances,
  type FoundImplementer,
} from './implementers/implementers.ts';
import { codeLineAt, pathOf } from './locations.ts';
import type { ProgramIndex } from './program-index.ts';
import { isReadAsData, readersOf } from './readers/readers.ts';
import { isEditable } from './sites/import-routes.ts';
import { findLiterals } from './sites/literals.ts';
import { findLookups } from './sites/lookups.ts';
import {
  findMentions,
  isMention,
  mentionsOf,
  type Mentions,
  type SiteNode,
} from './sites/mentions.ts';
import { swapBehind } from './sites/other-builds.ts';
import { scopeOver } from './sites/scope.ts';
import {
  describeLookup,
  describeMention,
  describeSite,
  describeTrace,
  describeTypeSite,
  type TracedSites,
} from './sites/sites.ts';
import { createSourceLookup, type SourceLookup } from './source-lookup.ts';
import { encloses } from './syntax.ts';
import { describeCopying } from './tailored/destinations.ts';
import { importBlocksOf } from './tailored/import-blocks.ts';
import { describeTailored, tailoringOf } from './tailored/recognise.ts';

export interface Analysis {
  usage: Usage;
  lookup: SourceLookup;
}

export interface AnalysisOptions {
  /** The roles' own file, relative to the root. */
  module?: string;
  /** The style `owned` needs to know more than the others. */
  style?: SplitStyle;
  /** Leave out what only planning and editing need. */
  brief?: boolean;
  /**
   * Also skip the slowest and rarest kinds of flow. Consumers may then seem to need less than they
   * do.
   */
  roughly?: boolean;
  /**
   * Do not follow the instances of classes that have stubs. Only the clean-ups of implementers need
   * that.
   */
  withoutInstances?: boolean;
  narrowedElsewhere?: FlowScope['narrowedElsewhere'];
}

/** Gives the code owners of a file by its relative path, if the repository has a CODEOWNERS. */
export function ownersLookup(index: ProgramIndex): ((file: string) => string[]) | undefined {
  const { root } = index.workspace;
  const lookup = index.memo('code owners', undefined, () =>
    readCodeOwners(repositoryRoot(root) ?? root),
  );
  return lookup && ((file) => lookup(absolute(root, file)));
}

/** The places that name the aggregate and cannot be rewritten, including those in unseen files. */
function otherUsesOf(index: ProgramIndex, target: Target, mentions: Mentions): Usage['otherUses'] {
  const { workspace } = index;
  const readOnly = [...mentions.implemented, ...mentions.exported].filter(
    (node) => !isEditable(index, node),
  );
  const seen = [...mentions.others, ...readOnly, ...unresolvedNames(index, target.name)]
    .filter((node) => !target.declarations.some((declaration) => encloses(declaration, node)))
    .map((node) => ({
      at: codeLineAt(index, node),
      path: pathOf(node).join('.'),
      ...(isMention(node) && tailoringOf(index, target, node)),
    }));
  return [...seen, ...unseenWords(index, target.name).map((at) => ({ at, path: '' }))]
    .map(({ at, path, ...tailoring }) => ({
      id: `${at.file}#${path}`,
      package: workspace.packageOf(absolute(workspace.root, at.file)).name,
      at,
      ...tailoring,
    }))
    .sort((a, b) => byPlace(a.at, b.at));
}

/** The absolute path of the roles' own file. There is none if they go beside the aggregate. */
function roleModuleOf(
  index: ProgramIndex,
  target: Target,
  mentions: Mentions,
  options: AnalysisOptions,
): string | undefined {
  if (options.module) {
    return absolute(index.workspace.root, options.module);
  }
  return target.external ? defaultRoleModule(index, target, mentions.sites) : undefined;
}

function describeImplementer(
  { scope, target, reachable, traces }: TracedSites,
  implementer: FoundImplementer,
  mentions: Mentions,
  followsInstances: boolean,
): Implementer {
  const { index } = scope;
  const { node, stubs } = implementer;
  const clause = mentions.implemented.find(({ parent }) => parent.parent === node);
  const needsTrace = stubs.length > 0 && clause !== undefined && followsInstances;
  return {
    ...describeMention(index, target, reachable, node, clause),
    name: pathOf(node).at(-1) ?? '',
    claims:
      clause !== undefined &&
      !swapBehind(index, target, node) &&
      !index.workspace.whyReadOnly(node.getSourceFile().fileName),
    stubs: stubs.map(({ member, kind, line, overrides }) => ({
      member,
      kind,
      line,
      ...(overrides !== undefined && { overrides }),
    })),
    instances: describeTrace(
      index,
      needsTrace ? traceInstances(scope, target, implementer, traces) : undefined,
    ),
  };
}

/**
 * The editable export lists that name the aggregate, and the files that need not list the roles.
 */
function describeExports(
  index: ProgramIndex,
  target: Target,
  { exported }: Mentions,
  module: string | undefined,
): Pick<Usage, 'barrels' | 'starExports'> {
  if (target.external) {
    return { barrels: [] };
  }
  const editable = exported.filter(
    (node) => isEditable(index, node) && !swapBehind(index, target, node),
  );
  const barrels = editable
    .map((node) => ({
      file: fileOf(index, node),
      exported: ts.isExportSpecifier(node) ? node.name.text : 'default',
    }))
    .sort((a, b) => compareText(a.file, b.file));
  const starExports = starExportsOf(index, target, editable, module);
  return { barrels, ...(starExports.length && { starExports }) };
}

const importersOf = (index: ProgramIndex, { imported }: Mentions): Usage['importers'] =>
  imported
    .map((node) => ({ file: fileOf(index, node), local: node.name?.text ?? '' }))
    .sort((a, b) => compareText(a.file, b.file));

export function analyzeTarget(
  index: ProgramIndex,
  target: Target,
  options: AnalysisOptions = {},
): Analysis {
  const mentions = findMentions(index, target);
  const module = roleModuleOf(index, target, mentions, options);
  const bases = findBases(index, target, module);
  const scope = {
    ...scopeOver(index, [target], mentions, [target, ...bases.map((base) => base.target)]),
    narrowedElsewhere: options.narrowedElsewhere,
  };
  const { fields, calls } = findLookups(scope, target, bases, mentions, options.roughly);
  for (const field of fields) {
    scope.sites.add(field);
  }
  const sites: SiteNode[] = [
    ...mentions.sites,
    ...fields.map((declaration) => ({ declaration, derived: false })),
  ];
  const traced: TracedSites = {
    scope,
    target,
    bases,
    isBrief: options.brief,
    reachable: options.brief ? [] : bases,
    traces: traceSites(scope, options.roughly),
    literals: options.brief ? [] : findLiterals(scope),
  };
  const implementers = findImplementers(index, target);
  const followsInstances = !options.brief && !options.withoutInstances;
  const typeSites = [...scope.typeSites.values()];
  const others = mentions.others.filter(
    (mention) => !typeSites.some((site) => site.mention === mention),
  );

  const members = describeMembers(index, target);
  const needsInference = target.kind === 'class' && !target.external && !options.roughly;

  const usage: Usage = {
    version: USAGE_VERSION,
    aggregate: describeAggregate(index, target, mentions.sites, module),
    members: needsInference ? withInferredTypes(index, target, members) : members,
    bases: bases.map(({ target: _target, typeArgumentNodes: _nodes, ...base }) => base),
    sites: [
      ...sites.map((site) => describeSite(traced, site)),
      ...typeSites.map((site) => describeTypeSite(traced, site)),
    ].sort(byPlace),
    lookups: [...calls].map(([call, trace]) => describeLookup(index, call, trace)).sort(byPlace),
    implementers: implementers
      .map((implementer) => describeImplementer(traced, implementer, mentions, followsInstances))
      .sort(byPlace),
    otherUses: otherUsesOf(index, target, { ...mentions, others }),
    ...describeExports(index, target, mentions, module),
    importers: importersOf(index, mentions),
    ...(options.style === 'owned' && { copying: describeCopying(index, target, [...scope.sites]) }),
    // `withSurroundings` fills in the rest.
    importRules: {},
    clashingNames: [],
    takenNames: [],
    changes: [],
    owners: {},
  };
  return {
    usage: options.brief ? usage : withSurroundings(index, target, usage, module),
    lookup: createSourceLookup(traced, sites, implementers),
  };
}

/** Adds what the planner and the transforms need to know about the rest of the workspace. */
function withSurroundings(
  index: ProgramIndex,
  target: Target,
  usage: Usage,
  module: string | undefined,
): Usage {
  const { root } = index.workspace;
  const places = [...usage.sites, ...usage.implementers, ...usage.barrels, ...usage.importers];
  const edited = [
    usage.aggregate.external?.module ?? usage.aggregate.file,
    ...places.map(({ file }) => file),
  ];
  const memberNames = usage.members.map(({ name }) => name);
  const ownersOf = ownersLookup(index);
  const docLinks = filesWithDocLinks(index, target);
  const unusedMembers = isReadAsData(index, target) ? [] : unusedMembersOf(index, target, usage);
  const siblingLinks = siblingLinksOf(index, target);
  const readers = readersOf(index, target);
  const unknownTags = unknownTagsOf(target);
  const tailored = describeTailored(index, target);
  return {
    ...usage,
    ...(unusedMembers.length && { unusedMembers }),
    importRules: Object.fromEntries(
      unique(edited).map((file) => [file, importRulesOf(index, absolute(root, file))]),
    ),
    ...(docLinks.length && { docLinks }),
    ...(usesApiExtractor(index) && { needsExportedBases: true }),
    ...(siblingLinks.length && { siblingLinks }),
    ...(readers.length && { readers }),
    ...(unknownTags.length && { unknownTags }),
    ...(forbidsDeprecated(
      index,
      edited.map((file) => absolute(root, file)),
    ) && { lintsDeprecated: true }),
    ...(tailored?.length && { tailored }),
    importBlocks: importBlocksOf(index, mentionsOf(index, target.declaration)),
    ...(!target.external && { declarationText: declarationTextOf(target) }),
    endings: commonEndings(index),
    clashingNames: clashingNames(index, target, module),
    takenNames: takenNames(index, target, usage.members),
    changes: target.external ? [] : changesTogether(index, usage.aggregate.file, memberNames),
    owners: Object.fromEntries(
      ownersOf ? usage.sites.map(({ file }) => [file, ownersOf(file)]) : [],
    ),
  };
}
