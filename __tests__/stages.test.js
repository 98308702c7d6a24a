import fs from 'node:fs';
import path from 'node:path';
import { analyze, apply, plan } from '../lib/index.ts';
import { checkRatchet } from '../lib/migration/commands/check.ts';
import { stagePlan } from '../lib/migration/commands/stage.ts';
import { createBranches } from '../lib/write/branches.ts';
import { CHECK_FORMATS } from '../lib/output/check-formats.ts';
import { markdownCode, markdownTable, markdownText, shellWord } from '../lib/output/escape.ts';
import { earlierStages } from '../lib/write/stages.ts';
import {
  cli,
  commitAll,
  git,
  IMPORT,
  makeProject,
  migrate,
  read,
  ROLE_FLAGS,
  ROLES,
  scratchFolder,
  STORE,
  tree,
  tsc,
  writeFiles,
} from './support/migrate.js';
import { IMPORT_CONTRACTS, makeWorkspace, PACKAGES } from './support/workspace.js';

const staged = async (project, options) =>
  stagePlan(plan(await analyze('Store', { project }), { roles: ROLES }), { project, ...options });
const graph = ({ stages }) =>
  Object.fromEntries(
    stages
      .filter(({ id }) => id !== 'deprecation')
      .map(({ id, dependsOn }) => [id, dependsOn.join()]),
  );

test('the whole life of a migration: plan, stage, merge out of order, drift, stage again, check, retire', () => {
  const root = commitAll(
    makeWorkspace(PACKAGES, {
      files: { '.github/CODEOWNERS': '* @shop/core\n/packages/billing/ @shop/money\n' },
    }),
  );
  const out = scratchFolder();
  const run = (status, ...args) => {
    const result = cli(root, args);
    expect([args, result.status, result.stderr]).toEqual([args, status, expect.any(String)]);
    return result;
  };
  const merge = (id) => git(root, ['merge', '-q', '--no-edit', `rolesplit/store/${id}`]);
  const edit = (file, from, to) =>
    commitAll(writeFiles(root, { [file]: read(root, file).replace(from, to) }));

  run(0, 'plan', 'Store', ...ROLE_FLAGS, '--out', 'store.json');
  commitAll(root);
  edit('packages/contracts/src/store.ts', 'watch(', 'watchAll(');
  expect(run(2, 'stage', 'store.json', '--out', out).stderr).toContain(
    'Store.watch, in the role Monitor, seems to have been renamed to watchAll',
  );
  expect(run(0, 'plan', '--update', 'store.json').stderr).toContain('Renamed watch to watchAll.');
  commitAll(root);

  const before = [tree(root), git(root, ['rev-parse', 'HEAD']), git(root, ['write-tree'])];
  expect(run(0, 'stage', 'store.json', '--branches', '--out', out).stdout).toContain(
    `--head rolesplit/store/shop-billing --base rolesplit/store/shop-metrics --title 'Narrow Store to its roles in @shop/billing'`,
  );
  expect([tree(root), git(root, ['rev-parse', 'HEAD']), git(root, ['write-tree'])]).toEqual(before);
  expect(graph(JSON.parse(read(out, 'stages.json')))).toEqual({
    foundation: '',
    'shop-admin': 'foundation',
    'shop-metrics': 'foundation',
    'shop-billing': 'foundation,shop-metrics',
  });
  expect(read(out, 'foundation.md')).toContain('```mermaid');
  expect(read(out, 'shop-billing.md')).toMatch(
    /`Invoice\.store` \| `Store` \| `Reader & Monitor`[^]*`shop-metrics`[^]*`@shop\/money`/,
  );

  for (const id of ['foundation', 'shop-metrics']) {
    merge(id);
  }
  expect(tsc(root, '-b').output).toBe('');
  edit(
    'packages/admin/src/index.ts',
    'export',
    `// Moved down.\nexport const peek = (other: Store) => other.get('k');\nexport`,
  );
  expect(
    JSON.parse(run(0, 'status', 'store.json', '--json').stdout).aggregates[0].packages.map(
      ({ narrowed, ready }) => [narrowed, ready],
    ),
  ).toEqual([
    [0, 2],
    [0, 1],
    [1, 0],
  ]);
  expect(run(2, 'stage', 'store.json', '--branches').stderr).toContain('Pass --force');
  run(0, 'stage', 'store.json', '--branches', '--force', '--out', out);
  expect(fs.readdirSync(out).filter((name) => name.endsWith('.patch'))).toEqual([
    'deprecation.patch',
    'shop-admin.patch',
    'shop-billing.patch',
  ]);
  for (const id of ['shop-billing', 'shop-admin', 'deprecation']) {
    merge(id);
  }

  run(0, 'check', '--update');
  commitAll(
    writeFiles(root, {
      'packages/admin/src/late.ts': `${IMPORT_CONTRACTS}export const late = (store: Store) => store.list();\n`,
    }),
  );
  expect(run(1, 'check').stdout).toBe(
    'packages/admin/src/late.ts:2: New use of the deprecated Store. Use Reader.\n',
  );
  expect(run(1, 'retire', 'Store').stdout).toContain('late.ts:2');
  run(0, 'apply', 'store.json');
  run(0, 'check');
  run(0, 'retire', 'Store');
  expect(run(0, 'check', 'store.json').stderr).toContain('Store has been retired');
  expect(
    Object.entries(tree(path.join(root, 'packages'))).filter(
      ([name, text]) => name.includes('/src/') && /\bStore\b/.test(text),
    ),
  ).toEqual([]);
  expect(tsc(root, '-b')).toEqual({ status: 0, output: '' });
});

describe('the cut', () => {
  const use = (name, body = '', imports = '') =>
    `import { Store } from '../store';\n${imports}export function ${name}(store: Store): void { store.list(); ${body} }\n`;
  const files = {
    'a/one.ts': use('one', 'two(store);', `import { two } from '../b/two';\n`),
    'a/leaf.ts': use('leaf'),
    'b/two.ts': use('two', 'leaf(store);', `import { leaf } from '../a/leaf';\n`),
    'c/three.ts': use('three'),
    CODEOWNERS: '# Teams\n/a/ @red\nb/* @red\n',
  };

  test('folders that need each other become one stage', async () => {
    expect(graph(await staged(makeProject(files), { by: 'directory' }))).toEqual({
      foundation: '',
      'a--b': 'foundation',
      c: 'foundation',
    });
  });

  test('by owner', async () => {
    expect(graph(await staged(makeProject(files), { by: 'owner' }))).toEqual({
      foundation: '',
      red: 'foundation',
      unowned: 'foundation',
    });
  });

  test('--max-files keeps the order of flows', async () => {
    expect(graph(await staged(makeProject(files), { maxFiles: 2 }))).toEqual({
      foundation: '',
      'a-leaf': 'foundation',
      'a-one': 'foundation,a-leaf',
    });
  });

  test('branches leave uncommitted work out, and never replace the branch in use', async () => {
    const project = commitAll(
      makeProject({
        'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n${'\n'.repeat(9)}`,
      }),
    );
    fs.appendFileSync(path.join(project, 'use.ts'), '// mine\n');
    const staging = await staged(project, { by: 'directory' });
    expect(staging.uncommitted).toEqual(['use.ts']);
    const { branch } = createBranches(staging, {})[1];
    expect(git(project, ['show', `${branch}:use.ts`])).toBe(
      `import { Reader } from './store';\nexport const f = (a: Reader) => a.list();`,
    );
    git(project, ['checkout', '-qf', branch]);
    expect(() => createBranches(staging, { force: true })).toThrow('is checked out');
  });
});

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

test('a role that was renamed in the code is not declared again', async () => {
  const project = makeProject({ 'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n` });
  const chosen = plan(await analyze('Store', { project }), { roles: ROLES });
  await apply(chosen, { project, until: 'extend' });
  writeFiles(project, { 'store.ts': read(project, 'store.ts').replaceAll('Reader', 'Lookup') });
  expect((await apply(chosen, { project })).warnings).toEqual([
    expect.stringContaining('Reader is declared as Lookup'),
  ]);
  expect(read(project, 'use.ts') + read(project, 'store.ts')).not.toContain('Reader');
});

test("the folder of another migration's stages is refused", () => {
  const folder = writeFiles(scratchFolder(), {
    'stages.json': { aggregate: { name: 'Other' }, stages: [] },
  });
  expect(() => earlierStages(folder, 'Store')).toThrow('holds the stages of Other');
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

test("users' text stays text", () => {
  expect(markdownText('<b>|*x* @all\n')).toBe('&#60;b&#62;\\|\\*x\\* @\u200ball\uFFFD');
  expect(markdownCode('a`b|c')).toBe('`` a`b|c ``');
  expect(markdownTable([markdownCode('a|b'), markdownText('c|d')], [])).toBe(
    '| `a\\|b` | c\\|d |\n| --- | --- |',
  );
  expect(shellWord(`it's $(x)`)).toBe(`'it'\\''s $(x)'`);
});

describe('stages as teams merge them', () => {
  const USE = { 'use.ts': `${IMPORT}export const count = (a: Store) => a.list().length;\n` };

  test('--force names the commit of a reviewer that it takes off a branch, and none of its own', async () => {
    const project = commitAll(makeProject(USE));
    const again = async () =>
      createBranches(await staged(project), { force: true }).flatMap(({ dropped = [] }) => dropped);
    await again();
    expect(await again()).toEqual([]);
    git(project, ['checkout', '-q', 'rolesplit/store/foundation']);
    commitAll(writeFiles(project, { 'note.txt': '' }), 'Address the review');
    const commit = git(project, ['rev-parse', 'HEAD']);
    git(project, ['checkout', '-q', 'main']);
    expect(await again()).toEqual([{ commit, subject: 'Address the review' }]);
  });

  test('a patch from a checkout with core.autocrlf applies there and in one without', () => {
    const [project, windows] = [commitAll(makeProject(USE)), scratchFolder()];
    git(windows, ['clone', '-q', '-c', 'core.autocrlf=true', project, '.']);
    expect(read(windows, 'use.ts')).toContain('\r\n');
    const { bytes } = cli(windows, ['migrate', 'Store', ...ROLE_FLAGS, '--dry-run']);
    for (const folder of [project, windows]) {
      git(folder, ['apply', '--index', '-'], bytes);
    }
    expect(read(windows, 'use.ts')).toBe(read(project, 'use.ts').replaceAll('\n', '\r\n'));
    expect(read(project, 'use.ts')).toContain('a: Reader');
  });

  test("each of GitLab's sections gives a file owners, and its default ones to a bare path", async () => {
    const project = makeProject({
      ...USE,
      '.gitlab/CODEOWNERS': '[Code] @all\n*.ts\n\n^[Reports][2] @data\n/use.ts\n/store.ts @core\n',
    });
    const { stages } = await staged(project, { by: 'owner' });
    expect(stages.slice(0, 2).map(({ owners }) => owners)).toEqual([
      ['@all', '@core'],
      ['@all', '@data'],
    ]);
  });

  test('a submodule is named, because a branch cannot change its files', async () => {
    const project = makeProject({ 'inner/use.ts': USE['use.ts'].replace('./', '../') });
    commitAll(`${project}/inner`);
    const staging = await staged(commitAll(project));
    expect(() => createBranches(staging, {})).toThrow('in the submodule inner');
  });
});
