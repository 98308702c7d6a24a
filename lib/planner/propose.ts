// The planner proposes roles for a type. It reads the usage analysis and nothing else, so the same
// usage always gives the same plan. It works from names: a group of members becomes a role only if
// one word picks them out. Three small logistic models score pairs of members, groups and names,
// and the planner takes the best group again and again until no group is likely enough.
// docs/planner.md describes the method in full. For example:
//
//   interface OrderService {
//     getOrder(id: string): Order;
//     findByCustomer(id: string): Order[];
//     capturePayment(id: string): void;
//     refundPayment(id: string): void;
//     exportCsv(): string;
//     exportLedger(): string;
//     ping(): void;
//     vacuum(): void;
//   }
//
//   Members                          Label     Role
//   getOrder, findByCustomer         Reader    OrderReader
//   capturePayment, refundPayment    Payment   OrderPaymentService
//   exportCsv, exportLedger          export    OrderExporter
//   ping, vacuum                               OrderServiceRemainder
//
// The way in
//   propose.ts          The entry point: makes a plan from the planner's roles or the user's
//   proposal.ts         Runs parts 1 to 4 below, or says why it proposes no roles
//   placing.ts          Which members are to be placed, and which consumers count
//   whole.ts            Types that are better left whole
// 1. What is known of the members
//   facts.ts            Collects the facts, with members as positions in a list
//   meaning.ts          What a member does, by its name and signature
//   vocabulary.ts       The lists of English words
//   concepts.ts         Words that belong to one subject, such as `cut` and `paste`
//   protocols.ts        Members that must stay together, such as `open` and `close`
//   circles.ts          Members that the same consumers need, with nothing else
// 2. Evidence
//   evidence.ts         Collects the affinities, runs, clusters and labels
//   affinity.ts         The first model: the chance that two members share a role
//   likeness.ts         The ways in which two members can be alike
//   order.ts            What the order of the members says
//   labels.ts           The words that could name a role
//   graphs.ts           Similarity and clustering
// 3. Choice
//   candidates.ts       The groups that might be roles
//   judge-group.ts      The second model: the chance that a reviewer has a group
//   judge-use.ts        That model's features from consumers and implementers
//   judge-name.ts       The third model: the chance that a reviewer calls a group by a label
//   choose.ts           Takes the best groups, round by round
//   narrowing.ts        Splits a role that would keep consumers from narrowing
//   leftovers.ts        Adds left-over members to the roles that fit them
//   remainder.ts        Makes a role of the rest, and drops roles that no site would name
//   composites.ts       Combinations of roles that many consumers need
// 4. Names and reasons
//   convention.ts       How the aggregate is named
//   naming.ts           Spells a label as the name of a type
//   explain.ts          Puts the evidence for a role into words
// The models
//   logistic.ts         The formula
//   weights.ts          The weights, which scripts/fit-planner.ts writes
//   priors.ts           The weights that are set by hand
// For other commands
//   fatness.ts          How fat a type is, for `scan`
//   doubts.ts           Whether `migrate --all` may apply a proposal unread
//   inherited-roles.ts  The roles of a base that is split in the same run
//   trial.ts            What the user's own split gains, and which moves would improve it
//   update-plan.ts      Brings a stored plan up to date with the code
//   follow-roles.ts     The part of that update that is about roles
//   original.ts         What `undo` must know of the code as it was
import type { CleanUps } from '../model/clean-ups.ts';
import { checkedPlan, PLAN_VERSION, type Plan } from '../model/plan.ts';
import type { Settings } from '../model/settings.ts';
import { isTailored, type SplitStyle } from '../model/styles.ts';
import type { Usage } from '../model/usage.ts';
import { parseMember } from '../model/views.ts';
import { checkPlan } from '../solver/check-plan.ts';
import { figuresOf } from '../solver/figures.ts';
import { solve } from '../solver/solve.ts';
import { unique } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import { originalOf } from './original.ts';
import { proposeRoles, type ProposalOptions } from './proposal.ts';

export interface PlanOptions extends CleanUps, ProposalOptions {
  /** Your own roles in place of the planner's: each role's name, and the names of its members. */
  roles?: Record<string, string[]>;
  /** What a site becomes. The default is `roles`. */
  style?: SplitStyle;
}

/** These options are about roles, so they overrule a style in the settings. */
const asksForRoles = (options: PlanOptions & { advisor?: unknown }): boolean =>
  Boolean(options.roles ?? options.module ?? options.advisor);

/** Throws if the options ask both for roles and for a style that has none. */
export function refuseRolesInStyle(options: PlanOptions & { advisor?: unknown }): void {
  if (isTailored(options) && asksForRoles(options)) {
    throw new InputError(
      `The style "${options.style}" declares no roles, so it takes no roles, advisor or module. ` +
        'Leave those out, or use the style "roles".',
    );
  }
}

/** Fills in the options that were not given from the project's settings. */
export const withSettings = <T extends PlanOptions>(settings: Settings, options: T): T => ({
  ...options,
  granularity: options.granularity ?? settings.granularity,
  naming: options.naming ?? settings.naming,
  style: options.style ?? (asksForRoles(options) ? undefined : settings.style),
});

/**
 * The plan with its snapshot of the members, its unused members and its figures brought up to date.
 */
export function withFigures(usage: Usage, plan: Plan, cleanUps: CleanUps = {}): Plan {
  const aggregate = {
    ...plan.aggregate,
    file: usage.aggregate.file,
    members: usage.members.map(({ name }) => name),
  };
  const figures = figuresOf(usage, solve(usage, plan, cleanUps), plan.roles.length);
  const { unusedMembers: _stale, ...rest } = plan;
  return {
    ...rest,
    aggregate,
    ...(usage.unusedMembers && { unusedMembers: usage.unusedMembers }),
    figures,
    ...((isTailored(plan) || plan.roles.length > 0) && { original: originalOf(usage, plan) }),
  };
}

/** Corrects the letter case of a name that the user typed, if only one member can be meant. */
function asDeclared({ members }: Usage, typed: string): string {
  const { name: bare } = parseMember(typed);
  const alike = members.filter(({ name }) => name.toLowerCase() === bare.toLowerCase());
  return alike.length === 1 ? typed.slice(0, -bare.length) + alike[0].name : typed;
}

function proposedChoices(usage: Usage, options: PlanOptions): Partial<Plan> {
  const { roles, composites, note, maxRolesPerSite } = proposeRoles(usage, options);
  return { roles, composites, maxRolesPerSite, ...(note && { note }) };
}

function givenChoices(usage: Usage, given: Record<string, string[]>): Partial<Plan> {
  const roles = Object.entries(given).map(([name, members]) => ({
    name,
    members: unique(members.map((typed) => asDeclared(usage, typed))),
  }));
  return { roles, composites: [] };
}

/** A plan that is well formed, but has not been checked against the code and has no figures. */
export function draftPlan(usage: Usage, options: PlanOptions): Plan {
  const { name, scope, file, external } = usage.aggregate;
  const namespaces = scope.filter((outer) => /^[\w$]+$/.test(outer));
  const heading = {
    version: PLAN_VERSION,
    aggregate: { name: [...namespaces, name].join('.'), file },
    ...(options.style && { style: options.style }),
  };
  refuseRolesInStyle(options);
  if (isTailored(options)) {
    return checkedPlan({ ...heading, roles: [] });
  }
  const choices = options.roles
    ? givenChoices(usage, options.roles)
    : proposedChoices(usage, options);
  return checkedPlan({
    ...heading,
    ...choices,
    ...((options.module ?? external) && { module: options.module ?? external?.module }),
  });
}

export function proposePlan(usage: Usage, options: PlanOptions = {}): Plan {
  const plan = draftPlan(usage, options);
  checkPlan(usage, plan);
  return withFigures(usage, plan, options);
}
