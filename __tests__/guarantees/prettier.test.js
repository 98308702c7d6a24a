// Property test: a file that passed Prettier before a migration passes it afterwards.
import fc from 'fast-check';
import * as prettier from 'prettier';
import { decode } from '../../lib/util/encoding.ts';
import { makeProject, migrate, read } from '../support/migrate.js';
import { programs, render } from '../support/programs.js';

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
