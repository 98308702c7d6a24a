import fc from 'fast-check';
import * as rolesplit from '../lib/index.ts';
import { expectGuarantees, expectWholeLife } from './support/guarantees.js';
import * as prettier from 'prettier';
import { decode } from '../lib/util/encoding.ts';
import { makeProject, migrate, read } from './support/migrate.js';
import { programs, render } from './support/programs.js';

test.each([
  ['ts-morph', 14, 7],
  ['auto', 6, 8],
])(
  'generated programs keep the six guarantees, verified by %s',
  async (verifier, numRuns, seed) => {
    await fc.assert(
      fc.asyncProperty(programs, (program) => expectGuarantees(rolesplit, program, verifier)),
      { numRuns, seed, endOnFailure: true },
    );
  },
);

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

const settings = fc.record({
  printWidth: fc.integer({ min: 40, max: 120 }),
  tabWidth: fc.constantFrom(2, 4),
  useTabs: fc.boolean(),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  bracketSpacing: fc.boolean(),
  trailingComma: fc.constantFrom('all', 'es5', 'none'),
});

test('a program that is clean under Prettier stays so', async () => {
  const staysClean = async (program, options) => {
    const { files, roles } = render(program);
    const layout = { ...options, endOfLine: 'auto', filepath: 'any.ts' };
    const clean = {};
    for (const [name, content] of Object.entries(files)) {
      clean[name] = await prettier.format(
        await prettier.format(decode(Buffer.from(content)).text, layout),
        layout,
      );
    }
    const project = makeProject(
      {
        ...clean,
        '.prettierrc': options,
        'package.json': { devDependencies: { prettier: prettier.version } },
      },
      { lib: ['es5'] },
    );
    const { files: changed } = await migrate(project, { roles, verifier: 'ts-morph' });
    fc.pre(changed.length > 0);
    for (const name of changed) {
      expect(await prettier.format(read(project, name), layout)).toBe(read(project, name));
    }
  };
  await fc.assert(fc.asyncProperty(programs, settings, staysClean), {
    numRuns: 15,
    seed: 13,
    endOnFailure: true,
  });
});
