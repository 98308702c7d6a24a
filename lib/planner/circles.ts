// A circle is a set of members that some consumers need in full, with nothing else, and that no
// other consumer touches. If `Till` and `Refunds` both need just `capture` and `refund`, and nobody
// else needs either, those two members are a circle.
import { mean } from '../util/collections.ts';

export const NO_CIRCLE = -1;

export interface Circles {
  /** For each member, the first consumer of its circle, which serves as an id, or `NO_CIRCLE`. */
  of: number[];
  /**
   * The share of the members that are in a circle. A single circle may be an accident, but many
   * circles are roles that the consumers have drawn.
   */
  share: number;
}

/** `needs` has the members of each consumer, and `users` the consumers of each member. */
export function circlesOf(needs: number[][], users: number[][]): Circles {
  const of = users.map((consumers) => {
    const [first] = consumers;
    const circle = needs[first] ?? [];
    if (circle.length < 2 || circle.length > users.length / 2) {
      return NO_CIRCLE;
    }
    const needEquallyMany = consumers.every((other) => needs[other].length === circle.length);
    const isCircle =
      needEquallyMany && circle.every((member) => users[member].join() === consumers.join());
    return isCircle ? first : NO_CIRCLE;
  });
  return { of, share: mean(of.map((circle) => Number(circle !== NO_CIRCLE))) };
}
