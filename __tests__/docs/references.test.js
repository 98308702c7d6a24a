// Keeps the links, the paths and the tables of the manual in step with the repository.
import fs from 'node:fs';
import path from 'node:path';
import { REASON_CODES } from '../../lib/model/reasons.ts';
import { TOOLS } from '../../lib/usage/readers/tools.ts';
import { PAGES } from '../support/manual.js';
import { read, REPOSITORY } from '../support/scratch.js';

const matchesIn = (page, pattern) => [...read(REPOSITORY, page).matchAll(pattern)];

const exists = (name) => fs.existsSync(path.join(REPOSITORY, name));

const proseOf = (page) => read(REPOSITORY, page).replace(/^ *```[^]*?^ *```/gm, '');

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(
    ([, file, anchor]) => ({
      page,
      file: file ? path.posix.join(path.posix.dirname(page), file) : page,
      anchor,
    }),
  );

const anchorsOf = (page) =>
  matchesIn(page, /^#+ (.*)$/gm).map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every reason code is documented', () => {
  const rows = matchesIn('docs/pin-reasons.md', /^\| `([\w-]+)` \|/gm);
  expect(rows.map(([, code]) => code)).toEqual([...REASON_CODES]);
});

test('every tool that reads types is listed', () => {
  const [, section] = read(REPOSITORY, 'docs/safety.md').split(
    /^## (?:Tools that read types|Writing)$/m,
  );
  const rows = [...section.matchAll(/^\| (.+?) \|/gm)].map(([, name]) => name);
  expect(rows.slice(2)).toEqual(TOOLS.map(({ name }) => name));
});

test('every link leads to a file, and to a heading if it names one', () => {
  const leadsSomewhere = ({ file, anchor }) =>
    exists(file) && (!anchor || anchorsOf(file).includes(anchor));
  expect(PAGES.flatMap(linksOf).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('the README links to every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(linked).toEqual(expect.arrayContaining(PAGES.slice(1)));
});

test('every source path that a page names exists', () => {
  const pattern = /`((?:lib|bin|transforms|scripts|__tests__|__testfixtures__)\/[\w./-]*)`/g;
  const named = PAGES.flatMap((page) => matchesIn(page, pattern).map(([, name]) => name));
  expect(named).toContain('lib/solver/solve.ts');
  expect(named.filter((name) => !exists(name))).toEqual([]);
});
