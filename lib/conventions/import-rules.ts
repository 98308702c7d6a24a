// Gathers what a project asks of the imports that are written into its files.
import { ts } from 'ts-morph';
import { widthOf } from '../format/settings.ts';
import { isSingleFileComponent } from '../model/scripts.ts';
import { isRelative } from '../model/specifiers.ts';
import type { ImportRules } from '../model/usage.ts';
import { unique } from '../util/collections.ts';
import { buildsOf } from '../workspace/builds.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import type { Import } from '../workspace/program.ts';
import type { TsProject } from '../workspace/projects.ts';
import { isOwnFile } from '../workspace/system.ts';
import type { Codebase } from './codebase.ts';
import { importHabits, omitsTrailingCommas, usualIndent } from './habits.ts';
import { forbidsSecondImports } from './linters.ts';
import { mayBeStripped } from './type-stripping.ts';

/** TypeScript 4.5 is the first version that knows `import { type X }`. */
const FIRST_WITH_INLINE_TYPE = 405;

/** The ending that most of the project's relative imports of TypeScript files have. */
function usualExtension({ workspace }: Codebase, project: TsProject): ImportRules['extension'] {
  const isByProject = ({ from, literal }: Import): boolean =>
    isOwnFile(from) &&
    workspace.projectOf(from) === project &&
    !isGeneratedNode(workspace, literal);
  const isOfTypeScript = ({ specifier, module }: Import): boolean =>
    isRelative(specifier) &&
    !isSingleFileComponent(specifier) &&
    module?.extension.includes('ts') === true;
  const written = workspace.imports.filter(isOfTypeScript).filter(isByProject);
  const mostEndIn = (ending: RegExp): boolean =>
    written.filter(({ specifier }) => ending.test(specifier)).length / written.length > 0.5;
  if (mostEndIn(/\.[cm]?tsx?$/)) {
    return '.ts';
  }
  return mostEndIn(/\.[cm]?jsx?$/) ? '.js' : '';
}

/** The file's own project, and every other project that compiles it. */
function projectsCompiling({ workspace }: Codebase, file: string): TsProject[] {
  const builds = buildsOf(workspace).filter(({ compiled }) => compiled.has(file));
  return unique([workspace.projectOf(file), ...builds.map(({ project }) => project)]);
}

const preservesImports = ({ options }: TsProject): boolean =>
  Boolean(
    options.verbatimModuleSyntax || options.preserveValueImports || options.importsNotUsedAsValues,
  );

const compilesFilesAlone = ({ options, transpiled }: TsProject): boolean =>
  Boolean(options.isolatedModules || options.erasableSyntaxOnly) || transpiled;

/** How an import has to be written in this file, by its compiler options, linters and habits. */
export function importRulesOf(codebase: Codebase, file: string): ImportRules {
  const { workspace } = codebase;
  const project = workspace.projectOf(file);
  const { options } = project;
  const extension = codebase.memo('extension', project, () => usualExtension(codebase, project));
  // Node finds an ES module only by its full name.
  const isNodeModule =
    (options.module ?? 0) >= ts.ModuleKind.Node16 &&
    options.module !== ts.ModuleKind.Preserve &&
    workspace.resolver.formatOf(file, project) === ts.ModuleKind.ESNext;
  const projects = projectsCompiling(codebase, file);
  const preserved = projects.some(
    (compiling) => preservesImports(compiling) || mayBeStripped(codebase, compiling, file),
  );
  const { marks, marksInline } = importHabits(codebase, project);
  const width = codebase.memo('width', project, () => widthOf(project.files[0] ?? file));
  const indent = usualIndent(codebase, project);
  return {
    ...(width && { width }),
    ...(indent && indent !== '  ' && { indent }),
    ...(omitsTrailingCommas(codebase, project) && { noTrailingComma: true }),
    ...(forbidsSecondImports(codebase) && { oneImport: true }),
    marked: preserved || projects.some(compilesFilesAlone) || marks,
    preserved,
    inline: project.version >= FIRST_WITH_INLINE_TYPE && marksInline,
    extension: extension || (isNodeModule ? '.js' : ''),
  };
}
