// What the fit prints: tables for docs/fitting.md, and the source of the weights.
import { markdownTable } from '../../lib/output/escape.ts';
import type { Weights } from '../../lib/planner/logistic.ts';
import { mean } from '../../lib/util/collections.ts';
import { scoresOf, type Verdict } from './scores.ts';

export function scoreTable(rows: [string, Verdict[]][]): string {
  return markdownTable(
    ['Project', 'Types', 'Roles', 'Agreement', 'Groups', 'Named', 'Covered'],
    rows.map(([title, verdicts]) => [
      title,
      String(verdicts.length),
      String(verdicts.flatMap(({ roles }) => roles).length),
      ...Object.values(scoresOf(verdicts)).map((score) => score.toFixed(2)),
    ]),
  );
}

/** The bands of confidence. Each excludes its lower end and includes its upper end. */
const BANDS = [
  [0, 0.35],
  [0.35, 0.5],
  [0.5, 0.7],
  [0.7, 1],
];

/**
 * For each band of confidence, the share of its roles that a reviewer has too, under a similar
 * name.
 */
export function calibrationTable(verdicts: Verdict[]): string {
  const roles = verdicts.flatMap((verdict) => verdict.roles);
  const rows = BANDS.map(([low, high]) => {
    const inBand = roles.filter(({ confidence }) => confidence > low && confidence <= high);
    const confidence = mean(inBand.map((role) => role.confidence));
    const kept = mean(inBand.map(({ isNamed }) => Number(isNamed)));
    return [`${low} to ${high}`, String(inBand.length), confidence.toFixed(2), kept.toFixed(2)];
  });
  return markdownTable(['Confidence', 'Roles', 'Mean confidence', 'Share kept'], rows);
}

export function weightsSource(weights: Weights): string {
  const models = (['pair', 'name', 'group'] as const).flatMap((model) => [
    `  ${model}: {`,
    ...Object.entries(weights[model]).map(([feature, weight]) => `    ${feature}: ${weight},`),
    '  },',
  ]);
  return [
    '// `npm run fit` writes this file, as docs/fitting.md describes. The weights that are set by',
    '// hand come from priors.ts.',
    "import type { Weights } from './logistic.ts';",
    '',
    'export const WEIGHTS: Weights = {',
    ...models,
    '};',
    '',
  ].join('\n');
}
