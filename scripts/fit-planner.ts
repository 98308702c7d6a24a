// Fits the planner's weights to a file of reviewed types, and tells how well the weights do on a
// project that they were not fitted to. docs/fitting.md describes the file and the figures.
//
//   npm run fit -- <file> [--write]
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import type { Weights } from '../lib/planner/logistic.ts';
import { proposeRoles } from '../lib/planner/proposal.ts';
import { unique } from '../lib/util/collections.ts';
import { messageOf } from '../lib/util/errors.ts';
import { readExamples, type Example } from './fitting/designs.ts';
import { fitWeights } from './fitting/fit.ts';
import { verdictOn, type Verdict } from './fitting/scores.ts';
import { calibrationTable, scoreTable, weightsSource } from './fitting/tables.ts';

const WEIGHTS_FILE = 'lib/planner/weights.ts';

const verdictsOn = (examples: Example[], weights: Weights): Verdict[] =>
  examples.map((example) => verdictOn(proposeRoles(example.usage, {}, weights).roles, example));

/** Each project's verdicts under weights that were fitted to the other projects. */
function crossValidated(examples: Example[]): [string, Verdict[]][] {
  const projects = unique(examples.map(({ project }) => project));
  if (projects.length < 2) {
    throw new Error(
      'The file must have types from two projects or more, so that one can be left out.',
    );
  }
  return projects.map((leftOut) => {
    const weights = fitWeights(examples.filter(({ project }) => project !== leftOut));
    const unseen = examples.filter(({ project }) => project === leftOut);
    return [leftOut, verdictsOn(unseen, weights)];
  });
}

async function run(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { write: { type: 'boolean' } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) {
    throw new Error('Name one file of reviewed types: npm run fit -- <file> [--write]');
  }
  const examples = await readExamples(positionals[0]);
  const byProject = crossValidated(examples);
  const unseen = byProject.flatMap(([, verdicts]) => verdicts);
  const weights = fitWeights(examples);
  const rows: [string, Verdict[]][] = [
    ...byProject,
    ['All, each left out', unseen],
    ['All, fitted to all', verdictsOn(examples, weights)],
  ];
  console.log(`${scoreTable(rows)}\n\n${calibrationTable(unseen)}\n`);
  if (values.write) {
    fs.writeFileSync(WEIGHTS_FILE, weightsSource(weights));
    console.log(`Wrote ${WEIGHTS_FILE}.`);
  } else {
    console.log(weightsSource(weights));
  }
}

try {
  await run();
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
}
