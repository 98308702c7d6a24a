// a => Monitor
// b => Reader & Monitor
import { Store } from './store';

const tag = (texts: TemplateStringsArray, a: Store) => a.stats();
const f = (b: Store) => [b.list(), tag`${b}`];
