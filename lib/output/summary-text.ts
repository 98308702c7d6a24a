// What a run narrowed, what it kept and why, and what to do next.
import { groupBy, sum, tally } from '../util/collections.ts';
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
import type { AggregateResult, KeptSite, MigrationResult, Refitted } from './result.ts';
import type { Colors } from './terminal-text.ts';
import { unseenCount, unseenLines } from './unseen-text.ts';

const MOST_BLOCKERS = 5;

function keptLines(colors: Colors, kept: KeptSite[]): string[] {
  return [...groupBy(kept, ({ code }) => code)]
    .sort((a, b) => b[1].length - a[1].length)
    .flatMap(([code, sites]) => [
      `  ${colors.yellow(code)} (${sites.length}): ${REASON_WORDING[code].why}. ${colors.dim(REASON_WORDING[code].fix)}`,
      ...sites.flatMap((site) => [
        printable(
          `    ${place(site)} ${site.name}${site.reason.slice(REASON_WORDING[code].why.length, -1)}`,
        ),
        ...site.chain
          .filter((step) => site.chain.length > 1 || place(step) !== place(site))
          .map((step) =>
            colors.dim(printable(`      → ${place(step)}  ${clipped(step.text, 90)}`)),
          ),
      ]),
    ]);
}

export function blockerLines(blockers: AggregateResult['blockers']): string[] {
  return blockers
    .slice(0, MOST_BLOCKERS)
    .map((blocker) =>
      printable(
        `  Fix ${place(blocker)} (${blocker.code}) and ${count(blocker.frees, 'more site narrows', 'more sites narrow')}.`,
      ),
    );
}

function details(colors: Colors, result: AggregateResult): string[] {
  const section = (title: string, lines: string[]): string[] =>
    lines.length ? ['', colors.bold(title), ...lines] : [];
  const plain = (lines: string[]): string[] => lines.map((line) => printable(`  ${line}`));
  return [
    ...section(
      printable(`Roles of ${result.name}`),
      plain(
        result.note
          ? [result.note]
          : result.roles.flatMap((role) => [
              `${role.name}: ${role.members.join(', ')}`,
              ...(role.remainder ? [`  ${REMAINDER_NOTE}`] : []),
              ...(role.weakName ? [`  ${guessNote(role)}`] : []),
            ]),
      ),
    ),
    ...section(
      'Unused members',
      plain(result.unusedMembers ? [unusedNote(result.unusedMembers)] : []),
    ),
    ...section(
      'Narrowed',
      plain(
        tally(result.narrowed.map(({ roles }) => roles.join(' & '))).map(
          ([type, sites]) => `${count(sites, 'site')} to ${type}`,
        ),
      ),
    ),
    ...section(
      'Narrowed, but unused: consider removing',
      plain(
        result.narrowed.filter(({ unused }) => unused).map((site) => `${place(site)} ${site.name}`),
      ),
    ),
    ...section(
      'Implementers',
      plain(
        result.implementers.map(
          ({ name, roles, droppedStubs }) =>
            `${name} implements ${series(roles)}${droppedStubs.length ? `, and lost the stubs ${series(droppedStubs)}` : ''}`,
        ),
      ),
    ),
    ...section(
      'Test doubles',
      plain(result.trimmedMocks ? [`Trimmed ${count(result.trimmedMocks, 'literal')}.`] : []),
    ),
    ...section('Kept', keptLines(colors, result.kept)),
    ...section(
      'Worth fixing first',
      blockerLines(result.blockers.filter(({ frees }) => frees > 1)),
    ),
  ];
}

export const exposedText = (exposed: { file: string; line: number }[]): string =>
  `${count(exposed.length, 'narrowed site is', 'narrowed sites are')} readable by users of a published package, whose code could break (${shortSeries(exposed.map(place), 2)}).`;

function alerts(colors: Colors, results: AggregateResult[]): string[] {
  const exposed = results.flatMap((result) => result.exposed);
  const stubs = results.flatMap((result) => result.reachableStubs);
  const guesses = results.flatMap(({ roles }) =>
    roles.filter(({ weakName }) => weakName).map(({ name }) => name),
  );
  return [
    ...stubs.map(
      (stub) =>
        `Likely bug: the stub ${stub.implementer}.${stub.member} (${place(stub)}) can be reached${stub.via ? ` through ${place(stub.via)}` : ''}. It was kept.`,
    ),
    ...(guesses.length
      ? [`Check these names, which are guesses: ${shortSeries(guesses, 6)}.`]
      : []),
    ...(exposed.length ? [`Warning: ${exposedText(exposed)} --keep-public keeps them.`] : []),
  ].map((line) => colors.yellow(printable(line)));
}

const refitLine = ({ from, to, ...at }: Refitted): string =>
  printable(`  ${place(at)} ${from.join(' & ')} → ${to.join(' & ')}`);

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
  return `Next: review and commit.${aggregates.some(({ deprecated }) => deprecated) ? ' Then `rolesplit check --update` records the remaining uses, so that CI can refuse new ones.' : ''}`;
}

export function summaryLines(colors: Colors, result: MigrationResult): string[] {
  const { aggregates, skipped, files, until } = result;
  const narrowed = sum(aggregates.map((one) => one.narrowed.length));
  const sites = narrowed + sum(aggregates.map((one) => one.kept.length));
  const oneLine = ({ name, roles, note, narrowed: done, kept }: AggregateResult): string =>
    printable(
      note && !done.length
        ? `${name}: ${note}`
        : `${name}: ${count(roles.length, 'role')}, narrowed ${done.length}/${done.length + kept.length}${
            kept.length
              ? `, kept ${tally(kept.map(({ code }) => code))
                  .map(([code, times]) => `${times} ${code}`)
                  .join(', ')}`
              : ''
          }`,
    );
  const isBrief = aggregates.length > 3;
  const done =
    until === 'extract' || until === 'extend'
      ? `Stopped after ${until}`
      : `Narrowed ${narrowed}/${count(sites, 'site')}`;
  return [
    ...(isBrief
      ? [...aggregates.map(oneLine), 'For each kept site with its place and reason, add --json.']
      : aggregates.flatMap((one) => details(colors, one))),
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
    colors.bold(
      `${done}; ${count(files.length, 'file')} ${result.written || !files.length ? 'changed' : 'would change'}.${files.length ? ` Verified with ${result.verifiedWith === 'native' ? 'TypeScript 7' : 'ts-morph'}${unseenCount(result.unseen)}.` : ''}`,
    ),
    ...unseenLines(result.unseen),
    nextStep(result),
  ];
}
