// What a migration did, as the plain data of `--json` and of the library.
import { keepsWhole } from '../model/keep-whole.ts';
import type { Role } from '../model/plan.ts';
import type { ReasonCode } from '../model/reasons.ts';
import { includesStep, type Step } from '../model/steps.ts';
import { isTailored, type SplitStyle } from '../model/styles.ts';
import type { ToolRuns } from '../model/tool-runs.ts';
import type { Unseen } from '../model/unseen.ts';
import type { CodeLine } from '../model/usage.ts';
import { rankBlockers } from '../solver/blockers.ts';
import { reachableStubs, type ReachableStub } from '../solver/clean-ups.ts';
import { chainOf, type Kept, type Outcome } from '../solver/outcome.ts';
import { cautionsAbout } from '../solver/readers.ts';
import type { Resolution } from '../solver/recipe.ts';
import { REASON_WORDING, reasonText } from './reason-wording.ts';

interface SiteResult {
  id: string;
  file: string;
  line: number;
  name: string;
  consumer: string;
  package: string;
}

export interface NarrowedSite extends SiteResult {
  /** The parts of its new type. In the styles `pick` and `owned` there is just one. */
  roles: string[];
  /** In those styles, the members of that type. */
  members?: string[];
  /** Nothing uses it, and it was narrowed only to free the sites that flow into it. */
  unused: boolean;
}

export interface KeptSite extends SiteResult {
  code: ReasonCode;
  reason: string;
  fix: string;
  /** The lines that lead from the site to the one that blocks it, which is the last. */
  chain: CodeLine[];
  /**
   * If only verification found the obstacle: the error that the narrowed site would have caused.
   */
  compilerError?: string;
}

export interface AggregateResult {
  name: string;
  file: string;
  /** Absent for the style `roles`. */
  style?: SplitStyle;
  roles: Pick<Role, 'name' | 'members' | 'readonly' | 'remainder' | 'weakName' | 'otherNames'>[];
  note?: string;
  /** The members that no code names. They could be deleted. */
  unusedMembers?: string[];
  narrowed: NarrowedSite[];
  kept: KeptSite[];
  /** The lines whose fix would free the most sites. */
  blockers: (CodeLine & { code: ReasonCode; frees: number })[];
  /** Narrowed fields that users of a published package can read. */
  exposed: { file: string; line: number; name: string }[];
  implementers: { name: string; file: string; roles: string[]; droppedStubs: string[] }[];
  trimmedMocks: number;
  reachableStubs: ReachableStub[];
  deprecated: boolean;
  notDeprecated?: string;
  /** What the verification does not cover, such as a tool that reads the aggregate. */
  cautions?: string[];
}

/** A place that named roles already, and now names others. */
export interface Refitted {
  file: string;
  line: number;
  from: string[];
  to: string[];
  /** The members that it is limited to by a `Pick`, where the values that it gets lack the rest. */
  picked?: string[];
  /** The members that a `Pick` or an owned interface has gained. */
  gained?: string[];
}

export interface MigrationResult extends ToolRuns {
  aggregates: AggregateResult[];
  /** Types that were left whole, and why. */
  skipped: { name: string; file: string; reason: string }[];
  /** The changed files, relative to the workspace root. */
  files: string[];
  written: boolean;
  until: Step;
  verifiedWith: 'native' | 'ts-morph';
  warnings: string[];
  /** The consumers that gained a role, and those that followed the roles of a reshaped plan. */
  widened?: Refitted[];
  reshaped?: Refitted[];
  /** The files and imports that the verification does not cover. */
  unseen: Unseen[];
}

const siteResult = ({ site }: Outcome): SiteResult => ({
  id: site.id,
  file: site.file,
  line: site.line,
  name: site.name,
  consumer: site.consumer,
  package: site.package,
});

const keptSite = (outcome: Outcome, kept: Kept): KeptSite => ({
  ...siteResult(outcome),
  code: kept.code,
  reason: reasonText(kept),
  fix: REASON_WORDING[kept.code].fix,
  chain: chainOf(kept),
  ...(kept.compilerError && { compilerError: kept.compilerError }),
});

const roleResults = ({ plan }: Resolution): AggregateResult['roles'] =>
  plan.roles.map(({ name, members, readonly, remainder, weakName, otherNames }) => ({
    name,
    members,
    ...(readonly && { readonly }),
    ...(remainder && { remainder }),
    ...(weakName && { weakName, otherNames }),
  }));

const keptSites = ({ outcomes }: Resolution): KeptSite[] =>
  outcomes.flatMap((outcome) => (outcome.kept ? [keptSite(outcome, outcome.kept)] : []));

const blockerResults = ({
  usage,
  plan,
  constraints,
  outcomes,
}: Resolution): AggregateResult['blockers'] =>
  rankBlockers(usage, plan, constraints, outcomes).map(({ at, code, frees }) => ({
    ...at,
    code,
    frees,
  }));

const implementerResults = ({
  claims,
  droppedStubs,
}: Resolution): AggregateResult['implementers'] =>
  claims.map(({ implementer: { id, name, file }, parts }) => ({
    name,
    file,
    roles: parts.map((part) => part.name),
    droppedStubs: droppedStubs.find((stubs) => stubs.id === id)?.members ?? [],
  }));

/** What the steps up to `until` do to one aggregate. */
export function describeResolution(resolution: Resolution, until?: Step): AggregateResult {
  const { usage, plan, constraints, outcomes, claims, recipe, notDeprecated } = resolution;
  const retargets = includesStep(until, 'retarget');
  const narrowed = retargets ? outcomes.filter(({ kept }) => !kept) : [];
  // Where the type is meant to stay whole, a site that still names it is as it should be.
  const listsKept = retargets && !keepsWhole(plan);
  const deprecated =
    usage.aggregate.deprecated ||
    (includesStep(until, 'deprecate') && recipe.successors.length > 0);
  const cautions = cautionsAbout(usage, recipe);
  return {
    name: usage.aggregate.name,
    file: usage.aggregate.file,
    ...(isTailored(plan) && { style: plan.style }),
    roles: roleResults(resolution),
    ...(plan.note && !plan.roles.length && { note: plan.note }),
    ...(usage.unusedMembers && { unusedMembers: usage.unusedMembers }),
    narrowed: narrowed.map((outcome) => ({
      ...siteResult(outcome),
      roles: outcome.parts.map(({ name }) => name),
      ...(isTailored(plan) && { members: outcome.parts[0].members }),
      unused: outcome.isUnused,
    })),
    kept: listsKept ? keptSites(resolution) : [],
    blockers: listsKept ? blockerResults(resolution) : [],
    exposed: narrowed
      .filter(({ site }) => site.published)
      .map(({ site: { file, line, name } }) => ({ file, line, name })),
    implementers: retargets ? implementerResults(resolution) : [],
    trimmedMocks: retargets ? resolution.trimmedMocks.length : 0,
    reachableStubs:
      constraints.implementers || constraints.dropStubs
        ? reachableStubs(usage, outcomes, claims)
        : [],
    deprecated,
    ...(!deprecated && notDeprecated && { notDeprecated }),
    ...(cautions.length && { cautions }),
  };
}
