// Measures how fat a type is, and what a split would gain.
import type { Settings } from '../model/settings.ts';
import type { Aggregate, Implementer, Member, Usage } from '../model/usage.ts';
import { consumersOf, withoutTests, type Consumer } from '../solver/needs.ts';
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
  /** Why the type is flagged as fat. The list is empty if it is not flagged. */
  warnings: string[];
  /** The members that are offered to consumers that do not use them, plus three for each stub. */
  gain: number;
  members: number;
  consumers: number;
  /** Members used over members offered, averaged over the consumers. */
  usageRatio: number;
  unusedMembers: string[];
  /** The consumers that a change to any member affects. */
  affectedConsumers: number;
  /** The consumers that use the average member. */
  consumersPerMember: number;
  /** The files that depend on the type. */
  afferentCoupling: number;
  /** The types that it depends on. */
  efferentCoupling: number;
  /** The efferent coupling as a share of both couplings. */
  instability: number;
  /**
   * The members that a test double for the average consumer must have, though the consumer never
   * uses them.
   */
  mockBurden: number;
  /** Consumers that test for a concrete type before they call. */
  typeTests: string[];
  stubs: { implementer: string; member: string; kind: string; file: string; line: number }[];
}

type Named = Pick<Aggregate, 'name' | 'kind'>;

/** A class with this many methods has behaviour, however many fields it has beside them. */
const METHODS_OF_BEHAVIOUR = 3;

/** A type is data if less than this share of its members can be called. */
const FEWEST_CALLABLE = 0.3;
const NAME_OF_OPTIONS =
  /(Props|Options|Opts|Config|Settings|State|Params|Args|Callbacks|Events|HandlerMap)$/;

/** Whether the type has mostly fields, or is a bag of options and callbacks. */
export function isDataShape({ name, kind }: Named, members: Pick<Member, 'kind'>[]): boolean {
  const methods = members.filter((member) => member.kind === 'method');
  if (kind === 'class' && methods.length >= METHODS_OF_BEHAVIOUR) {
    return false;
  }
  const share = (...kinds: Member['kind'][]): number =>
    mean(members.map((member) => Number(kinds.includes(member.kind))));
  const isBagOfOptions = NAME_OF_OPTIONS.test(name) && share('method') < 0.5;
  return isBagOfOptions || share('method', 'function') < FEWEST_CALLABLE;
}

/**
 * A type that only adds fields to a large base is not fat. A type that adds several methods can be,
 * however many fields come with them.
 */
function addsOnlyData(aggregate: Named, members: Member[]): boolean {
  const own = members.filter(({ origin }) => origin !== 'inherited');
  return isDataShape(aggregate, own) && own.filter(({ kind }) => kind === 'method').length < 2;
}

/**
 * A URI, an amount or a tree node is passed around as data, and is not depended on. A type counts
 * as such if this share of its members take or give the type itself.
 */
const SELF_REFERENCE_OF_DATA = 0.3;

/** Whether the type takes most of its members from several roles, or was split already. */
function isAggregateOfRoles({ aggregate, bases, members }: Usage): boolean {
  if (aggregate.kind === 'class') {
    return false;
  }
  const direct = bases.filter(({ relation }) => relation === 'direct');
  const own = members.filter(({ name }) => !direct.some((base) => base.members.includes(name)));
  return own.length === 0 || (direct.length > 1 && own.length <= members.length / 5);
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
  // Two kinds of stub do not count. An implementer that has nothing but stubs is a null object, and
  // an empty hook in a base class is there to be overridden.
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

/** Containers and type parameters do not count as dependencies. */
const GENERAL_TYPE = /^(Promise|Array|Record|Partial|Map|Set|\w)$/;

/** The number of other files that name the type. */
function afferentCouplingOf({ aggregate, sites, implementers, otherUses }: Usage): number {
  const mentions = [...sites, ...implementers, ...otherUses.map(({ at }) => at)];
  return unique(mentions.map(({ file }) => file)).filter((file) => file !== aggregate.file).length;
}

/** The number of other types that the type extends, or that its members take or give. */
function efferentCouplingOf({ aggregate, bases }: Usage, members: Member[]): number {
  const types = unique([
    ...members.flatMap(({ takes, gives }) => [...takes, ...gives]),
    ...bases.map(({ name }) => name),
  ]);
  return types.filter((type) => type !== aggregate.name && !GENERAL_TYPE.test(type)).length;
}

function mockBurdenOf(members: Member[], consumers: Consumer[]): number {
  const required = members.filter(({ optional }) => !optional);
  return mean(
    consumers.map(({ needs }) => required.filter(({ name }) => !needs.includes(name)).length),
  );
}

function stubsWarning(stubs: FatType['stubs']): string {
  const implementers = unique(stubs.map(({ implementer }) => implementer));
  return `${count(stubs.length, 'stub')} in ${count(implementers.length, 'implementer')}`;
}

/** In the gain, a stub weighs as much as this many members that a consumer does not use. */
const GAIN_PER_STUB = 3;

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
  const isUnderused =
    grounds.isLarge &&
    consumers.some((consumer) => !isTestFile(consumer.file)) &&
    usageRatio < thresholds.usage;
  const warnings: string[] = [];
  if (!isExempt && isUnderused) {
    warnings.push(`${members.length} members, ${percent(usageRatio)} used`);
  }
  if (!isExempt && grounds.isStubbed) {
    warnings.push(stubsWarning(stubs));
  }

  const afferent = afferentCouplingOf(usage);
  const efferent = efferentCouplingOf(usage, members);
  const surpluses = consumers.map(({ needs }) => Math.max(0, members.length - needs.length));
  const usersOf = (member: Member): number =>
    consumers.filter(({ needs }) => needs.includes(member.name)).length;
  const isUnused = (member: Member): boolean =>
    member.origin !== 'inherited' && !usersOf(member) && !isUsedElsewhere(member.name);
  return {
    name,
    file,
    line,
    kind,
    external: usage.aggregate.external !== undefined,
    warnings,
    gain: sum(surpluses) + GAIN_PER_STUB * stubs.length,
    members: members.length,
    consumers: everyone.length,
    usageRatio: rounded(usageRatio),
    unusedMembers: members.filter(isUnused).map((member) => member.name),
    affectedConsumers: everyone.length,
    consumersPerMember: rounded(mean(members.map(usersOf))),
    afferentCoupling: afferent,
    efferentCoupling: efferent,
    instability: rounded(efferent / (afferent + efferent || 1)),
    mockBurden: rounded(mockBurdenOf(members, consumers)),
    typeTests: everyone
      .filter(({ sites }) => sites.some(({ testsType }) => testsType))
      .map((consumer) => consumer.name),
    stubs,
  };
}
