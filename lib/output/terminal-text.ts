// Layout for the terminal. Everything that came from the user's code goes through `printable` here.
import picocolors from 'picocolors';
import { printable } from './escape.ts';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Uses colour only on a terminal that supports it, and never if NO_COLOR is set. */
export const colorsFor = (stream: { isTTY?: boolean }): Colors =>
  picocolors.createColors(
    Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb',
  );

/** Columns of numbers are aligned to the right. */
export function textTable(colors: Colors, header: string[], rows: (string | number)[][]): string[] {
  const cells = [header, ...rows].map((row) => row.map((cell) => printable(String(cell))));
  const widths = header.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const isNumeric = header.map((_, column) =>
    rows.every((row) => /^[\d.%-]+$/.test(String(row[column]))),
  );
  const lines = cells.map((row) =>
    row
      .map((cell, column) =>
        isNumeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
      )
      .join('  ')
      .trimEnd(),
  );
  return [colors.bold(lines[0]), ...lines.slice(1)];
}

export function wrapWords(text: string, width: number, indent: string): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(' ')) {
    if (lines.length && lines[lines.length - 1].length + word.length < width) {
      lines[lines.length - 1] += ` ${word}`;
    } else {
      lines.push(indent + word);
    }
  }
  return lines;
}

function colorOfDiffLine(colors: Colors, line: string): (text: string) => string {
  if (/^(diff |--- |\+\+\+ )/.test(line)) {
    return colors.bold;
  }
  if (line.startsWith('@@')) {
    return colors.cyan;
  }
  if (line.startsWith('+')) {
    return colors.green;
  }
  return line.startsWith('-') ? colors.red : String;
}

export function coloredDiff(colors: Colors, diff: Buffer): string {
  const paint = (line: string): string => {
    const color = colorOfDiffLine(colors, line);
    return color(line.replace(/\r$/, '').split('\t').map(printable).join('\t'));
  };
  return diff.toString().split('\n').map(paint).join('\n');
}
