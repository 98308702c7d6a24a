// a => derived-type
import { Store } from './store';

type Db = Store;
const f = (a: Db) => a.list();
