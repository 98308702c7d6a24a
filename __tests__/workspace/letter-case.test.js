// Two files whose names differ only in case cannot both be checked out on Windows or macOS.
import { makeProject, migrate, USE } from '../support/migrate.js';

test('the roles cannot go in a file that differs from another only in case', async () => {
  const project = makeProject({ 'use.ts': USE }, { lib: ['es5'] });
  await expect(migrate(project, { module: 'Use.ts' })).rejects.toThrow(
    'The roles cannot go in Use.ts: it differs only in case from use.ts.',
  );
});
