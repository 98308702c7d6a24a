import { Store } from './store';

const report = (store: Store) => store.list();

const fakeStore: Store = {
  put: () => {},
  get: (id) => id,
  list: () => ['a'], // enough for the test
  // Not called.
  remove() {},
  watch() {},
  stats: () => 0
};

report(fakeStore);
report({ get: () => '', list: () => [], put() {}, remove() {}, watch() {}, stats: () => 0 });
