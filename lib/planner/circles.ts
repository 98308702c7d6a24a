// A circle is a few members that some consumers need, all of them and nothing else, and that no other consumer touches.
import { mean } from '../util/collections.ts';

export interface Circles {
  /** For each member, a consumer that stands for its circle, or -1 if it is in none. */
  of: number[];
  /** The share of the members that are in one. One circle may be an accident, and many are roles that the consumers have drawn. */
  share: number;
}

/** `needs` has the members of each consumer, and `users` the consumers of each member. */
export function circlesOf(needs: number[][], users: number[][]): Circles {
  const of = users.map((consumers) => {
    const [first] = consumers;
    const circle = needs[first] ?? [];
    if (circle.length < 2 || circle.length > users.length / 2) {
      return -1;
    }
    const isShared = consumers.every((other) => needs[other].length === circle.length);
    return isShared && circle.every((member) => users[member].join() === consumers.join())
      ? first
      : -1;
  });
  return { of, share: mean(of.map((circle) => Number(circle >= 0))) };
}
