// `check` refuses new uses of an aggregate, and `status` tells how far its migration has come.
import fs from 'node:fs';
import path from 'node:path';
import { checkRatchet } from '../../lib/migration/commands/check.ts';
import { CHECK_FORMATS } from '../../lib/output/check-formats.ts';
import { code } from '../support/code.js';
import { cli, makeProject, migrate, writeFiles } from '../support/migrate.js';
import { migrated, withRoles } from '../support/migrated.js';

test('a baseline survives moved lines and files, and a new use is told its role', async () => {
  const kept = code`
    import { Store } from './store';
    export const f = (a: Store) => a as any;
  `;
  const project = makeProject({ 'old.ts': kept });
  const baseline = path.join(project, 'baseline.json');
  await migrate(project);
  await checkRatchet([], { project, baseline, update: true });
  fs.rmSync(path.join(project, 'old.ts'));
  writeFiles(project, {
    'moved.ts': `\n\n${kept}`,
    'a,b.ts': code`
      import { Store } from './store';
      export const g = (b: Store) => b.stats();
      export declare const h: () => Store;
    `,
  });
  const result = await checkRatchet([], { project, baseline });
  expect(CHECK_FORMATS.github(result)).toBe(
    '::error file=a%2Cb.ts,line=2,title=rolesplit::' +
      'New use of the deprecated Store. Use Monitor.\n' +
      '::error file=a%2Cb.ts,line=3,title=rolesplit::' +
      'New use of the deprecated Store. Use one of its roles: Reader, Writer or Monitor.\n',
  );
  expect(
    JSON.parse(CHECK_FORMATS.sarif(result)).runs[0].results[0].locations[0].physicalLocation,
  ).toEqual({
    artifactLocation: { uri: 'a%2Cb.ts' },
    region: { startLine: 2 },
  });
});

test('each SARIF result has a fingerprint of its own, which outlasts edits around it', async () => {
  const project = makeProject({});
  const scan = async (before, after) => {
    const pair = 'export declare function pair(): [Store, Store];';
    writeFiles(project, { 'a.ts': `import { Store } from './store';\n${before}${pair}${after}` });
    const [run] = JSON.parse(CHECK_FORMATS.sarif(await checkRatchet(['Store'], { project }))).runs;
    const hashes = run.results.map((one) => one.partialFingerprints.primaryLocationLineHash);
    return { hashes, rule: run.tool.driver.rules[0] };
  };
  const { hashes, rule } = await scan('', '');
  expect(new Set(hashes).size).toBe(2);
  expect((await scan('\n\n', '\nexport const more = 1;')).hashes).toEqual(hashes);
  expect(rule.fullDescription.text).toContain('baseline');
  expect(rule.help.text).toContain('rolesplit check --update');
});

test('a baseline holds before deprecation, and a deleted use excuses no new one', async () => {
  const mock = (from) => code`
    import { Store } from '${from}';
    export declare const mock: Store;
  `;
  const project = makeProject({ 'a/one.ts': mock('../store') });
  const options = { project, baseline: path.join(project, 'baseline.json') };
  await checkRatchet(['Store'], { ...options, update: true });
  fs.rmSync(path.join(project, 'a/one.ts'));
  writeFiles(project, { 'b/two.ts': mock('../store') });
  expect((await checkRatchet([], options)).violations).toMatchObject([{ file: 'b/two.ts' }]);
});

test('status is not at 100% while anything blocks retire', async () => {
  const { project } = await migrated({
    'old.ts': code`
      import { Store } from './store';
      export declare function open(): Store;
    `,
  });
  expect(cli(project, ['status']).stdout).toContain('66%');
});

test('status and check go by the code where the plan differs from it', async () => {
  const { project, plan } = await migrated();
  writeFiles(project, { 'plan.json': withRoles(plan, { Reader: ['get'], Rest: ['list', 'put'] }) });
  for (const command of ['status', 'check']) {
    const { status, stderr } = cli(project, [command, 'plan.json']);
    expect([status, stderr]).toEqual([0, expect.stringContaining('plan --update')]);
  }
});
