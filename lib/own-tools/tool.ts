// The contract of an own tool: a formatter, a linter or a type checker that the project has
// installed. To support another, add a file to `tools/` and an entry in `tools/index.ts`.
import type { Workspace } from '../workspace/workspace.ts';
import type { Edit } from '../model/splice.ts';

export interface Finding {
  /** An absolute path. */
  file: string;
  line: number;
  /** The last line, if the tool gives it. */
  endLine?: number;
  rule: string;
  message: string;
  /** An `info` fails no build, so it never counts against a change. */
  severity: 'error' | 'warning' | 'info';
  /** The tool's own fix. Its offsets are into the text without a byte-order mark. */
  fix?: Edit;
  /**
   * Says that this finding hides others. The tool either did not read the `file` at all, or could
   * check only a `part` of what it was given.
   */
  blindTo?: 'file' | 'part';
}

export interface Source {
  file: string;
  text: string;
}

export interface Exit {
  /** The exit code, or undefined if a signal ended the program. */
  status: number | undefined;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  input?: string;
  env?: Record<string, string>;
}

/** What a tool's file is given in order to run the tool. */
export interface Call {
  /** The folder that the tool runs in. */
  home: string;
  /** The folder of the tool's package. */
  packageFolder: string;
  /** The flags that the project's scripts give it, of those that `scriptFlags` lists. */
  flags: string[];
  /** Runs the tool's command with `flags` after the arguments. */
  run: (args: string[], options?: RunOptions) => Promise<Exit>;
  /** Runs a script in Node, where it can load the tool's package. */
  runScript: (script: string, options?: RunOptions) => Promise<Exit>;
  /** An empty folder outside the project, which is deleted after the call. */
  scratchFolder: string;
  /** Whether the project has installed a package. */
  has: (packageName: string) => boolean;
  /** Warns the user. The words follow the tool's name, as in "ignores every file". */
  warn: (predicate: string) => void;
  /** The error to throw if the tool did not do its job. It quotes what the tool printed. */
  failure: (exit: Exit) => Error;
}

export interface Tool {
  name: string;
  packageName: string;
  /** The command, as the package's `bin` and the project's scripts name it. */
  command: string;
  /** Matches the name of a config file. */
  config?: RegExp;
  /** The field of package.json that can hold its config. */
  manifestField?: string;
  /** It works without a config, so a dependency on it shows that the project uses it. */
  hasDefaults?: boolean;
  /** It is often installed for the whole machine, so the PATH is searched too. */
  mayBeGlobal?: boolean;
  /** The flags that are copied from the project's scripts, and whether each takes a value. */
  scriptFlags?: Record<string, 'value' | 'switch'>;
}

interface TextFormatter extends Tool {
  /** Returns the texts in the same order. A file that the tool ignores comes back unchanged. */
  format: (call: Call, sources: Source[]) => Promise<string[]>;
}

/** For a formatter that cannot be trusted with a text, but only with files. It gets copies. */
interface FileFormatter extends Tool {
  formatInPlace: (call: Call, files: string[]) => Promise<unknown>;
}

export type Formatter = TextFormatter | FileFormatter;

export interface Linter extends Tool {
  lint: (call: Call, files: string[]) => Promise<Finding[]>;
  /** For a linter whose findings carry no `fix`: makes all its safe fixes in these files. */
  fixInPlace?: (call: Call, files: string[]) => Promise<unknown>;
}

export interface Checker extends Tool {
  /** Whether it is the checker for a project that compiles these files. */
  suits: (files: string[], read: Workspace['read']) => boolean;
  /** Checks the project of a tsconfig, and writes nothing into it. */
  check: (call: Call, tsconfig: string) => Promise<Finding[]>;
}
