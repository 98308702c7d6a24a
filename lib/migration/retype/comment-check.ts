// Warns of each comment that a change loses, and quotes it, so that no one's words go in silence.
import { OUR_TAG } from '../../edit/roles/dissolve.ts';
import { lostComments } from '../../edit/syntax/lost-comments.ts';
import type { Plan } from '../../model/plan.ts';
import { EMPTY_INTERFACE_RULES } from '../../model/usage.ts';
import { place } from '../../util/wording.ts';
import { relative } from '../../workspace/paths.ts';
import type { Overlay } from '../../workspace/program.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

/** The lint directive for an aggregate that is left empty, or its part of someone else's. */
const OUR_EXCUSE = new RegExp(
  `(eslint-disable-next-line|,) @typescript-eslint/(${EMPTY_INTERFACE_RULES.join('|')})`,
);

interface CheckedChange {
  overlay: Overlay;
  deleted?: string[];
  /** The doc comments that it gives to roles are no one's words. */
  plan: Plan;
  /** The aggregate's file, and those that declare types with copies of its comments. */
  filesWithCopies?: string[];
}

/** `loaded` must be the project as it is before the change. */
export function warnOfLostComments(
  { workspace, warn }: LoadedProject,
  { overlay, deleted = [], plan, filesWithCopies = [] }: CheckedChange,
): void {
  const files = [...overlay].map(([file, text]) => ({
    path: relative(workspace.root, file),
    before: workspace.read(file) ?? '',
    after: deleted.includes(file) ? '' : text,
  }));
  const planned = [...plan.roles, ...plan.composites, ...(plan.derived?.recipe.roles ?? [])];
  const texts = planned.flatMap(({ doc }) => doc ?? []);
  // An owned interface repeats the bare tag of a deprecated member.
  const copiedTag = plan.style === 'owned' ? [/^\W*@deprecated\W*$/] : [];
  const own = { patterns: [OUR_TAG, OUR_EXCUSE, ...copiedTag], texts, filesWithCopies };
  for (const lost of lostComments(files, own)) {
    warn(
      `The comment at ${place(lost)} has no place to go: "${lost.text}". ` +
        'If it still matters, put it back by hand.',
    );
  }
}
