/** The ordered steps of a migration, as `--until` names them. */
export const STEPS = ['extract', 'extend', 'retarget', 'deprecate'] as const;

export type Step = (typeof STEPS)[number];

/** Whether a migration that stops after `until` runs `step`. With no `until`, it runs them all. */
export const includesStep = (until: Step | undefined, step: Step): boolean =>
  STEPS.indexOf(step) <= STEPS.indexOf(until ?? 'deprecate');
