// Throw-away projects on disk, and ways to run rolesplit on them.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { code } from './code.js';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(REPOSITORY, 'dist/bin/rolesplit.js');

/** The aggregate of most tests. `ROLES` splits it in three. */
export const STORE = code`
  export interface Store {
    get(id: string): string;
    list(): string[];
    put(id: string, value: string): void;
    remove(id: string): void;
    watch(listener: () => void): void;
    stats(): number;
  }
`;

/** A consumer with one site, `a`, which needs only the role `Reader`. */
export const USE = code`
  import { Store } from './store';
  export const f = (a: Store) => a.list();
`;

export const IMPORT = `import { Store } from './store';\n`;
export const ROLES = {
  Reader: ['get', 'list'],
  Writer: ['put', 'remove'],
  Monitor: ['watch', 'stats'],
};
export const ROLE_FLAGS = Object.entries(ROLES).flatMap(([name, members]) => [
  '--role',
  `${name}=${members.join()}`,
]);
export const OPTIONS = {
  target: 'es2022',
  module: 'esnext',
  moduleResolution: 'bundler',
  lib: ['es2022'],
  types: [],
  strict: true,
  skipLibCheck: true,
};

const scratchFolders = [];

export function scratchFolder() {
  scratchFolders.push(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'rolesplit test é '))));
  return scratchFolders.at(-1);
}

export function removeScratchFolders() {
  for (const folder of scratchFolders.splice(0)) {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes files by name. An object is written as JSON, and a file that is `null` is left out. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files).filter(([, one]) => one !== null)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(
      path.join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content)
        ? content
        : JSON.stringify(content, null, 2),
    );
  }
  return folder;
}

/** A project with a tsconfig and `store.ts`, unless `files` replaces them. */
export const makeProject = (files, options = {}) =>
  writeFiles(scratchFolder(), {
    'tsconfig.json': { compilerOptions: { ...OPTIONS, ...options } },
    'store.ts': STORE,
    ...files,
  });

export function copyProject(name) {
  const folder = scratchFolder();
  fs.cpSync(path.join(REPOSITORY, '__testfixtures__/projects', name), folder, { recursive: true });
  return folder;
}

export const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

/** Every file's bytes, as Latin-1 so that two trees can be compared and a difference read. */
export function tree(folder) {
  const walk = (name) => {
    const full = path.join(folder, name);
    if (/(^|\/)(\.git|node_modules)$/.test(name)) {
      return [];
    }
    return fs.statSync(full).isDirectory()
      ? fs.readdirSync(full).flatMap((child) => walk(path.posix.join(name, child)))
      : [[name, fs.readFileSync(full, 'latin1')]];
  };
  return Object.fromEntries(walk('.'));
}

/** A run on a small project ends before optimising or collecting often would pay. */
const SHORT_RUN_FLAGS = ['--no-opt', '--min-semi-space-size=16'];

export function cli(folder, args, { node = [], env = {} } = {}) {
  const run = spawnSync(process.execPath, [...SHORT_RUN_FLAGS, ...node, CLI, ...args], {
    cwd: folder,
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
  return {
    status: run.status,
    signal: run.signal,
    bytes: run.stdout,
    stdout: String(run.stdout),
    stderr: String(run.stderr),
  };
}

export const git = (folder, args, input) =>
  String(execFileSync('git', args, { cwd: folder, input, stdio: 'pipe' })).trim();

export function commitAll(folder, message = 'Change') {
  if (!fs.existsSync(path.join(folder, '.git'))) {
    git(folder, ['init', '-q', '-b', 'main']);
    for (const [key, value] of Object.entries({
      'user.name': 'test',
      'user.email': 'test@example.invalid',
      'core.autocrlf': 'false',
      'commit.gpgsign': 'false',
    })) {
      git(folder, ['config', key, value]);
    }
  }
  git(folder, ['add', '-A']);
  git(folder, ['commit', '-qm', message]);
  return folder;
}

/** What `tsc` returns for a project without errors. */
export const COMPILES = { status: 0, output: '' };

/** Runs TypeScript 7's own command line, which shares no code with the analysis. */
export function tsc(folder, ...args) {
  const run = spawnSync(
    process.execPath,
    [path.join(REPOSITORY, 'node_modules/typescript/bin/tsc'), ...args],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  return { status: run.status, output: run.stdout };
}
