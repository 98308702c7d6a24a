// A narrowed site is widened when its consumer comes to use another role.
import { apply } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { migrated } from '../support/migrated.js';
import { COMPILES, read, tsc, writeFiles } from '../support/scratch.js';

test('a site gains a role that it has come to use, as do sites that flow to it', async () => {
  const { project, plan, edit } = await migrated({
    'top.ts': code`
      import { Store } from './store';
      import { find } from './use';
      export const top = (c: Store[]) => find(c[0]);
    `,
  });
  edit('use.ts', `a.get('')`, `a.get('') + a.stats()`);
  writeFiles(project, {
    'new.ts': code`
      import { Store } from './store';
      import { find } from './use';
      export const late = (d: Store) => find(d);
    `,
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

test('handing a value on widens a site, and probing for a member does not', async () => {
  const { project, plan, edit } = await migrated();
  edit(
    'use.ts',
    /$/,
    code`
      export const both = (c: Reader) => add(c);
      export const probe = (d: Reader) => 'put' in d;
    `,
  );
  await apply(plan, { project });
  expect(read(project, 'use.ts')).toMatch(/\(c: Reader & Writer\)[^]*\(d: Reader\)/);
});

test('a site whose caller lacks the new role is not widened, with a warning', async () => {
  const { project, plan, edit } = await migrated();
  edit('use.ts', `a.get('')`, `a.stats()`);
  edit('use.ts', /$/, `find({ get: () => '', list: () => [] });\n`);
  const { files, warnings } = await apply(plan, { project });
  expect(files).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(/^use.ts:2 needs another role, but is not widened: use.ts:4 /),
  ]);
});
