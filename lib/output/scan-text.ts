import { clipped, count, percent, place, shortSeries } from '../util/wording.ts';
import type { FatType } from '../planner/fatness.ts';
import { markdownCode, markdownTable, markdownText } from './escape.ts';
import { type Colors, textTable } from './terminal-text.ts';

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

export function scanLines(colors: Colors, types: FatType[], width: number): string[] {
  const header = ['Type', ...COLUMNS.map(([title]) => title), 'Where'];
  const rows = types.map((type) => [clipped(type.name, 36), ...COLUMNS.map(([, value]) => value(type)), place(type)]);
  // A narrow terminal loses the last columns, and never wraps.
  for (let columns = header.length; ; columns--) {
    const lines = textTable(
      colors,
      header.slice(0, columns),
      rows.map((row) => row.slice(0, columns)),
    );
    if (columns <= 5 || lines.slice(1).every((line) => line.length <= width)) return lines;
  }
}

function section(type: FatType): string {
  const list = (items: string[]): string => shortSeries(items.map(markdownCode), 12);
  const lines = [
    `${markdownCode(place(type))}: ${markdownText(type.warnings.join('; ') || 'not flagged')}.`,
    '',
    `- A change to any member affects ${count(type.affectedConsumers, 'consumer')}. The average member is used by ${type.consumersPerMember}.`,
    type.unusedMembers.length > 0 && `- Unused: ${list(type.unusedMembers)}.`,
    type.typeTests.length > 0 && `- Test for a concrete type before calling: ${list(type.typeTests)}.`,
    type.stubs.length > 0 && `- Stubs: ${list(type.stubs.map(({ implementer, member }) => `${implementer}.${member}`))}.`,
  ];
  return `## ${markdownText(type.name)}\n\n${lines.filter((line) => line !== false).join('\n')}`;
}

export function scanMarkdown(types: FatType[]): string {
  const table = markdownTable(
    ['Type', ...COLUMNS.map(([title]) => title)],
    types.map((type) => [
      markdownCode(type.name) + (type.external ? ' (of a dependency)' : ''),
      ...COLUMNS.map(([, value]) => String(value(type))),
    ]),
  );
  return `${['# Fat types', types.length ? table : 'None.', ...types.map(section)].join('\n\n')}\n`;
}
