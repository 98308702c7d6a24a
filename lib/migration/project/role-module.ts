// Checks the file that the user chose for the roles, with `--module` or in the plan.
import fs from 'node:fs';
import path from 'node:path';
import { ts } from 'ts-morph';
import { modulePathProblem } from '../../model/plan-rules.ts';
import type { Target } from '../../usage/aggregate/target.ts';
import { InputError } from '../../util/errors.ts';
import { caseTwinOf } from '../../workspace/letter-case.ts';
import {
  absolute,
  ancestors,
  commonFolder,
  isInside,
  realPath,
  relative,
} from '../../workspace/paths.ts';
import { system, unlessMissing } from '../../workspace/system.ts';
import type { Workspace } from '../../workspace/workspace.ts';

/**
 * A new file outside the folders that its tsconfig expects would break the build, or move the
 * build's output. `neighbour` is a file of that tsconfig.
 */
function buildProblem(workspace: Workspace, file: string, neighbour: string): string | undefined {
  const { options, files, includedFolders } = workspace.projectOf(neighbour);
  // Without `rootDir`, the layout of the output follows the folder that all sources have in common.
  const impliedRoot = (): string => commonFolder(files.map((source) => path.dirname(source)));
  const sources = options.rootDir ?? (options.outDir ? impliedRoot() : undefined);
  if (sources && !isInside(sources, file)) {
    return (
      `it is outside the sources in ${relative(workspace.root, sources) || '.'}/. ` +
      'Choose a file there'
    );
  }
  if (
    !options.composite ||
    includedFolders.some((folder) => isInside(folder.toLowerCase(), file.toLowerCase()))
  ) {
    return undefined;
  }
  return 'the composite tsconfig would not include it. Create the file, and list it there';
}

function problemWith(workspace: Workspace, target: Target, module: string): string | undefined {
  const file = absolute(workspace.root, module);
  const home = target.declaration.getSourceFile();
  if (file === home.fileName) {
    return undefined;
  }
  if (modulePathProblem(module)) {
    return modulePathProblem(module);
  }
  const twin = caseTwinOf(file);
  if (twin) {
    return `it differs only in case from ${relative(workspace.root, twin)}. Use that spelling`;
  }
  if (!isInside(workspace.root, realPath(file))) {
    return 'a link leads it outside the workspace. Choose another file';
  }
  if (workspace.whyReadOnly(file)) {
    return `that file is ${workspace.whyReadOnly(file)}. Choose another`;
  }
  if (!target.external && (!ts.isExternalModule(home) || target.declaration.parent !== home)) {
    return `${target.name} is global or in a namespace. Leave its roles beside it`;
  }
  if (!target.external && workspace.packageOf(file) !== workspace.packageOf(home.fileName)) {
    return (
      `it is not in the package of ${target.name}. Give a path from the workspace root, ` +
      `such as ${relative(workspace.root, `${path.dirname(home.fileName)}/roles.ts`)}`
    );
  }
  if (workspace.program.getSourceFile(file)) {
    return undefined;
  }
  const above = ancestors(path.dirname(file)).find((name) =>
    unlessMissing(() => fs.lstatSync(name)),
  );
  if (above && !system.directoryExists(above)) {
    return `${relative(workspace.root, above)} is not a folder. Choose another file`;
  }
  if (fs.lstatSync(file, { throwIfNoEntry: false })) {
    return 'that exists, but is not a source of the project. Choose another file';
  }
  return buildProblem(workspace, file, target.external ? file : home.fileName);
}

/** Refuses a file that the roles cannot go in. */
export function checkRoleModule(workspace: Workspace, target: Target, module: string): void {
  const problem = problemWith(workspace, target, module);
  if (problem) {
    throw new InputError(`The roles cannot go in ${module}: ${problem}.`);
  }
}
