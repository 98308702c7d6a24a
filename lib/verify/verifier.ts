// The entry point of verification. It checks in memory that a candidate adds no compiler error, and
// changes no JavaScript except where that is intended. The native compiler is tried first, and
// ts-morph takes over if the native compiler fails at any point.
//
//   faults.ts            Which files to check, and the faults that they have
//   compare.ts           Which errors are new, and whether JavaScript is the same
//   canary.ts            A planted error, which proves that the compiler is checking
//   units.ts             Which programs to build, and with which options
//   compiler.ts          The contract of a compiler
//   native-compiler.ts   TypeScript 7, with the other native-*.ts files
//   morph-compiler.ts    The compiler that ts-morph bundles
//   blame.ts             The search for the change that caused a fault
import { isDeepStrictEqual } from 'node:util';
import { cached } from '../util/collections.ts';
import { messageOf, RefusedError } from '../util/errors.ts';
import { routesOf } from '../workspace/builds.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { BlindCompilerError } from './canary.ts';
import type { Compiler } from './compiler.ts';
import { createFaultFinder, type FaultFinder } from './faults.ts';
import { createMorphCompiler } from './morph-compiler.ts';
import { startNativeCompiler } from './native-compiler.ts';
import { unitsOf } from './units.ts';

export interface Verifier extends FaultFinder {
  compilerName: () => Compiler['name'];

  /**
   * Switches to a later state of the workspace, in which files have been edited. Returns false if
   * more than the text of files has changed, in which case a new verifier is needed.
   */
  follow: (edited: Workspace) => boolean;
  close: () => Promise<void>;
}

export type VerifierChoice = 'auto' | 'ts-morph';

const unverifiable = ({ message }: Error): RefusedError =>
  new RefusedError(
    `No compiler can verify this project, so nothing was written: ${message}. ` +
      'Check "lib" and "noLib" in its tsconfig.',
  );

/**
 * Wraps a compiler so that it sees the `edits` that were made on the disk since it loaded the
 * project. They are laid beneath the overlay of each call.
 */
function withEdits(compiler: Compiler, edits: Overlay): Compiler {
  // The compilers know an overlay by its identity, so each overlay is merged only once.
  const merged = new WeakMap<Overlay, Overlay>();
  const over = (overlay: Overlay): Overlay =>
    edits.size ? cached(merged, overlay, () => new Map([...edits, ...overlay])) : overlay;
  return {
    ...compiler,
    errors: async (overlay, files) => (files.length ? compiler.errors(over(overlay), files) : []),
    javascript: async (overlay, files) =>
      files.length ? compiler.javascript(over(overlay), files) : new Map(),
  };
}

/**
 * The new text of each file that differs between two states of a workspace. The result is undefined
 * if their layouts, their sets of files or their units differ too.
 */
function editsBetween(loaded: Workspace, edited: Workspace): Overlay | undefined {
  const before = loaded.program.getSourceFiles();
  const after = edited.program.getSourceFiles();
  const outline = (workspace: Workspace): unknown =>
    unitsOf(workspace).map(({ options, files, judged, overrides }) => [
      options,
      files,
      judged,
      routesOf(overrides),
    ]);
  const hasSameFiles =
    before.length === after.length &&
    after.every(({ fileName }) => loaded.program.getSourceFile(fileName));
  const hasSameShape =
    edited.layout === loaded.layout &&
    hasSameFiles &&
    isDeepStrictEqual(outline(loaded), outline(edited));
  if (!hasSameShape) {
    return undefined;
  }
  const differing = after.filter(
    ({ fileName, text }) => loaded.program.getSourceFile(fileName)?.text !== text,
  );
  return new Map(differing.map(({ fileName, text }) => [fileName, text]));
}

/** Call this before the analysis, so that the native compiler loads the project meanwhile. */
export async function startVerifier(
  workspace: Workspace,
  choice: VerifierChoice,
  warn: (message: string) => void,
): Promise<Verifier> {
  const units = unitsOf(workspace);
  const fallBack = (error: unknown): Compiler => {
    const [reason] = messageOf(error).split('\n');
    warn(
      'Verifying with ts-morph, which is slower. ' +
        `The native compiler cannot be used here: ${reason}`,
    );
    return createMorphCompiler(workspace, units);
  };
  let compiler =
    choice === 'ts-morph'
      ? createMorphCompiler(workspace, units)
      : await startNativeCompiler(workspace, units).catch(fallBack);
  let current = { workspace, edits: NO_CHANGES };
  const newFinder = (): FaultFinder =>
    createFaultFinder(current.workspace, units, withEdits(compiler, current.edits));
  let finder = newFinder();
  return {
    compilerName: () => compiler.name,
    close: () => compiler.close(),
    follow(edited) {
      const edits = editsBetween(workspace, edited);
      if (edits) {
        current = { workspace: edited, edits };
      }
      finder = newFinder();
      return edits !== undefined;
    },
    expect: (files) => finder.expect(files),
    async faults(candidate, only) {
      if (!candidate.overlay.size) {
        return [];
      }
      // The loop runs at most twice: with the native compiler, and then with ts-morph.
      while (true) {
        try {
          return await finder.faults(candidate, only);
        } catch (error) {
          if (compiler.name !== 'native') {
            throw error instanceof BlindCompilerError ? unverifiable(error) : error;
          }
          await compiler.close();
          compiler = fallBack(error);
          finder = newFinder();
        }
      }
    },
  };
}
