// Property test: reshaping and undoing a migration keep the guarantees too.
import fc from 'fast-check';
import * as rolesplit from '../../lib/index.ts';
import { expectWholeLife } from '../support/guarantees.js';
import { programs } from '../support/programs.js';

test('a migration can be reshaped to any other plan, and then undone', async () => {
  const homes = fc.array(fc.nat(2), { minLength: 12, maxLength: 12 });
  const lives = (program, chosen) =>
    expectWholeLife(rolesplit, program, (members) => {
      // Two names may be the first plan's too, and no role has every member.
      const names = ['First', 'Other', 'Third'];
      const roles = names.map((name, n) => [
        name,
        members.filter((_, at) => (at < 2 ? at : chosen[at % chosen.length]) === n),
      ]);
      return Object.fromEntries(roles.filter(([, own]) => own.length));
    });
  await fc.assert(fc.asyncProperty(programs, homes, lives), {
    numRuns: 12,
    seed: 15,
    endOnFailure: true,
  });
});
