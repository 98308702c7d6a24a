// The ranking of fat types, as a table for the terminal and as Markdown.
import type { FatType } from '../planner/fatness.ts';
import { clipped, count, percent, place, shortSeries } from '../util/wording.ts';
import { markdownCode, markdownTable, markdownText } from './escape.ts';
import { textTable, wrapWords, type Colors } from './terminal-text.ts';

const COLUMNS: [string, (type: FatType) => string | number][] = [
  ['Gain', (type) => type.gain],
  ['Members', (type) => type.members],
  ['Consumers', (type) => type.consumers],
  ['Usage', (type) => percent(type.usageRatio)],
  ['Unused', (type) => type.unusedMembers.length],
  ['Stubs', (type) => type.stubs.length],
  ['Type tests', (type) => type.typeTests.length],
  ['Mock burden', (type) => type.mockBurden.toFixed(1)],
  ['Ca', (type) => type.afferentCoupling],
  ['Ce', (type) => type.efferentCoupling],
  ['Instability', (type) => type.instability.toFixed(2)],
];

const FEWEST_COLUMNS = 5;

function tableLines(colors: Colors, types: FatType[], width: number): string[] {
  const header = ['Type', ...COLUMNS.map(([title]) => title), 'Where'];
  const rows = types.map((type) => [
    clipped(type.name, 36),
    ...COLUMNS.map(([, value]) => value(type)),
    place(type),
  ]);
  // A narrow terminal loses the last columns, and never wraps.
  for (let columns = header.length; ; columns--) {
    const lines = textTable(
      colors,
      header.slice(0, columns),
      rows.map((row) => row.slice(0, columns)),
    );
    if (columns <= FEWEST_COLUMNS || lines.slice(1).every((line) => line.length <= width)) {
      return lines;
    }
  }
}

/**
 * A table of the project's own types. The types of dependencies are summed up in a sentence below
 * the table, unless `unfolded` is set.
 */
export function scanLines(
  colors: Colors,
  types: FatType[],
  width: number,
  unfolded = false,
): string[] {
  const listed = types
    .filter(({ external }) => unfolded || !external)
    .sort((a, b) => Number(a.external) - Number(b.external));
  const folded = types.filter((type) => !listed.includes(type)).map(({ name }) => name);
  const fold =
    `${count(folded.length, 'type')} of dependencies: ${shortSeries(folded, 5)}. ` +
    'Add --dependencies for their figures.';
  return [
    ...(listed.length ? tableLines(colors, listed, width) : []),
    ...(folded.length ? wrapWords(fold, width, '').map((line) => colors.dim(line)) : []),
  ];
}

function section(type: FatType): string {
  const list = (items: string[]): string => shortSeries(items.map(markdownCode), 12);
  const lines = [
    `${markdownCode(place(type))}: ${markdownText(type.warnings.join('; ') || 'not flagged')}.`,
    '',
    `- A change to any member affects ${count(type.affectedConsumers, 'consumer')}. ` +
      `The average member is used by ${type.consumersPerMember}.`,
    type.unusedMembers.length > 0 && `- Unused: ${list(type.unusedMembers)}.`,
    type.typeTests.length > 0 &&
      `- Test for a concrete type before calling: ${list(type.typeTests)}.`,
    type.stubs.length > 0 &&
      `- Stubs: ${list(type.stubs.map(({ implementer, member }) => `${implementer}.${member}`))}.`,
  ];
  return `## ${markdownText(type.name)}\n\n${lines.filter((line) => line !== false).join('\n')}`;
}

function typeTable(types: FatType[]): string {
  return markdownTable(
    ['Type', ...COLUMNS.map(([title]) => title)],
    types.map((type) => [
      markdownCode(type.name),
      ...COLUMNS.map(([, value]) => String(value(type))),
    ]),
  );
}

export function scanMarkdown(types: FatType[]): string {
  const own = types.filter(({ external }) => !external);
  const foreign = types.filter(({ external }) => external);
  const folded = [
    `<details><summary>${count(foreign.length, 'type')} of dependencies</summary>`,
    typeTable(foreign),
    ...foreign.map(section),
    '</details>',
  ];
  const blocks = [
    '# Fat types',
    own.length ? typeTable(own) : 'None of your own.',
    ...own.map(section),
  ];
  return `${[...blocks, ...(foreign.length ? folded : [])].join('\n\n')}\n`;
}
