// Patches and branches hold each file as git stores it, whatever its attributes say.
import fs from 'node:fs';
import { stage } from '../../lib/index.ts';
import { encode } from '../../lib/util/encoding.ts';
import { patchFor } from '../../lib/write/diff.ts';
import {
  commitAll,
  git,
  makeProject,
  migrate,
  scratchFolder,
  USE,
  writeFiles,
} from '../support/migrate.js';
import { configure, planFor } from '../support/staging.js';

const crlf = (text) => Buffer.from(text.replaceAll('\n', '\r\n'));
const plain = (text) => Buffer.from(text);
const withId = (text) => `// $Id: ${'0'.repeat(40)} $\n${text}`;

describe('a patch', () => {
  const [OLD, NEW] = ['café\nold\n', 'café\nnew\n'];

  function patchOf(folder, change) {
    const warnings = [];
    const warn = (warning) => warnings.push(warning);
    return { diff: patchFor(folder, [{ path: `${folder}/a.ts`, ...change }], warn), warnings };
  }

  /** The blob that git itself makes of these bytes. */
  function blobOf(folder, bytes) {
    git(writeFiles(folder, { 'a.ts': bytes }), ['add', 'a.ts']);
    return git(folder, ['rev-parse', ':a.ts']);
  }

  test.each([
    ['ident', (text) => plain(withId(text))],
    ['ident text eol=crlf', (text) => crlf(withId(text))],
    ['working-tree-encoding=UTF-16LE-BOM', (text) => encode(text, 'utf16le')],
    ['working-tree-encoding=UTF-16 eol=crlf', (text) => encode(String(crlf(text)), 'utf16be')],
    ['working-tree-encoding=ISO-8859-1', (text) => encode(text, 'latin1')],
    ['eol=crlf', crlf],
    ['text=auto', crlf],
    ['crlf', crlf],
    ['-text', crlf],
    ['binary', crlf],
    ['-diff', (text) => encode(text, 'utf16le')],
    ['filter=undefined-here', plain],
  ])('applies to a file with %s', (attributes, bytesOf) => {
    const files = { '.gitattributes': `a.ts ${attributes}\n`, 'a.ts': bytesOf(OLD) };
    const folder = commitAll(writeFiles(scratchFolder(), files));
    const objects = git(folder, ['count-objects']);
    const { diff, warnings } = patchOf(folder, { before: bytesOf(OLD), after: bytesOf(NEW) });
    expect([warnings, git(folder, ['count-objects'])]).toEqual([[], objects]);
    git(folder, ['apply', '--check', '-'], diff);
    git(folder, ['apply', '--cached', '-'], diff);
    expect(git(folder, ['rev-parse', ':a.ts'])).toBe(blobOf(folder, bytesOf(NEW)));
  });

  test.each(['text=auto', 'text=auto ident'])('keeps the stored CRLF under %s', (attributes) => {
    const folder = commitAll(writeFiles(scratchFolder(), { 'a.ts': crlf(OLD) }));
    writeFiles(folder, { '.gitattributes': `a.ts ${attributes}\n` });
    const { diff } = patchOf(folder, { before: crlf(OLD), after: crlf(NEW) });
    git(folder, ['apply', '--cached', '-'], diff);
    expect(git(folder, ['show', ':a.ts'])).toBe('café\r\nnew');
  });

  test.each([
    ['text eol=crlf', 'false', crlf, 'café\nnew'],
    ['-text', 'true', crlf, 'café\r\nnew'],
    ['working-tree-encoding=UTF-16LE-BOM', 'false', plain, 'café\nnew'],
  ])('adds a file with %s', (attributes, autocrlf, bytesOf, stored) => {
    const folder = commitAll(
      writeFiles(scratchFolder(), { '.gitattributes': `a.ts ${attributes}` }),
    );
    configure(folder, { 'core.autocrlf': autocrlf });
    git(folder, ['apply', '--index', '-'], patchOf(folder, { after: bytesOf(NEW) }).diff);
    expect(git(folder, ['show', ':a.ts'])).toBe(stored);
  });

  test('comes with a warning if the file is not in its declared encoding', () => {
    const folder = commitAll(writeFiles(scratchFolder(), { 'a.ts': OLD }));
    writeFiles(folder, { '.gitattributes': 'a.ts working-tree-encoding=UTF-16\n' });
    expect(patchOf(folder, { before: plain(OLD), after: plain(NEW) }).warnings).toEqual([
      expect.stringContaining('Git cannot read a.ts in its working-tree-encoding, UTF-16.'),
    ]);
  });
});

async function stageIn(project, options, planOptions) {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const result = await stage(await planFor(project, planOptions), {
    project,
    onWarning,
    ...options,
  });
  return { ...result, warnings };
}

test('a branch holds UTF-8 for a file in UTF-16, and omits its uncommitted edit', async () => {
  const text = USE + '\n'.repeat(9);
  const project = commitAll(
    makeProject({
      '.gitattributes': 'use.ts working-tree-encoding=UTF-16LE-BOM\n',
      'use.ts': encode(text, 'utf16le'),
    }),
  );
  writeFiles(project, { 'use.ts': encode(`${text}// mine\n`, 'utf16le') });
  const { branches } = await stageIn(project, { branches: true });
  expect(git(project, ['show', `${branches[1].branch}:use.ts`])).toBe(
    USE.replaceAll('Store', 'Reader').trim(),
  );
});

describe('a clean filter', () => {
  const SCRAMBLE = 'tr a-z n-za-m';

  /** The filter leaves the file `.git/ran` behind. */
  function filtered(pattern, command, files) {
    const project = commitAll(makeProject({ 'use.ts': USE, ...files }));
    configure(project, { 'filter.secret.clean': `touch .git/ran; ${command}` });
    writeFiles(project, { '.gitattributes': `${pattern} filter=secret\n` });
    git(project, ['add', '--renormalize', '.']);
    fs.rmSync(`${commitAll(project)}/.git/ran`, { force: true });
    return { project, hasRun: () => fs.existsSync(`${project}/.git/ran`) };
  }

  test('is not run for a patch, which comes with a warning', async () => {
    const { project, hasRun } = filtered('store.ts', SCRAMBLE);
    const warning = expect.stringContaining('store.ts (filter=secret) through a clean filter');
    expect((await stageIn(project)).warnings).toEqual([warning]);
    expect((await migrate(project, { write: false })).warnings).toEqual([warning]);
    expect(hasRun()).toBe(false);
  });

  test.each([
    ['an old file', 'store.ts', {}],
    ['a new file', 'roles.ts', { module: 'roles.ts' }],
  ])(
    'runs for branches, so that they do not hold %s in the clear',
    async (_, name, planOptions) => {
      const { project } = filtered(name, SCRAMBLE);
      const { branches, warnings } = await stageIn(project, { branches: true }, planOptions);
      expect(git(project, ['show', `${branches[0].branch}:${name}`])).toContain('vagresnpr Rrnqre');
      expect(warnings).toEqual([]);
      // Not even an object that no branch leads to may hold the text.
      const objects = git(project, ['cat-file', '--batch-all-objects', '--batch', '--unordered']);
      expect(objects).not.toContain('interface Reader');
    },
  );
});

test('a clean filter that has not seen the committed file stops the branches', async () => {
  const project = commitAll(makeProject({ 'use.ts': USE, '.gitattributes': '* filter=secret\n' }));
  configure(project, { 'filter.secret.clean': 'tr a-z n-za-m' });
  await expect(stageIn(project, { branches: true })).rejects.toThrow('--renormalize');
});

test('a file with ident and mixed line endings is not taken for edited', async () => {
  const project = commitAll(
    makeProject({ '.gitattributes': '*.ts ident\n', 'use.ts': USE.replace('\n', '\r\n') }),
  );
  configure(project, { 'core.autocrlf': 'true' });
  const { branches } = await stageIn(project, { branches: true });
  expect(git(project, ['show', `${branches[1].branch}:use.ts`])).toMatch(/\r\n.*a: Reader/);
});
