// Measures how fat a type is, and what a split would gain.
import type { Settings } from '../model/settings.ts';
import type { Aggregate, Implementer, Member, Usage } from '../model/usage.ts';
import { consumersOf, withoutTests } from '../solver/needs.ts';
import { mean, rounded, sum, unique } from '../util/collections.ts';
import { isTestFile } from '../util/test-files.ts';
import { count, percent } from '../util/wording.ts';
import { selfReference, whyWhole } from './whole.ts';

export interface FatType {
  name: string;
  file: string;
  line: number;
  kind: Aggregate['kind'];
  /** Whether it is a dependency's type. */
  external: boolean;
  /** Why it is flagged. Empty when it is not. */
  warnings: string[];
  /** Members offered to consumers that do not use them, plus stubs, with each stub counted thrice. */
  gain: number;
  members: number;
  consumers: number;
  /** Members used over members offered, averaged over the consumers. */
  usageRatio: number;
  unusedMembers: string[];
  /** Consumers that a change to any member affects, and how many use the average member. */
  affectedConsumers: number;
  consumersPerMember: number;
  /** Files that depend on it, types that it depends on, and the latter's share of both. */
  afferentCoupling: number;
  efferentCoupling: number;
  instability: number;
  /** Members that a test double for the average consumer must have, and the consumer never uses. */
  mockBurden: number;
  /** Consumers that test for a concrete type before they call. */
  typeTests: string[];
  stubs: { implementer: string; member: string; kind: string; file: string; line: number }[];
}

type Named = Pick<Aggregate, 'name' | 'kind'>;

/** A class with this many methods has behaviour, however many fields it has beside them. */
const METHODS_OF_BEHAVIOUR = 3;

/** Mostly fields, or a bag of options and callbacks. */
export function isDataShape({ name, kind }: Named, members: Pick<Member, 'kind'>[]): boolean {
  if (
    kind === 'class' &&
    members.filter((member) => member.kind === 'method').length >= METHODS_OF_BEHAVIOUR
  ) {
    return false;
  }
  const share = (...kinds: Member['kind'][]): number =>
    mean(members.map((member) => Number(kinds.includes(member.kind))));
  return (
    share('method', 'function') < 0.3 ||
    (/(Props|Options|Opts|Config|Settings|State|Params|Args|Callbacks|Events|HandlerMap)$/.test(
      name,
    ) &&
      share('method') < 0.5)
  );
}

/** Fields added to a large base make no fat type. Several methods of its own do, however many fields come with them. */
function addsOnlyData(aggregate: Named, members: Member[]): boolean {
  const own = members.filter(({ origin }) => origin !== 'inherited');
  return isDataShape(aggregate, own) && own.filter(({ kind }) => kind === 'method').length < 2;
}

/** A URI, an amount or a tree node is passed around as data, not depended on. This share of its members take or give its own kind. */
const SELF_REFERENCE_OF_DATA = 0.3;

/** It takes most of its members from several roles, or it was split already. */
function isAggregateOfRoles({ aggregate, bases, members }: Usage): boolean {
  const direct = bases.filter(({ relation }) => relation === 'direct');
  const own = members.filter(({ name }) => !direct.some((base) => base.members.includes(name)));
  return own.length === 0
    ? aggregate.kind !== 'class'
    : aggregate.kind !== 'class' && direct.length > 1 && own.length <= members.length / 5;
}

/** What is known of a type before its sites are followed. */
interface Outline<I extends Pick<Implementer, 'stubs'>> {
  aggregate: Named;
  members: Member[];
  implementers: I[];
}

/** The stubs that count against a type, and the grounds on which it can be flagged at all. */
export function groundsOf<I extends Pick<Implementer, 'stubs'>>(
  outline: Outline<I>,
  thresholds: Settings['thresholds'],
) {
  const { name, kind } = outline.aggregate;
  const members = outline.members.filter(({ brand }) => !brand);
  // A class of nothing but stubs is a null object, and a no-op hook of a base class is there to be overridden.
  const methods = members.filter((member) => member.kind !== 'property').length;
  const stubs = outline.implementers
    .filter((implementer) => implementer.stubs.length < methods)
    .flatMap((implementer) =>
      implementer.stubs
        .filter((stub) => kind !== 'class' || stub.kind === 'throws')
        .map((stub) => ({ implementer, stub })),
    );
  const isData =
    isDataShape(outline.aggregate, members) || addsOnlyData(outline.aggregate, members);
  return {
    stubs,
    isLarge:
      !isData &&
      members.length > thresholds.members &&
      selfReference(name, members) < SELF_REFERENCE_OF_DATA,
    isStubbed: !isData && thresholds.stubs > 0 && stubs.length >= thresholds.stubs,
  };
}

/** `isUsedElsewhere` tells whether code outside the sites reads a member. */
export function measureFatness(
  usage: Usage,
  thresholds: Settings['thresholds'],
  isUsedElsewhere: (member: string) => boolean,
): FatType {
  const { name, file, line, kind } = usage.aggregate;
  const members = usage.members.filter(({ brand }) => !brand);
  const everyone = consumersOf(usage);
  const consumers = withoutTests(everyone.filter(({ needs }) => needs.length));
  const usageRatio = mean(consumers.map(({ needs }) => Math.min(1, needs.length / members.length)));
  const grounds = groundsOf(usage, thresholds);
  const stubs = grounds.stubs.map(({ implementer, stub }) => ({
    implementer: implementer.name,
    file: implementer.file,
    ...stub,
  }));
  const isExempt = isAggregateOfRoles(usage) || whyWhole(usage) !== undefined;
  const warnings = [
    grounds.isLarge &&
      consumers.some(({ file: home }) => !isTestFile(home)) &&
      usageRatio < thresholds.usage &&
      `${members.length} members, ${percent(usageRatio)} used`,
    grounds.isStubbed &&
      `${count(stubs.length, 'stub')} in ${count(unique(stubs.map((stub) => stub.implementer)).length, 'implementer')}`,
  ].filter((warning): warning is string => !isExempt && warning !== false);

  const afferent = unique(
    [...usage.sites, ...usage.implementers, ...usage.otherUses.map(({ at }) => at)].map(
      (one) => one.file,
    ),
  ).filter((other) => other !== file).length;
  const efferent = unique([
    ...members.flatMap(({ takes, gives }) => [...takes, ...gives]),
    ...usage.bases.map((base) => base.name),
  ]).filter(
    (type) => type !== name && !/^(Promise|Array|Record|Partial|Map|Set|\w)$/.test(type),
  ).length;
  const usersOf = (member: Member): number =>
    consumers.filter(({ needs }) => needs.includes(member.name)).length;
  const required = members.filter(({ optional }) => !optional);
  return {
    name,
    file,
    line,
    kind,
    external: usage.aggregate.external !== undefined,
    warnings,
    gain:
      sum(consumers.map(({ needs }) => Math.max(0, members.length - needs.length))) +
      3 * stubs.length,
    members: members.length,
    consumers: everyone.length,
    usageRatio: rounded(usageRatio),
    unusedMembers: members
      .filter(
        (member) =>
          member.origin !== 'inherited' && !usersOf(member) && !isUsedElsewhere(member.name),
      )
      .map((member) => member.name),
    affectedConsumers: everyone.length,
    consumersPerMember: rounded(mean(members.map(usersOf))),
    afferentCoupling: afferent,
    efferentCoupling: efferent,
    instability: rounded(efferent / (afferent + efferent || 1)),
    mockBurden: rounded(
      mean(
        consumers.map(
          ({ needs }) => required.filter((member) => !needs.includes(member.name)).length,
        ),
      ),
    ),
    typeTests: everyone
      .filter(({ sites }) => sites.some(({ testsType }) => testsType))
      .map((consumer) => consumer.name),
    stubs,
  };
}
