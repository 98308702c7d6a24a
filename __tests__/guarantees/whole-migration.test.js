// One migration of a workspace from its plan to the retirement of the aggregate, through the
// command line and git.
import fs from 'node:fs';
import path from 'node:path';
import { code, fragment } from '../support/code.js';
import {
  cli,
  commitAll,
  COMPILES,
  git,
  read,
  ROLE_FLAGS,
  scratchFolder,
  tree,
  tsc,
  writeFiles,
} from '../support/scratch.js';
import { dependenciesByStage, makeWorkspace, PACKAGES } from '../support/workspace.js';

test('a migration is planned, staged, merged, staged again, checked and retired', () => {
  const root = commitAll(
    makeWorkspace(PACKAGES, {
      files: {
        '.github/CODEOWNERS': code`
          * @shop/core
          /packages/billing/ @shop/money
        `,
      },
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
    '--head rolesplit/store/shop-billing --base rolesplit/store/shop-metrics ' +
      "--title 'Narrow Store to its roles in @shop/billing'",
  );
  expect([tree(root), git(root, ['rev-parse', 'HEAD']), git(root, ['write-tree'])]).toEqual(before);
  expect(dependenciesByStage(JSON.parse(read(out, 'stages.json')))).toEqual({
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
    fragment`
      // Moved down.
      export const peek = (other: Store) => other.get('k');
      export
    `,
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
      'packages/admin/src/late.ts': code`
        import type { Store } from '@shop/contracts';
        export const late = (store: Store) => store.list();
      `,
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
  expect(tsc(root, '-b')).toEqual(COMPILES);
});
