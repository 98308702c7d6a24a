// The contract that native-compiler.ts and morph-compiler.ts both fulfil.
import type { Overlay } from '../workspace/program.ts';
import type { Unit } from './units.ts';

/** What ends a line, as TypeScript counts lines. */
export const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;

export interface Diagnostic {
  /** An absolute path. */
  file: string;
  /** Counted from 1. */
  line: number;
  code: number;
  message: string;
}

/** An error, with the unit whose program has it. */
export interface UnitDiagnostic extends Diagnostic {
  unit: Unit;
}

/** What verification asks of a compiler. Each call sees the workspace with the overlay on top. */
export interface Compiler {
  name: 'native' | 'ts-morph';
  errors: (overlay: Overlay, files: string[]) => Promise<UnitDiagnostic[]>;
  /** The JavaScript that each source file emits in all its units, without comments. */
  javascript: (overlay: Overlay, files: string[]) => Promise<Map<string, string>>;
  /**
   * Waits until the compiler has received the calls made so far, but not for its answers. Only a
   * compiler that works outside this thread has this method.
   */
  handOver?: () => Promise<void>;
  close: () => Promise<void>;
}
