// Migrates many generated programs as one project, and runs each under the oracle.
import assert from 'node:assert/strict';
import { code } from '../code.js';
import { COMPILES, makeProject, read, removeScratchFolders, STORE, tsc } from '../project.js';
import { generateProgram } from './programs.js';
import { ROLES, runGuarded } from './run.js';

const FILES = {
  'store.ts': code`
    ${STORE}
    export declare function open(): Store;
    export declare function arrive(): void;
  `,
  'node_modules/vendor/index.d.ts': code`
    export interface Observer<T> {
      next(item: T): void;
    }
    export declare class Subject<T> {
      subscribe(observer: Observer<T> | ((item: T) => void)): void;
      next(item: T): void;
    }
    export declare function feed<T>(observer: Observer<T>, item: T): void;
  `,
};

/**
 * `rolesplit` is the library. The programs have the numbers from `first` on. Each result says what
 * the oracle saw, and lists in `unforeseen` the sites that only the compiler kept.
 */
export async function migrateAndRun(
  rolesplit,
  first,
  count,
  compilerOptions = {},
  style = 'roles',
) {
  const programs = Array.from({ length: count }, (_, offset) => generateProgram(first + offset));
  const fileOf = ({ id }) => `program${id}.ts`;
  const sources = Object.fromEntries(programs.map((program) => [fileOf(program), program.text]));
  const project = makeProject({ ...FILES, ...sources }, compilerOptions);
  try {
    assert.deepEqual(tsc(project, '--noEmit'), COMPILES, 'the generated programs compile');
    const choices = style === 'roles' ? { roles: ROLES } : { style };
    const plan = rolesplit.plan(await rolesplit.analyze('Store', { project }), choices);
    const loose = { ...plan, composites: [], maxRolesPerSite: Object.keys(ROLES).length };
    const [{ kept }] = (await rolesplit.apply(loose, { project })).aggregates;
    const results = [];
    for (const program of programs) {
      const migrated = read(project, fileOf(program));
      const keptHere = kept.filter(({ file }) => file === fileOf(program));
      results.push({
        ...program,
        ...(await runGuarded(migrated)),
        migrated,
        kept: keptHere,
        unforeseen: keptHere.filter((site) => site.code === 'verification' || site.compilerError),
      });
    }
    return results;
  } finally {
    removeScratchFolders();
  }
}
