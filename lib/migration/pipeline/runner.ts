// Runs the transforms in this process, over an overlay.
import jscodeshift from 'jscodeshift';
import { ts } from 'ts-morph';
import deprecateAggregate from '../../../transforms/deprecate-aggregate.ts';
import dropStubs from '../../../transforms/drop-stubs.ts';
import extendAggregate from '../../../transforms/extend-aggregate.ts';
import extractRoles from '../../../transforms/extract-roles.ts';
import implementRoles from '../../../transforms/implement-roles.ts';
import injectTokens from '../../../transforms/inject-tokens.ts';
import relinkDocs from '../../../transforms/relink-docs.ts';
import retargetConsumers from '../../../transforms/retarget-consumers.ts';
import trimMocks from '../../../transforms/trim-mocks.ts';
import { importRulesOf } from '../../conventions/import-rules.ts';
import { changedText, type Transform, type TransformContext } from '../../edit/transform.ts';
import { createFormat } from '../../format/format.ts';
import type { Recipe } from '../../model/recipe.ts';
import type { Edit } from '../../model/splice.ts';
import type { Step } from '../../model/steps.ts';
import { cached, groupBy, memoized, unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { absolute, relative } from '../../workspace/paths.ts';
import type { Overlay } from '../../workspace/program.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

/** The transforms of each step, in order. A token is named before its annotation goes, so that its import stays. */
export const TRANSFORMS: Record<Step, Transform[]> = {
  extract: [extractRoles],
  extend: [extendAggregate, relinkDocs],
  retarget: [injectTokens, retargetConsumers, implementRoles, trimMocks, dropStubs],
  deprecate: [deprecateAggregate],
};

interface TransformPass {
  transform: Transform;
  recipe: Recipe;
  /** Limits it to these files. */
  only?: ReadonlySet<string>;
}

/** A change to one file that no recipe describes, and that the stock runner has no part in. */
export interface FilePass {
  file: string;
  change: (context: Pick<TransformContext, 'j' | 'source' | 'rules' | 'open'>) => Edit[] | string;
}

export type Pass = TransformPass | FilePass;

/** Gives the changed files, formatted. */
export type Runner = (passes: Pass[]) => Promise<Overlay>;

function refuseUneditable(workspace: Workspace, name: string): void {
  const file = absolute(workspace.root, name);
  const reason = workspace.whyReadOnly(file);
  if (reason) {
    throw new InputError(
      `${name} would have to change, but it is ${reason}. Change what it is made from, or take it out of "ignore" and "generated" in the settings.`,
    );
  }
  if (/\.[cm]?jsx?$/.test(name)) {
    throw new InputError(
      `${name} would have to change, but it is JavaScript. Convert it to TypeScript first.`,
    );
  }
  const source = workspace.program.getSourceFile(file);
  const [error] = source ? workspace.program.getSyntacticDiagnostics(source) : [];
  if (!error) {
    return;
  }
  const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
  throw new InputError(
    `${name}:${line} has a syntax error, and the file has to change: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')} Correct it first.`,
  );
}

/** Each file's part of a recipe. A transform then does work in proportion to the file, and its result can be reused. */
function slicer(recipe: Recipe): (file: string) => Partial<Recipe> {
  const lists = (['sites', 'injections', 'implementers', 'stubs', 'mocks'] as const).map((key) => ({
    key,
    byFile: groupBy<{ file: string }, string>(recipe[key], ({ file }) => file),
  }));
  return (file) =>
    Object.fromEntries(lists.map(({ key, byFile }) => [key, byFile.get(file) ?? []]));
}

/** The runner remembers its results, because verification tries nearly the same migration again and again. */
export function createRunner({ workspace, index, warn }: LoadedProject): Runner {
  const format = createFormat(
    memoized((config) =>
      warn(
        `${relative(workspace.root, config)} cannot be read without running it, so its files are not formatted. Run your formatter afterwards.`,
      ),
    ),
  );
  const results = new Map<Transform, Map<string, Map<string, string | undefined>>>();
  return async (passes) => {
    const overlay = new Map(workspace.overlay);
    const read = (name: string): string =>
      overlay.get(absolute(workspace.root, name)) ??
      workspace.read(absolute(workspace.root, name)) ??
      '';
    for (const pass of passes) {
      if ('file' in pass) {
        const file = absolute(workspace.root, pass.file);
        const output = changedText(
          pass.file,
          read,
          importRulesOf(index, file),
          jscodeshift,
          pass.change,
        );
        if (output === undefined) {
          continue;
        }
        refuseUneditable(workspace, pass.file);
        overlay.set(file, output);
        continue;
      }
      const { transform, recipe, only } = pass;
      const known = cached(results, transform, () => new Map());
      const sliceOf = slicer(recipe);
      for (const path of unique(transform.filesOf(recipe)).filter(
        (name) => !only || only.has(name),
      )) {
        // The roles' own module is made from other files, so it gets the whole recipe and is never reused.
        const slice = path === recipe.module ? undefined : sliceOf(path);
        const outputs = cached(
          known,
          JSON.stringify([recipe.aggregate.file, recipe.aggregate.name, path, slice]),
          () => new Map(),
        );
        const source = read(path);
        if (!slice || !outputs.has(source)) {
          refuseUneditable(workspace, path);
          outputs.set(
            source,
            transform({ path, source }, { jscodeshift }, { recipe: { ...recipe, ...slice }, read }),
          );
        }
        const output = outputs.get(source);
        if (output !== undefined) {
          overlay.set(absolute(workspace.root, path), output);
        }
      }
    }
    for (const [file, text] of overlay) {
      overlay.set(file, await format(file, workspace.read(file), text));
    }
    return overlay;
  };
}
