// Finds the names that a Vue or Svelte file uses outside its scripts. An import that only the
// markup needs must stay, and one whose name is merely a word of the page's text must not:
//
//   <script lang="ts" generics="S extends Store">   uses Store
//   <p>{(row as Store).list()}</p>                  uses Store
//   <h1 title="Store">App Store</h1>                does not
import { scriptBlocks } from './scripts.ts';

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** The offsets stay the same. A comment that gives a component its type arguments is code. */
function markupOnly(text: string): string {
  let markup = text;
  for (const { start, end } of scriptBlocks(text)) {
    markup = markup.slice(0, start) + blank(markup.slice(start, end)) + markup.slice(end);
  }
  return markup.replace(/<!--(?!\s*@vue-generic)[^]*?-->|<style\b[^]*?<\/style\s*>/g, blank);
}

/** A piece of code in the markup, with its strings blanked. */
interface Piece {
  start: number;
  code: string;
}

/** Each of these patterns has the code in the one group of it that matches. */
const TAG = /<([A-Z][\w$]*)/dg;
const GENERICS = /\sgenerics?\s*=\s*(?:"([^"]*)"|'([^']*)')/dg;
const VUE_DIRECTIVE = /\s(?:v-|[:@#.])[^\s=>]*\s*=\s*(?:"([^"]*)"|'([^']*)')/dg;
const VUE_INTERPOLATION = /\{\{([^]*?)\}\}|@vue-generic([^]*?)-->/dg;

function piecesMatching(markup: string, pattern: RegExp): Piece[] {
  return [...markup.matchAll(pattern)].map((match) => {
    const [start, end] = match.indices?.slice(1).find(Boolean) ?? [0, 0];
    return { start, code: withoutStrings(markup.slice(start, end)) };
  });
}

const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;

/** The text of a template literal from its start or from a `}`, up to its end or the next `${`. */
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;

/**
 * The code from `start` up to the first brace that closes nothing in it, or else to the end.
 * Strings and the text of template literals are blanked, so no quote or brace in them counts.
 */
function codeFrom(text: string, start: number): string {
  const token = new RegExp(`[{}\`]|${STRING.source}`, 'g');
  const open: ('block' | 'substitution')[] = [];
  let code = '';
  token.lastIndex = start;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    code += text.slice(start + code.length, found.index);
    const [written] = found;
    if (written === '}' && !open.length) {
      return code;
    }
    const isInTemplate = written === '`' || (written === '}' && open.pop() === 'substitution');
    TEMPLATE_TEXT.lastIndex = found.index;
    const skipped = (isInTemplate ? TEMPLATE_TEXT.exec(text)?.[0] : undefined) ?? written;
    if (skipped.endsWith('{')) {
      open.push(isInTemplate ? 'substitution' : 'block');
    }
    code += blank(skipped);
    token.lastIndex = start + code.length;
  }
  return code + text.slice(start + code.length);
}

/** What follows a stray brace, as in a regular expression, is taken for code as it stands. */
function withoutStrings(written: string): string {
  const code = codeFrom(written, 0);
  return code + written.slice(code.length);
}

/** In Svelte, all code is in braces, which may nest. */
function piecesInBraces(markup: string): Piece[] {
  const pieces: Piece[] = [];
  let start = markup.indexOf('{') + 1;
  while (start > 0) {
    const code = codeFrom(markup, start);
    pieces.push({ start, code });
    start = markup.indexOf('{', start + code.length) + 1;
  }
  return pieces;
}

/** A name that follows a single dot is a member, and not a name in the file's scope. */
const NAME = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function namesInMarkup(file: string, text: string): { name: string; offset: number }[] {
  const markup = markupOnly(text);
  const expressions = file.endsWith('.vue')
    ? [VUE_DIRECTIVE, VUE_INTERPOLATION].flatMap((pattern) => piecesMatching(markup, pattern))
    : piecesInBraces(markup);
  const others = [TAG, GENERICS].flatMap((pattern) => piecesMatching(markup, pattern));
  return [...expressions, ...others].flatMap(({ start, code }) =>
    [...code.matchAll(NAME)].map(({ 0: name, index }) => ({
      name,
      offset: start + index,
    })),
  );
}
