// Checks guarantees 1 and 2 in memory: no new error, and no JavaScript changed but what was meant to.
import { isDeepStrictEqual } from 'node:util';
import type { Step } from '../model/usage.ts';
import { cached, groupBy, reachable, unique } from '../util/collections.ts';
import { messageOf, RefusedError } from '../util/errors.ts';
import { codeOverlay, stepAtLine } from '../workspace/places.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { BlindCompilerError, plantCanaries, withoutCanaries } from './canary.ts';
import { isSameJavaScript, newErrors, originalLine, type Located } from './compare.ts';
import type { Compiler, Diagnostic } from './compiler.ts';
import { createMorphCompiler } from './morph-compiler.ts';
import { startNativeCompiler } from './native-compiler.ts';
import { isAmbient, unitsOf, type Unit } from './units.ts';

/** A new error, or with code 0 a change in the file's JavaScript. */
export interface Fault extends Located {
  /** The line of today's code that it is on, or that its line stands in for. */
  originalLine: number;
  /** That line in the user's own file or template. */
  at: Step;
}

export interface Candidate {
  overlay: Overlay;
  /** The program's files whose run-time code is meant to change, with just that change. */
  intended: Overlay;
}

export interface Verifier {
  compilerName: () => Compiler['name'];
  /** Checks every file that the change could affect, or only those given. */
  faults: (candidate: Candidate, only?: string[]) => Promise<Fault[]>;
  /** Goes on with a workspace in which files have been edited. Tells whether it can, or a new verifier has to load it. */
  follow: (edited: Workspace) => boolean;
  close: () => Promise<void>;
}

export type VerifierChoice = 'auto' | 'ts-morph';

function affectedFiles(workspace: Workspace, overlay: Overlay): string[] {
  const own = new Set(workspace.files.map(({ fileName }) => fileName));
  const importers = groupBy(workspace.imports, ({ module }) => module?.resolvedFileName);
  const affected = [...reachable(overlay.keys(), (file) => (importers.get(file) ?? []).map(({ from }) => from))];
  const reachesAll = affected.some((file) => isAmbient(workspace.program.getSourceFile(file)));
  return reachesAll ? unique([...own, ...overlay.keys()]) : affected.filter((file) => own.has(file) || overlay.has(file));
}

function faultFinder(workspace: Workspace, units: Unit[], compiler: Compiler): Verifier['faults'] {
  const oldErrors = new Map<string, Located[]>();
  const oldJavaScript = new Map<string, string>();
  const linesOf = (overlay: Overlay, file: string): string[] =>
    (overlay.get(file) ?? workspace.codeOf(file) ?? '').split(/\r\n?|[\n\u2028\u2029]/).map((line) => line.trim());
  const exists = (file: string): boolean => workspace.program.getSourceFile(file) !== undefined;

  function byFile(overlay: Overlay, found: Diagnostic[]): [string, Located[]][] {
    return [...groupBy(found, ({ file }) => file)].map(([file, errors]) => {
      const lines = linesOf(overlay, file);
      return [file, errors.map((error) => ({ ...error, source: lines[error.line - 1] ?? '' }))];
    });
  }

  return async ({ overlay: changes, intended }, only) => {
    const overlay = codeOverlay(workspace, changes);
    const files = only ?? affectedFiles(workspace, overlay);
    const planted = plantCanaries(workspace, units, overlay, files);
    const errors = byFile(overlay, withoutCanaries(planted, await compiler.errors(planted.overlay, files)));
    const changed = [...overlay.keys()].filter((file) => exists(file) && (!only || only.includes(file)));
    const emitted = await compiler.javascript(planted.overlay, changed);

    // The baseline is needed only for files that have errors now, which saves checking the project twice.
    const unknown = errors.map(([file]) => file).filter((file) => !oldErrors.has(file));
    for (const file of unknown) oldErrors.set(file, []);
    for (const [file, found] of byFile(NO_CHANGES, await compiler.errors(NO_CHANGES, unknown.filter(exists))))
      oldErrors.set(file, found);
    for (const [file, text] of await compiler.javascript(
      NO_CHANGES,
      changed.filter((one) => !oldJavaScript.has(one)),
    ))
      oldJavaScript.set(file, text);
    const meant = intended.size
      ? await compiler.javascript(
          intended,
          changed.filter((file) => intended.has(file)),
        )
      : NO_CHANGES;

    const differing = changed.filter(
      (file) => !isSameJavaScript(meant.get(file) ?? oldJavaScript.get(file) ?? '', emitted.get(file) ?? ''),
    );
    const faults = [
      ...errors.flatMap(([file, found]) => newErrors(oldErrors.get(file) ?? [], found, new Set(linesOf(overlay, file)))),
      ...differing.map((file) => ({ file, line: 1, code: 0, message: 'The emitted JavaScript would change.', source: '' })),
    ];
    return faults.map((fault) => {
      const before = workspace.codeOf(fault.file) ?? '';
      const line = originalLine(before, overlay.get(fault.file) ?? before, fault.line);
      return { ...fault, originalLine: line, at: stepAtLine(workspace, fault.file, line) };
    });
  };
}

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
    javascript: async (overlay, files) => (files.length ? compiler.javascript(over(overlay), files) : new Map()),
  };
}

/** The files of `edited` whose text differs, if all else about the two is the same. */
function editsBetween(loaded: Workspace, edited: Workspace): Overlay | undefined {
  const [before, after] = [loaded, edited].map(({ program }) => program.getSourceFiles());
  const outline = (workspace: Workspace): unknown => unitsOf(workspace).map(({ options, files }) => [options, files]);
  const hasSameFiles = before.length === after.length && after.every(({ fileName }) => loaded.program.getSourceFile(fileName));
  if (edited.layout !== loaded.layout || !hasSameFiles || !isDeepStrictEqual(outline(loaded), outline(edited))) return undefined;
  const differing = after.filter(({ fileName, text }) => loaded.program.getSourceFile(fileName)?.text !== text);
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
    warn(`Verifying with ts-morph, which is slower. The native compiler cannot be used here: ${messageOf(error).split('\n')[0]}`);
    return createMorphCompiler(workspace, units);
  };
  let compiler =
    choice === 'ts-morph' ? createMorphCompiler(workspace, units) : await startNativeCompiler(workspace, units).catch(fallBack);
  let current = { workspace, edits: NO_CHANGES };
  const finder = (): Verifier['faults'] => faultFinder(current.workspace, units, withEdits(compiler, current.edits));
  let find = finder();
  return {
    compilerName: () => compiler.name,
    close: () => compiler.close(),
    follow(edited) {
      const edits = editsBetween(workspace, edited);
      if (edits) current = { workspace: edited, edits };
      find = finder();
      return edits !== undefined;
    },
    async faults(candidate, only) {
      while (candidate.overlay.size) {
        try {
          return await find(candidate, only);
        } catch (error) {
          if (compiler.name !== 'native') throw error instanceof BlindCompilerError ? unverifiable(error) : error;
          await compiler.close();
          compiler = fallBack(error);
          find = finder();
        }
      }
      return [];
    },
  };
}
