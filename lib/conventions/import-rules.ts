import { ts } from 'ts-morph';
import { widthOf } from '../format/settings.ts';
import { isSingleFileComponent } from '../model/scripts.ts';
import { isRelative } from '../model/specifiers.ts';
import type { ImportRules } from '../model/usage.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import { isOwnFile } from '../workspace/system.ts';
import type { Codebase } from './codebase.ts';
import { importHabits, usualIndent } from './habits.ts';
import { forbidsSecondImports } from './linters.ts';

/** How an import has to be written in this file, by its compiler options, linters and habits. */
export function importRulesOf(codebase: Codebase, file: string): ImportRules {
  const { workspace } = codebase;
  const project = workspace.projectOf(file);
  const { options } = project;
  const extension = codebase.memo('extension', project, () => {
    const written = workspace.imports.filter(
      ({ from, specifier, module, literal }) =>
        isRelative(specifier) &&
        !isSingleFileComponent(specifier) &&
        !isGeneratedNode(workspace, literal) &&
        module?.extension.includes('ts') &&
        isOwnFile(from) &&
        workspace.projectOf(from) === project,
    );
    const share = (ending: RegExp): number =>
      written.filter(({ specifier }) => ending.test(specifier)).length / written.length;
    return share(/\.[cm]?tsx?$/) > 0.5 ? '.ts' : share(/\.[cm]?jsx?$/) > 0.5 ? '.js' : '';
  });
  const isNodeModule =
    (options.module ?? 0) >= ts.ModuleKind.Node16 &&
    options.module !== ts.ModuleKind.Preserve &&
    workspace.resolver.formatOf(file, project) === ts.ModuleKind.ESNext;
  const preserved = Boolean(
    options.verbatimModuleSyntax || options.preserveValueImports || options.importsNotUsedAsValues,
  );
  const { marks, marksInline } = importHabits(codebase, project);
  const width = codebase.memo('width', project, () => widthOf(project.files[0] ?? file));
  const indent = usualIndent(codebase, project);
  return {
    ...(width && { width }),
    ...(indent && indent !== '  ' && { indent }),
    ...(forbidsSecondImports(codebase) && { oneImport: true }),
    marked: preserved || Boolean(options.isolatedModules) || project.transpiled || marks,
    preserved,
    inline: project.version >= 405 && marksInline,
    extension: extension || (isNodeModule ? '.js' : ''),
  };
}
