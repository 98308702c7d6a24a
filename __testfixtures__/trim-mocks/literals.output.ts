import { Store } from './store';

const report = (store: Store) => store.list();

const fakeStore: Store = {
  get: (id) => id,
  list: () => ['a'] // enough for the test
};

report(fakeStore);
report({ get: () => '', list: () => [] });
