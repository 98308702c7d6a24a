// A compiler that sees nothing reports nothing. So each verification plants an error, and must find it.
import path from 'node:path';
import type { Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Diagnostic } from './compiler.ts';
import type { Unit } from './units.ts';

/** It emits no JavaScript, and is an error of this code only where the standard library is loaded. */
const CANARY_CODE = 2344;
const FAULTY_TYPE = "Pick<{ present: 1 }, 'planted'>";

export interface Planted {
  overlay: Overlay;
  /** The line of the planted error, by file. */
  lines: Map<string, number>;
}

export class BlindCompilerError extends Error {}

/** Plants one in each program, at the end of one of the files to check, and if possible a changed one. */
export function plantCanaries(
  workspace: Workspace,
  units: Unit[],
  overlay: Overlay,
  files: string[],
): Planted {
  const planted = new Map(overlay);
  const lines = new Map<string, number>();
  const textOf = (file: string): string => overlay.get(file) ?? workspace.codeOf(file) ?? '';
  const canHost = (file: string): boolean => {
    const source = workspace.program.getSourceFile(file);
    const isScript = /\.[cm]?jsx?$/.test(file);
    if (
      textOf(file).includes('@ts-nocheck') ||
      (isScript && !workspace.projectOf(file).options.checkJs)
    ) {
      return false;
    }
    return source !== undefined && !workspace.program.getSyntacticDiagnostics(source).length;
  };
  for (const [position, unit] of units.entries()) {
    const judged = files.filter((file) => unit.judged.has(file));
    const host = [...judged.filter((file) => overlay.has(file)), ...judged].find(canHost);
    if (!host || lines.has(host)) {
      continue;
    }
    const name = `PlantedError${position}`;
    const canary = /\.[cm]?jsx?$/.test(host)
      ? `/** @typedef {${FAULTY_TYPE}} ${name} */`
      : `declare type ${name} = ${FAULTY_TYPE};`;
    // The line between keeps a `@ts-ignore` at the end of the file from covering it.
    const text = `${textOf(host)}\n/**/\n${canary}`;
    planted.set(host, text);
    lines.set(host, text.split(/\r\n?|[\n\u2028\u2029]/).length);
  }
  return { overlay: planted, lines };
}

/** The errors without the planted ones. Throws if one of those was missed. */
export function withoutCanaries({ lines }: Planted, errors: Diagnostic[]): Diagnostic[] {
  const isPlanted = ({ file, line }: Diagnostic): boolean => lines.get(file) === line;
  for (const file of lines.keys()) {
    if (
      !errors.some((error) => error.file === file && isPlanted(error) && error.code === CANARY_CODE)
    ) {
      throw new BlindCompilerError(
        `it missed an error that was planted in ${path.basename(file)} to test it`,
      );
    }
  }
  return errors.filter((error) => !isPlanted(error));
}
