// `retire` removes an aggregate that nothing needs any more.
import { retire } from '../../lib/index.ts';
import { checkRatchet } from '../../lib/migration/commands/check.ts';
import { code, fragment } from '../support/code.js';
import {
  cli,
  COMPILES,
  makeProject,
  migrate,
  read,
  ROLES,
  STORE,
  tsc,
} from '../support/migrate.js';
import { migrated } from '../support/migrated.js';

describe('retire --inline', () => {
  const REST = code`
    import { Store } from './store';
    export declare function open(): Store | null;
    export type Key = keyof Store;
    export declare class Db implements Store ${STORE.replace(/^[^{]*/, '')}
  `;

  test('it writes the roles in place of the aggregate, and clears the baseline', async () => {
    const { project } = await migrated({ 'rest.ts': REST });
    const options = { project, baseline: `${project}/baseline.json`, update: true };
    await checkRatchet([], options);
    expect((await retire('Store', { project })).blockers.map(({ line }) => line)).toEqual([
      2, 3, 4,
    ]);
    await retire('Store', { project, inline: true });
    expect(read(project, 'rest.ts')).toContain(fragment`
      export declare function open(): (Reader & Writer & Monitor) | null;
      export type Key = keyof (Reader & Writer & Monitor);
      export declare class Db implements Reader, Writer, Monitor {
    `);
    expect(tsc(project)).toEqual(COMPILES);
    await checkRatchet([], options);
    expect(JSON.parse(read(project, 'baseline.json')).aggregates).toEqual({});
  });

  test('it offers a name for a long intersection, and declares it when asked', async () => {
    const { project } = await migrated(
      { 'rest.ts': REST },
      { roles: { A: ['get'], B: ['list'], C: ROLES.Writer, D: ROLES.Monitor } },
    );
    expect(cli(project, ['retire', 'Store', '--inline', '--dry-run']).stderr).toContain(
      'repeats A & B & C & D in 3 places. To give it one name, add --composite',
    );
    expect(cli(project, ['retire', 'Store', '--composite', 'Full']).status).toBe(0);
    expect(read(project, 'store.ts')).toMatch(/export type Full = A & B & C & D;\n$/);
    expect(read(project, 'rest.ts')).toContain('open(): Full | null');
    expect(tsc(project)).toEqual(COMPILES);
  });
});

test('retire keeps a token of the same name, with its exports', async () => {
  const project = makeProject({
    'store.ts': code`
      export const Store = Symbol();
      ${STORE}
    `,
    'index.ts': `export { Store } from './store';\n`,
  });
  await migrate(project);
  expect(cli(project, ['retire', 'Store']).status).toBe(0);
  expect(read(project, 'store.ts')).toMatch(/\}\n\nexport const Store = Symbol\(\);\n$/);
  expect(read(project, 'index.ts')).toContain(
    fragment`
      export { Store } from './store';
      export type { Monitor, Reader, Writer }
    `,
  );
});
