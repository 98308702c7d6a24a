// Runs transforms in this process. The changed files go into an overlay, and never to the disk.
import { ts } from 'ts-morph';
import { importRulesOf } from '../../conventions/import-rules.ts';
import { editedText, type FileEditor } from '../../edit/syntax/file-edit.ts';
import type { Recipe } from '../../model/recipe.ts';
import type { Resolution } from '../../solver/recipe.ts';
import type { Transform } from '../../transform/define.ts';
import { cached, groupBy, unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { jscodeshift } from '../../vendor/jscodeshift.ts';
import { absolute } from '../../workspace/paths.ts';
import type { Overlay } from '../../workspace/program.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';
import { createFinish } from './finish.ts';

/** Runs a transform on each of its files. */
interface TransformPass {
  kind: 'transform';
  transform: Transform;
  recipe: Recipe;
  /** The transform's own part of the recipe. */
  part?: object;
  /** If given, the other files are left out. */
  only?: ReadonlySet<string>;
}

/** Makes an edit that no recipe describes, as `undo` does. The stock runner cannot run these. */
interface FilePass {
  kind: 'file';
  file: string;
  edit: FileEditor;
}

export type Pass = TransformPass | FilePass;

export const transformPass = (transform: Transform, resolution: Resolution): TransformPass => ({
  kind: 'transform',
  transform,
  recipe: resolution.recipe,
  part: transform.partOf(resolution),
});

export const filePasses = (files: string[], edit: FileEditor): Pass[] =>
  unique(files).map((file) => ({ kind: 'file', file, edit }));

/** Runs the passes in order, each on the result of the last, and formats the changed files. */
export type Runner = (passes: Pass[]) => Promise<Overlay>;

function refuseUneditable(workspace: Workspace, name: string): void {
  const file = absolute(workspace.root, name);
  const reason = workspace.whyReadOnly(file);
  if (reason) {
    throw new InputError(
      `${name} would have to change, but it is ${reason}. Change what it is made from, ` +
        'or take it out of "ignore" and "generated" in the settings.',
    );
  }
  if (/\.[cm]?jsx?$/.test(name)) {
    throw new InputError(
      `${name} would have to change, but it is JavaScript. Convert it to TypeScript first.`,
    );
  }
  const source = workspace.program.getSourceFile(file);
  const [error] = source ? workspace.program.getSyntacticDiagnostics(source) : [];
  if (error) {
    const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
    const message = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    throw new InputError(
      `${name}:${line} has a syntax error, and the file has to change: ${message} ` +
        'Correct it first.',
    );
  }
}

const isListByFile = (value: unknown): value is { file: string }[] =>
  Array.isArray(value) && value.every((row) => typeof row?.file === 'string');

/**
 * Cuts the lists in `fields` down to the rows of one file. A transform then does work in proportion
 * to that file, and its result stays valid while only the rows of other files change.
 */
function rowsByFile(fields: object): (file: string) => object {
  const lists = Object.entries(fields).flatMap(([key, value]) =>
    isListByFile(value) ? [{ key, byFile: groupBy(value, ({ file }) => file) }] : [],
  );
  return (file) => ({
    ...fields,
    ...Object.fromEntries(lists.map(({ key, byFile }) => [key, byFile.get(file) ?? []])),
  });
}

/** The files while the passes run: the changed ones from memory, and the rest from the disk. */
interface Draft {
  read: (name: string) => string;
  write: (name: string, text: string) => void;
}

/** A transform's outputs by input text. `undefined` means that it left the text alone. */
type Outputs = Map<string, string | undefined>;

/** The runner remembers results, because verification tries nearly the same change many times. */
export function createRunner(loaded: VerifyingProject): Runner {
  const { workspace, index } = loaded;
  const { root } = workspace;
  const finish = createFinish(loaded);
  const remembered = new Map<Transform, Map<string, Outputs>>();

  function runFilePass({ file, edit }: FilePass, draft: Draft): void {
    const rules = importRulesOf(index, absolute(root, file));
    const output = editedText(file, draft.read, rules, jscodeshift, edit);
    if (output !== undefined) {
      refuseUneditable(workspace, file);
      draft.write(file, output);
    }
  }

  function runTransformPass({ transform, recipe, part, only }: TransformPass, draft: Draft): void {
    const { aggregate, module, sites, successors } = recipe;
    // These fields differ from one attempt to the next. The rest of the recipe stays the same.
    const varying = { sites, successors, ...part };
    const varyingFor = rowsByFile(varying);
    const outputsByInput = cached(remembered, transform, () => new Map<string, Outputs>());

    function run(path: string, fields: object): string | undefined {
      refuseUneditable(workspace, path);
      const options = { recipe: { ...recipe, ...fields }, read: draft.read };
      return transform({ path, source: draft.read(path) }, { jscodeshift }, options);
    }

    function runOrRecall(path: string): string | undefined {
      const fields = varyingFor(path);
      const key = JSON.stringify([aggregate.file, aggregate.name, path, fields]);
      const outputs = cached(outputsByInput, key, (): Outputs => new Map());
      return cached(outputs, draft.read(path), () => run(path, fields));
    }

    const files = unique(transform.filesOf({ ...recipe, ...part }));
    for (const path of files.filter((file) => !only || only.has(file))) {
      // The roles' own module is made from other files, so it gets all rows and is never recalled.
      const output = path === module ? run(path, varying) : runOrRecall(path);
      if (output !== undefined) {
        draft.write(path, output);
      }
    }
  }

  return async (passes) => {
    const overlay = new Map(workspace.overlay);
    const draft: Draft = {
      read(name) {
        const file = absolute(root, name);
        return overlay.get(file) ?? workspace.read(file) ?? '';
      },
      write: (name, text) => overlay.set(absolute(root, name), text),
    };
    for (const pass of passes) {
      if (pass.kind === 'file') {
        runFilePass(pass, draft);
      } else {
        runTransformPass(pass, draft);
      }
    }
    return finish(overlay);
  };
}
