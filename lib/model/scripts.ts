// Finds the script blocks of a single-file component. The transforms need this too, and have no compiler.
import type { Span } from './splice.ts';

export const isSingleFileComponent = (file: string): boolean => /\.(vue|svelte)$/.test(file);

const SCRIPT =
  /<!--[^]*?-->|<script((?:\s+[^\s=>]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+))?)*)\s*>([^]*?)<\/script\s*>/dg;

export function scriptBlocks(text: string): (Span & { language: string })[] {
  return [...text.matchAll(SCRIPT)].flatMap((match) => {
    const span = match.indices?.[2];
    if (!span || /\btype\s*=\s*["']?application\//.test(match[1])) {
      return [];
    }
    return [
      {
        start: span[0],
        end: span[1],
        language: /\blang\s*=\s*["']?(\w+)/.exec(match[1])?.[1] ?? 'js',
      },
    ];
  });
}

/** The text with blanks for all but its scripts, so that it parses with every offset unchanged. */
export function scriptsOnly(text: string): string {
  let result = '';
  for (const { start, end } of [...scriptBlocks(text), { start: text.length, end: text.length }]) {
    result += text.slice(result.length, start).replace(/[^\r\n]/g, ' ') + text.slice(start, end);
  }
  return result;
}

export const hasJsx = (file: string, text: string): boolean =>
  isSingleFileComponent(file)
    ? scriptBlocks(text).some(({ language }) => language.endsWith('x'))
    : file.endsWith('x');
