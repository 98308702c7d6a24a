// How well the planner recovers the splits that real authors made.
//   npm run bench:roles -- <project>...
import { groupBy, mean } from '../../dist/lib/util/collections.js';
import { consumersOf } from '../../dist/lib/solver/needs.js';
import { proposePlan } from '../../dist/lib/planner/propose.js';
import { flattenedInterfaces } from './flattened.js';

const pairsOf = (groups) =>
  new Set(
    groups.flatMap((group) =>
      group.flatMap((a) => group.filter((b) => a < b).map((b) => `${a} ${b}`)),
    ),
  );

/** F1 over the pairs of members that share a group. */
function agreement(authors, proposed) {
  const [wanted, got] = [pairsOf(authors), pairsOf(proposed)];
  return (2 * [...wanted].filter((pair) => got.has(pair)).length) / (wanted.size + got.size);
}

function planned(usage, granularity) {
  const roles = proposePlan(usage, { granularity }).roles.map(({ members }) => members);
  return [
    ...roles,
    usage.members.map(({ name }) => name).filter((name) => !roles.flat().includes(name)),
  ];
}

function identicalConsumers(usage) {
  const consumers = consumersOf(usage);
  return [
    ...groupBy(
      usage.members.map(({ name }) => name),
      (name) => consumers.map(({ needs }) => Number(needs.includes(name))).join(''),
    ).values(),
  ];
}

const METHODS = {
  'planner (balanced)': (usage) => planned(usage, 'balanced'),
  'planner (coarse)': (usage) => planned(usage, 'coarse'),
  'identical consumer sets': identicalConsumers,
  'no split': (usage) => [usage.members.map(({ name }) => name)],
};

const projects = process.argv.slice(2);
if (!projects.length) {
  console.error('Name one or more projects: npm run bench:roles -- <folder or tsconfig>...');
  process.exit(2);
}
// Projects may share code, and an interface counts once.
const problems = new Map();
for (const project of projects) {
  for (const problem of await flattenedInterfaces(project)) {
    problems.set(problem.groups.flat().sort().join(), problem);
  }
}
const rows = [...problems.values()].map(({ usage, groups }) => ({
  interface: usage.aggregate.name,
  members: usage.members.length,
  sites: usage.sites.length,
  ...Object.fromEntries(
    Object.entries(METHODS).map(([method, split]) => [
      method,
      Number(agreement(groups, split(usage)).toFixed(2)),
    ]),
  ),
}));
console.table(rows);
for (const method of Object.keys(METHODS)) {
  const score = mean(rows.map((row) => row[method])).toFixed(3);
  console.log(`${method}: mean pairwise F1 ${score} over ${rows.length} interfaces`);
}
