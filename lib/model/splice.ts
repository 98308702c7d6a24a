export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

export const deletion = ({ start, end }: Span): Edit => ({ start, end, text: '' });

/**
 * Applies edits to the text that their offsets refer to. Insertions at one offset keep their order.
 */
export function splice(text: string, edits: Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) {
      throw new Error(`Two edits overlap at offset ${edit.start}`);
    }
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
