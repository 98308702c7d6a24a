// Which packages have users that rolesplit cannot see.
import { loadPackages } from '../../lib/workspace/packages.ts';
import { scratchFolder, writeFiles } from '../support/scratch.js';

const engines = { vscode: '^1.74.0' };

test.each([
  ['a library', { main: 'index.js' }, true],
  ['a private package', { private: true }, false],
  ['a VS Code extension', { engines, main: 'out/extension' }, false],
  ['an extension with typings', { engines, publisher: 'someone', types: 'api.d.ts' }, false],
  ['a library for extensions', { engines, typings: 'api.d.ts' }, true],
])('whether %s is published', (_, fields, published) => {
  const root = writeFiles(scratchFolder(), {
    'package.json': { name: 'app', version: '1.0.0', ...fields },
  });
  expect(loadPackages(root, [], [])).toMatchObject([{ published }]);
});
