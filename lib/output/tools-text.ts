// Which of the project's own tools have judged a change, or could have.
import type { ToolRuns } from '../model/tool-runs.ts';
import { series } from '../util/wording.ts';
import { printable } from './escape.ts';

export function toolLines({ ownTools = [], lintersNotRun = [] }: ToolRuns): string[] {
  if (ownTools.length) {
    const names = ownTools.map(({ name, version }) => (version ? `${name} ${version}` : name));
    return [printable(`Your own tools ran: ${series(names)}.`)];
  }
  if (lintersNotRun.length) {
    const [was, it] = lintersNotRun.length > 1 ? ['were', 'them'] : ['was', 'it'];
    return [
      `${series(lintersNotRun)} ${was} not run, and only a few lint rules were guessed. ` +
        `--own-tools lets ${it} judge the change.`,
    ];
  }
  return [];
}
