// seven => Reader & Writer
import { Store } from './store';

class R {
  constructor(private seven: Store) {
    seven.list();
  }
}
declare const r: R;
(r as any).seven.remove('');
