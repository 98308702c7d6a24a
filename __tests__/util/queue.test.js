// The queue that limits how many requests run at once.
import { setImmediate } from 'node:timers/promises';
import { createQueue } from '../../lib/util/queue.ts';

test('jobs start in order, up to the limit at once, and go on after one fails', async () => {
  const enqueue = createQueue(2);
  const started = [];
  const finish = [];
  const start = (job) =>
    new Promise((resolve, reject) => {
      started.push(job);
      finish.push({ resolve, reject });
    });
  const results = Promise.allSettled([0, 1, 2].map((job) => enqueue(() => start(job))));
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
