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

/** One row of the matrix stands for all the consumers that have the same needs. */
interface Row {
  label: string;
  needs: string[];
}

/** `columns` has the most used members first, and rows that need those come first. */
function rowsOf(consumers: Consumer[], columns: string[]): Row[] {
  const keyOf = ({ needs }: Consumer): string =>
    columns.map((name) => (needs.includes(name) ? '0' : '1')).join('');
  const needing = consumers.filter(({ needs }) => needs.length);
  return [...groupBy(needing, keyOf)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, [{ name, needs }, ...others]]) => {
      const more = others.length ? ` +${others.length}` : '';
      return { needs, label: printable(clipped(name, LABEL_WIDTH - more.length) + more) };
    });
}

/** Puts a space between blocks of columns, so that the eye can follow a column down. */
const inBlocks = (cells: string[]): string =>
  cells.map((cell, column) => (column && column % BLOCK === 0 ? ` ${cell}` : cell)).join('');

/** The room that is left at the right of the columns, for the last member's name. */
const HEADING_WIDTH = 24;

/** The matrix. If its columns do not fit in `width`, it is cut into pages, one below the other. */
function pageLines(
  colors: Colors,
  rows: Row[],
  columns: string[],
  usersOf: (member: string) => number,
  width: number,
): string[] {
  const labelWidth = Math.max(0, ...rows.map(({ label }) => label.length)) + 1;
  const room = width - labelWidth - HEADING_WIDTH;
  const perPage = Math.max(10, Math.floor((room * BLOCK) / (BLOCK + 1)));

  function headingLine(member: string, column: number): string {
    const guides = ' '.repeat(labelWidth) + inBlocks([...Array(column).fill('│'), '┌']);
    const label = printable(clipped(member, Math.max(12, width - guides.length - 7)));
    return `${colors.dim(guides)} ${label} ${colors.dim(String(usersOf(member)))}`;
  }

  function rowLine({ label, needs }: Row, page: string[]): string {
    const cells = page.map((name) => (needs.includes(name) ? colors.green('●') : colors.dim('·')));
    return label.padEnd(labelWidth) + inBlocks(cells);
  }

  const lines: string[] = [];
  for (let first = 0; first < columns.length; first += perPage) {
    const page = columns.slice(first, first + perPage);
    const onPage = rows.filter(({ needs }) => page.some((name) => needs.includes(name)));
    lines.push('', ...page.map(headingLine), ...onPage.map((row) => rowLine(row, page)));
  }
  return lines;
}

const LEGEND =
  '● needed, directly or where the value flows. +N: more consumers with the same needs.';

export function matrixLines(colors: Colors, usage: Usage, width: number): string[] {
  const consumers = consumersOf(usage);
  const usersOf = (name: string): number =>
    consumers.filter(({ needs }) => needs.includes(name)).length;
  const names = usage.members.filter(({ brand }) => !brand).map(({ name }) => name);
  const used = names.filter((name) => usersOf(name) > 0).sort((a, b) => usersOf(b) - usersOf(a));
  const unused = names.filter((name) => usersOf(name) === 0);
  const rows = rowsOf(consumers, used);
  const section = (heading: string, items: string[]): string[] =>
    items.length ? ['', colors.bold(heading), ...items.map((item) => printable(`  ${item}`))] : [];
  return [
    colors.bold(title(usage, consumers.length)),
    ...pageLines(colors, rows, used, usersOf, width),
    ...(rows.length ? ['', colors.dim(LEGEND)] : []),
    ...section('Members that no site needs', unused),
    ...section('Consumers that need nothing', idleLines(consumers)),
    ...section('Pinned sites', pinLines(usage)),
  ];
}
