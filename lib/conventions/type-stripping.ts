// Node runs TypeScript by erasing the types from one file at a time. It keeps every import that is
// not an `import type`, so it loads the module, and fails if a name without `type` is no value.
import { ts } from 'ts-morph';
import { isRelative } from '../model/specifiers.ts';
import { packageFolder, readManifest, scriptsAround } from '../workspace/manifest.ts';
import type { TsProject } from '../workspace/projects.ts';
import type { Codebase } from './codebase.ts';
import { importsOnlyAType, namedImportsOf } from './habits.ts';

const STRIPPING_FLAG = /--(experimental-)?(strip|transform)-types\b/;
const NODE_ON_TYPESCRIPT = /(^|\s)node\s.*\.[cm]?ts['"]?(\s|$)/;

/** With one of these, Node hands the file to a compiler. */
const LOADER = /\b(tsx|ts-node|tsimp|jiti|esbuild-register|swc-node|babel\/register)\b/;

const stripsTypes = (command: string): boolean =>
  (STRIPPING_FLAG.test(command) || NODE_ON_TYPESCRIPT.test(command)) && !LOADER.test(command);

/** Whether the project is for Node, and its package.json leads `#name` to a TypeScript file. */
function mapsImportsToSources({ options, folder }: TsProject): boolean {
  const { module = ts.ModuleKind.None } = options;
  const { imports } = readManifest(`${packageFolder(folder) ?? folder}/package.json`) ?? {};
  const isForNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isForNode && /(?<!\.d)\.[cm]?ts"/.test(JSON.stringify(imports ?? {}));
}

/**
 * Whether the project's options or manifest allow for Node to run its sources, or a script has Node
 * do so.
 */
function mayRunSources({ memo, workspace }: Codebase, project: TsProject): boolean {
  const { options, folder } = project;
  return memo('runs sources', project, () =>
    Boolean(
      options.erasableSyntaxOnly ||
      options.rewriteRelativeImportExtensions ||
      options.allowImportingTsExtensions ||
      mapsImportsToSources(project) ||
      scriptsAround(folder, workspace.root).some(stripsTypes),
    ),
  );
}

/** Whether the file has an import on which Node would fail, so that another tool must build it. */
function needsCompiler({ checker }: Codebase, source: ts.SourceFile): boolean {
  const lacksRealEnding = ({ importClause, moduleSpecifier }: ts.ImportDeclaration): boolean => {
    if (importClause && ts.isTypeOnlyImportDeclaration(importClause)) {
      return false;
    }
    const { text } = moduleSpecifier as ts.StringLiteral;
    const target = checker
      .getSymbolAtLocation(moduleSpecifier)
      ?.declarations?.find(ts.isSourceFile);
    const isTypeScript =
      target && !target.isDeclarationFile && /\.[cm]?tsx?$/.test(target.fileName);
    return isRelative(text) && isTypeScript === true && !/\.[cm]?ts$/.test(text);
  };
  const isUnmarkedType = (node: ts.ImportSpecifier): boolean =>
    !ts.isTypeOnlyImportDeclaration(node) && importsOnlyAType(checker, node);
  return (
    source.statements.filter(ts.isImportDeclaration).some(lacksRealEnding) ||
    namedImportsOf(source).some(isUnmarkedType)
  );
}

/** Whether Node may run this file by erasing its types. The file need not exist yet. */
export function mayBeStripped(codebase: Codebase, project: TsProject, file: string): boolean {
  if (!/\.[cm]?ts$/.test(file) || !mayRunSources(codebase, project)) {
    return false;
  }
  const source = codebase.workspace.program.getSourceFile(file);
  return !source || !needsCompiler(codebase, source);
}
