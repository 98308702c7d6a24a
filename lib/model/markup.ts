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

/** A piece of code in the markup. */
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
    return { start, code: markup.slice(start, end) };
  });
}

const STRING = /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;

/** In Svelte, all code is in braces, which may nest. A brace in a string closes nothing. */
function piecesInBraces(markup: string): Piece[] {
  const pieces: Piece[] = [];
  const token = new RegExp(`[{}]|${STRING.source}`, 'g');
  let start = markup.indexOf('{');
  while (start >= 0) {
    let depth = 1;
    token.lastIndex = start + 1;
    while (depth > 0) {
      const found = token.exec(markup)?.[0];
      if (found === undefined) {
        return [...pieces, { start, code: markup.slice(start) }];
      }
      depth += Number(found === '{') - Number(found === '}');
    }
    pieces.push({ start, code: markup.slice(start, token.lastIndex) });
    start = markup.indexOf('{', token.lastIndex);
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
    [...code.replace(STRING, blank).matchAll(NAME)].map(({ 0: name, index }) => ({
      name,
      offset: start + index,
    })),
  );
}
