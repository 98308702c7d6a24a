// Makes planner problems with known answers. Each is an interface that its authors built from
// several others, flattened into one.
import { loadProject } from '../../dist/lib/migration/project/loader.js';
import { groupBy, unique } from '../../dist/lib/util/collections.js';
import { analyzeTarget } from '../../dist/lib/usage/analyze.js';
import { findBases } from '../../dist/lib/usage/aggregate/bases.js';
import { supertypeNodes } from '../../dist/lib/usage/aggregate/members.js';
import { targetOf } from '../../dist/lib/usage/aggregate/target.js';
import { seededRandom, shuffled } from '../support/random.js';

const [FEWEST_MEMBERS, MOST_MEMBERS] = [6, 80];

function flatten(index, target) {
  const bases = findBases(index, target).filter(
    ({ relation, target: base }) => relation === 'direct' && !base.external,
  );
  if (bases.filter(({ members }) => members.length > 1).length < 2) {
    return [];
  }
  const whole = analyzeTarget(index, target).usage;
  if (whole.members.length < FEWEST_MEMBERS || whole.members.length > MOST_MEMBERS) {
    return [];
  }
  const homeOf = ({ name }) =>
    bases.find(({ members }) => members.includes(name))?.name ?? target.name;
  // Before the split, the consumers and implementers of the parts would have been those of the
  // whole.
  const all = [
    whole,
    ...bases.map((base) => analyzeTarget(index, base.target, { brief: true }).usage),
  ];
  const distinct = (items) => [...new Map(items.map((item) => [item.id, item])).values()];
  const members = shuffled(whole.members, seededRandom(1)).map(
    ({ heading: _heading, paragraph: _paragraph, from: _from, ...member }) => ({
      ...member,
      origin: 'own',
    }),
  );
  const usage = {
    ...whole,
    members,
    bases: [],
    changes: [],
    sites: distinct(all.flatMap(({ sites }) => sites)),
    implementers: distinct(all.flatMap(({ implementers }) => implementers)),
  };
  return [
    {
      usage,
      groups: [...groupBy(whole.members, homeOf).values()].map((group) =>
        group.map(({ name }) => name),
      ),
    },
  ];
}

export async function flattenedInterfaces(project) {
  const { index } = await loadProject({ project });
  const declarations = index.types.filter((node) => supertypeNodes(node).length > 1);
  const targets = unique(
    declarations.map(({ name }) => name && index.checker.getSymbolAtLocation(name)),
  ).flatMap((symbol) => targetOf(index, symbol) ?? []);
  return targets.filter(({ kind }) => kind !== 'class').flatMap((target) => flatten(index, target));
}
