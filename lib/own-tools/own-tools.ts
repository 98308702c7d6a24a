// The entry point of `--own-tools`. The project's formatter lays a change out, and its linters and
// type checkers judge it. `migration/pipeline/judge.ts` says when each of them is asked.
//
//   tool.ts           The contract of a tool, which each file in tools/ meets
//   discover.ts       Which tools the project uses, with installation.ts and scripts.ts
//   calls.ts          Running one of them, with program.ts
//   formatting.ts     Choosing the formatter of a file, and using it
//   tasks.ts          What must be linted and checked
//   on-disk.ts        Putting the change where the tools see it, with declarations.ts
//   review.ts         The findings that it causes, with survey.ts and new-findings.ts
//   fixes.ts          The linters' fixes for those, with our-lines.ts
import path from 'node:path';
import type { ToolRun } from '../model/tool-runs.ts';
import { unique } from '../util/collections.ts';
import type { Candidate, Fault } from '../verify/faults.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { createCaller } from './calls.ts';
import { createDiscovery } from './discover.ts';
import { findFixes } from './fixes.ts';
import { createOwnFormat, type OwnFormat } from './formatting.ts';
import { review, type Review } from './review.ts';
import { createSurvey } from './survey.ts';
import { checkTasks, lintersOf, lintTasks, type Task } from './tasks.ts';
import { LINTERS } from './tools/index.ts';

export interface OwnTools {
  format: OwnFormat;
  /** Whether a linter will judge this file. */
  lints: (file: string) => boolean;
  /** The faults that the linters find in the files that the candidate could affect. */
  lint: (candidate: Candidate) => Promise<Fault[]>;
  check: (candidate: Candidate) => Promise<Fault[]>;
  /** Runs only the tools that found `earlier`, and only on the same files and tsconfigs. */
  lookAgain: (candidate: Candidate, earlier: Fault[]) => Promise<Fault[]>;
  /** Asks the linters to fix what `lint` found. Returns the files for which a fix is new. */
  learnFixes: (candidate: Candidate) => Promise<string[]>;
  /** Gives up for good the fixes that were learnt for these files of the candidate. */
  rejectFixes: (candidate: Candidate, files: string[]) => void;
  /** The fixed text that has been learnt for this text of the file. */
  fixOf: (file: string, text: string) => string | undefined;
  /** From now on, the findings with this fault's rule and weight are no faults. */
  excuse: (fault: Fault) => void;
  ran: () => ToolRun[];
}

interface Listeners {
  warn: (message: string) => void;
  progress: (activity: string) => void;
}

/** A rule may only warn in some files. To excuse those warnings must not excuse its errors. */
const kindOf = ({ finding }: Fault): string =>
  [finding?.tool, finding?.rule, finding?.isHarmless].join('\n');

/** `workspace` must be the project as it is on the disk. */
export function createOwnTools(
  workspace: Workspace,
  { warn, progress }: Listeners,
  signal: AbortSignal | undefined,
): OwnTools {
  const discovery = createDiscovery(workspace, warn);
  const caller = createCaller(workspace, warn, signal);
  const reviewer = { workspace, warn, survey: createSurvey(workspace, caller, warn) };
  const excused = new Set<string>();
  const fixes = new Map<string, string>();
  const rejected = new Set<string>();
  const fixKey = (file: string, text: string | undefined): string => `${file}\n${text}`;

  function reviewOf(candidate: Candidate, tasks: Task[]): Promise<Review> {
    if (tasks.length) {
      progress(`Running ${unique(tasks.map(({ setup }) => setup.tool.name)).join(', ')}`);
    }
    return review(reviewer, candidate, tasks);
  }

  async function faultsOf(candidate: Candidate, tasks: Task[]): Promise<Fault[]> {
    const { faults } = await reviewOf(candidate, tasks);
    return faults.filter((fault) => !excused.has(kindOf(fault)));
  }

  const toLint = (candidate: Candidate): Task[] => lintTasks(workspace, discovery, candidate);
  const toCheck = (candidate: Candidate): Task[] => checkTasks(workspace, discovery, candidate);

  return {
    format: createOwnFormat(workspace, discovery, caller),
    lints: (file) => !workspace.whyReadOnly(file) && lintersOf(discovery, file).length > 0,
    lint: (candidate) => faultsOf(candidate, toLint(candidate)),
    check: (candidate) => faultsOf(candidate, toCheck(candidate)),
    lookAgain(candidate, earlier) {
      const findings = earlier.flatMap(({ finding }) => finding ?? []);
      // The changed files are always linted, because a line may have moved between two of them.
      const isWanted = ({ setup, target }: Task): boolean =>
        findings.some(
          (finding) =>
            finding.tool === setup.tool.name &&
            (finding.target === target || candidate.overlay.has(target)),
        );
      return faultsOf(candidate, [...toLint(candidate), ...toCheck(candidate)].filter(isWanted));
    },
    async learnFixes(candidate) {
      const keyFor = (file: string): string => fixKey(file, candidate.overlay.get(file));
      const { all, added } = await reviewOf(candidate, toLint(candidate));
      const untried = added.filter(
        ({ file }) => !fixes.has(keyFor(file)) && !rejected.has(keyFor(file)),
      );
      const found = await findFixes(workspace, caller, candidate, { all, added: untried });
      found.forEach((text, file) => fixes.set(keyFor(file), text));
      return [...found.keys()];
    },
    rejectFixes({ overlay }, files) {
      for (const key of files.map((file) => fixKey(file, overlay.get(file)))) {
        fixes.delete(key);
        rejected.add(key);
      }
    },
    fixOf: (file, text) => fixes.get(fixKey(file, text)),
    excuse: (fault) => excused.add(kindOf(fault)),
    ran: caller.ran,
  };
}

/** The names of the linters that have a config for one of these files. Nothing is run. */
export function configuredLinters(workspace: Workspace, files: string[]): string[] {
  const { isConfigured } = createDiscovery(workspace, () => undefined);
  const folders = unique(files.map((file) => path.dirname(file)));
  return LINTERS.filter((tool) => folders.some((folder) => isConfigured(tool, folder))).map(
    ({ name }) => name,
  );
}
