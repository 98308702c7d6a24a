/** Why the analysis cannot see a file, or cannot resolve something in it. The codes are stable. */
export const UNSEEN_CODES = [
  'format',
  'tsconfig',
  'separate-project',
  'outside',
  'unreadable',
  'unresolved-import',
  'sparse',
] as const;

export type UnseenCode = (typeof UNSEEN_CODES)[number];

export interface Unseen {
  /** Relative to the workspace root. */
  file: string;
  code: UnseenCode;
  /** The specifier of an import, or what went wrong in reading the file. */
  detail?: string;
  reason: string;
  fix: string;
}

export const UNSEEN_WORDING: Record<UnseenCode, Pick<Unseen, 'reason' | 'fix'>> = {
  format: {
    reason: 'In a format that rolesplit does not read',
    fix: "Pass the project's own check to --verify-with.",
  },
  tsconfig: {
    reason: 'Under a tsconfig that does not load',
    fix: 'Correct the tsconfig, or install the dependencies.',
  },
  'separate-project': {
    reason: 'In a separate package or fixture, which imports nothing from here',
    fix: 'To migrate it too, run rolesplit there.',
  },
  outside: {
    reason: 'Outside the workspace, and importing from it',
    fix: 'Add it to the workspace, or run rolesplit from a tsconfig that includes both.',
  },
  unreadable: { reason: 'Not readable', fix: "Pass the project's own check to --verify-with." },
  'unresolved-import': {
    reason: 'With an import that does not resolve',
    fix:
      "Install the dependencies, run the project's generators, " +
      "or add the alias to the tsconfig's paths.",
  },
  sparse: {
    reason: 'Left out by a sparse checkout',
    fix: 'Check it out with `git sparse-checkout add`, or run rolesplit in a full checkout.',
  },
};
