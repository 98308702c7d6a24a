// The clean-ups: changes beyond retargeting, each of which the user must ask for with a flag.

export interface CleanUps {
  /** Let classes implement the roles that they really support. */
  implementers?: boolean;
  /**
   * Delete the stubs of roles that a class no longer implements. This implies `implementers`, and
   * changes JavaScript.
   */
  dropStubs?: boolean;
  /** Delete the members of test doubles that their narrowed type lacks. This changes JavaScript. */
  trimMocks?: boolean;
  /** Make injection tokens explicit, so that those sites can narrow. This changes JavaScript. */
  inject?: boolean;
  /** Keep the public and protected fields that a published package exposes. */
  keepPublic?: boolean;
  /** Change no test file, and narrow what can narrow without them. */
  leaveTests?: boolean;
}

/** The command line makes a flag of each row: `dropStubs` becomes `--drop-stubs`. */
export const CLEAN_UP_HELP: Record<keyof CleanUps, string> = {
  implementers:
    'Let classes implement the roles that they really support. JavaScript stays the same',
  dropStubs: 'Also delete their unreachable stubs. CHANGES JAVASCRIPT',
  trimMocks: 'Delete the members of test doubles that nothing reads. CHANGES JAVASCRIPT',
  inject: 'Name injection tokens with a decorator, so that those sites narrow. CHANGES JAVASCRIPT',
  keepPublic: 'Keep the public and protected fields of published packages',
  leaveTests: 'Change no test file, and narrow what can narrow without them',
};

const NAMES = Object.keys(CLEAN_UP_HELP) as (keyof CleanUps)[];

/** Picks the clean-ups out of a command's options. */
export const cleanUpsOf = (options: CleanUps): CleanUps =>
  Object.fromEntries(NAMES.map((name) => [name, options[name]]));
