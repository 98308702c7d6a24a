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

/** Why a label names a role. `spokenOf` is how many of its `size` members the label speaks of. */
export function reasonForName({ kind, words }: Label, spokenOf: number, size: number): string {
  const text = words.join(' ').toLowerCase();
  const who = spokenOf === size ? 'they' : `${spokenOf} of ${size}`;
  const reasons: Record<Label['kind'], string> = {
    noun: `${who} speak of "${text}"`,
    verb: `${who} have the verb "${text}"`,
    concept: `${who} have words that belong to "${text}"`,
    manner: MANNER_REASONS[words[0]],
    heading: `${who} stand under a heading about "${text}"`,
    audience: `${who} are needed mainly by consumers whose names start with "${words[0]}"`,
  };
  return `Meaning: ${size === 1 && kind !== 'manner' ? `it is about "${text}"` : reasons[kind]}.`;
}

export function evidenceFor(
  usage: Usage,
  { members: names, remainder }: Role,
  consumers: Consumer[],
): string[] {
  // The members of a remainder have nothing in common but by chance.
  const members = remainder ? [] : usage.members.filter(({ name }) => names.includes(name));
  const users = consumers.filter(({ needs }) => needs.some((name) => names.includes(name)));
  const content = users.filter(({ needs }) => needs.every((name) => names.includes(name)));
  const stubbing = usage.implementers.filter(({ stubs }) =>
    names.every((name) => stubs.some(({ member }) => member === name)),
  );
  const most = <T>(values: (member: Member) => T[]): T[] =>
    tally(members.flatMap((member) => unique(values(member))))
      .filter(([, n]) => n > 1 && n * 2 >= members.length)
      .map(([value]) => value);
  const types = most(({ takes, gives }) => [...takes, ...gives]).filter(
    (type) => !/^(Promise|Array|Record|\w)$/.test(type),
  );
  const [heading] = most((member) => (member.heading ? [member.heading] : []));
  const packages = unique(users.map((user) => user.package));
  const commits = usage.changes.filter(
    (changed) => changed.filter((name) => names.includes(name)).length > 1,
  ).length;
  const alone = content.length ? `. It is enough for ${content.length} of ${users.length}` : '';
  return [
    users.length
      ? `Usage: needed by ${shortSeries(
          [...new Set([...content, ...users])].map(({ name }) => name),
          3,
        )}${alone}.`
      : 'Usage: no site needs these.',
    stubbing.length &&
      `Cohesion: ${shortSeries(
        stubbing.map(({ name }) => name),
        3,
      )} ${stubbing.length === 1 ? 'stubs' : 'stub'} all of them.`,
    types.length && `Cohesion: they share ${shortSeries(types, 3)}.`,
    heading && `Domain: the author put them under "${heading}".`,
    packages.length === 1 &&
      unique(consumers.map((one) => one.package)).length > 1 &&
      `Domain: only ${packages[0]} uses them.`,
    commits && `Change: ${count(commits, 'commit')} changed several of them at once.`,
  ].filter((line) => typeof line === 'string');
}
