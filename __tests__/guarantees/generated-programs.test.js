// Property test: the guarantees hold for generated programs of many styles and encodings.
import fc from 'fast-check';
import * as rolesplit from '../../lib/index.ts';
import { expectGuarantees } from '../support/guarantees.js';
import { programs } from '../support/programs.js';

test.each([
  ['ts-morph', 14, 7],
  ['auto', 6, 8],
])('generated programs keep guarantees 1 to 6, verified by %s', async (verifier, numRuns, seed) => {
  await fc.assert(
    fc.asyncProperty(programs, (program) => expectGuarantees(rolesplit, program, verifier)),
    { numRuns, seed, endOnFailure: true },
  );
});
