// Reads the pages of the manual, and sets up the sample shop to run their examples in.
import fs from 'node:fs';
import path from 'node:path';
import { CLI, commitAll, copyProject, read, REPOSITORY, writeFiles } from './scratch.js';

const pagesInDocs = fs
  .readdirSync(path.join(REPOSITORY, 'docs'))
  .filter((name) => name.endsWith('.md'));

export const PAGES = ['README.md', ...pagesInDocs.map((name) => `docs/${name}`)];

/** The text of each fenced block in this language. */
export function blocksOf(page, language) {
  const fence = new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm');
  return [...read(REPOSITORY, page).matchAll(fence)].map(([, text]) => text);
}

/** The sample shop in git, with rolesplit installed. */
export function installedShop() {
  const project = commitAll(writeFiles(copyProject('shop'), { '.gitignore': 'node_modules\n' }));
  const link = (target, name) => fs.symlinkSync(target, path.join(project, 'node_modules', name));
  fs.mkdirSync(path.join(project, 'node_modules/.bin'), { recursive: true });
  link(REPOSITORY, 'rolesplit');
  link(CLI, '.bin/rolesplit');
  link(path.join(REPOSITORY, 'node_modules/.bin/jscodeshift'), '.bin/jscodeshift');
  return project;
}
