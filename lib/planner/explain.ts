// Puts the evidence for a role into words.
import type { Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { mean, rounded, sum, tally, unique } from '../util/collections.ts';
import { count, shortSeries } from '../util/wording.ts';
import type { Graph } from './graphs.ts';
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
  const shared = members.length > 1 && topics.find(({ share }) => share >= 0.5);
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
    shared && `Meaning: they speak of "${shared.words.join(' ').toLowerCase()}".`,
    intent && intent !== 'action' && `Meaning: most are ${PLURALS[intent]}.`,
  ].filter((line) => typeof line === 'string');
}

/** From 0 to 1: the share of the members' ties that stay within the role, averaged with how well its name fits. */
export function confidenceOf(group: number[], affinity: Graph, nameFit: number): number {
  const within = group.map((a) => {
    const ties = affinity[a].map((weight) => Math.max(0, weight));
    return sum(group.map((b) => ties[b])) / (sum(ties) || 1);
  });
  return rounded(Math.min(0.95, 0.7 * mean(within) + 0.25 * nameFit));
}
