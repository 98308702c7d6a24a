// given => Reader
// made => fixed-signature
import { Store } from './store';

declare const open: () => Store;

function prepare(options: { given: Store }): Promise<{ made: Store }> {
  options.given.list();
  return Promise.resolve({ made: open() });
}

export const count = async () => (await prepare({ given: open() })).made.list();
