// A config that is a script is read as data, as long as it only puts data together.
import { readConfig } from '../../lib/format/config-files.ts';
import { code } from '../support/code.js';
import { scratchFolder, writeFiles } from '../support/scratch.js';

const HOUSE = { semi: false, tabWidth: 3 };

const PACKAGES = {
  'node_modules/house/.prettierrc.json': HOUSE,
  'node_modules/house/index.js': `module.exports = require('./.prettierrc.json');`,
  'node_modules/modern/package.json': {
    exports: { types: './index.d.ts', import: './index.js' },
  },
  'node_modules/modern/index.d.ts': 'export default {} as object;',
  'node_modules/modern/index.js': code`
    const config = { semi: false, tabWidth: 3 };
    export { config as default };
  `,
  'node_modules/computed/index.js': 'module.exports = { tabWidth: process.exit(9) };',
};

const read = (script) =>
  readConfig(`${writeFiles(scratchFolder(), { ...PACKAGES, 'config.js': script })}/config.js`);

test.each([
  `module.exports = { ...require('house/.prettierrc.json') };`,
  `module.exports = require('house');`,
  `module.exports = Object.assign({}, require('house'), { plugins: [require('computed')] });`,
  `import base from 'house/.prettierrc.json' with { type: 'json' }; export default base;`,
  `import * as base from 'house'; export default { ...base.default };`,
  `import { semi } from 'house'; export default { semi, tabWidth: 3 };`,
  `const { semi, ...rest } = require('house'); module.exports = { ...rest, semi };`,
  `export { default } from 'modern';`,
  `export default (await import('modern')).default;`,
])('%s is data', (script) => {
  expect(read(script)).toEqual(HOUSE);
});

test('of two values for an option, the later wins', () => {
  expect(read(`module.exports = { semi: true, ...require('house'), tabWidth: 5 };`)).toEqual({
    semi: false,
    tabWidth: 5,
  });
});

test.each([
  `module.exports = { ...require('computed') };`,
  `module.exports = { ...require('missing') };`,
  `module.exports = { ...require('./config.js') };`,
  `module.exports = require('house')({ semi: true });`,
  `module.exports = require('fs');`,
  `const base = require('house'); base.semi = true; module.exports = base;`,
  `const base = { ...base }; module.exports = base;`,
])('%s cannot be read', (script) => {
  expect(read(script)).toBeUndefined();
});
