// attached => Writer
// a => Reader & Writer
import { Store } from './store';

interface Request {
  url: string;
}
const handle = (request: Request) => (request as Request & { attached: Store }).attached.remove('k');
function attach(request: Request, a: Store) {
  a.list();
  (request as Request & { attached: Store }).attached = a;
}
