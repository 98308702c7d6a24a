// Lays out an edited file as the project's formatter would.
import { cached, memoized } from '../util/collections.ts';
import { widenDirectives } from './directives.ts';
import type { Edition, FileLayout, Options } from './formatter.ts';
import { printerFor, type Print } from './print.ts';
import { layoutOf } from './settings.ts';
import { formatTouched } from './statements.ts';

/** One way in which the project may lay a file out. */
interface Way {
  options: Options;
  edition: Edition;
}

/** Each edition of the layout and then of its rivals, likeliest first. */
const waysOf = (layout: FileLayout): Way[] =>
  [layout, ...(layout.rivals ?? [])].flatMap(({ options, editions }) =>
    editions.map((edition) => ({ options, edition })),
  );

/** The printer of the first of the ways that leaves the text unchanged, if any does. */
async function printerThatAccepts(
  file: string,
  ways: Way[],
  text: string,
): Promise<Print | undefined> {
  for (const { options, edition } of ways) {
    const print = await printerFor(file, options, edition);
    if ((await print(text)) === text) {
      return print;
    }
  }
  return undefined;
}

/**
 * If the file is new or was formatted before, all of it is formatted again. Otherwise only what the
 * edit touched is. If several ways are possible, the first that leaves `before` unchanged wins.
 */
async function layOut(
  file: string,
  layout: FileLayout,
  before: string | undefined,
  after: string,
): Promise<string> {
  const [likeliest, ...others] = waysOf(layout);
  let print = await printerFor(file, likeliest.options, likeliest.edition);
  let printed = await print(after);
  if (printed === after && !others.length) {
    return after;
  }

  let printedBefore = before === undefined ? undefined : await print(before);
  if (before !== undefined && printedBefore !== before) {
    const better = await printerThatAccepts(file, others, before);
    if (better) {
      print = better;
      printed = await better(after);
      printedBefore = before;
    } else if (layout.isInDoubt) {
      return after;
    }
  }
  // The formatter refused the new text or the old text.
  if (printed === undefined || (before !== undefined && printedBefore === undefined)) {
    return after;
  }
  const takeLayout = (edited: string, formatted: string): string =>
    before === undefined || printedBefore === before
      ? formatted
      : formatTouched(file, before, edited, { before: printedBefore ?? '', after: formatted });
  // When Prettier has to break an object type, a second pass can change the layout again.
  const settled = printed === after ? printed : ((await print(printed)) ?? printed);
  const result = takeLayout(after, settled);
  const widened = widenDirectives(after, result);
  return widened === result ? result : takeLayout(widened, (await print(widened)) ?? widened);
}

/** `before` is absent for a new file. */
export type Format = (file: string, before: string | undefined, after: string) => Promise<string>;

/** The function caches its results, because verification tries nearly the same edits many times. */
export function createFormat(onUnread: (config: string) => void): Format {
  const layouts = memoized((file) => layoutOf(file, onUnread));
  const results = new Map<string, Map<string, Promise<string>>>();
  return async (file, before, after) => {
    const layout = layouts(file);
    return layout
      ? cached(
          cached(results, file, () => new Map()),
          after,
          () => layOut(file, layout, before, after),
        )
      : after;
  };
}
