// Finishes the files that the transforms have edited: lays them out, and makes the linters' fixes.
import { createFormat } from '../../format/format.ts';
import type { Unread } from '../../format/settings.ts';
import type { OwnTools } from '../../own-tools/own-tools.ts';
import { shortSeries } from '../../util/wording.ts';
import { relative } from '../../workspace/paths.ts';
import type { Overlay } from '../../workspace/program.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';

const unreadText = (root: string, unread: Unread): string =>
  unread.kind === 'config'
    ? `${relative(root, unread.file)} cannot be read without running it, ` +
      'so its files are not formatted.'
    : `The changed files are formatted without ${shortSeries(unread.names, 3)}, ` +
      'because rolesplit loads no plugin.';

export function createFinish({
  workspace,
  warn,
  ownTools,
}: VerifyingProject): (overlay: Overlay) => Promise<Overlay> {
  const remedy = ownTools ? 'Run your formatter' : 'Add --own-tools, or run your formatter';
  const guessLayout = createFormat((unread) =>
    warn(`${unreadText(workspace.root, unread)} ${remedy} afterwards.`),
  );

  async function format(file: string, text: string): Promise<string> {
    const before = workspace.read(file);
    return (await ownTools?.format(file, before, text)) ?? guessLayout(file, before, text);
  }

  async function formatAndFix({ fixOf }: OwnTools, file: string, edited: string): Promise<string> {
    // A linter and a formatter that disagree would hand the text back and forth for ever.
    const seen = new Set<string>();
    let text = await format(file, edited);
    while (!seen.has(text)) {
      seen.add(text);
      const fixed = fixOf(file, text);
      text = fixed === undefined ? text : await format(file, fixed);
    }
    return text;
  }

  return async (overlay) => {
    const files = [...overlay];
    if (ownTools) {
      // The files go to the project's formatter together, so that it starts only a few times.
      const texts = await Promise.all(files.map((entry) => formatAndFix(ownTools, ...entry)));
      return new Map(files.map(([file], position) => [file, texts[position]]));
    }
    const finished = new Map<string, string>();
    for (const [file, text] of files) {
      finished.set(file, await format(file, text));
    }
    return finished;
  };
}
