// a => Reader & Monitor
import { Store } from './store';

function f(a: Store, key: 'get' | 'stats') {
  return a[key];
}
