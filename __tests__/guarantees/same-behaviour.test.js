// The clean-ups change JavaScript, so a sample project's own tests check that it behaves the same.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {
  COMPILES,
  copyProject,
  migrate,
  outcomes,
  read,
  REPOSITORY,
  tsc,
} from '../support/migrate.js';

test('a NestJS and Inversify project passes its own tests after every clean-up', async () => {
  const project = copyProject('lending');
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(project, 'node_modules'));
  const ownTests = () => {
    expect(tsc(project)).toEqual(COMPILES);
    return spawnSync(process.execPath, ['node_modules/jest/bin/jest.js'], {
      cwd: project,
      encoding: 'utf8',
    }).stderr;
  };
  expect(ownTests()).toMatch(/Tests: +4 passed, 4 total/);

  const everything = { inject: true, implementers: true, dropStubs: true, trimMocks: true };
  const roles = { LedgerReader: ['total', 'count'], LedgerWriter: ['charge', 'clear'] };
  expect(outcomes(await migrate(project, { type: 'Ledger', roles, write: false }))).toEqual({
    ledger: 'injection-token',
  });
  await migrate(project, { type: 'Ledger', roles, ...everything });
  await migrate(project, { type: 'Catalogue', roles: undefined, ...everything });

  expect(read(project, 'src/nest.ts')).toContain(
    'constructor(@Inject(Ledger) readonly ledger: LedgerReader)',
  );
  expect(read(project, 'src/inversify.ts')).toContain(
    'constructor(@inject(Ledger) readonly ledger: LedgerWriter)',
  );
  expect(read(project, 'src/catalogue.ts')).toContain('implements CatalogueReader {');
  expect(read(project, 'src/catalogue.ts')).not.toContain('It is printed.');
  expect(read(project, 'test/lending.test.ts')).toMatch(
    /jest\.Mocked<Catalogue\w+> = \{\n {4}addBook/,
  );
  expect(ownTests()).toMatch(/Tests: +4 passed, 4 total/);
});
