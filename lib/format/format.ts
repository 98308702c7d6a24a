// Lays out an edited file as the project's formatter would.
import { cached, memoized } from '../util/collections.ts';
import { widenDirectives } from './directives.ts';
import type { FileLayout } from './formatter.ts';
import { printerFor } from './print.ts';
import { layoutOf } from './settings.ts';
import { formatTouched } from './statements.ts';

async function layOut(
  file: string,
  { options, editions }: FileLayout,
  before: string | undefined,
  after: string,
): Promise<string> {
  const printers = editions.map((edition) => () => printerFor(file, options, edition));
  let print = await printers[0]();
  let printed = await print(after);
  if (printed === after && printers.length === 1) {
    return after;
  }

  let printedBefore = before === undefined ? before : await print(before);
  for (const next of printers.slice(1)) {
    if (printedBefore === before || before === undefined) {
      break;
    }
    const other = await next();
    if ((await other(before)) === before) {
      [print, printed, printedBefore] = [other, await other(after), before];
    }
  }
  if (printed === undefined || (before !== undefined && printedBefore === undefined)) {
    return after;
  }
  const take = (edited: string, formatted: string): string =>
    before === undefined || printedBefore === before
      ? formatted
      : formatTouched(file, before, edited, { before: printedBefore ?? '', after: formatted });
  // Prettier's first pass over an object type that it has to break is not always its last.
  const result = take(after, printed === after ? printed : ((await print(printed)) ?? printed));
  const widened = widenDirectives(after, result);
  return widened === result ? result : take(widened, (await print(widened)) ?? widened);
}

/** `before` is absent for a new file. */
export type Format = (file: string, before: string | undefined, after: string) => Promise<string>;

/** It remembers its results, as verification tries nearly the same migration again and again. */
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
