// Runs tools on a candidate and on the code as it is, and reports the difference as faults.
import { groupBy, unique } from '../util/collections.ts';
import { clipped, shortSeries } from '../util/wording.ts';
import { originalLine } from '../verify/compare.ts';
import type { Candidate, Fault } from '../verify/faults.ts';
import { relative } from '../workspace/paths.ts';
import { LONGEST_QUOTE } from '../workspace/places.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { failureOf } from './calls.ts';
import type { Setup } from './discover.ts';
import type { Findings } from './fixes.ts';
import { newFindings } from './new-findings.ts';
import { linesUnder, type Reported, type Survey } from './survey.ts';
import { keyOf, type Task } from './tasks.ts';
import { UNCHANGED } from './trials.ts';

export interface Review extends Findings {
  faults: Fault[];
}

export interface Reviewer {
  workspace: Workspace;
  survey: Survey;
  warn: (message: string) => void;
}

/**
 * The tasks that must run on the unchanged code too. A task that finds nothing now need not, unless
 * its file has changed: a line with an old finding may have moved out of that file.
 */
function baselineTasks(
  { read }: Workspace,
  { overlay }: Candidate,
  tasks: Task[],
  found: Reported[],
): Task[] {
  const withFindings = new Set(found.map(({ task }) => keyOf(task)));
  const mayHaveMoved = found.some(({ file }) => overlay.has(file));
  return tasks
    .filter((task) => withFindings.has(keyOf(task)) || (mayHaveMoved && overlay.has(task.target)))
    .filter(({ kind, target }) => kind === 'check' || read(target) !== undefined);
}

/** Says what a tool could not look at. If that is every changed file, it has checked nothing. */
function reportBlindness(
  { workspace, warn }: Reviewer,
  { overlay }: Candidate,
  tasks: Task[],
  old: Reported[],
): void {
  const blind = old.filter(({ blindTo }) => blindTo);
  for (const [setup, findings] of groupBy(blind, ({ task }): Setup => task.setup)) {
    const unread = findings.filter(({ blindTo }) => blindTo === 'file');
    const changed = tasks.filter((task) => task.setup === setup && overlay.has(task.target));
    const isUnread = ({ target }: Task): boolean => unread.some(({ file }) => file === target);
    const existing = changed.filter(({ target }) => workspace.read(target) !== undefined);
    if (existing.length && existing.every(isUnread)) {
      throw failureOf(workspace, setup, unread[0].message);
    }
    const files = unique(findings.map(({ file }) => relative(workspace.root, file)));
    const [firstLine] = findings[0].message.split('\n');
    warn(
      `${setup.tool.name} could not check everything, because of an old error in ` +
        `${shortSeries(files, 2)}: ${clipped(firstLine, 200)}`,
    );
  }
}

const DENIES_WARNINGS = /^--(max-warnings|deny-warnings|error-on-warnings|fail-on-warnings)/;

/** A project that has warnings already, and sets no limit to them, does not fail on one more. */
function livesWithWarnings(setup: Setup, before: Reported[]): boolean {
  return (
    before.some(({ task, severity }) => task.setup === setup && severity === 'warning') &&
    !setup.scriptCalls.flat().some((word) => DENIES_WARNINGS.test(word))
  );
}

function faultsOf(
  workspace: Workspace,
  { overlay }: Candidate,
  added: Reported[],
  before: Reported[],
): Fault[] {
  const oldLinesOf = linesUnder(workspace, UNCHANGED);
  return added.map(({ file, line, message, source, rule, severity, task }) => {
    const old = workspace.read(file) ?? '';
    const oldLine = originalLine(old, overlay.get(file) ?? old, line);
    const text = (oldLinesOf(file)[oldLine - 1] ?? '').slice(0, LONGEST_QUOTE);
    const isHarmless = severity === 'warning' && livesWithWarnings(task.setup, before);
    return {
      file,
      line,
      code: 0,
      message,
      source,
      originalLine: oldLine,
      at: { file: relative(workspace.root, file), line: oldLine, text },
      finding: { tool: task.setup.tool.name, target: task.target, rule, isHarmless },
    };
  });
}

export async function review(
  reviewer: Reviewer,
  candidate: Candidate,
  tasks: Task[],
): Promise<Review> {
  const { workspace, survey } = reviewer;
  const all = await survey(candidate, tasks);
  const counting = all.filter(({ severity }) => severity !== 'info');
  const before = await survey(UNCHANGED, baselineTasks(workspace, candidate, tasks, counting));
  const added = newFindings(before, counting, linesUnder(workspace, candidate));
  reportBlindness(reviewer, candidate, tasks, before);
  return { all, added, faults: faultsOf(workspace, candidate, added, before) };
}
