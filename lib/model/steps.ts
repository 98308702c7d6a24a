/** The ordered steps of a migration, as `--until` names them. */
export const STEPS = ['extract', 'extend', 'retarget', 'deprecate'] as const;

export type Step = (typeof STEPS)[number];

export const includesStep = (until: Step | undefined, step: Step): boolean =>
  STEPS.indexOf(step) <= STEPS.indexOf(until ?? 'deprecate');

/** The opt-in changes beyond retargeting. */
export interface CleanUps {
  /** Make injection tokens explicit, so that those sites can narrow. Changes JavaScript. */
  inject?: boolean;
  /** Let classes implement the roles that they really support. */
  implementers?: boolean;
  /** Delete the stubs of roles that a class no longer claims. Implies `implementers`. Changes JavaScript. */
  dropStubs?: boolean;
  /** Delete the members of test doubles that their narrowed type lacks. Changes JavaScript. */
  trimMocks?: boolean;
  /** Keep the public and protected fields that a published package exposes. */
  keepPublic?: boolean;
}

export const cleanUpsOf = ({
  inject,
  implementers,
  dropStubs,
  trimMocks,
  keepPublic,
}: CleanUps): CleanUps => ({
  inject,
  implementers,
  dropStubs,
  trimMocks,
  keepPublic,
});
