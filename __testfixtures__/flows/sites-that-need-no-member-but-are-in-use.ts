// a => needs-no-member
// b => needs-no-member
// c => needs-no-member
// d => needs-no-member
// sent => needs-no-member
// looked => needs-no-member
// e => needs-no-member
import { log } from 'vendor';
import { Store } from './store';

const label = (a: Store & { name: string }) => a.name;
const isOpen = (b?: Store) => b !== undefined;
const show = (c: Store) => log(c);
const relay = (d: Store) => show(d);

interface Payload {
  sent: Store;
}
const send = (payload: Payload) => JSON.stringify(payload);
interface Bundle {
  looked: Store;
  title: string;
}
const find = (bundle: Bundle, key: keyof Bundle) => bundle[key];

interface ImplementedElsewhere {
  accept(e: Store): void;
}
