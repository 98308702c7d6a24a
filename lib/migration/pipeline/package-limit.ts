// `--package` retargets the consumers of some packages only. It does so by pinning the others.
import path from 'node:path';
import type { Pin } from '../../model/usage.ts';
import { codeLineOf } from '../../solver/outcome.ts';
import { solve } from '../../solver/solve.ts';
import { InputError } from '../../util/errors.ts';
import { didYouMean } from '../../util/suggestions.ts';
import { shortSeries } from '../../util/wording.ts';
import type { Package } from '../../workspace/packages.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { Split } from './splits.ts';

/** The full name of a package that the user gave by its name, with or without scope, or folder. */
function fullPackageName({ root, packages }: Workspace, given: string): string {
  const names = packages.map(({ name }) => name);
  if (names.includes(given)) {
    return given;
  }
  function isMeant({ name, folder }: Package): boolean {
    const labels = [
      name.replace(/^@[^/]+\//, ''),
      relative(root, folder),
      path.posix.basename(folder),
    ];
    return labels.includes(given) || folder === absolute(given);
  }
  const matches = packages.filter(isMeant);
  if (matches.length !== 1) {
    const hint = didYouMean(given, names, `It has ${shortSeries(names, 10)}.`);
    throw new InputError(`The workspace has no single package named ${given}. ${hint}`);
  }
  return matches[0].name;
}

export interface LimitedSplit {
  split: Split;
  /** Whether the aggregate is in these packages and no site is left to narrow outside them. */
  finishes: boolean;
}

export function limitToPackages(
  workspace: Workspace,
  split: Split,
  packages: string[],
): LimitedSplit {
  const { usage, plan, constraints } = split;
  const names = packages.map((given) => fullPackageName(workspace, given));
  const isOutside = (file: string): boolean =>
    !names.includes(workspace.packageOf(absolute(workspace.root, file)).name);

  const narrowable = solve(usage, plan, constraints)
    .filter(({ kept }) => !kept)
    .map(({ site }) => site);
  // A site changes together with the literals that are written into it, wherever those are.
  const sitesOutside = narrowable.filter(
    ({ file, literals }) => isOutside(file) || literals.some(({ at }) => isOutside(at.file)),
  );
  const implementersOutside = usage.implementers.filter(({ file }) => isOutside(file));
  const extraPins = new Map<string, Pin>();
  for (const mention of [...sitesOutside, ...implementersOutside]) {
    extraPins.set(mention.id, {
      code: 'other-package',
      at: codeLineOf(mention),
      detail: mention.package,
    });
  }
  return {
    split: { ...split, constraints: { ...constraints, extraPins } },
    finishes: !sitesOutside.length && names.includes(usage.aggregate.package),
  };
}
