// Code that the analysis cannot read is listed as unseen, and the sites that it could reach are
// kept.
import path from 'node:path';
import { code } from '../support/code.js';
import {
  cli,
  commitAll,
  makeProject,
  migrate,
  outcomes,
  ROLE_FLAGS,
  scratchFolder,
  STORE,
  USE,
  writeFiles,
} from '../support/migrate.js';
import { inSrc, reportProject, seedScript } from '../support/report-project.js';

const unseenOf = ({ unseen }) => unseen.map(({ file, code }) => `${file} ${code}`);

test('an unread format keeps the sites that it could reach, and no others', async () => {
  const root = reportProject({
    'src/page.astro': code`
      ---
      import { Report } from './report';
      ---
      <p>{Astro.props.report.rows.put()}</p>
    `,
    'src/shims.d.ts': code`
      declare module '*.mdx' {
        const Page: (props: unknown) => void;
        export default Page;
      }
    `,
    'src/show.ts': code`
      import { Store } from './store';
      import Page from './guide.mdx';
      export const show = (shown: Store) => Page({ shown, n: shown.stats() });
    `,
    'examples/other/package.json': { name: 'other' },
    'examples/other/store.ts': STORE,
  });
  const result = await migrate(root, { write: false });
  expect(outcomes(result)).toEqual({
    rows: 'unseen-file',
    shown: 'unseen-file',
    source: 'Monitor',
  });
  expect(result.aggregates[0].kept[0].chain.at(-1)).toMatchObject({
    file: 'src/page.astro',
    line: 4,
  });
  expect(unseenOf(result)).toEqual([
    'examples/other/store.ts separate-project',
    'src/page.astro format',
  ]);
  expect(cli(root, ['migrate', 'Store', ...ROLE_FLAGS]).stderr).toMatch(
    /Verified.*2 files not fully seen[^]*page\.astro.*--verify-with/,
  );
});

test('a file outside the workspace that imports from it is unseen', async () => {
  const top = commitAll(
    writeFiles(scratchFolder(), {
      'site/seed.ts': seedScript('../app/src/report'),
      'site/other.ts': 'export {};\n',
    }),
  );
  const result = await migrate(writeFiles(path.join(top, 'app'), inSrc({})));
  expect([outcomes(result), unseenOf(result)]).toEqual([
    { rows: 'unseen-file', source: 'Monitor' },
    ['../site/seed.ts outside'],
  ]);
});

test('an unresolved import is named, and the sites that it touches are kept', async () => {
  const result = await migrate(
    reportProject({
      'src/boot.ts': code`
        import { Store } from './store';
        import { connect, type Options } from 'gone';
        const client = connect();
        export function f(a: Store, b: Store) {
          client.seed(a, a.list(), b.list());
          const options: Options = { b };
        }
      `,
      'src/alias.ts': code`
        import type { Report } from '@/report';
        export const leak = (report: Report) => [report.rows];
      `,
    }),
  );
  expect(outcomes(result)).toEqual({
    a: 'unresolved-import',
    b: 'unresolved-import',
    rows: 'unresolved-import',
    source: 'Monitor',
  });
  expect(result.unseen.map(({ detail }) => detail)).toEqual(['@/report', 'gone']);
});

test('very long code is analysed, and code that is too deep is named as unseen', () => {
  const chain = Array(6000).fill('"x"').join(' + ');
  const root = makeProject({
    'long.ts': `export const text = ${chain};\n`,
    'deep.ts': `export const deep = ${'['.repeat(20_000)}${']'.repeat(20_000)};\n`,
    'use.ts': USE,
  });
  const result = JSON.parse(cli(root, ['migrate', 'Store', ...ROLE_FLAGS, '--json']).stdout);
  expect([outcomes(result), unseenOf(result)]).toEqual([{ a: 'Reader' }, ['deep.ts unreadable']]);
});

test('a member that may come from the unresolved base of a base keeps its site', async () => {
  const project = makeProject({
    'store.ts': code`
      import { Disposable } from 'not-installed';
      interface Service extends Disposable {}
      ${STORE.replace('Store {', 'Store extends Service {')}
    `,
    'use.ts': code`
      import { Store } from './store';
      export const close = (a: Store) => [a.list(), a.dispose()];
      export const count = (b: Store) => b.list();
    `,
  });
  expect(outcomes(await migrate(project))).toEqual({ a: 'unresolved-import', b: 'Reader' });
});
