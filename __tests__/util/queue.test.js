// The queue that limits how many requests run at once.
import { setImmediate } from 'node:timers/promises';
import { createQueue } from '../../lib/util/queue.ts';

test('requests start in order, no more at once than there are cores, and go on after one fails', async () => {
  const enqueue = createQueue(2);
  const [started, finish] = [[], []];
  const results = Promise.allSettled(
    [0, 1, 2].map((job) =>
      enqueue(
        () =>
          new Promise((resolve, reject) => finish.push({ resolve, reject }) && started.push(job)),
      ),
    ),
  );
  const settle = async () => {
    for (let turn = 0; turn < 20; turn++) {
      await setImmediate();
    }
  };
  await settle();
  expect(started).toEqual([0, 1]);
  finish[1].reject('broken');
  await settle();
  expect(started).toEqual([0, 1, 2]);
  finish[2].resolve('last');
  finish[0].resolve('first');
  expect((await results).map(({ value, reason }) => value ?? reason)).toEqual([
    'first',
    'broken',
    'last',
  ]);
});
