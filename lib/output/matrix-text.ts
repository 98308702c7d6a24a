// The consumer-by-member matrix, for a terminal.
import type { Usage } from '../model/usage.ts';
import { consumersOf, type Consumer } from '../solver/needs.ts';
import { compareText, groupBy, unique } from '../util/collections.ts';
import { clipped, count, place } from '../util/wording.ts';
import { printable } from './escape.ts';
import { reasonText } from './reason-wording.ts';
import type { Colors } from './terminal-text.ts';

const LABEL_WIDTH = 30;
/** A space follows each block of this many columns. */
const BLOCK = 5;

function title({ aggregate, members, sites }: Usage, consumers: number): string {
  const sizes = [
    count(members.length, 'member'),
    count(consumers, 'consumer'),
    count(sites.length, 'site'),
  ];
  return printable(`${aggregate.name} (${place(aggregate)}): ${sizes.join(', ')}`);
}

/** The consumers that need no member, have no pin, and pass the value to no other site. */
function idleLines(consumers: Consumer[]): string[] {
  const idle = consumers.filter(
    ({ needs, sites }) =>
      !needs.length && sites.every(({ pins, flows }) => !pins.length && !flows.length),
  );
  return unique(idle.map(({ name, sites }) => `${name} (${place(sites[0])})`));
}

/** A line for each pinned site, with the site's first pin. */
function pinLines({ sites }: Usage): string[] {
  return sites
    .filter(({ pins }) => pins.length)
    .map((site) => {
      const [pin] = site.pins;
      const pointer = place(pin.at) === place(site) ? '' : ` See ${place(pin.at)}.`;
      return `${place(site)} ${site.name}: ${pin.code}. ${reasonText(pin)}${pointer}`;
    });
}

/**
 * Each member has a column that is one character wide, and is named on a line of its own above that
 * column. Consumers with the same needs share a row. Members that do not fit the width continue in
 * another matrix below.
 */
export function matrixLines(colors: Colors, usage: Usage, width: number): string[] {
  const consumers = consumersOf(usage);
  const usersOf = (name: string): number =>
    consumers.filter(({ needs }) => needs.includes(name)).length;
  const names = usage.members.filter(({ brand }) => !brand).map(({ name }) => name);
  const used = names.filter(usersOf).sort((a, b) => usersOf(b) - usersOf(a));
  // A row's key has a 0 for each needed member, so rows that need the most used members come first.
  const rows = [
    ...groupBy(
      consumers.filter(({ needs }) => needs.length),
      ({ needs }) => used.map((name) => Number(!needs.includes(name))).join(''),
    ),
  ]
    .sort((a, b) => compareText(a[0], b[0]))
    .map(([, same]) => same);
  const labelOf = (same: typeof consumers): string => {
    const more = same.length > 1 ? ` +${same.length - 1}` : '';
    return printable(clipped(same[0].name, LABEL_WIDTH - more.length) + more);
  };
  const labelWidth = Math.max(0, ...rows.map((same) => labelOf(same).length)) + 1;
  const spaced = (cells: string[]): string =>
    cells.map((cell, column) => (column && column % BLOCK === 0 ? ` ${cell}` : cell)).join('');
  const perPage = Math.max(10, Math.floor(((width - labelWidth - 24) * BLOCK) / (BLOCK + 1)));

  const lines = [colors.bold(title(usage, consumers.length))];
  for (let first = 0; first < used.length; first += perPage) {
    const page = used.slice(first, first + perPage);
    const heading = (name: string, column: number): string => {
      const guides =
        ' '.repeat(labelWidth) + spaced([...page.slice(0, column).map(() => '│'), '┌']);
      const label = printable(clipped(name, Math.max(12, width - guides.length - 7)));
      return `${colors.dim(guides)} ${label} ${colors.dim(String(usersOf(name)))}`;
    };
    const row = (same: typeof consumers): string =>
      labelOf(same).padEnd(labelWidth) +
      spaced(
        page.map((name) => (same[0].needs.includes(name) ? colors.green('●') : colors.dim('·'))),
      );
    lines.push(
      '',
      ...page.map(heading),
      ...rows.filter(([{ needs }]) => page.some((name) => needs.includes(name))).map(row),
    );
  }

  const list = (title: string, items: string[]): string[] =>
    items.length ? ['', colors.bold(title), ...items.map((item) => printable(`  ${item}`))] : [];
  return [
    ...lines,
    ...(rows.length
      ? [
          '',
          colors.dim(
            '● needed, directly or where the value flows. +N: more consumers with the same needs.',
          ),
        ]
      : []),
    ...list(
      'Members that no site needs',
      names.filter((name) => !usersOf(name)),
    ),
    ...list('Consumers that need nothing', idleLines(consumers)),
    ...list('Pinned sites', pinLines(usage)),
  ];
}
