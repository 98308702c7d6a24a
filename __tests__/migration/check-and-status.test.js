// `check` refuses new uses of an aggregate, and `status` tells how far its migration has come.
import fs from 'node:fs';
import path from 'node:path';
import { checkRatchet } from '../../lib/migration/commands/check.ts';
import { CHECK_FORMATS } from '../../lib/output/check-formats.ts';
import { cli, IMPORT, makeProject, migrate, writeFiles } from '../support/migrate.js';
import { migrated, withRoles } from '../support/migrated.js';

test('the baseline survives line shifts and file renames, and the formats name the role', async () => {
  const kept = `${IMPORT}export const f = (a: Store) => a as any;\n`;
  const project = makeProject({ 'old.ts': kept });
  const baseline = path.join(project, 'baseline.json');
  await migrate(project);
  await checkRatchet([], { project, baseline, update: true });
  fs.rmSync(path.join(project, 'old.ts'));
  writeFiles(project, {
    'moved.ts': `\n\n${kept}`,
    'a,b.ts': `${IMPORT}export const g = (b: Store) => b.stats();\nexport declare const h: () => Store;\n`,
  });
  const result = await checkRatchet([], { project, baseline });
  expect(CHECK_FORMATS.github(result)).toBe(
    '::error file=a%2Cb.ts,line=2,title=rolesplit::New use of the deprecated Store. Use Monitor.\n' +
      '::error file=a%2Cb.ts,line=3,title=rolesplit::New use of the deprecated Store. Use one of its roles: Reader, Writer or Monitor.\n',
  );
  expect(
    JSON.parse(CHECK_FORMATS.sarif(result)).runs[0].results[0].locations[0].physicalLocation,
  ).toEqual({
    artifactLocation: { uri: 'a%2Cb.ts' },
    region: { startLine: 2 },
  });
});

test('the baseline guards its aggregates before they are deprecated, and a deleted file excuses no other', async () => {
  const mock = (from) => `import { Store } from '${from}';\nexport declare const mock: Store;\n`;
  const project = makeProject({ 'a/one.ts': mock('../store') });
  const options = { project, baseline: path.join(project, 'baseline.json') };
  await checkRatchet(['Store'], { ...options, update: true });
  fs.rmSync(path.join(project, 'a/one.ts'));
  writeFiles(project, { 'b/two.ts': mock('../store') });
  expect((await checkRatchet([], options)).violations).toMatchObject([{ file: 'b/two.ts' }]);
});

test('status is not at 100% while anything blocks retire', async () => {
  const { project } = await migrated({
    'old.ts': `${IMPORT}export declare function open(): Store;\n`,
  });
  expect(cli(project, ['status']).stdout).toContain('66%');
});

test('status and check go by the code where the plan differs from it', async () => {
  const { project, plan } = await migrated();
  writeFiles(project, { 'plan.json': withRoles(plan, { Reader: ['get'], Rest: ['list', 'put'] }) });
  const { status, stderr } = cli(project, ['check', 'plan.json']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('plan --update')]);
});
