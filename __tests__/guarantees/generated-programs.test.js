// Property test: the guarantees hold for generated programs of many styles and encodings.
import fc from 'fast-check';
import * as rolesplit from '../../lib/index.ts';
import { expectGuarantees } from '../support/guarantees.js';
import { programs } from '../support/programs.js';

test.each([
  ['roles', 'ts-morph', 14, 7],
  ['roles', 'auto', 6, 8],
  ['pick', 'ts-morph', 8, 9],
  ['owned', 'ts-morph', 10, 10],
])(
  'generated programs keep guarantees 1 to 6, in the style %s, verified by %s',
  async (style, verifier, numRuns, seed) => {
    await fc.assert(
      fc.asyncProperty(programs, (program) =>
        expectGuarantees(rolesplit, program, verifier, style),
      ),
      { numRuns, seed, endOnFailure: true },
    );
  },
);
