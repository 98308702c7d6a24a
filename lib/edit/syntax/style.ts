// New text follows the style of the file that it lands in.
import type * as t from '@babel/types';
import { print, types } from 'recast';
import type { ImportRules } from '../../model/usage.ts';
import { tally } from '../../util/collections.ts';
import { indentUnitOf } from '../../util/indentation.ts';

export interface Style {
  eol: string;
  indent: string;
  quote: 'single' | 'double';
  semicolon: ';' | '';
  /** The space inside the braces of an import. */
  padding: ' ' | '';
  /** The length beyond which a new line is wrapped. */
  width: number;
  /** Whether a long import gets a line for each name. */
  wrapsImports: boolean;
}

/** A formatter's width counts before the file's, and the project's indentation where the file has none. */
export type ProjectStyle = Pick<ImportRules, 'width' | 'indent'>;

const USUAL_WIDTHS = [100, 120, 140, 160];

const commonest = (items: string[], otherwise: string): string => tally(items)[0]?.[0] ?? otherwise;

export function detectStyle(
  text: string,
  { program }: t.File,
  { width: formatterWidth, indent = '  ' }: ProjectStyle,
): Style {
  const modules = program.body.flatMap((node) =>
    'source' in node && node.source ? [text.slice(node.start ?? 0, node.end ?? 0)] : [],
  );
  const code = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  const quotes = modules.length
    ? modules.map((statement) => /['"]/.exec(statement)?.[0] ?? "'")
    : (code.match(/['"]/g) ?? []);
  const hasSemicolons = modules.length
    ? commonest(
        modules.map((statement) => String(statement.endsWith(';'))),
        '',
      ) === 'true'
    : code.includes(';') || !/[\w)\]]\s*$/m.test(code);
  const longest = code.split(/\r\n?|\n/).reduce((most, line) => Math.max(most, line.length), 0);
  return {
    eol: commonest(text.match(/\r\n?|\n/g) ?? [], '\n'),
    indent: indentUnitOf(code) ?? /^([ \t]+)\S/m.exec(code)?.[1] ?? indent,
    quote: commonest(quotes, "'") === '"' ? 'double' : 'single',
    semicolon: hasSemicolons ? ';' : '',
    padding: modules.some((statement) => /\{\w/.test(statement)) ? '' : ' ',
    width: formatterWidth ?? USUAL_WIDTHS.find((width) => width >= longest) ?? 160,
    wrapsImports:
      formatterWidth !== undefined ||
      longest <= 120 ||
      modules.some((statement) => /\{[ \t]*[\r\n]/.test(statement)),
  };
}

export const quoted = (text: string, { quote }: Style): string =>
  print(types.builders.stringLiteral(text), { quote }).code;

/** Type text from the compiler or the planner, whose strings are all double-quoted. */
export const requoted = (type: string, style: Style): string =>
  type.replace(/'(?:[^'\\]|\\.)*'|"([^"\\]*)"/g, (whole, inner: string | undefined) =>
    inner === undefined ? whole : quoted(inner, style),
  );
