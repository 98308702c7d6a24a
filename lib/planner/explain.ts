// Puts the evidence for a role into words.
import type { Role } from '../model/plan.ts';
import type { Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { tally, unique } from '../util/collections.ts';
import { count, shortSeries } from '../util/wording.ts';
import type { Label } from './labels.ts';

const MANNER_REASONS: Record<string, string> = {
  Reader: 'they only read',
  Writer: 'they change what is stored',
  Remover: 'they delete',
  Events: 'they are events',
  Context: 'they are values to read',
};

/** Says why a label names a role. The label speaks of `spokenOf` of the role's `size` members. */
export function reasonForName({ kind, words }: Label, spokenOf: number, size: number): string {
  const text = words.join(' ').toLowerCase();
  if (size === 1 && kind !== 'manner') {
    return `Meaning: it is about "${text}".`;
  }
  const who = spokenOf === size ? 'they' : `${spokenOf} of ${size}`;
  const reasons: Record<Label['kind'], string> = {
    noun: `${who} speak of "${text}"`,
    verb: `${who} have the verb "${text}"`,
    concept: `${who} have words that belong to "${text}"`,
    manner: MANNER_REASONS[words[0]],
    heading: `${who} stand under a heading about "${text}"`,
    audience: `${who} are needed mainly by consumers whose names start with "${words[0]}"`,
  };
  return `Meaning: ${reasons[kind]}.`;
}

const MOST_LISTED = 3;
/** Containers and type parameters say nothing of a role's subject. */
const GENERAL_TYPE = /^(Promise|Array|Record|\w)$/;

/** The values that at least two of the members have, and at least half, most common first. */
function commonValues(members: Member[], valuesOf: (member: Member) => string[]): string[] {
  return tally(members.flatMap((member) => unique(valuesOf(member))))
    .filter(([, times]) => times > 1 && times * 2 >= members.length)
    .map(([value]) => value);
}

function usageLine(names: string[], users: Consumer[]): string {
  if (!users.length) {
    return 'Usage: no site needs these.';
  }
  const satisfied = users.filter(({ needs }) => needs.every((name) => names.includes(name)));
  const satisfiedFirst = unique([...satisfied, ...users]).map(({ name }) => name);
  const neededBy = `Usage: needed by ${shortSeries(satisfiedFirst, MOST_LISTED)}.`;
  return satisfied.length
    ? `${neededBy} It is enough for ${satisfied.length} of ${users.length}.`
    : neededBy;
}

function stubsLine(names: string[], { implementers }: Usage): string | undefined {
  const stubbing = implementers
    .filter(({ stubs }) => names.every((name) => stubs.some(({ member }) => member === name)))
    .map(({ name }) => name);
  if (!stubbing.length) {
    return undefined;
  }
  const verb = stubbing.length === 1 ? 'stubs' : 'stub';
  return `Cohesion: ${shortSeries(stubbing, MOST_LISTED)} ${verb} all of them.`;
}

function typesLine(members: Member[]): string | undefined {
  const types = commonValues(members, ({ takes, gives }) => [...takes, ...gives]).filter(
    (type) => !GENERAL_TYPE.test(type),
  );
  return types.length ? `Cohesion: they share ${shortSeries(types, MOST_LISTED)}.` : undefined;
}

function headingLine(members: Member[]): string | undefined {
  const [heading] = commonValues(members, (member) => (member.heading ? [member.heading] : []));
  return heading ? `Domain: the author put them under "${heading}".` : undefined;
}

function packageLine(users: Consumer[], allConsumers: Consumer[]): string | undefined {
  const packagesOf = (consumers: Consumer[]): string[] =>
    unique(consumers.map((consumer) => consumer.package));
  const packages = packagesOf(users);
  return packages.length === 1 && packagesOf(allConsumers).length > 1
    ? `Domain: only ${packages[0]} uses them.`
    : undefined;
}

function historyLine(names: string[], { changes }: Usage): string | undefined {
  const commits = changes.filter(
    (changed) => changed.filter((name) => names.includes(name)).length > 1,
  );
  return commits.length
    ? `Change: ${count(commits.length, 'commit')} changed several of them at once.`
    : undefined;
}

/** One line for each kind of evidence that the role has, apart from the meaning of its name. */
export function evidenceFor(
  usage: Usage,
  { members: names, remainder }: Role,
  consumers: Consumer[],
): string[] {
  // If the members of a remainder share a type or a heading, they do so by chance.
  const members = remainder ? [] : usage.members.filter(({ name }) => names.includes(name));
  const users = consumers.filter(({ needs }) => needs.some((name) => names.includes(name)));
  return [
    usageLine(names, users),
    stubsLine(names, usage),
    typesLine(members),
    headingLine(members),
    packageLine(users, consumers),
    historyLine(names, usage),
  ].filter((line) => line !== undefined);
}
