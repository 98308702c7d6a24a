// The long run of the run-time oracle. Every other batch is compiled without `strictFunctionTypes`.
//   node __tests__/bench/oracle.js [programs] [number of the first] [style]
import * as rolesplit from '../../dist/lib/index.js';
import { migrateAndRun } from '../support/oracle/batch.js';

const BATCH = 100;

const [total = 20000, first = 1] = process.argv.slice(2, 4).map(Number);
const style = process.argv[4];
const totals = { programs: 0, narrowed: 0, kept: 0, unforeseen: 0, unsound: 0, unfinished: 0 };
for (let done = 0; done < total; done += BATCH) {
  const strictFunctionTypes = (done / BATCH) % 2 === 0;
  const count = Math.min(BATCH, total - done);
  for (const result of await migrateAndRun(
    rolesplit,
    first + done,
    count,
    {
      strictFunctionTypes,
    },
    style,
  )) {
    const { id, routes, breaches, arrived, narrowed, kept, unforeseen, migrated } = result;
    totals.programs++;
    totals.narrowed += narrowed;
    totals.kept += kept.length;
    totals.unforeseen += Number(unforeseen.length > 0);
    totals.unsound += Number(breaches.length > 0);
    totals.unfinished += Number(!arrived);
    if (breaches.length) {
      console.log(`Program ${id} (${routes.join(', ')}): ${breaches.join(', ')}\n${migrated}`);
    }
  }
}
console.log(totals);
process.exitCode = totals.unsound || totals.unfinished ? 1 : 0;
