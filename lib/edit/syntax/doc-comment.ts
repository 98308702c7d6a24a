// Prints new doc comments.
import type { Style } from './style.ts';

/** Breaks a paragraph into lines between words, but never inside a `{@link}`. */
export function wrapped(paragraph: string, width: number): string[] {
  const lines = [''];
  for (const word of paragraph.match(/\{@[^}]*\}\S*|\S+/g) ?? []) {
    const line = lines[lines.length - 1];
    if (line && line.length + word.length >= width) {
      lines.push(word);
    } else {
      lines[lines.length - 1] = line ? `${line} ${word}` : word;
    }
  }
  return lines;
}

/** A doc comment, wrapped to the file's width. The caller has indented its first line. */
export function docComment(paragraphs: string[], { eol, width }: Style, indent: string): string {
  const oneLine = `/** ${paragraphs[0]} */`;
  if (paragraphs.length === 1 && indent.length + oneLine.length <= width) {
    return oneLine;
  }
  const margin = `${indent} * `;
  const lines = paragraphs
    .flatMap((paragraph) => wrapped(paragraph, width - margin.length))
    .map((line) => (margin + line).trimEnd());
  return ['/**', ...lines, `${indent} */`].join(eol);
}
