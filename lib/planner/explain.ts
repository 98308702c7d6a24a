// Puts the evidence for a role into words.
import type { Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { mean, rounded, tally, unique } from '../util/collections.ts';
import { count, shortSeries } from '../util/wording.ts';
import type { Topic } from './topics.ts';
import { meaningOf, type Intent } from './vocabulary.ts';

const PLURALS: Record<Intent, string> = {
  query: 'queries',
  command: 'commands',
  action: 'actions',
  event: 'events',
  lifecycle: 'lifecycle methods',
  state: 'properties',
};

export function evidenceFor(usage: Usage, members: Member[], consumers: Consumer[], topics: Topic[]): string[] {
  const names = members.map(({ name }) => name);
  const users = consumers.filter(({ needs }) => needs.some((name) => names.includes(name)));
  const content = users.filter(({ needs }) => needs.every((name) => names.includes(name)));
  const stubbing = usage.implementers.filter(({ stubs }) => names.every((name) => stubs.some(({ member }) => member === name)));
  const most = <T>(values: (member: Member) => T[]): T[] =>
    tally(members.flatMap((member) => unique(values(member))))
      .filter(([, n]) => n > 1 && n * 2 >= members.length)
      .map(([value]) => value);
  const types = most(({ takes, gives }) => [...takes, ...gives]).filter((type) => !/^(Promise|Array|Record|\w)$/.test(type));
  const [heading] = most((member) => (member.heading ? [member.heading] : []));
  const [intent] = most((member) => [meaningOf(member).intent]);
  const packages = unique(users.map((user) => user.package));
  const commits = usage.changes.filter((changed) => changed.filter((name) => names.includes(name)).length > 1).length;
  const shared = topics.find(({ holders }) => holders > 1 && holders * 2 >= members.length);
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
    packages.length === 1 && unique(consumers.map((one) => one.package)).length > 1 && `Domain: only ${packages[0]} uses them.`,
    commits && `Change: ${count(commits, 'commit')} changed several of them at once.`,
    shared && `Meaning: their names share "${shared.words.join(' ').toLowerCase()}".`,
    intent && intent !== 'action' && `Meaning: most are ${PLURALS[intent]}.`,
  ].filter((line) => typeof line === 'string');
}

/** From 0 to 1: how much closer the members are to each other than to the nearest other role. */
export function confidenceOf(group: number[], groups: number[][], affinity: number[][]): number {
  const closeness = (other: number[]): number =>
    mean(group.flatMap((a) => other.filter((b) => b !== a).map((b) => affinity[a][b])));
  const margin = closeness(group) - Math.max(...groups.filter((other) => other !== group).map(closeness), -0.5);
  return rounded(Math.min(0.99, Math.max(0.05, 1 - Math.exp(-2 * margin))));
}
