// What a verification did not cover.
import type { Unseen } from '../model/unseen.ts';
import { groupBy, unique } from '../util/collections.ts';
import { count, shortSeries } from '../util/wording.ts';
import { printable } from './escape.ts';

const MOST_NAMED = 3;

/** A clause to put after "Verified". It is empty if every file was seen. */
export function unseenCount(unseen: Unseen[]): string {
  const files = unique(unseen.map(({ file }) => file)).length;
  return files ? `, but for ${count(files, 'file')} not fully seen` : '';
}

/** For a command whose summary has no "Verified" to follow. */
export const unseenSection = (unseen: Unseen[] = []): string[] =>
  unseen.length ? ['Not fully seen:', ...unseenLines(unseen)] : [];

export function unseenLines(unseen: Unseen[]): string[] {
  return [...groupBy(unseen, ({ code }) => code).values()].map((same) => {
    const [{ reason, fix }] = same;
    const byFile = [...groupBy(same, ({ file }) => file)].map(([file, own]) => {
      const details = own.flatMap(({ detail }) => detail ?? []);
      return details.length ? `${file} (${shortSeries(details, 2)})` : file;
    });
    return printable(`  ${reason}: ${shortSeries(byFile, MOST_NAMED)}. ${fix}`);
  });
}
