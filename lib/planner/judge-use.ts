// The features of a group that come from its consumers and implementers.
import { unique } from '../util/collections.ts';
import { NO_CIRCLE } from './circles.ts';
import type { Group } from './evidence.ts';
import type { Facts } from './facts.ts';
import type { Features } from './logistic.ts';
import { changesData } from './meaning.ts';

/** The consumers that need a part of the group. `count` is how many of its members each needs. */
function consumersOfGroup(group: Group, { users, consumers }: Facts) {
  const counts = new Uint16Array(consumers.length);
  const touched: number[] = [];
  for (const member of group) {
    for (const consumer of users[member]) {
      if (!counts[consumer]) {
        touched.push(consumer);
      }
      counts[consumer]++;
    }
  }
  return touched.map((position) => ({ consumer: consumers[position], count: counts[position] }));
}

/** Whether the group has just a part of some circle, or members of several. */
function crossesCircles(group: Group, { circles }: Facts): boolean {
  const touched = new Set(group.map((member) => circles.of[member]));
  touched.delete(NO_CIRCLE);
  return (
    touched.size > 1 ||
    circles.of.some((circle, member) => touched.has(circle) && !group.includes(member))
  );
}

export function useFeatures(group: Group, facts: Facts): Features {
  const { members, circles, support } = facts;
  const touching = consumersOfGroup(group, facts);
  const content = touching.filter(({ consumer, count }) => count === consumer.needs.length);
  const fitting = content.filter(({ count }) => count > 1 && count * 3 >= group.length);
  const readers = touching.filter(({ consumer }) => consumer.onlyReads);
  const writes = group.some((member) => changesData(members[member]));
  const methods = group.filter((member) => members[member].kind !== 'property');
  // The first three features are shares of the group's consumers. The number that is added to each
  // divisor makes a share of only a few consumers count for little.
  return {
    // The consumers that need nothing outside the group.
    content: content.length / (touching.length + 1),
    // The consumers that need nothing outside the group, and a good part of what is in it.
    ownConsumers: fitting.length / (touching.length + 5),
    // The consumers that only read, and would be handed a way to write.
    overOffers: writes ? readers.length / (touching.length + 1) : 0,
    crossesCircles: circles.share * Number(crossesCircles(group, facts)),
    partlyStubbed: Number(unique(methods.map((member) => support[member])).length > 1),
  };
}
