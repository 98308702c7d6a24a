// Lays out an edited file as the project's formatter would.
import { cached, memoized } from '../util/collections.ts';
import { widenDirectives } from './directives.ts';
import type { Edition, FileLayout, Options } from './formatter.ts';
import { printerFor, type Print } from './print.ts';
import { layoutOf, type Unread } from './settings.ts';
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

/** A text is printed once, however often it is asked for. */
const printerOf = async (file: string, { options, edition }: Way): Promise<Print> =>
  memoized(await printerFor(file, options, edition));

/**
 * If the file is new or was formatted before, all of it is formatted again. Otherwise only what the
 * edit touched is.
 */
export async function layOutWith(
  print: Print,
  file: string,
  before: string | undefined,
  after: string,
): Promise<string> {
  const printed = await print(after);
  if (printed === undefined || printed === after) {
    return after;
  }
  const printedBefore = before === undefined ? '' : await print(before);
  if (printedBefore === undefined) {
    return after;
  }
  const takeLayout = (edited: string, formatted: string): string =>
    before === undefined || printedBefore === before
      ? formatted
      : formatTouched(file, before, edited, { before: printedBefore, after: formatted });
  // When Prettier has to break an object type, a second pass can change the layout again.
  const result = takeLayout(after, (await print(printed)) ?? printed);
  const widened = widenDirectives(after, result);
  return widened === result ? result : takeLayout(widened, (await print(widened)) ?? widened);
}

/** If several ways are possible, the first that leaves `before` unchanged wins. */
async function layOut(
  file: string,
  layout: FileLayout,
  before: string | undefined,
  after: string,
): Promise<string> {
  const ways = waysOf(layout);
  if (before !== undefined && (ways.length > 1 || layout.isInDoubt)) {
    for (const way of ways) {
      const print = await printerOf(file, way);
      if ((await print(before)) === before) {
        return layOutWith(print, file, before, after);
      }
    }
    if (layout.isInDoubt) {
      return after;
    }
  }
  return layOutWith(await printerOf(file, ways[0]), file, before, after);
}

/** `before` is absent for a new file. */
export type Format = (file: string, before: string | undefined, after: string) => Promise<string>;

/** The function caches its results, because verification tries nearly the same edits many times. */
export function createFormat(onUnread: (unread: Unread) => void): Format {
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
