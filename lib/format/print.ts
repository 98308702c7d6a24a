// Runs one of the bundled formatters.
import { isSingleFileComponent, scriptBlocks } from '../model/scripts.ts';
import { splice, type Edit } from '../model/splice.ts';
import type { Edition, Options } from './formatter.ts';

const PRINTERS: Record<
  Edition,
  () => Promise<{ print: (text: string, options: object) => Promise<string> }>
> = {
  '3.9': () => import('../vendor/prettier-3.9.ts'),
  '3.7': () => import('../vendor/prettier-3.7.ts'),
  '3.0': () => import('../vendor/prettier-3.0.ts'),
  '2.3': () => import('../vendor/prettier-2.3.ts'),
  '2.0': () => import('../vendor/prettier-2.0.ts'),
  dprint: () => import('../vendor/dprint.ts'),
};

export type Print = (text: string) => Promise<string | undefined>;

/** Formats each script of a component at its present indentation, and leaves the markup alone. */
async function printScripts(
  text: string,
  options: Options,
  print: (code: string, options: Options) => Promise<string>,
): Promise<string> {
  const edits: Edit[] = [];
  for (const span of scriptBlocks(text)) {
    const [, opening = '', code = '', closing = ''] =
      /^([ \t]*\r?\n)([^]*\n)([ \t]*)$/.exec(text.slice(span.start, span.end)) ?? [];
    if (!code.trim()) {
      continue;
    }
    const indent = /^[ \t]*(?=\S)/m.exec(code)?.[0] ?? '';
    const printWidth =
      Number(options.printWidth ?? 80) -
      indent.replaceAll('\t', ' '.repeat(Number(options.tabWidth ?? 2))).length;
    const printed = await print(code.replace(new RegExp(`^${indent}`, 'gm'), ''), {
      ...options,
      printWidth,
    });
    edits.push({
      ...span,
      text: opening + printed.replace(/(^|\n)(?=[^\r\n])/g, `$1${indent}`) + closing,
    });
  }
  return splice(text, edits);
}

/** The printer returns undefined for text that the formatter refuses. It keeps the line endings. */
export async function printerFor(file: string, options: Options, edition: Edition): Promise<Print> {
  const { print } = await PRINTERS[edition]();
  const all = {
    ...options,
    endOfLine: 'auto',
    filepath: isSingleFileComponent(file) ? `${file}.ts` : file,
  };
  return (text) =>
    (isSingleFileComponent(file) ? printScripts(text, all, print) : print(text, all)).catch(
      () => undefined,
    );
}
