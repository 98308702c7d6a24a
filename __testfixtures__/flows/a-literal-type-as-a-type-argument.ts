// input => Writer
// a => Reader & Writer
import { Store } from './store';

interface UseCase<Input> {
  execute(given: Input): void;
}
class Purge implements UseCase<{ input: Store }> {
  execute(given: { input: Store }) {
    given.input.remove('k');
  }
}
const run = (it: UseCase<{ input: Store }>, a: Store) => [a.list(), it.execute({ input: a })];
