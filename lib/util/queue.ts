import { setImmediate } from 'node:timers/promises';

export type Queue = <T>(start: () => Promise<T>) => Promise<T>;

/**
 * Starts jobs in order, with at most `width` running at a time. Each job starts in a turn of the
 * event loop that it has to itself.
 */
export function createQueue(width: number): Queue {
  const running = new Set<Promise<unknown>>();
  let last: Promise<unknown> = Promise.resolve();
  return async (start) => {
    const started = last.then(async () => {
      while (running.size >= width) {
        await Promise.race(running);
      }
      await setImmediate();
      const result = Promise.resolve().then(start);
      const ended: Promise<unknown> = Promise.allSettled([result]).then(() =>
        running.delete(ended),
      );
      running.add(ended);
      await setImmediate();
      // The wrapper keeps `started` from waiting for the job's end, so that the next job can start.
      return { result };
    });
    last = started;
    return (await started).result;
  };
}

/** Maps two items at a time. If one fails, no more are started, and it throws once the rest end. */
export async function mapInParallel<T, R>(items: T[], map: (item: T) => Promise<R>): Promise<R[]> {
  const queue = createQueue(2);
  const errors: unknown[] = [];
  const results: R[] = [];
  async function start(item: T, position: number): Promise<void> {
    if (!errors.length) {
      await map(item).then(
        (result) => (results[position] = result),
        (error: unknown) => errors.push(error),
      );
    }
  }
  await Promise.all(items.map((item, position) => queue(() => start(item, position))));
  if (errors.length) {
    throw errors[0];
  }
  return results;
}
