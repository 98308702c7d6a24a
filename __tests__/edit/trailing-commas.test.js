// With no formatter, a list that has to wrap ends as the project's other lists do.
import { withoutNames } from '../../lib/edit/modules/exports.ts';
import { listStatement } from '../../lib/edit/modules/import-statements.ts';
import { changeImports, DEFAULT_RULES } from '../../lib/edit/modules/imports.ts';
import { parseSource } from '../../lib/edit/syntax/source.ts';
import { analyze } from '../../lib/index.ts';
import { splice } from '../../lib/model/splice.ts';
import { code } from '../support/code.js';
import { makeProject } from '../support/scratch.js';

const LONG = 'Long'.repeat(25);

test.each([
  ['imports', `import {\n  Store\n} from './store';\nconst a = [\n  1,\n];`, true],
  ['exports', `const a = 1;\nexport {\n  a,\n};`, undefined],
  ['other lists', `export const a = {\n  b: [1, 2]\n};`, true],
])("the project's habit is read from its wrapped %s", async (_, text, noTrailingComma) => {
  const { importRules } = await analyze('Store', { project: makeProject({ 'a.ts': text }) });
  expect(importRules['store.ts'].noTrailingComma).toBe(noTrailingComma);
});

test.each([
  ["the project's habit", '', true, ''],
  ['a comma, if nothing says otherwise', '', undefined, ','],
  ["the file's own habit", `import {\n  b, // why\n} from './b';`, true, ','],
  ['an export in the file', `export {\n  A\n};`, undefined, ''],
])('a new list and a grown one follow %s', (_, more, noTrailingComma, comma) => {
  const source = parseSource('a.ts', `import { A } from './a';\n${more}`, { noTrailingComma });
  const wrapped = `{\n  A,\n  ${LONG}${comma}\n} from './a';`;
  expect(listStatement(source, 'export type', ['A', LONG], './a')).toContain(wrapped);
  const edits = changeImports(source, DEFAULT_RULES, [{ item: LONG, specifier: './a' }], []);
  expect(splice(source.text, edits)).toContain(wrapped);
});

test('a list that loses its last name gains no trailing comma', () => {
  const text = code`
    export {
      A, // first
      B
    } from './a';
  `;
  expect(withoutNames(parseSource('a.ts', text), DEFAULT_RULES, ['B'], [])).toBe(code`
    export {
      A // first
    } from './a';
  `);
});
