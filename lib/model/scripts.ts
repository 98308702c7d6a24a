// Finds the script blocks of a Vue or Svelte file. The analysis and the transforms both use this.
import type { Span } from './splice.ts';

export const isSingleFileComponent = (file: string): boolean => /\.(vue|svelte)$/.test(file);

const ATTRIBUTE = /\s+[^\s=>]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]+))?/.source;

/** Group 1 has the attributes and group 2 the code. An HTML comment is matched to skip it. */
const SCRIPT = new RegExp(`<!--[^]*?-->|<script((?:${ATTRIBUTE})*)\\s*>([^]*?)</script\\s*>`, 'dg');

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

/** The text with everything but its scripts blanked out. It parses with every offset unchanged. */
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
