// Runs linters and type checkers on one state of the code, and remembers what they found.
import { createHash } from 'node:crypto';
import { cached, groupBy, memoized } from '../util/collections.ts';
import { mapInParallel } from '../util/queue.ts';
import { LINE_BREAK } from '../verify/compiler.ts';
import type { Candidate } from '../verify/faults.ts';
import { relative } from '../workspace/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { ToolFailure, type Caller, type CallTool } from './calls.ts';
import { keyOf, type CheckTask, type LintTask, type Task } from './tasks.ts';
import type { Finding } from './tool.ts';
import { withCandidate } from './on-disk.ts';

export interface Reported extends Finding {
  task: Task;
  /** The text of the finding's line, trimmed. */
  source: string;
}

export type Survey = (candidate: Candidate, tasks: Task[]) => Promise<Reported[]>;

type Results = [Task, Finding[]][];

/** A command line may be this long. The limit on Windows is 32,767 characters. */
const LONGEST_COMMAND = process.platform === 'win32' ? 28_000 : 200_000;

/** The tasks of each linter, in as few commands as can hold their files. */
function commandsOf(tasks: LintTask[]): LintTask[][] {
  return [...groupBy(tasks, ({ setup }) => setup).values()].flatMap((ofSetup) => {
    let length = 0;
    const commandOf = ({ target }: LintTask): number =>
      Math.floor((length += target.length + 3) / LONGEST_COMMAND);
    return [...groupBy(ofSetup, commandOf).values()];
  });
}

async function lint(callTool: CallTool, tasks: LintTask[]): Promise<Results> {
  const [{ setup }] = tasks;
  const files = tasks.map(({ target }) => target);
  const findings = await callTool(setup, (call) => setup.tool.lint(call, files));
  const byFile = groupBy(findings, ({ file }) => file);
  return tasks.map((task) => [task, byFile.get(task.target) ?? []]);
}

const digestOf = ({ overlay, deleted }: Candidate): string =>
  createHash('sha256')
    .update(JSON.stringify([[...overlay], deleted]))
    .digest('hex');

/** Gives the trimmed lines of any file, as they are with the candidate. */
export const linesUnder = ({ read }: Workspace, { overlay }: Candidate) =>
  memoized((file): string[] =>
    (overlay.get(file) ?? read(file) ?? '').split(LINE_BREAK).map((line) => line.trim()),
  );

export function createSurvey(
  workspace: Workspace,
  caller: Caller,
  warn: (message: string) => void,
): Survey {
  const known = new Map<string, Map<string, Finding[]>>();

  async function check(callTool: CallTool, task: CheckTask): Promise<Results> {
    const { setup, target, isBystander } = task;
    try {
      return [[task, await callTool(setup, (call) => setup.tool.check(call, target))]];
    } catch (error) {
      if (!isBystander || !(error instanceof ToolFailure)) {
        throw error;
      }
      const config = relative(workspace.root, target);
      warn(`${setup.tool.name} cannot check ${config}, which owns no changed file: ${error.gist}`);
      return [[task, []]];
    }
  }

  async function run(callTool: CallTool, tasks: Task[]): Promise<Results> {
    const jobs = [
      ...commandsOf(tasks.filter((task) => task.kind === 'lint')).map(
        (command) => () => lint(callTool, command),
      ),
      ...tasks.filter((task) => task.kind === 'check').map((task) => () => check(callTool, task)),
    ];
    return (await mapInParallel(jobs, (job) => job())).flat();
  }

  return async (candidate, tasks) => {
    const results = cached(known, digestOf(candidate), () => new Map<string, Finding[]>());
    const open = tasks.filter((task) => !results.has(keyOf(task)));
    const found = open.length
      ? await withCandidate(workspace, caller, candidate, (callTool) => run(callTool, open))
      : [];
    for (const [task, findings] of found) {
      results.set(keyOf(task), findings);
    }
    const linesOf = linesUnder(workspace, candidate);
    return tasks.flatMap((task) =>
      (results.get(keyOf(task)) ?? []).map((finding) => ({
        ...finding,
        task,
        source: linesOf(finding.file)[finding.line - 1] ?? '',
      })),
    );
  };
}
