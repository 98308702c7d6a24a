// Text for terminals, Markdown and shells.
import { markdownCode, markdownTable, markdownText, shellWord } from '../../lib/output/escape.ts';
import { colorsFor } from '../../lib/output/terminal-text.ts';
import { code } from '../support/code.js';
import { generateProject } from '../support/generated-project.js';
import { cli, read, scratchFolder, writeFiles } from '../support/scratch.js';
import { NEUTRAL, sketch } from '../support/sketch.js';

test('the matrix of 50 members and 150 consumers fits 120 columns', () => {
  const lines = cli(generateProject(scratchFolder(), { members: 50, consumers: 150 }), [
    'analyze',
    'ShopService',
  ]).stdout.split('\n');
  expect(lines[0]).toBe('ShopService (service.ts:1): 50 members, 150 consumers, 150 sites');
  expect(lines.filter((line) => line.includes('┌'))).toHaveLength(50);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(120);
});

test('colour needs a terminal, and yields to NO_COLOR', () => {
  const red = (isTTY, env) => {
    Object.assign(process.env, { TERM: 'xterm', ...env });
    return colorsFor({ isTTY }).red('x') !== 'x';
  };
  expect([
    red(true, { NO_COLOR: '' }),
    red(false, { NO_COLOR: '' }),
    red(true, { NO_COLOR: '1' }),
  ]).toEqual([true, false, false]);
});

test("dependencies' types are folded below the project's own", () => {
  const project = writeFiles(sketch('Own', NEUTRAL, [['alpha']]), {
    'node_modules/vendor/index.d.ts': read(sketch('Foreign', NEUTRAL), 'store.ts'),
    'use.ts': code`
      import { Foreign } from 'vendor';
      export const f = (a: Foreign) => a.alpha();
    `,
  });
  expect(cli(project, ['scan']).stdout).toMatch(
    /\nOwn .*\n1 type of dependencies: Foreign\. Add --dependencies/,
  );
  expect(cli(project, ['scan', '--dependencies']).stdout).toMatch(/\nOwn .*\nForeign .*\n$/);
  expect(cli(project, ['scan', '--markdown']).stdout).toMatch(
    /## Own[^]*<details>[^]*## Foreign[^]*<\/details>/,
  );
});

test("a user's text is escaped for Markdown and for the shell", () => {
  expect(markdownText('<b>|*x* @all\n')).toBe('&#60;b&#62;\\|\\*x\\* @\u200ball\uFFFD');
  expect(markdownCode('a`b|c')).toBe('`` a`b|c ``');
  expect(markdownTable([markdownCode('a|b'), markdownText('c|d')], [])).toBe(
    '| `a\\|b` | c\\|d |\n| --- | --- |',
  );
  expect(shellWord(`it's $(x)`)).toBe(`'it'\\''s $(x)'`);
});
