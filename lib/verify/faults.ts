// Finds the faults of a candidate, by comparing its errors and its JavaScript with those of the
// unchanged code.
import type { CodeLine } from '../model/usage.ts';
import { groupBy, reachable, unique } from '../util/collections.ts';
import { buildsOf, targetOf } from '../workspace/builds.ts';
import { specifiersIn } from '../workspace/import-scan.ts';
import { codeLineByNumber, codeOverlay } from '../workspace/places.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { plantCanaries, withoutCanaries, type Planted } from './canary.ts';
import { isSameJavaScript, newErrors, originalLine, type Located } from './compare.ts';
import { LINE_BREAK, type Compiler, type UnitDiagnostic } from './compiler.ts';
import { buildOf, isAmbient, type Unit } from './units.ts';

/** A new error. With code 0 it is a tool's finding, or else a change in the file's JavaScript. */
export interface Fault extends Located {
  /** The line of the unchanged code that the fault's line comes from, or replaces. */
  originalLine: number;
  /** The same line in the user's own file, which for a component's generated code is its source. */
  at: CodeLine;
  /** Says which of the project's own tools found it, if the compiler did not. */
  finding?: {
    tool: string;
    /** The file or the tsconfig that the tool was run on. */
    target: string;
    rule: string;
    /** It is a warning, in a project whose checks pass with warnings. */
    isHarmless: boolean;
  };
}

export interface Candidate {
  overlay: Overlay;
  /**
   * The files whose run-time code is meant to change, with only that change made. The candidate's
   * JavaScript for these files is compared with theirs, and not with that of the unchanged code.
   */
  intended: Overlay;
  /** The files of the overlay that are left empty, and will be deleted. */
  deleted?: string[];
}

export interface FaultFinder {
  /** Checks every file that the candidate could affect, or just the files in `only`. */
  faults: (candidate: Candidate, only?: string[]) => Promise<Fault[]>;
  /**
   * Announces the files that are about to change, so that the native compiler can emit their
   * present JavaScript on another core meanwhile.
   */
  expect: (files: string[]) => Promise<void>;
}

/** The error codes for a name or module that is not found, with or without a hint at `@types`. */
const NOT_FOUND = new Set([2304, 2307, 2503, 2580, 2581, 2582, 2591, 2592, 2593]);

const isAmbientFile = ({ program }: Workspace, file: string): boolean =>
  isAmbient(program.getSourceFile(file));

/**
 * The changed files and all that import them in any build, directly or not. An ambient file affects
 * all.
 */
export function affectedFiles(workspace: Workspace, overlay: Overlay): string[] {
  const ownFiles = new Set(workspace.files.map(({ fileName }) => fileName));
  const detours = buildsOf(workspace).flatMap((build) => build.detours);
  const importsByTarget = groupBy([...workspace.imports, ...detours], targetOf);
  const importersOf = (file: string): string[] =>
    (importsByTarget.get(file) ?? []).map(({ from }) => from);
  const affected = [...reachable(overlay.keys(), importersOf)];
  const reachesAll = affected.some((file) => isAmbientFile(workspace, file));
  return reachesAll
    ? unique([...ownFiles, ...overlay.keys()])
    : affected.filter((file) => ownFiles.has(file) || overlay.has(file));
}

/**
 * Drops the "not found" errors that must have been there before. An unchanged module can lose a
 * name only if an ambient file changes, or if a changed file drops an import that may have loaded
 * an ambient file.
 */
function withoutOldNotFound(
  workspace: Workspace,
  overlay: Overlay,
  errors: UnitDiagnostic[],
): UnitDiagnostic[] {
  const keepsItsImports = (file: string): boolean => {
    const before = specifiersIn(workspace.codeOf(file) ?? '');
    const after = specifiersIn(overlay.get(file) ?? '');
    return before.every((specifier) => after.includes(specifier));
  };
  const mayLoseGlobals = [...overlay.keys()].some(
    (file) => isAmbientFile(workspace, file) || !keepsItsImports(file),
  );
  if (mayLoseGlobals) {
    return errors;
  }
  return errors.filter(
    ({ file, code }) => !NOT_FOUND.has(code) || overlay.has(file) || isAmbientFile(workspace, file),
  );
}

/** Caches the answers of `ask` by file. Each call passes on only the files that are new to it. */
function askedOnce<T>(ask: (files: string[]) => Promise<Map<string, T>>) {
  const batches = new Map<string, Promise<Map<string, T>>>();
  const entryFor = async (file: string): Promise<[string, T | undefined]> => {
    const answers = await batches.get(file);
    return [file, answers?.get(file)];
  };
  return async (files: string[]): Promise<Map<string, T | undefined>> => {
    const unknown = files.filter((file) => !batches.has(file));
    const batch = ask(unknown);
    for (const file of unknown) {
      batches.set(file, batch);
    }
    return new Map(await Promise.all(files.map(entryFor)));
  };
}

const javaScriptFault = (file: string): Located => ({
  file,
  line: 1,
  code: 0,
  message: 'The emitted JavaScript would change.',
  source: '',
});

type UnitError = Located & UnitDiagnostic;

/**
 * Reports an error once, however many units have it. An error that the file does not have in its
 * usual build says which build has it.
 */
function withBuildNames(workspace: Workspace, units: Unit[], errors: UnitError[]): Located[] {
  const byError = groupBy(errors, ({ file, line, code }) => `${file} ${line} ${code}`);
  return [...byError.values()].flatMap((same) => {
    const { file } = same[0];
    const usualBuild = buildsOf(workspace).find(
      ({ project }) => project === workspace.projectOf(file),
    );
    const usualUnit = units.find(({ builds }) => builds.some((build) => build === usualBuild));
    const { unit } = same.find((error) => error.unit === usualUnit) ?? same[0];
    const { name } = buildOf(workspace, unit, file) ?? unit.builds[0];
    const prefix = unit === usualUnit ? '' : `Under ${name}: `;
    return same
      .filter((error) => error.unit === unit)
      .map(({ line, code, source, message }) => ({
        file,
        line,
        code,
        source,
        message: prefix + message,
      }));
  });
}

/** Adds the place in the unchanged code, which is the code that the user can look at. */
function withOriginalPlace(workspace: Workspace, overlay: Overlay, fault: Located): Fault {
  const before = workspace.codeOf(fault.file) ?? '';
  const line = originalLine(before, overlay.get(fault.file) ?? before, fault.line);
  return { ...fault, originalLine: line, at: codeLineByNumber(workspace, fault.file, line) };
}

export function createFaultFinder(
  workspace: Workspace,
  units: Unit[],
  compiler: Compiler,
): FaultFinder {
  const linesOf = (overlay: Overlay, file: string): string[] =>
    (overlay.get(file) ?? workspace.codeOf(file) ?? '')
      .split(LINE_BREAK)
      .map((line) => line.trim());
  const exists = (file: string): boolean => workspace.program.getSourceFile(file) !== undefined;

  function byFile(overlay: Overlay, found: UnitDiagnostic[]): Map<string, UnitError[]> {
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

  /**
   * The old errors that the errors of a file in one unit are compared with. A new file has none.
   * But a build other than its owner's may have objected to its code before that code moved there.
   */
  async function errorsBefore(overlay: Overlay, file: string, unit: Unit): Promise<Located[]> {
    if (!exists(file) && unit.projects.includes(workspace.projectOf(file))) {
      return [];
    }
    const old = await oldErrors(exists(file) ? [file] : [...overlay.keys()].filter(exists));
    return [...old.values()].flatMap((errors) => errors ?? []).filter((one) => one.unit === unit);
  }

  async function addedErrors(
    overlay: Overlay,
    planted: Planted,
    files: string[],
  ): Promise<Located[]> {
    const found = withoutCanaries(planted, await compiler.errors(planted.overlay, files));
    const errors = byFile(overlay, withoutOldNotFound(workspace, overlay, found));
    // The old errors are needed only for files that have errors now, which saves checking the whole
    // project twice. They are fetched here in one batch.
    await oldErrors([...errors.keys()].filter(exists));
    const added: UnitError[][] = [];
    for (const [file, ofFile] of errors) {
      const lines = new Set(linesOf(overlay, file));
      for (const [unit, now] of groupBy(ofFile, (error) => error.unit)) {
        added.push(newErrors(await errorsBefore(overlay, file, unit), now, lines));
      }
    }
    return withBuildNames(workspace, units, added.flat());
  }

  async function changedJavaScript(
    overlay: Overlay,
    intended: Overlay,
    files: string[],
  ): Promise<Located[]> {
    const meantToChange = files.filter((file) => intended.has(file));
    const [emitted, old, meant] = await Promise.all([
      compiler.javascript(overlay, files),
      oldJavaScript(files),
      compiler.javascript(intended, meantToChange),
    ]);
    const isAsExpected = (file: string): boolean =>
      isSameJavaScript(meant.get(file) ?? old.get(file) ?? '', emitted.get(file) ?? '');
    return files.filter((file) => !isAsExpected(file)).map(javaScriptFault);
  }

  return {
    async expect(files) {
      if (!compiler.handOver) {
        return;
      }
      // A failure can be ignored here, because `faults` will meet it again and handle it.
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
      return found.flat().map((fault) => withOriginalPlace(workspace, overlay, fault));
    },
  };
}
