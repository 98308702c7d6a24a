import type { Overlay } from '../workspace/program.ts';

export interface Diagnostic {
  /** An absolute path. */
  file: string;
  line: number;
  code: number;
  message: string;
}

/** All that verification asks of a compiler. Each call sees the workspace with the overlay on top. */
export interface Compiler {
  name: 'native' | 'ts-morph';
  errors: (overlay: Overlay, files: string[]) => Promise<Diagnostic[]>;
  /** Without comments, by source file. */
  javascript: (overlay: Overlay, files: string[]) => Promise<Map<string, string>>;
  /** Only for a compiler that works beside this thread: waits until it has got the calls so far, and not for its answers. */
  handOver?: () => Promise<void>;
  close: () => Promise<void>;
}
