// A narrowed site is widened when its consumer comes to use another role.
import { apply } from '../../lib/index.ts';
import { migrated } from '../support/migrated.js';
import { COMPILES, IMPORT, read, tsc, writeFiles } from '../support/scratch.js';

test('a consumer gains the role that it has come to use, and so does each site whose value flows there', async () => {
  const { project, plan, edit } = await migrated({
    'top.ts': `${IMPORT}import { find } from './use';\nexport const top = (c: Store[]) => find(c[0]);\n`,
  });
  edit('use.ts', `a.get('')`, `a.get('') + a.stats()`);
  writeFiles(project, {
    'new.ts': `${IMPORT}import { find } from './use';\nexport const late = (d: Store) => find(d);\n`,
  });
  const { widened } = await apply(plan, { project });
  expect(widened.map(({ file, to }) => `${file} ${to}`)).toEqual([
    'new.ts Reader,Monitor',
    'top.ts Reader,Monitor',
    'use.ts Reader,Monitor',
  ]);
  expect(read(project, 'top.ts')).toContain('(c: (Reader & Monitor)[])');
  expect(read(project, 'use.ts')).toContain('(b: Writer)');
  expect(tsc(project)).toEqual(COMPILES);
  expect((await apply(plan, { project })).files).toEqual([]);
});

test('handing a value to a consumer of another role widens it, and probing for a member does not', async () => {
  const { project, plan, edit } = await migrated();
  edit(
    'use.ts',
    /$/,
    `export const both = (c: Reader) => add(c);\nexport const probe = (d: Reader) => 'put' in d;\n`,
  );
  await apply(plan, { project });
  expect(read(project, 'use.ts')).toMatch(/\(c: Reader & Writer\)[^]*\(d: Reader\)/);
});

test('a consumer that is handed a value without the role stays as it is, with a warning', async () => {
  const { project, plan, edit } = await migrated();
  edit('use.ts', `a.get('')`, `a.stats()`);
  edit('use.ts', /$/, `find({ get: () => '', list: () => [] });\n`);
  const { files, warnings } = await apply(plan, { project });
  expect(files).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(/^use.ts:2 needs another role, but is not widened: use.ts:4 /),
  ]);
});
