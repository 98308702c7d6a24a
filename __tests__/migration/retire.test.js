// `retire` removes an aggregate that nothing needs any more.
import { retire } from '../../lib/index.ts';
import { checkRatchet } from '../../lib/migration/commands/check.ts';
import {
  cli,
  COMPILES,
  IMPORT,
  makeProject,
  migrate,
  read,
  ROLES,
  STORE,
  tsc,
} from '../support/migrate.js';
import { migrated } from '../support/migrated.js';

describe('retire --inline', () => {
  const REST = `${IMPORT}export declare function open(): Store | null;\nexport type Key = keyof Store;\nexport declare class Db implements Store ${STORE.replace(/^[^{]*/, '')}`;

  test('writes the roles wherever the aggregate is left, and leaves nothing of it in the baseline', async () => {
    const { project } = await migrated({ 'rest.ts': REST });
    const options = { project, baseline: `${project}/baseline.json`, update: true };
    await checkRatchet([], options);
    expect((await retire('Store', { project })).blockers.map(({ line }) => line)).toEqual([
      2, 3, 4,
    ]);
    await retire('Store', { project, inline: true });
    expect(read(project, 'rest.ts')).toMatch(
      /: \(Reader & Writer & Monitor\) \| null;\n.*keyof \(Reader & Writer & Monitor\);\n.*implements Reader, Writer, Monitor /,
    );
    expect(tsc(project)).toEqual(COMPILES);
    await checkRatchet([], options);
    expect(JSON.parse(read(project, 'baseline.json')).aggregates).toEqual({});
  });

  test('offers a name for a long intersection, and declares it when asked', async () => {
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
    'store.ts': `export const Store = Symbol();\n${STORE}`,
    'index.ts': `export { Store } from './store';\n`,
  });
  await migrate(project);
  expect(cli(project, ['retire', 'Store']).status).toBe(0);
  expect(read(project, 'store.ts')).toMatch(/\}\n\nexport const Store = Symbol\(\);\n$/);
  expect(read(project, 'index.ts')).toContain(
    "export { Store } from './store';\nexport type { Monitor, Reader, Writer }",
  );
});
