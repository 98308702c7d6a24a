// Takes a migration back, and keeps the work done since.
import type { Plan } from '../../model/plan.ts';
import type { Refitted } from '../../output/result.ts';
import { followRenamedRoles } from '../../solver/check-plan.ts';
import { declaredRoles } from '../../solver/declared-roles.ts';
import { findRolePlaces } from '../../usage/role-places.ts';
import { unique } from '../../util/collections.ts';
import { specifiersIn } from '../../workspace/import-scan.ts';
import { absolute } from '../../workspace/paths.ts';
import { realFileOf } from '../../workspace/places.ts';
import type { Overlay } from '../../workspace/program.ts';
import { writeOrPreview, type Written } from '../pipeline/outcome.ts';
import { analyzeFor, type LoadedProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { planTarget } from '../project/plan-target.ts';
import { dissolvePasses, dissolving } from '../retype/dissolve.ts';
import { describeFits, retypeVerified, subjectOf, wholeOf } from '../retype/retyping.ts';

export interface Undoing extends Written {
  name: string;
  /** The roles that are gone. */
  roles: string[];
  /** The places that named them. One with `picked` gets values that lack the rest, so it has a `Pick` of the aggregate. */
  restored: Refitted[];
}

/** The roles' own modules that have nothing left, and that nothing imports. */
function emptiedModules({ workspace }: LoadedProject, files: string[], overlay: Overlay): string[] {
  const textOf = (file: string): string => overlay.get(file) ?? workspace.read(file) ?? '';
  const isImported = (file: string): boolean =>
    workspace.imports.some(
      ({ from, module, specifier }) =>
        module?.resolvedFileName === file &&
        specifiersIn(textOf(realFileOf(workspace, from))).includes(specifier),
    );
  const isEmpty = (file: string): boolean =>
    /^export \{\};?$/.test(
      textOf(file)
        .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
        .trim(),
    );
  return unique(files)
    .map((file) => absolute(workspace.root, file))
    .filter((file) => isEmpty(file) && !isImported(file));
}

export function undoPlan(stored: Plan, options: ProjectOptions, write: boolean): Promise<Undoing> {
  return withVerifier(options, async (loaded) => {
    const target = planTarget(loaded, stored);
    const { usage } = analyzeFor(loaded, target, { module: stored.module });
    const { plan } = followRenamedRoles(usage, stored);
    const subject = subjectOf(loaded, target, usage, plan.module);
    const names = declaredRoles(usage, plan).map(({ name }) => name);
    const roles = subject.bases.filter(({ name }) => names.includes(name));
    const { overlay, fits } = await retypeVerified(loaded, {
      title: `Undoing the split of ${target.name}`,
      usage,
      rolePlaces: findRolePlaces(loaded.index, target, subject.bases, roles, true),
      refitting: {
        offers: [],
        whole: wholeOf(usage),
        membersNow: new Map(roles.map(({ name, members }) => [name, members])),
        stale: names,
      },
      passes: roles.length
        ? dissolvePasses(loaded, subject, dissolving(subject, plan, roles, new Map(), []))
        : [],
    });
    const emptied = emptiedModules(
      loaded,
      roles.map(({ file }) => file),
      overlay,
    );
    return {
      name: target.name,
      roles: names,
      restored: describeFits(fits),
      ...(await writeOrPreview(loaded, overlay, write, emptied)),
    };
  });
}
