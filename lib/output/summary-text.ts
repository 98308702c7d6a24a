// What a run narrowed, what it kept and why, and what to do next.
import { pickLabel } from '../model/styles.ts';
import { writtenMembers } from '../model/views.ts';
import { groupBy, sum, tally, unique } from '../util/collections.ts';
import { isTestFile } from '../util/test-files.ts';
import {
  clipped,
  count,
  guessNote,
  place,
  REMAINDER_NOTE,
  series,
  shortSeries,
  unusedNote,
} from '../util/wording.ts';
import { printable } from './escape.ts';
import { REASON_WORDING } from './reason-wording.ts';
import type {
  AggregateResult,
  KeptSite,
  MigrationResult,
  NarrowedSite,
  Refitted,
} from './result.ts';
import type { Colors } from './terminal-text.ts';
import { toolLines } from './tools-text.ts';
import { unseenCount, unseenLines } from './unseen-text.ts';

const MOST_BLOCKERS = 5;

/** With more aggregates than this, the summary has a single line for each. */
const MOST_IN_DETAIL = 3;

function keptSiteLines(colors: Colors, site: KeptSite): string[] {
  // The heading gives the general reason, so only the detail that follows it is shown here.
  const detail = site.reason.slice(REASON_WORDING[site.code].why.length, -1);
  const chain = site.chain.filter((link) => site.chain.length > 1 || place(link) !== place(site));
  return [
    printable(`    ${place(site)} ${site.name}${detail}`),
    ...chain.map((link) =>
      colors.dim(printable(`      → ${place(link)}  ${clipped(link.text, 90)}`)),
    ),
  ];
}

function keptLines(colors: Colors, kept: KeptSite[]): string[] {
  return [...groupBy(kept, ({ code }) => code)]
    .sort((a, b) => b[1].length - a[1].length)
    .flatMap(([code, sites]) => {
      const { why, fix } = REASON_WORDING[code];
      const heading = `  ${colors.yellow(code)} (${sites.length}): ${why}. ${colors.dim(fix)}`;
      // The user asked for the tests to stay, so only the other sites that they hold back are news.
      const listed = sites.filter(({ file }) => code !== 'test-file' || !isTestFile(file));
      return [heading, ...listed.flatMap((site) => keptSiteLines(colors, site))];
    });
}

export function blockerLines(blockers: AggregateResult['blockers']): string[] {
  return blockers
    .slice(0, MOST_BLOCKERS)
    .map((blocker) =>
      printable(
        `  Fix ${place(blocker)} (${blocker.code}) ` +
          `and ${count(blocker.frees, 'more site narrows', 'more sites narrow')}.`,
      ),
    );
}

function roleLines({ note, roles }: AggregateResult): string[] {
  if (note) {
    return [note];
  }
  return roles.flatMap((role) => [
    `${role.name}: ${writtenMembers(role).join(', ')}`,
    ...(role.remainder ? [`  ${REMAINDER_NOTE}`] : []),
    ...(role.weakName ? [`  ${guessNote(role)}`] : []),
  ]);
}

function implementerLine({
  name,
  roles,
  droppedStubs,
}: AggregateResult['implementers'][number]): string {
  const lost = droppedStubs.length ? `, and lost the stubs ${series(droppedStubs)}` : '';
  return `${name} implements ${series(roles)}${lost}`;
}

function details(colors: Colors, result: AggregateResult): string[] {
  const { name, narrowed, unusedMembers, implementers, trimmedMocks, kept, blockers } = result;
  const section = (title: string, lines: string[]): string[] =>
    lines.length ? ['', colors.bold(title), ...lines] : [];
  const plainSection = (title: string, lines: string[]): string[] =>
    section(
      title,
      lines.map((line) => printable(`  ${line}`)),
    );
  const typeOf = ({ roles, members }: NarrowedSite): string =>
    result.style === 'owned' ? `${roles[0]}: ${members?.join(', ')}` : roles.join(' & ');
  const targets = tally(narrowed.map(typeOf)).map(
    ([type, sites]) => `${count(sites, 'site')} to ${type}`,
  );
  const unusedSites = narrowed
    .filter(({ unused }) => unused)
    .map((site) => `${place(site)} ${site.name}`);
  const trimmed = trimmedMocks ? [`Trimmed ${count(trimmedMocks, 'literal')}.`] : [];
  return [
    ...plainSection(printable(`Roles of ${name}`), roleLines(result)),
    ...plainSection('Unused members', unusedMembers ? [unusedNote(unusedMembers)] : []),
    ...plainSection('Narrowed', targets),
    ...plainSection('Narrowed, but unused: consider removing', unusedSites),
    ...plainSection('Implementers', implementers.map(implementerLine)),
    ...plainSection('Test doubles', trimmed),
    ...section('Kept', keptLines(colors, kept)),
    ...section('Worth fixing first', blockerLines(blockers.filter(({ frees }) => frees > 1))),
  ];
}

export const exposedText = (exposed: { file: string; line: number }[]): string =>
  `${count(exposed.length, 'narrowed site is', 'narrowed sites are')} readable by users of a ` +
  `published package, whose code could break (${shortSeries(exposed.map(place), 2)}).`;

function alerts(colors: Colors, results: AggregateResult[]): string[] {
  const exposed = results.flatMap((result) => result.exposed);
  const stubs = results.flatMap((result) => result.reachableStubs);
  const guesses = results.flatMap(({ roles }) =>
    roles.filter(({ weakName }) => weakName).map(({ name }) => name),
  );
  return [
    ...stubs.map((stub) => {
      const route = stub.via ? ` through ${place(stub.via)}` : '';
      return (
        `Likely bug: the stub ${stub.implementer}.${stub.member} (${place(stub)}) ` +
        `can be reached${route}. It was kept.`
      );
    }),
    ...(guesses.length
      ? [`Check these names, which are guesses: ${shortSeries(guesses, 6)}.`]
      : []),
    ...(exposed.length ? [`Warning: ${exposedText(exposed)} --keep-public keeps them.`] : []),
  ].map((line) => colors.yellow(printable(line)));
}

const cautionLines = (colors: Colors, results: AggregateResult[]): string[] =>
  unique(results.flatMap(({ cautions = [] }) => cautions)).map((caution) =>
    colors.yellow(printable(`Warning: ${caution}`)),
  );

function refitLine({ from, to, gained, picked, ...at }: Refitted): string {
  const type = picked ? pickLabel(to.join(' & '), picked) : to.join(' & ');
  const change = gained ? `gains ${series(gained)}` : `→ ${type}`;
  return printable(`  ${place(at)} ${from.join(' & ')} ${change}`);
}

export function pickedLines(refitted: Refitted[]): string[] {
  const picked = refitted.filter((one) => one.picked);
  return picked.length
    ? [
        'Written as a Pick, because the code would not compile or stay the same with more members:',
        ...picked.map(refitLine),
      ]
    : [];
}

function refitLines(colors: Colors, { widened = [], reshaped = [] }: MigrationResult): string[] {
  const moves = tally(reshaped.map(({ from, to }) => `${from.join(' & ')} → ${to.join(' & ')}`));
  return [
    ...(moves.length
      ? [
          '',
          colors.bold('Reshaped'),
          ...moves.map(([move, times]) => printable(`  ${count(times, 'place')}: ${move}`)),
        ]
      : []),
    ...pickedLines(reshaped),
    ...(widened.length ? ['', colors.bold('Widened'), ...widened.map(refitLine)] : []),
  ];
}

function nextStep({ aggregates, files, written, until }: MigrationResult): string {
  if (!files.length) {
    return 'Nothing to change.';
  }
  if (!written) {
    return 'This was a dry run. Next: run it again without --dry-run.';
  }
  if (until !== 'deprecate') {
    return 'Next: review and commit, then run it again for the steps and packages that remain.';
  }
  if (!aggregates.some(({ deprecated }) => deprecated)) {
    return 'Next: review and commit.';
  }
  return (
    'Next: review and commit. ' +
    'Then `rolesplit check --update` records the remaining uses, so that CI can refuse new ones.'
  );
}

function oneLine({ name, style, roles, note, narrowed, kept }: AggregateResult): string {
  if (note && !narrowed.length) {
    return printable(`${name}: ${note}`);
  }
  const reasons = tally(kept.map(({ code }) => code)).map(([code, times]) => `${times} ${code}`);
  const keptClause = kept.length ? `, kept ${reasons.join(', ')}` : '';
  const share = `${narrowed.length}/${narrowed.length + kept.length}`;
  const roleClause = style ? '' : `${count(roles.length, 'role')}, `;
  return printable(`${name}: ${roleClause}narrowed ${share}${keptClause}`);
}

/** For example: "Narrowed 3/4 sites; 2 files changed. Verified with TypeScript 7." */
function totalsLine(result: MigrationResult): string {
  const { aggregates, files, until, written, verifiedWith, unseen } = result;
  const narrowed = sum(aggregates.map((aggregate) => aggregate.narrowed.length));
  const sites = narrowed + sum(aggregates.map(({ kept }) => kept.length));
  const progress =
    until === 'extract' || until === 'extend'
      ? `Stopped after ${until}`
      : `Narrowed ${narrowed}/${count(sites, 'site')}`;
  const verb = written || !files.length ? 'changed' : 'would change';
  const compiler = verifiedWith === 'native' ? 'TypeScript 7' : 'ts-morph';
  const verified = files.length ? ` Verified with ${compiler}${unseenCount(unseen)}.` : '';
  return `${progress}; ${count(files.length, 'file')} ${verb}.${verified}`;
}

export function summaryLines(colors: Colors, result: MigrationResult): string[] {
  const { aggregates, skipped } = result;
  const isBrief = aggregates.length > MOST_IN_DETAIL;
  return [
    ...(isBrief
      ? [...aggregates.map(oneLine), 'For each kept site with its place and reason, add --json.']
      : aggregates.flatMap((aggregate) => details(colors, aggregate))),
    ...refitLines(colors, result),
    ...(skipped.length
      ? [
          '',
          colors.bold('Left whole'),
          ...skipped.map(({ name, reason }) => printable(`  ${name}: ${reason}`)),
        ]
      : []),
    '',
    ...alerts(colors, aggregates),
    ...aggregates
      .filter(({ notDeprecated, note }) => notDeprecated && !note && !isBrief)
      .map(({ name, notDeprecated }) => printable(`${name} is not deprecated: ${notDeprecated}.`)),
    colors.bold(totalsLine(result)),
    ...unseenLines(result.unseen),
    ...toolLines(result),
    ...cautionLines(colors, aggregates),
    nextStep(result),
  ];
}
