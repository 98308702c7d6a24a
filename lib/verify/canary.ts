// A compiler that does not really check a program reports no errors, which looks like success. So
// each verification plants an error of its own, a canary, and trusts the compiler only if the
// compiler reports it. The canary is added to the end of a file, in memory only:
//
//   export function report(store: Reader) { ... }     the last line of the user's code
//   /**/
//   declare type PlantedError0 = globalThis.Pick<{ present: 1 }, 'planted'>;
//
// The compiler must report error 2344 on the last line, because 'planted' is not a key of the type.
// `Pick` comes from the standard library, so the error has that code only if the library is loaded.
// It is reached through `globalThis`, because the user's file may have a `Pick` of its own.
// The canary is a type, so it adds nothing to the emitted JavaScript. The empty comment keeps a
// `@ts-ignore` at the end of the user's file from hiding the canary.
import path from 'node:path';
import type { Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { LINE_BREAK, type UnitDiagnostic } from './compiler.ts';
import type { Unit } from './units.ts';

/** "Type does not satisfy the constraint". */
const CANARY_CODE = 2344;
const FAULTY_TYPE = "globalThis.Pick<{ present: 1 }, 'planted'>";

export interface Planted {
  /** The candidate's overlay, with the canaries added. */
  overlay: Overlay;
  /** The line of the canary, for each file that has a canary. */
  lines: Map<string, number>;
  /** The file in which each unit must report a canary. Several units may share a file. */
  hosts: Map<Unit, string>;
}

/** The compiler missed a canary, so its silence proves nothing. */
export class BlindCompilerError extends Error {}

const isJavaScript = (file: string): boolean => /\.[cm]?jsx?$/.test(file);

const canaryFor = (file: string, name: string): string =>
  isJavaScript(file)
    ? `/** @typedef {${FAULTY_TYPE}} ${name} */`
    : `declare type ${name} = ${FAULTY_TYPE};`;

/** Whether a working compiler would report a type error at the end of the file. */
function canHostCanary(workspace: Workspace, unit: Unit, file: string, text: string): boolean {
  const isUnchecked = text.includes('@ts-nocheck') || (isJavaScript(file) && !unit.options.checkJs);
  if (isUnchecked) {
    return false;
  }
  const source = workspace.program.getSourceFile(file);
  return source !== undefined && !workspace.program.getSyntacticDiagnostics(source).length;
}

/**
 * Plants a canary in each unit's program, in one of the `files` to check, and if possible in a
 * changed file. A unit gets no canary if none of those files can host it.
 */
export function plantCanaries(
  workspace: Workspace,
  units: Unit[],
  overlay: Overlay,
  files: string[],
): Planted {
  const planted = new Map(overlay);
  const lines = new Map<string, number>();
  const hosts = new Map<Unit, string>();
  const textOf = (file: string): string => overlay.get(file) ?? workspace.codeOf(file) ?? '';
  for (const [position, unit] of units.entries()) {
    const judged = files.filter((file) => unit.judged.has(file));
    const changedFirst = [...judged.filter((file) => overlay.has(file)), ...judged];
    const host = changedFirst.find((file) => canHostCanary(workspace, unit, file, textOf(file)));
    if (!host) {
      continue;
    }
    hosts.set(unit, host);
    if (lines.has(host)) {
      continue;
    }
    const text = `${textOf(host)}\n/**/\n${canaryFor(host, `PlantedError${position}`)}`;
    planted.set(host, text);
    lines.set(host, text.split(LINE_BREAK).length);
  }
  return { overlay: planted, lines, hosts };
}

/** The errors without those on a canary's line. Throws if the compiler missed a canary. */
export function withoutCanaries(
  { lines, hosts }: Planted,
  errors: UnitDiagnostic[],
): UnitDiagnostic[] {
  const isPlanted = ({ file, line }: UnitDiagnostic): boolean => lines.get(file) === line;
  for (const [unit, file] of hosts) {
    const isReported = errors.some(
      (error) =>
        error.unit === unit &&
        error.file === file &&
        isPlanted(error) &&
        error.code === CANARY_CODE,
    );
    if (!isReported) {
      throw new BlindCompilerError(
        `it missed an error that was planted in ${path.basename(file)} to test it`,
      );
    }
  }
  return errors.filter((error) => !isPlanted(error));
}
