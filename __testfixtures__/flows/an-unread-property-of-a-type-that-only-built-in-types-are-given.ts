// session => unused
import { Store } from './store';

interface Reply {
  session: Store;
}
declare const replies: Promise<Reply>[];
type Draft = Partial<Reply>;
