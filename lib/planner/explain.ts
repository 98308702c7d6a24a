// Puts the evidence for a role into words.
import { mean, rounded, tally, unique } from '../util/collections.ts';
import { docProblem } from '../model/plan-rules.ts';
import type { Member, Usage } from '../model/usage.ts';
import { count, series, shortSeries, wordsOf } from '../util/wording.ts';
import type { Convention } from './naming.ts';
import type { Consumer } from '../solver/needs.ts';
import type { Topic } from './topics.ts';
import { type Intent, meaningOf } from './vocabulary.ts';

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

const spoken = (words: string[]): string =>
  words.map((word) => (/^\p{Lu}{2,}/u.test(word) ? word : word.toLowerCase())).join(' ');

const DOCS: Record<string, (about: string) => string> = {
  Reader: (about) => `Read-only access to ${about} data.`,
  Writer: (about) => `Changes to ${about} data.`,
  Remover: (about) => `Removal of ${about} data.`,
  Access: (about) => `Read and write access to ${about} data.`,
  Events: (about) => `Notifications of ${about} events.`,
  Checks: (about) => `Yes-or-no questions about the ${about}.`,
  State: (about) => `The current ${about} state.`,
};

/** A one-line doc comment, from the role's name. */
export function docFor(name: string, { aggregate }: Usage, { prefix, suffix, subject, kind }: Convention): string | undefined {
  const words = wordsOf(name.slice(prefix.length, name.length - suffix.length));
  const ending = words.at(-1) ?? '';
  const own = words.filter(
    (word, position) => !subject.includes(word) && !(position === words.length - 1 && (word === kind || word === 'Control')),
  );
  const whole = spoken(wordsOf(aggregate.name.replace(/^I(?=\p{Lu}\p{Ll})|Interface$/gu, '')));
  const doc = Object.hasOwn(DOCS, ending)
    ? DOCS[ending](spoken(words.slice(0, -1))).replace(/( data\b.*) data\.$/, '$1.')
    : `The ${spoken(own.length ? own : [ending])} role of the ${whole}.`;
  return docProblem(doc) ? undefined : doc;
}

export const compositeDoc = (roles: string[]): string => `${series(roles.map((name) => `{@link ${name}}`))} together.`;
