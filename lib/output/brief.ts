// Markdown for a design review or a coding agent: a type, a trial of roles, and a verified change.
import type { Plan, Role } from '../model/plan.ts';
import type { Member, Usage } from '../model/usage.ts';
import type { Trial } from '../planner/trial.ts';
import { consumersOf, type Consumer } from '../solver/needs.ts';
import { chainOf } from '../solver/outcome.ts';
import { groupBy } from '../util/collections.ts';
import { count, guessNote, place, series, shortSeries } from '../util/wording.ts';
import { markdownCode, markdownText } from './escape.ts';
import { REASON_WORDING } from './reason-wording.ts';
import type { KeptSite, MigrationResult, Refitted } from './result.ts';
import { exposedText } from './summary-text.ts';
import { unseenCount, unseenLines } from './unseen-text.ts';

export const MOST_GROUPS = 40;
const MOST_LISTED = 15;
/** About 6,000 tokens. */
export const LONGEST_DIFF = 24_000;

/** Lists the names as code spans. Beyond the first `most`, the names are only counted. */
const codes = (names: string[], most = Infinity): string => {
  const rest = names.length - most;
  return names.slice(0, most).map(markdownCode).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
};

function section(title: string, items: string[], most = Infinity): string[] {
  const rest = items.length > most ? [`… and ${items.length - most} more`] : [];
  return items.length
    ? [`## ${title}`, [...items.slice(0, most), ...rest].map((item) => `- ${item}`).join('\n')]
    : [];
}

const page = (blocks: string[]): string => `${blocks.join('\n\n')}\n`;

function memberLine(
  { name, signature, doc, heading, from }: Member,
  position: number,
  all: Member[],
): string {
  const notes = [
    heading &&
      heading !== all[position - 1]?.heading &&
      `opens the section "${markdownText(heading)}"`,
    from && `from ${markdownCode(from)}`,
  ].filter(Boolean);
  const remark = notes.length ? ` (${notes.join('; ')})` : '';
  const description = doc ? `: ${markdownText(doc)}` : '';
  return markdownCode(signature ?? name) + remark + description;
}

const gainLine = ({ figures }: Plan): string[] =>
  figures
    ? [
        `A site is offered ${figures.after.membersOffered} members on average, ` +
          `down from ${figures.before.membersOffered}.`,
      ]
    : [];

function roleLine(role: Role): string {
  const label = markdownCode(role.name) + (role.remainder ? ' (the rest)' : '');
  const line = `${label}: ${codes(role.members)}`;
  return role.weakName ? `${line}. ${markdownText(guessNote(role))}` : line;
}

export const sharedNote = ({ member, roles }: Trial['shared'][number]): string =>
  `${member} is in ${roles.length === 2 ? 'two' : 'several'} roles, ${series(roles)}. ` +
  'Each will declare it. If that is not meant, leave it in one.';

/** Groups the consumers that need the same members. The largest group comes first. */
export const consumerGroups = (usage: Usage): Consumer[][] =>
  [...groupBy(consumersOf(usage), ({ needs }) => needs.join()).values()].sort(
    (a, b) => b.length - a.length,
  );

export function typeBrief(usage: Usage, plan: Plan): string {
  const { aggregate, members, sites, implementers } = usage;
  const alike = consumerGroups(usage);
  const groupLine = (group: Consumer[]): string =>
    `${group[0].needs.length ? codes(group[0].needs) : 'Nothing'}: ${codes(
      group.map(({ name, file }) => name || file),
      4,
    )}`;
  const stubbing = implementers.filter(({ stubs }) => stubs.length);
  return page([
    `# ${markdownText(aggregate.name)}`,
    `${markdownCode(place(aggregate))}: ${count(members.length, 'member')}, ` +
      `${count(alike.flat().length, 'consumer')}, ${count(sites.length, 'site')} ` +
      `and ${count(implementers.length, 'implementer')}.`,
    ...section('Members', members.map(memberLine)),
    ...section('Consumers, by what they need', alike.map(groupLine), MOST_GROUPS),
    ...section(
      'Stubs',
      stubbing.map(
        ({ name, stubs }) =>
          `${markdownCode(name)} does not support ${codes(stubs.map(({ member }) => member))}`,
      ),
      MOST_LISTED,
    ),
    ...(usage.unusedMembers ? ['## Members that no code names', codes(usage.unusedMembers)] : []),
    ...(plan.roles.length
      ? [...section('Proposed roles', plan.roles.map(roleLine)), ...gainLine(plan)]
      : ['## Proposed roles', markdownText(plan.note ?? 'None.')]),
  ]);
}

function keptLines(kept: Pick<KeptSite, 'code' | 'file' | 'line' | 'chain'>[]): string[] {
  const where = (site: (typeof kept)[number]): string => {
    const blocking = place(site.chain.at(-1) ?? site);
    return (
      markdownCode(place(site)) +
      (blocking === place(site) ? '' : ` (held by ${markdownCode(blocking)})`)
    );
  };
  return [...groupBy(kept, ({ code }) => code)].map(([code, sites]) => {
    const { why, fix } = REASON_WORDING[code];
    const advice = markdownText(`${why}. ${fix}`);
    return `${sites.length} ${code}: ${advice} At ${shortSeries(sites.map(where), 3)}`;
  });
}

const warningSection = (warnings: string[], exposed: { file: string; line: number }[]): string[] =>
  section(
    'Warnings',
    [
      ...(exposed.length ? [`${exposedText(exposed)} "keepPublic": true keeps them.`] : []),
      ...warnings,
    ].map(markdownText),
    MOST_LISTED,
  );

function moveSection(moves: Trial['moves']): string[] {
  if (!moves.length) {
    return ['No single move would help.'];
  }
  const lines = moves.map(
    ({ member, to, offered }) =>
      `${markdownCode(member)} to ${markdownCode(to)}: ` +
      `consumers are offered ${-offered} fewer members in all`,
  );
  return section('Single moves that would help', lines);
}

function trialHeadline({ plan, outcomes }: Trial): string {
  if (!outcomes.length) {
    return (
      'No parameter, field or variable is annotated with this type, ' +
      'so there is nothing to narrow.'
    );
  }
  const narrowed = outcomes.filter(({ kept }) => !kept).length;
  const total = count(outcomes.length, 'site');
  return [`${narrowed} of ${total} would narrow, before verification.`, ...gainLine(plan)].join(
    ' ',
  );
}

export function trialBrief(trial: Trial): string {
  const { plan, outcomes, warnings, crowded, unplaced, shared, moves } = trial;
  const narrowed = outcomes.filter(({ kept }) => !kept);
  const exposed = narrowed.map(({ site }) => site).filter(({ published }) => published);
  const roleLines = plan.roles.map(({ name, members }) => {
    const users = narrowed.filter(({ parts }) => parts.some((part) => part.name === name));
    const figures = `${count(members.length, 'member')}, ${count(users.length, 'site')}`;
    return `${markdownCode(name)}: ${figures}`;
  });
  const unplacedNote =
    `In no role: ${codes(unplaced)}. ` +
    'They stay on the aggregate, which is then not deprecated.';
  const crowdedLines = crowded.map(
    ({ site, parts }) => `${markdownCode(place(site))}: ${codes(parts.map(({ name }) => name))}`,
  );
  const keptSites = outcomes.flatMap(({ site, kept }) =>
    kept ? [{ ...site, code: kept.code, chain: chainOf(kept) }] : [],
  );
  return page([
    `# Roles for ${markdownText(plan.aggregate.name)}`,
    trialHeadline(trial),
    ...warningSection([...shared.map(sharedNote), ...warnings], exposed),
    ...section('Roles', roleLines),
    ...(unplaced.length ? [unplacedNote] : []),
    ...section('Sites that need too many roles', crowdedLines, MOST_LISTED),
    ...section('Sites that keep the aggregate', keptLines(keptSites)),
    ...moveSection(moves),
  ]);
}

/** Shows the diffs of files for as long as they fit, starting with the file named `first`. */
function diffExcerpt(diff: string, first: string): string[] {
  const isFirst = (file: string): number => Number(file.split('\n', 1)[0].endsWith(first));
  const files = diff.split(/^(?=diff --git )/m).sort((a, b) => isFirst(b) - isFirst(a));
  const longestFile = LONGEST_DIFF / 2;
  const shown: string[] = [];
  let room = LONGEST_DIFF;
  for (const file of files) {
    const excerpt =
      file.length > longestFile
        ? `${file.slice(0, file.lastIndexOf('\n', longestFile))}\n… cut\n`
        : file;
    room -= excerpt.length;
    if (room < 0) {
      break;
    }
    shown.push(excerpt);
  }
  const text = shown.join('');
  const fence = '`'.repeat(
    Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1,
  );
  return [
    '## Diff',
    `${fence}diff\n${text}${fence}`,
    ...(shown.length < files.length
      ? [`${count(files.length - shown.length, 'more file')} not shown.`]
      : []),
  ];
}

const refitLine = ({ from, to, gained, ...at }: Refitted): string =>
  `${markdownCode(place(at))}: ${codes(from)} ${gained ? 'gains' : 'to'} ${codes(gained ?? to)}`;

export function changeBrief(migration: MigrationResult, diff: string): string {
  const { aggregates, files, written, warnings, unseen, widened = [], reshaped = [] } = migration;
  const [{ name, file, narrowed, kept, exposed, notDeprecated, cautions = [] }] = aggregates;
  return page([
    `# ${written || !files.length ? 'Split' : 'Preview of the split of'} ${markdownText(name)}`,
    files.length
      ? `Narrowed ${narrowed.length} of ${count(narrowed.length + kept.length, 'site')}; ` +
        `${count(files.length, 'file')} ${written ? 'changed' : 'would change'}. ` +
        `Verified: no new compiler error, and the same JavaScript${unseenCount(unseen)}.`
      : 'Nothing to change.',
    ...(notDeprecated ? [markdownText(`${name} is not deprecated: ${notDeprecated}.`)] : []),
    ...warningSection([...warnings, ...cautions], exposed),
    ...section(
      'Not fully seen',
      unseenLines(unseen).map((line) => markdownText(line.trim())),
    ),
    ...section('Reshaped', reshaped.map(refitLine), MOST_LISTED),
    ...section('Widened', widened.map(refitLine), MOST_LISTED),
    ...section('Sites that keep the aggregate', keptLines(kept)),
    ...(diff ? diffExcerpt(diff, file) : []),
  ]);
}
