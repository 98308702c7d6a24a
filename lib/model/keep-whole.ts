// A plan that keeps its type whole says so in its note. This is apart from `plan.ts`, so that the
// report's page can import it without the schema.
import type { Plan } from './plan.ts';

export const KEEP_WHOLE = 'Keep it whole.';

/**
 * Whether the plan says that the type should stay whole. A plan may also have no roles only because
 * no good name was found.
 */
export const keepsWhole = ({ roles, note = '' }: Pick<Plan, 'roles' | 'note'>): boolean =>
  !roles.length && note.startsWith(KEEP_WHOLE);
