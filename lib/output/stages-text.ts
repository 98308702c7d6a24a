// The table of stages that `rolesplit stage` prints.
import { shortSeries } from '../util/wording.ts';
import { textTable, type Colors } from './terminal-text.ts';

export function stageLines(
  colors: Colors,
  stages: { id: string; files: string[]; dependsOn: string[] }[],
): string[] {
  return textTable(
    colors,
    ['Stage', 'Files', 'Must merge first'],
    stages.map(({ id, files, dependsOn }) => [id, files.length, shortSeries(dependsOn, 3)]),
  );
}
