// `open`: a project that stays loaded, and answers one call after the other.
import { checkedPlan, type Plan } from '../../model/plan.ts';
import type { Usage } from '../../model/usage.ts';
import type { MigrationResult } from '../../output/result.ts';
import type { FatType } from '../../planner/fatness.ts';
import { InputError } from '../../util/errors.ts';
import { absolute } from '../../workspace/paths.ts';
import { createLoader, type ProjectOptions } from '../project/loader.ts';
import { analyzeProject } from './analyze.ts';
import { applyPlan, type ApplyOptions } from './apply.ts';
import { scanProject, type ScanOptions } from './scan.ts';

export interface Preview extends MigrationResult {
  /** A unified diff in the files' own bytes, which `git apply` accepts. */
  diff: Buffer;
}

/** The options of a single call. The project's folder was given when it was opened. */
type CallOptions<T = ProjectOptions> = Omit<T, 'project'>;

export interface OpenProject {
  scan: (options?: CallOptions<ScanOptions>) => Promise<FatType[]>;
  analyze: (type: string, options?: CallOptions) => Promise<Usage>;
  preview: (plan: Plan, options?: CallOptions<ApplyOptions>) => Promise<Preview>;
  apply: (plan: Plan, options?: CallOptions<ApplyOptions>) => Promise<MigrationResult>;
  /** Waits for the calls that are under way, and ends the compiler's process. */
  close: () => Promise<void>;
}

/** Runs `work` when its turn comes, with options that lead it to the open project's loader. */
export type Enqueue = <O extends CallOptions, T>(
  options: O | undefined,
  work: (options: O & ProjectOptions) => Promise<T>,
) => Promise<T>;

/** Calls wait for each other, because one may reload the project that another is still reading. */
export function openQueue(
  defaults: ProjectOptions,
  use: 'one-call' | 'many-calls' = 'many-calls',
): { enqueue: Enqueue; close: () => Promise<void> } {
  // The path is made absolute, because the caller may change the working folder between calls.
  const project = use === 'many-calls' ? absolute(defaults.project ?? '.') : defaults.project;
  const loader = createLoader(project, use);
  let last: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  return {
    enqueue(options, work) {
      if (isClosed) {
        return Promise.reject(new InputError('The project has been closed. Call open() again.'));
      }
      const result = last.then(() =>
        work({ ...defaults, ...(options as Parameters<typeof work>[0]), loader }),
      );
      // A call that fails must not fail the calls that wait behind it.
      last = result.catch(() => undefined);
      return result;
    },
    async close() {
      isClosed = true;
      await last;
      await loader.close();
    },
  };
}

export function projectOver({ enqueue, close }: ReturnType<typeof openQueue>): OpenProject {
  return {
    close,
    scan: (options) => enqueue(options, scanProject),
    analyze: (type, options) =>
      enqueue(options, async (all) => {
        const { usage } = await analyzeProject(type, all);
        // The caller gets a copy, so that changing it cannot affect a later answer.
        return structuredClone(usage);
      }),
    preview: (plan, options) =>
      enqueue(options, async (all) => {
        const { diff = Buffer.alloc(0), ...result } = await applyPlan(
          checkedPlan(plan),
          all,
          false,
        );
        return { ...result, diff };
      }),
    apply: (plan, options) => enqueue(options, (all) => applyPlan(checkedPlan(plan), all, true)),
  };
}
