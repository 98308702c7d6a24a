// Lays out changed files with the project's own formatter.
import path from 'node:path';
import { layOutWith } from '../format/format.ts';
import type { Print } from '../format/print.ts';
import { cached, groupBy, memoized } from '../util/collections.ts';
import { ancestors, isInside } from '../workspace/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Caller } from './calls.ts';
import type { Discovery, Setup } from './discover.ts';
import type { Formatter, Source } from './tool.ts';
import { FORMATTERS } from './tools/index.ts';
import { rewriteCopies, UNCHANGED } from './on-disk.ts';

/** The result is undefined if the project has installed no formatter for the file. */
export type OwnFormat = (
  file: string,
  before: string | undefined,
  after: string,
) => Promise<string | undefined>;

type FormatText = (source: Source) => Promise<string>;

function formatAll(
  workspace: Workspace,
  caller: Caller,
  setup: Setup<Formatter>,
  sources: Source[],
): Promise<string[]> {
  const { tool } = setup;
  return 'format' in tool
    ? caller.withTools((callTool) => callTool(setup, (call) => tool.format(call, sources)))
    : rewriteCopies(workspace, caller, UNCHANGED, sources, (callTool, copies) =>
        callTool(setup, (call) => tool.formatInPlace(call, copies)),
      );
}

/** A formatter is slow to start, so the texts of one turn of the event loop go to it together. */
function inBatches(format: (sources: Source[]) => Promise<string[]>): FormatText {
  const results = new Map<string, Promise<string>>();
  let next: { sources: Source[]; texts: Promise<string[]> } | undefined;

  async function formatSoon(sources: Source[]): Promise<string[]> {
    await new Promise(setImmediate);
    next = undefined;
    return format(sources);
  }

  async function join(source: Source): Promise<string> {
    const sources = next?.sources ?? [];
    const position = sources.push(source) - 1;
    next ??= { sources, texts: formatSoon(sources) };
    return (await next.texts)[position];
  }

  return (source) => cached(results, `${source.file}\n${source.text}`, () => join(source));
}

/** Git may have checked a file out with other line endings than the formatter's. Those stay. */
function withLineEndingsOf(model: string | undefined, text: string): string {
  const [ending, ...others] = new Set(model?.match(/\r?\n/g));
  return ending && !others.length ? text.replace(/\r?\n/g, ending) : text;
}

const MOST_SAMPLES = 5;

/** The file itself, and then the nearest files of its kind. */
function samplesFor(file: string, byEnding: Map<string, string[]>): string[] {
  const alike = byEnding.get(path.extname(file)) ?? [];
  const samples = new Set(alike.filter((other) => other === file));
  for (const folder of ancestors(path.dirname(file))) {
    if (samples.size < MOST_SAMPLES) {
      alike.filter((other) => isInside(folder, other)).forEach((other) => samples.add(other));
    }
  }
  return [...samples].slice(0, MOST_SAMPLES);
}

/** Between formatters that fit the code equally well, a script counts for more than a config. */
const standingOf = ({ isScripted, isConfigured }: Setup): number =>
  2 * Number(isScripted) + Number(isConfigured);

export function createOwnFormat(
  workspace: Workspace,
  { setupOf }: Discovery,
  caller: Caller,
): OwnFormat {
  const batches = new Map<Setup, FormatText>();
  const formatWith = (setup: Setup<Formatter>, source: Source): Promise<string> =>
    cached(batches, setup, () =>
      inBatches((sources) => formatAll(workspace, caller, setup, sources)),
    )(source);
  const editable = [...workspace.bytes.keys()].filter((file) => !workspace.whyReadOnly(file));
  const byEnding = groupBy(editable, (file) => path.extname(file));

  /** The blank lines tell a formatter that agrees with the file from one that ignores it. */
  async function accepts(setup: Setup<Formatter>, file: string): Promise<boolean> {
    const text = workspace.read(file) ?? '';
    const formatted = await formatWith(setup, { file, text: `${text}\n\n\n` });
    return withLineEndingsOf(text, formatted) === text;
  }

  /**
   * A project may have several formatters, such as Biome for linting and Prettier for Markdown. The
   * code shows which one it follows: each sample rules out those that would change it.
   */
  async function choose(file: string): Promise<Setup<Formatter> | undefined> {
    let rivals = FORMATTERS.flatMap((tool) => setupOf(tool, path.dirname(file)) ?? []);
    let isProven = rivals.length === 1 && rivals[0].isConfigured;
    for (const sample of rivals.length && !isProven ? samplesFor(file, byEnding) : []) {
      const verdicts = await Promise.all(rivals.map((setup) => accepts(setup, sample)));
      if (verdicts.includes(true)) {
        rivals = rivals.filter((_, position) => verdicts[position]);
        isProven = true;
      }
      if (isProven && rivals.length === 1) {
        break;
      }
    }
    const [best] = rivals.toSorted((a, b) => standingOf(b) - standingOf(a));
    return best && (isProven || standingOf(best) > 0) ? best : undefined;
  }

  const formatterOf = memoized(choose);
  const results = new Map<string, Promise<string>>();
  return async (file, before, after) => {
    const setup = await formatterOf(file);
    if (!setup) {
      return undefined;
    }
    const print: Print = async (text) =>
      withLineEndingsOf(before, await formatWith(setup, { file, text }));
    const key = [file, before, after].join('\0');
    return cached(results, key, () => layOutWith(print, file, before, after));
  };
}
