// The note of a plan that keeps its type whole. It is apart from the plan's schema, so that the report's page can import it.
import type { Plan } from './plan.ts';

export const KEEP_WHOLE = 'Keep it whole.';

/** Whether the plan says that the type is one thing. A plan can also have no roles for want of a good name. */
export const keepsWhole = ({ roles, note = '' }: Pick<Plan, 'roles' | 'note'>): boolean =>
  !roles.length && note.startsWith(KEEP_WHOLE);
