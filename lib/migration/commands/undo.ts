// `undo`: takes a migration back, and keeps the work that has been done since. The members of the
// roles return to the aggregate, and each place that names a role gets the aggregate.
import type { Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import { isTailored } from '../../model/styles.ts';
import type { Refitted } from '../../output/result.ts';
import { followRenamedRoles } from '../../solver/check-plan.ts';
import { declaredRoles } from '../../solver/declared-roles.ts';
import { withViews } from '../../solver/refit.ts';
import { findRolePlaces } from '../../usage/role-places.ts';
import { unique } from '../../util/collections.ts';
import { place, series } from '../../util/wording.ts';
import { specifiersIn } from '../../workspace/import-scan.ts';
import { absolute } from '../../workspace/paths.ts';
import { realFileOf } from '../../workspace/places.ts';
import type { Overlay } from '../../workspace/program.ts';
import { writeOrPreview, type Written } from '../pipeline/outcome.ts';
import { analyzeFor, type LoadedProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { planTarget, withAggregatesOf } from '../project/plan-target.ts';
import { refuseAugmented } from '../retype/augmentations.ts';
import { warnOfLostComments } from '../retype/comment-check.ts';
import { undoPasses } from '../retype/dissolve.ts';
import { judgePlaces, refuseInexactPicks } from '../retype/meaning.ts';
import {
  importAsBefore,
  layoutPasses,
  restoreTypeArguments,
  withDeclarationAsBefore,
} from '../retype/original-text.ts';
import { warnIfPublished } from '../retype/published.ts';
import { describeFits, retypeVerified } from '../retype/retyping.ts';
import { basesNamed, subjectOf, wholeOf } from '../retype/subject.ts';
import { undoTailored } from '../retype/tailored.ts';

export interface Undoing extends Written {
  name: string;
  /** The roles, or the owned interfaces, that are gone. */
  roles: string[];
  /**
   * The places that named them. If the whole aggregate would not compile at a place, or would mean
   * something else there, the place gets a `Pick` of the aggregate, and has `picked`.
   */
  restored: Refitted[];
  warnings: string[];
}

/** Those of the roles' files that have nothing left in them, and that nothing imports. */
function emptiedModules({ workspace }: LoadedProject, files: string[], overlay: Overlay): string[] {
  const textOf = (file: string): string => overlay.get(file) ?? workspace.read(file) ?? '';
  const isImported = (file: string): boolean =>
    workspace.imports.some(
      ({ from, module, specifier }) =>
        module?.resolvedFileName === file &&
        specifiersIn(textOf(realFileOf(workspace, from))).includes(specifier),
    );
  function isEmpty(file: string): boolean {
    const withoutComments = textOf(file).replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
    return /^export \{\};?$/.test(withoutComments.trim());
  }
  return unique(files)
    .map((file) => absolute(workspace.root, file))
    .filter((file) => isEmpty(file) && !isImported(file));
}

/** The fields whose annotation the migration added, and that still do not need one. */
function onceInferred({ derived }: Plan, places: RolePlace[]): RolePlace[] {
  const annotated = (derived?.recipe.sites ?? []).filter(({ suffix }) => suffix !== undefined);
  return places.filter(
    ({ annotation, path }) => annotation && annotated.some(({ id }) => id === path),
  );
}

function warnOfGuesses({ warn }: LoadedProject, name: string, widened: RolePlace[]): void {
  if (widened.length) {
    const places = series(unique(widened.map(place)));
    warn(
      `The plan does not record whether the migration narrowed ${places}. ` +
        `The type there is now ${name}, and the compiler cannot check that the value has all its ` +
        'members. If the role was written by hand, make it a Pick.',
    );
  }
}

export function undoPlan(stored: Plan, options: ProjectOptions, write: boolean): Promise<Undoing> {
  return withVerifier(options, async (loaded) => {
    if (isTailored(stored)) {
      const { overlay, ...undone } = await undoTailored(
        await withAggregatesOf(loaded, [stored]),
        stored,
      );
      const written = await writeOrPreview(loaded, overlay, write);
      return { ...undone, ...written, warnings: loaded.warnings };
    }
    const target = planTarget(loaded, stored);
    const { usage } = analyzeFor(loaded, target, { module: stored.module });
    const { plan } = followRenamedRoles(usage, stored);
    const subject = subjectOf(loaded, target, usage, plan.module);
    const names = declaredRoles(usage, plan).map(({ name }) => name);
    const roles = basesNamed(subject, names);
    const roleFiles = roles.map(({ file }) => file);
    const roleTypes = roles.map((role) => role.target);
    refuseAugmented(
      loaded,
      roleTypes,
      `Make that declaration add to ${target.name}, and undo again.`,
    );
    const rolePlaces = findRolePlaces(loaded.index, target, subject.bases, roles, { traced: true });
    restoreTypeArguments(loaded, usage, plan.original, rolePlaces);
    const imports = importAsBefore(loaded, plan, target, rolePlaces);
    const layout = layoutPasses(
      plan.original,
      rolePlaces.map(({ file }) => file),
    );
    const { exact, unsure } = judgePlaces(plan, rolePlaces);
    const { overlay, deleted, fits } = await retypeVerified(loaded, {
      title: `Undoing the split of ${target.name}`,
      usage,
      rolePlaces,
      exact,
      checkFits: (found) => refuseInexactPicks(loaded, roles, exact, found),
      refitting: withViews(
        {
          offers: [],
          whole: wholeOf(usage),
          stale: names,
          inferred: onceInferred(plan, rolePlaces),
        },
        roles,
      ),
      // Links need the aggregate's import, which gets its old form only once the roles are gone.
      passes: roles.length
        ? [...imports, ...undoPasses(loaded, subject, plan, roles), ...imports, ...layout]
        : [],
      emptiedBy: (changed) => emptiedModules(loaded, roleFiles, changed),
    });
    warnOfGuesses(
      loaded,
      target.name,
      unsure.filter((one) => !fits.get(one)?.picked),
    );
    warnOfLostComments(loaded, {
      overlay,
      deleted,
      plan,
      filesWithCopies: [usage.aggregate.file, ...roleFiles],
    });
    warnIfPublished(loaded, roleTypes, 'Removing');
    return {
      name: target.name,
      roles: names,
      restored: describeFits(fits),
      ...(await writeOrPreview(
        loaded,
        withDeclarationAsBefore(overlay, plan, target),
        write,
        deleted,
      )),
      warnings: loaded.warnings,
    };
  });
}
