// Compares a candidate with today's code: its errors and its JavaScript.
import type { CodeLine } from '../model/usage.ts';
import { groupBy, reachable, unique } from '../util/collections.ts';
import { specifiersIn } from '../workspace/import-scan.ts';
import { codeLineByNumber, codeOverlay } from '../workspace/places.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { plantCanaries, withoutCanaries, type Planted } from './canary.ts';
import { isSameJavaScript, newErrors, originalLine, type Located } from './compare.ts';
import type { Compiler, Diagnostic } from './compiler.ts';
import { isAmbient, type Unit } from './units.ts';

/** A new error, or with code 0 a change in the file's JavaScript. */
export interface Fault extends Located {
  /** The line of today's code that it is on, or that its line stands in for. */
  originalLine: number;
  /** That line in the user's own file or template. */
  at: CodeLine;
}

export interface Candidate {
  overlay: Overlay;
  /** The program's files whose run-time code is meant to change, with just that change. */
  intended: Overlay;
}

export interface FaultFinder {
  /** Checks every file that the change could affect, or only those given. */
  faults: (candidate: Candidate, only?: string[]) => Promise<Fault[]>;
  /** Tells which files are about to change, so that their present JavaScript is made on another core meanwhile. */
  expect: (files: string[]) => Promise<void>;
}

/** A name or a module that is not found, with or without a hint at the `@types` package that has it. */
const NOT_FOUND = new Set([2304, 2307, 2503, 2580, 2581, 2582, 2591, 2592, 2593]);

const isAmbientFile = ({ program }: Workspace, file: string): boolean =>
  isAmbient(program.getSourceFile(file));

function affectedFiles(workspace: Workspace, overlay: Overlay): string[] {
  const own = new Set(workspace.files.map(({ fileName }) => fileName));
  const importers = groupBy(workspace.imports, ({ module }) => module?.resolvedFileName);
  const affected = [
    ...reachable(overlay.keys(), (file) => (importers.get(file) ?? []).map(({ from }) => from)),
  ];
  const reachesAll = affected.some((file) => isAmbientFile(workspace, file));
  return reachesAll
    ? unique([...own, ...overlay.keys()])
    : affected.filter((file) => own.has(file) || overlay.has(file));
}

/** A module that stays as it is can lose a name only through a change to a global file, or to what loads one. */
function withoutOldGaps(
  workspace: Workspace,
  overlay: Overlay,
  errors: Diagnostic[],
): Diagnostic[] {
  const keepsItsImports = (file: string): boolean => {
    const [before, after] = [workspace.codeOf(file) ?? '', overlay.get(file) ?? ''].map(
      specifiersIn,
    );
    return before.every((specifier) => after.includes(specifier));
  };
  if (
    [...overlay.keys()].some((file) => isAmbientFile(workspace, file) || !keepsItsImports(file))
  ) {
    return errors;
  }
  return errors.filter(
    ({ file, code }) => !NOT_FOUND.has(code) || overlay.has(file) || isAmbientFile(workspace, file),
  );
}

/** Asks for the files that it has not asked for before, and gives the answers for all. */
function askedOnce<T>(ask: (files: string[]) => Promise<Map<string, T>>) {
  const answers = new Map<string, Promise<Map<string, T>>>();
  return async (files: string[]): Promise<Map<string, T | undefined>> => {
    const unknown = files.filter((file) => !answers.has(file));
    const answer = ask(unknown);
    for (const file of unknown) {
      answers.set(file, answer);
    }
    return new Map(
      await Promise.all(
        files.map(async (file) => [file, (await answers.get(file))?.get(file)] as const),
      ),
    );
  };
}

export function createFaultFinder(
  workspace: Workspace,
  units: Unit[],
  compiler: Compiler,
): FaultFinder {
  const linesOf = (overlay: Overlay, file: string): string[] =>
    (overlay.get(file) ?? workspace.codeOf(file) ?? '')
      .split(/\r\n?|[\n\u2028\u2029]/)
      .map((line) => line.trim());
  const exists = (file: string): boolean => workspace.program.getSourceFile(file) !== undefined;

  function byFile(overlay: Overlay, found: Diagnostic[]): Map<string, Located[]> {
    return new Map(
      [...groupBy(found, ({ file }) => file)].map(([file, errors]) => {
        const lines = linesOf(overlay, file);
        return [file, errors.map((error) => ({ ...error, source: lines[error.line - 1] ?? '' }))];
      }),
    );
  }

  const oldErrors = askedOnce(async (files) =>
    byFile(NO_CHANGES, await compiler.errors(NO_CHANGES, files)),
  );
  const oldJavaScript = askedOnce((files) => compiler.javascript(NO_CHANGES, files));

  async function addedErrors(
    overlay: Overlay,
    planted: Planted,
    files: string[],
  ): Promise<Located[]> {
    const found = withoutCanaries(planted, await compiler.errors(planted.overlay, files));
    const errors = byFile(overlay, withoutOldGaps(workspace, overlay, found));
    // The baseline is needed only for files that have errors now, which saves checking the project twice.
    const old = await oldErrors([...errors.keys()].filter(exists));
    return [...errors].flatMap(([file, now]) =>
      newErrors(old.get(file) ?? [], now, new Set(linesOf(overlay, file))),
    );
  }

  async function changedJavaScript(
    overlay: Overlay,
    intended: Overlay,
    files: string[],
  ): Promise<Located[]> {
    const [emitted, old, meant] = await Promise.all([
      compiler.javascript(overlay, files),
      oldJavaScript(files),
      compiler.javascript(
        intended,
        files.filter((file) => intended.has(file)),
      ),
    ]);
    return files
      .filter(
        (file) =>
          !isSameJavaScript(meant.get(file) ?? old.get(file) ?? '', emitted.get(file) ?? ''),
      )
      .map((file) => ({
        file,
        line: 1,
        code: 0,
        message: 'The emitted JavaScript would change.',
        source: '',
      }));
  }

  return {
    async expect(files) {
      if (!compiler.handOver) {
        return;
      }
      // A failure here is met again by the verification.
      oldJavaScript(files.filter(exists)).catch(() => undefined);
      await compiler.handOver().catch(() => undefined);
    },
    async faults({ overlay: changes, intended }, only) {
      const overlay = codeOverlay(workspace, changes);
      const files = only ?? affectedFiles(workspace, overlay);
      const planted = plantCanaries(workspace, units, overlay, files);
      const changed = [...overlay.keys()].filter(
        (file) => exists(file) && (!only || only.includes(file)),
      );
      const found = await Promise.all([
        addedErrors(overlay, planted, files),
        changedJavaScript(planted.overlay, intended, changed),
      ]);
      return found.flat().map((fault) => {
        const before = workspace.codeOf(fault.file) ?? '';
        const line = originalLine(before, overlay.get(fault.file) ?? before, fault.line);
        return { ...fault, originalLine: line, at: codeLineByNumber(workspace, fault.file, line) };
      });
    },
  };
}
