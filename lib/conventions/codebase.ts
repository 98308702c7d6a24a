import type { ts } from 'ts-morph';
import type { Workspace } from '../workspace/workspace.ts';

/** The loaded code from which conventions are read. The analysis passes its `ProgramIndex`. */
export interface Codebase {
  workspace: Workspace;
  checker: ts.TypeChecker;
  /** The project's own interfaces, type aliases and classes. */
  types: ts.Node[];
  /** Remembers an answer for as long as the program lives. */
  memo: <T>(topic: string, key: unknown, compute: () => T) => T;
}
