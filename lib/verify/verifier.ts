// Checks guarantees 1 and 2 in memory: no new error, and no JavaScript changed but what was meant to.
import { isDeepStrictEqual } from 'node:util';
import { cached } from '../util/collections.ts';
import { messageOf, RefusedError } from '../util/errors.ts';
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

  /** Goes on with a workspace in which files have been edited. Tells whether it can, or a new verifier has to load it. */
  follow: (edited: Workspace) => boolean;
  close: () => Promise<void>;
}

export type VerifierChoice = 'auto' | 'ts-morph';

const unverifiable = ({ message }: Error): RefusedError =>
  new RefusedError(
    `No compiler can verify this project, so nothing was written: ${message}. Check "lib" and "noLib" in its tsconfig.`,
  );

/** The compiler, with the edits that were made since it loaded beneath each overlay. */
function withEdits(compiler: Compiler, edits: Overlay): Compiler {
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

/** The files of `edited` whose text differs, if all else about the two is the same. */
function editsBetween(loaded: Workspace, edited: Workspace): Overlay | undefined {
  const [before, after] = [loaded, edited].map(({ program }) => program.getSourceFiles());
  const outline = (workspace: Workspace): unknown =>
    unitsOf(workspace).map(({ options, files }) => [options, files]);
  const hasSameFiles =
    before.length === after.length &&
    after.every(({ fileName }) => loaded.program.getSourceFile(fileName));
  if (
    edited.layout !== loaded.layout ||
    !hasSameFiles ||
    !isDeepStrictEqual(outline(loaded), outline(edited))
  ) {
    return undefined;
  }
  const differing = after.filter(
    ({ fileName, text }) => loaded.program.getSourceFile(fileName)?.text !== text,
  );
  return new Map(differing.map(({ fileName, text }) => [fileName, text]));
}

/** Call this before the analysis: the native compiler loads the project on another core meanwhile. */
export async function startVerifier(
  workspace: Workspace,
  choice: VerifierChoice,
  warn: (message: string) => void,
): Promise<Verifier> {
  const units = unitsOf(workspace);
  const fallBack = (error: unknown): Compiler => {
    warn(
      `Verifying with ts-morph, which is slower. The native compiler cannot be used here: ${messageOf(error).split('\n')[0]}`,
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
      while (candidate.overlay.size) {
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
      return [];
    },
  };
}
