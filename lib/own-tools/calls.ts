// Calls the project's tools, and keeps count of those that ran.
import fs from 'node:fs';
import os from 'node:os';
import { stripVTControlCharacters } from 'node:util';
import type { ToolRun } from '../model/tool-runs.ts';
import { RefusedError } from '../util/errors.ts';
import { clipped } from '../util/wording.ts';
import type { Layout } from '../workspace/layout.ts';
import { absolute, relative } from '../workspace/paths.ts';
import { interruptible } from '../write/interrupts.ts';
import type { Setup } from './discover.ts';
import { environmentFor, findPackage } from './installation.ts';
import { runProgram } from './program.ts';
import type { Call, Exit, RunOptions } from './tool.ts';

/** A tool did not do its job. */
export class ToolFailure extends RefusedError {
  /** The first line of what the tool said. */
  gist = '';
}

export type CallTool = <T>(setup: Setup, work: (call: Call) => Promise<T>) => Promise<T>;

export interface Caller {
  /**
   * Runs `work` when no other is running, because the disk holds one rehearsal at a time. An
   * interrupt ends the tools that it has called, and lets it clean up.
   */
  withTools: <T>(work: (callTool: CallTool) => Promise<T>) => Promise<T>;
  ran: () => ToolRun[];
}

const MOST_LINES = 20;

const whereIs = ({ root }: Layout, { home }: Setup): string =>
  home === root ? '' : ` in ${relative(root, home)}`;

export function failureOf(layout: Layout, setup: Setup, said: string): ToolFailure {
  const where = whereIs(layout, setup);
  // The frames of a stack trace would crowd out the message.
  const lines = said.split(/\r?\n/).filter((line) => line.trim() && !/^\s+at /.test(line));
  const failure = new ToolFailure(
    [
      `${setup.tool.name} failed${where}, so it checked nothing, and nothing was written. It said:`,
      ...lines.slice(0, MOST_LINES).map((line) => `  ${clipped(line, 400)}`),
      'Make it run, or leave out --own-tools.',
    ].join('\n'),
  );
  failure.gist = clipped(lines[0] ?? '', 200);
  return failure;
}

function wordsOf({ status, stdout, stderr }: Exit): string {
  const ending = status === undefined ? 'A signal ended it.' : `Its exit code was ${status}.`;
  return stripVTControlCharacters(`${stderr}\n${stdout}`).trim() || `Nothing. ${ending}`;
}

function callOf(
  layout: Layout,
  setup: Setup,
  signal: AbortSignal,
  scratch: string,
  warn: (message: string) => void,
): Call {
  const { home, command, flags, packageFolder } = setup;
  const environment = environmentFor(layout, setup, home);
  const run = (words: string[], { input, env }: RunOptions = {}): Promise<Exit> =>
    runProgram(words, {
      cwd: home,
      env: { ...environment, ...env },
      input,
      signal,
    });
  return {
    home,
    packageFolder,
    flags,
    scratchFolder: scratch,
    run: (args, options) => run([...command, ...args, ...flags], options),
    runScript: (script, options) => run([process.execPath, '--eval', script], options),
    has: (name) => findPackage(layout, name, home) !== undefined,
    warn: (predicate) => warn(`${setup.tool.name}${whereIs(layout, setup)} ${predicate}`),
    failure: (exit) => failureOf(layout, setup, wordsOf(exit)),
  };
}

/** `abort` is the signal of the program that called the library, if it gave one. */
export function createCaller(
  layout: Layout,
  warn: (message: string) => void,
  abort: AbortSignal | undefined,
): Caller {
  const ran = new Map<string, ToolRun>();

  const callerUntil =
    (signal: AbortSignal): CallTool =>
    async (setup, work) => {
      const scratch = absolute(fs.mkdtempSync(`${os.tmpdir()}/rolesplit-tool-`));
      try {
        const result = await work(callOf(layout, setup, signal, scratch, warn));
        const { tool, version } = setup;
        ran.set(`${tool.name} ${version}`, { name: tool.name, ...(version && { version }) });
        return result;
      } finally {
        fs.rmSync(scratch, { recursive: true, force: true });
      }
    };

  // Once a piece of work has failed, the run is over, and the work that waits fails with it.
  let last: Promise<unknown> = Promise.resolve();
  return {
    withTools(work) {
      const result = last.then(() =>
        interruptible((interrupt) =>
          work(callerUntil(abort ? AbortSignal.any([interrupt, abort]) : interrupt)),
        ),
      );
      last = result;
      return result;
    },
    ran: () => [...ran.keys()].sort().flatMap((key) => ran.get(key) ?? []),
  };
}
