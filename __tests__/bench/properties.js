// The long run of the property test.
//   node __tests__/bench/properties.js [runs] [seed] [auto|ts-morph] [style]
import fc from 'fast-check';
import * as rolesplit from '../../dist/lib/index.js';
import { expectGuarantees } from '../support/guarantees.js';
import { programs } from '../support/programs.js';

const [runs = 5000, seed = 1, verifier = 'ts-morph', style] = process.argv.slice(2);
await fc.assert(
  fc.asyncProperty(programs, (program) => expectGuarantees(rolesplit, program, verifier, style)),
  {
    numRuns: Number(runs),
    seed: Number(seed),
    includeErrorInReport: true,
    endOnFailure: Boolean(process.env.NO_SHRINK),
  },
);
console.log(`${runs} programs keep the guarantees (seed ${seed}, verifier ${verifier}).`);
