// fixed => cast
// tied => Reader & Writer
// a => Reader & Writer
import { Store } from './store';

declare function open(): Store;
interface Fixed {
  fixed: Store;
  title: string;
}
interface Tied {
  tied: Store;
  title: string;
}
const show = ({ fixed }: Fixed, { tied }: Tied) => [fixed.list(), tied.list()];
const f = (a: Store) => [a.remove('k'), show({ fixed: open() } as Fixed, { tied: a } as Tied)];
