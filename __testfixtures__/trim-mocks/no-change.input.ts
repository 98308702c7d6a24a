import { Store } from './store';

declare function connect(): () => void;
const report = (store: Store) => store.list();

report({ get: () => '', list: () => [], put: connect(), remove() {}, watch() {}, stats: () => 0 });
