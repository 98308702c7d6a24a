// Runs tools on a candidate and on the code as it is, and reports the difference as faults.
import { groupBy } from '../util/collections.ts';
import { clipped, place } from '../util/wording.ts';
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
import { UNCHANGED } from './on-disk.ts';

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

/** A linter that could read none of the changed files has checked nothing. */
function refuseBlindLinter(
  workspace: Workspace,
  { overlay }: Candidate,
  tasks: Task[],
  old: Reported[],
): void {
  const unread = groupBy(
    old.filter(({ blindTo }) => blindTo === 'file'),
    ({ task }) => keyOf(task),
  );
  const changed = tasks.filter(({ target }) => overlay.has(target) && workspace.bytes.has(target));
  for (const [setup, ofSetup] of groupBy(changed, (task): Setup => task.setup)) {
    const findings = ofSetup.flatMap((task) => unread.get(keyOf(task))?.[0] ?? []);
    if (findings.length === ofSetup.length) {
      throw failureOf(workspace, setup, findings[0].message);
    }
  }
}

function warnOfBlindness({ workspace: { root }, warn }: Reviewer, old: Reported[]): void {
  const subjectOf = ({ task: { kind, setup, target } }: Reported): string =>
    `${setup.tool.name} could not check ` +
    (kind === 'check' ? `all of ${relative(root, target)}` : 'every file');
  for (const [subject, [first]] of groupBy(
    old.filter(({ blindTo }) => blindTo),
    subjectOf,
  )) {
    const at = place({ file: relative(root, first.file), line: first.line });
    const [gist] = first.message.split('\n');
    warn(`${subject}, because of old errors such as the one at ${at}: ${clipped(gist, 120)}`);
  }
}

/** A project that has warnings already, and sets no limit to them, does not fail on one more. */
function livesWithWarnings(setup: Setup, before: Reported[]): boolean {
  return (
    before.some(({ task, severity }) => task.setup === setup && severity === 'warning') &&
    !setup.limitsWarnings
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
  refuseBlindLinter(workspace, candidate, tasks, before);
  warnOfBlindness(reviewer, before);
  return { all, added, faults: faultsOf(workspace, candidate, added, before) };
}
