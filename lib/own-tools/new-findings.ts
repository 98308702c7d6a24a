// Tells the findings that a change causes from those that were there before. As with the compiler's
// errors (see verify/compare.ts), each old finding excuses at most one current finding of its rule.
import { groupBy, memoized } from '../util/collections.ts';
import { withoutPartners, type Likeness } from '../verify/compare.ts';
import type { Reported } from './survey.ts';

/** A linter's findings are compared across files, because members move. A checker's by tsconfig. */
const kindOf = ({ task, rule }: Reported): string =>
  [task.setup.tool.name, task.kind === 'check' ? task.target : '', rule].join('\n');

const withoutNumbers = ({ message }: Reported): string => message.replace(/\d+/g, '');

/** A tool that could not read something says so again at each new mention, or in other words. */
const isOldBlindness = (now: Reported, before: Reported[]): boolean =>
  now.blindTo !== undefined &&
  before.some(
    (old) =>
      old.blindTo &&
      (now.task.kind === 'lint' ? old.file === now.file : old.message === now.message),
  );

export function newFindings(
  before: Reported[],
  after: Reported[],
  linesNow: (file: string) => string[],
): Reported[] {
  const lineSetOf = memoized((file) => new Set(linesNow(file)));
  const isLineGone = (old: Reported): boolean => !lineSetOf(old.file).has(old.source);
  const inOneFile: Likeness<Reported>[] = [
    (old, now) => old.source === now.source && old.message === now.message,
    (old, now) => old.source === now.source,
    // A finding such as "too many lines (312)" is about the file, and its line is an accident.
    (old, now) => withoutNumbers(old) === withoutNumbers(now),
    isLineGone,
  ];
  const likenesses: Likeness<Reported>[] = [
    ...inOneFile.map(
      (isLike): Likeness<Reported> =>
        (old, now) =>
          old.file === now.file && isLike(old, now),
    ),
    // The line has moved to another file, as a member does when its role is declared there.
    (old, now) => old.source === now.source,
  ];
  const oldByKind = groupBy(before, kindOf);
  return [...groupBy(after, kindOf)].flatMap(([kind, findings]) => {
    const old = oldByKind.get(kind) ?? [];
    return withoutPartners(old, findings, likenesses).filter((now) => !isOldBlindness(now, old));
  });
}
