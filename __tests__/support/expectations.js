// Checks that the tests of edits share. Each migrates a small project twice, because a second run
// must change nothing.
import { code } from './code.js';
import { COMPILES, makeProject, migrate, outcomes, read, tree, tsc, USE } from './migrate.js';

export const STORE_CLASS = code`
  export class Store {
    list(): string[] { return []; }
    put(): void {}
  }
`;

/**
 * Migrates `files`, and expects the result to compile under the compiler `options`. `sites` says
 * what becomes of each site, and `has` lists texts that each file must contain. Any other property
 * is an option of the migration.
 */
export async function expectSplit({ files, options, sites = { a: 'Reader' }, has = {}, ...rest }) {
  const project = makeProject(files, { noUnusedLocals: true, noEmit: true, ...options });
  expect(outcomes(await migrate(project, rest))).toEqual(sites);
  for (const [file, texts] of Object.entries(has)) {
    for (const text of texts) {
      expect(read(project, file)).toContain(text);
    }
  }
  expect(tsc(project)).toEqual(COMPILES);
  const once = tree(project);
  await migrate(project, rest);
  expect(tree(project)).toEqual(once);
}

/** Puts `list` in the role `Reader`, and expects `file` to contain `text`. */
export async function expectWritten({ files, file, text }) {
  const project = makeProject({ 'use.ts': USE, ...files });
  const roles = { Reader: ['list'] };
  await migrate(project, { roles });
  expect(read(project, file)).toContain(text);
  expect((await migrate(project, { roles })).files).toEqual([]);
}
