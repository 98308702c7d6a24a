// Finds the module that a link names, as `{@link import('./store').Store}` and
// `{@link store!Store}` do. The compiler does not resolve these.
import { ts } from 'ts-morph';
import { isRelative } from '../model/specifiers.ts';
import type { DocLink } from '../util/doc-links.ts';
import type { ProgramIndex } from './program-index.ts';

/** The file in the program that an import of `specifier` in `from` would lead to. */
function importedFile({ workspace }: ProgramIndex, from: string, specifier: string) {
  const { program, imports, projectOf } = workspace;
  const options = { ...projectOf(from).options, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const host = {
    fileExists: (file: string) => program.getSourceFile(file) !== undefined,
    readFile: () => undefined,
  };
  // A package has been resolved already, if any file imports it.
  const resolved =
    ts.resolveModuleName(specifier, from, options, host).resolvedModule ??
    imports.find((one) => one.specifier === specifier && !isRelative(specifier))?.module;
  return resolved && program.getSourceFile(resolved.resolvedFileName);
}

/** TypeDoc names a module by the end of its path. */
function fileNamed({ workspace }: ProgramIndex, from: string, name: string) {
  const files = workspace.files.filter(
    ({ fileName }) =>
      fileName.replace(/(\/index)?(\.d)?\.\w+$/, '').endsWith(`/${name}`) &&
      workspace.packageOf(fileName) === workspace.packageOf(from),
  );
  return files.length === 1 ? files[0] : undefined;
}

export function moduleOfLink(
  index: ProgramIndex,
  { fileName }: ts.SourceFile,
  { home, prefix }: DocLink,
): ts.Symbol | undefined {
  if (!home || (prefix === `${home.text}#` && !isRelative(home.text))) {
    return undefined;
  }
  const file =
    importedFile(index, fileName, home.text) ??
    (prefix.endsWith('!') ? fileNamed(index, fileName, home.text) : undefined);
  return file && index.checker.getSymbolAtLocation(file);
}
