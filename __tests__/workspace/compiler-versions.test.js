// A project is read with the options and the defaults of its own version of TypeScript.
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, read, STORE } from '../support/migrate.js';
import { reportProject } from '../support/report-project.js';

const legacy = (version, files, compilerOptions) =>
  makeProject({
    'tsconfig.json': { compilerOptions: { lib: ['es5'], ...compilerOptions } },
    'node_modules/typescript/package.json': { version },
    ...files,
  });

test('ES5, CommonJS, baseUrl and import = are verified natively', async () => {
  const project = legacy(
    '4.9.5',
    {
      'app/use.ts': code`
        import data = require('store');
        export function f(a: data.Store = null, x?) {
          a.list();
        }
      `,
    },
    { target: 'es5', baseUrl: '.' },
  );
  expect((await migrate(project)).verifiedWith).toBe('native');
  expect(read(project, 'app/use.ts')).toContain('a: data.Reader = null');
});

test("the installed version's defaults apply", async () => {
  // Before 6.0, a variable without a type is `any`; from 6.0 on, `strict` tracks what is put in it.
  const files = {
    'use.ts': code`
      import { Store } from './store';
      export function f(a: Store) {
        let x;
        x = a;
        x.list();
      }
    `,
  };
  expect(outcomes(await migrate(legacy('5.9.3', files)))).toEqual({ a: 'escapes-as-any' });
  expect(outcomes(await migrate(legacy('6.0.3', files)))).toEqual({ a: 'Reader' });
});

test('before 4.5, a type is imported by a statement of its own', async () => {
  const project = legacy(
    '4.2.4',
    {
      'store.ts': code`
        export const Store = 1;
        ${STORE}
      `,
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => a.list();
        export const token = Store;
      `,
    },
    { isolatedModules: true },
  );
  await migrate(project);
  expect(read(project, 'use.ts')).toContain(code`
    import { Store } from './store';
    import type { Reader } from './store';
  `);
});

test('a lib from the future still gives a standard library', async () => {
  const files = {
    'src/report.ts': code`
      import { Store } from './store';
      export const f = (a: Store) => [a].map((one) => one.stats());
    `,
  };
  expect(
    outcomes(
      await migrate(reportProject(files, { target: 'es2040', lib: ['es2040', 'es2040.array'] })),
    ),
  ).toEqual({
    a: 'Monitor',
  });
});
