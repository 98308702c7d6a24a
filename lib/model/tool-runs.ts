// Which of the project's own tools have judged a change.

export interface ToolRun {
  name: string;
  /** A tool that was found on the PATH has none. */
  version?: string;
}

export interface ToolRuns {
  /** The project's own tools that ran. Only a run with `--own-tools` has this. */
  ownTools?: ToolRun[];
  /** Without `--own-tools`: the linters that have a config for the changed files. */
  lintersNotRun?: string[];
}
