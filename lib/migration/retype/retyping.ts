// Gives new types to the places that name roles, and verifies the result with `holding.ts`.
import { carryingComments } from '../../edit/roles/carried-comments.ts';
import { retype } from '../../edit/roles/retarget.ts';
import type { RolePlace } from '../../model/role-place.ts';
import type { Span } from '../../model/splice.ts';
import type { Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { refit, retypingOf, type Fit, type Refitting } from '../../solver/refit.ts';
import { groupBy, reachable } from '../../util/collections.ts';
import type { Candidate, Fault } from '../../verify/faults.ts';
import { NO_CHANGES, type Overlay } from '../../workspace/program.ts';
import { createRunner, filePasses, type Pass } from '../pipeline/runner.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';
import { verifyHolding } from './holding.ts';

export type Fits = Map<RolePlace, Fit>;

export interface Retyped extends Pick<Candidate, 'overlay' | 'deleted'> {
  fits: Fits;
  /** The places that were held, each with the fault that its change would have caused. */
  held: Map<RolePlace, Fault>;
}

export function retypePasses(usage: Usage, fits: Fits): Pass[] {
  return [...groupBy(fits, ([place]) => place.file)].flatMap(([file, fitsOfFile]) => {
    const retypings = fitsOfFile.map(([place, fit]) => retypingOf(usage, place, fit));
    const spans = retypings.flatMap(({ rolePlace }) => [rolePlace.span, ...rolePlace.spare]);
    const isRetyping = ({ start, end }: Span): boolean =>
      spans.some((span) => span.start === start && span.end === end);
    return filePasses([file], ({ source, rules }) =>
      retype(source, usage.aggregate, rules, retypings).map((edit) =>
        isRetyping(edit) ? carryingComments(source, edit) : edit,
      ),
    );
  });
}

interface RetypeJob {
  /** How a refusal names the job, as in "Widening the consumers". */
  title: string;
  usage: Usage;
  rolePlaces: RolePlace[];
  refitting: Refitting;
  /** The places that are held from the start, because other members would change their meaning. */
  exact?: RolePlace[];
  /** Hears the new types before they are verified, and may throw. */
  checkFits?: (fits: Fits) => void;
  /** The other changes, which are made after the places have their types. */
  passes: Pass[];
  /** The files that these changes leave empty, and that are to be deleted. */
  emptiedBy?: (overlay: Overlay) => string[];
}

export async function retypeVerified(
  loaded: VerifyingProject,
  { title, usage, rolePlaces, refitting, exact = [], checkFits, passes, emptiedBy }: RetypeJob,
): Promise<Retyped> {
  const run = createRunner(loaded);
  const { candidate, changes, held } = await verifyHolding<RolePlace, Fits>(loaded, {
    title,
    async build(places) {
      // A held place could not fill one that gains a member, so those that it flows into are held
      // too.
      const allHeld = reachable(places, ({ value }) => value?.flows ?? []);
      const fits = refit(rolePlaces, refitting, new Set([...allHeld, ...exact]));
      checkFits?.(fits);
      const overlay = await run([...retypePasses(usage, fits), ...passes]);
      const deleted = emptiedBy?.(overlay);
      return { candidate: { overlay, intended: NO_CHANGES, deleted }, changes: fits };
    },
    suspectsOf(fits) {
      const mayChange = (place: RolePlace): boolean =>
        fits.has(place) || place.roles.some((name) => refitting.stale.includes(name));
      return rolePlaces.filter((place) => !exact.includes(place) && mayChange(place));
    },
  });
  return { overlay: candidate.overlay, deleted: candidate.deleted, fits: changes, held };
}

/** The places that got another type, as a result lists them. */
export const describeFits = (fits: Fits): Refitted[] =>
  [...fits].map(([{ file, line, roles }, { offers, picked }]) => ({
    file,
    line,
    from: roles,
    to: offers.map(({ name }) => name),
    ...(picked && { picked }),
  }));
