// Results go to standard output; progress and summaries to standard error.
import type { Migration } from '../lib/migration/pipeline/migration.ts';
import type { ProjectOptions } from '../lib/migration/project/loader.ts';
import { printable } from '../lib/output/escape.ts';
import { summaryLines } from '../lib/output/summary-text.ts';
import { coloredDiff, colorsFor } from '../lib/output/terminal-text.ts';
import { clipped } from '../lib/util/wording.ts';

const { stdout, stderr } = process;

export const colors = colorsFor(stdout);

export const width = stdout.isTTY ? stdout.columns || 120 : 120;

let showsProgress = false;

function clearProgress(): void {
  if (showsProgress) {
    stderr.write('\r\x1b[K');
  }
  showsProgress = false;
}

function showProgress(step: string): void {
  if (!stderr.isTTY || process.env.TERM === 'dumb') {
    return;
  }
  clearProgress();
  stderr.write(
    colorsFor(stderr).dim(
      clipped(printable(`${step}… ${process.uptime().toFixed(0)} s`), (stderr.columns || 80) - 1),
    ),
  );
  showsProgress = true;
}

function write(stream: NodeJS.WriteStream, content: string[] | string | Buffer): void {
  clearProgress();
  stream.write(Array.isArray(content) ? content.map((line) => `${line}\n`).join('') : content);
}

/** Writes a result to standard output. */
export const print = (content: string[] | string | Buffer): void => write(stdout, content);

export const printJson = (data: unknown): void => print([JSON.stringify(data, null, 2)]);

/** Writes lines to standard error. They must be safe for a terminal already. */
export const say = (lines: string[]): void => write(stderr, lines);

/** Writes one line to standard error, with any control characters in it made harmless. */
export const tell = (line: string): void => say([printable(line)]);

export const projectOptions = ({
  project,
  verifier,
  verifyWith,
  ownTools,
}: ProjectOptions): ProjectOptions => ({
  project,
  verifier,
  verifyWith,
  ownTools,
  onProgress: showProgress,
  onWarning: (message) => say([colorsFor(stderr).yellow(printable(`Warning: ${message}`))]),
});

/** Prints a result that may have a diff: all of it as JSON, or else just the diff. */
export function printResult(
  { diff, ...result }: { diff?: Buffer },
  json: boolean | undefined,
): void {
  if (json) {
    printJson({ ...result, ...(diff && { diff: diff.toString() }) });
  } else if (diff) {
    print(stdout.isTTY ? coloredDiff(colors, diff) : diff);
  }
}

export function printMigration(migration: Migration, json: boolean | undefined): void {
  printResult(migration, json);
  say(summaryLines(colorsFor(stderr), migration));
}
