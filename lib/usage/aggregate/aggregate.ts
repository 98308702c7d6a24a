// Describes the aggregate itself.
import path from 'node:path';
import { ts } from 'ts-morph';
import { declarationHabits } from '../../conventions/habits.ts';
import { hashOf } from '../../model/declaration-text.ts';
import { isRelative } from '../../model/specifiers.ts';
import type { Aggregate, Usage } from '../../model/usage.ts';
import { tally } from '../../util/collections.ts';
import { hasTag, successorsIn } from '../../util/doc-tags.ts';
import { wordsOf } from '../../util/wording.ts';
import { commonFolder, relative } from '../../workspace/paths.ts';
import { codeLineAt } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { importBehind } from '../sites/import-routes.ts';
import { writtenName, type MentionNode, type SiteNode } from '../sites/mentions.ts';
import { leadingComments } from '../syntax.ts';
import { typeNamesIn, typeParametersIn } from './members.ts';
import { describeMerging } from './merging.ts';
import { scopeOf, type Target } from './target.ts';

/**
 * Where the roles of a dependency's type go by default: in the folder above the type's consumers,
 * in the tsconfig project that has most of them.
 */
export function defaultRoleModule(
  { workspace }: ProgramIndex,
  target: Target,
  sites: SiteNode[],
): string {
  const name = `${wordsOf(target.name).join('-').toLowerCase()}-roles.ts`;
  const existing = workspace.files.find(({ fileName }) => path.basename(fileName) === name);
  const files = sites.map(({ declaration }) => declaration.getSourceFile().fileName);
  const busiest =
    tally(files.map((file) => workspace.projectOf(file)))[0]?.[0] ?? workspace.projects[0];
  const consumers = files.filter((file) => workspace.projectOf(file) === busiest);
  const neighbours = consumers.length ? consumers : busiest.files;
  return (
    existing?.fileName ?? `${commonFolder(neighbours.map((file) => path.dirname(file)))}/${name}`
  );
}

interface ExternalName {
  specifier?: string;
  /** The type's name within the module, such as `Store`, `data.Store` or `default`. */
  exported: string;
}

/** The module that a mention is imported from. `binding` is the import behind the mention. */
function specifierOf(mention: MentionNode, binding: ts.Node | undefined): string | undefined {
  const written = ts.isImportTypeNode(mention)
    ? mention.argument
    : (ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier ?? binding);
  return written && /['"](.+)['"]/.exec(written.getText())?.[1];
}

function exportedNameOf(mention: MentionNode, binding: ts.Node | undefined): string {
  // This is what follows the imported name: the `.Store` of `data.Store`.
  const rest = writtenName(mention).replace(/^import\(.*\)|^[^.]+/s, '');
  if (binding && ts.isImportSpecifier(binding)) {
    return (binding.propertyName ?? binding.name).text + rest;
  }
  if (binding && ts.isImportClause(binding)) {
    return `default${rest}`;
  }
  return rest.slice(1) || 'default';
}

/** How to name a dependency's type, judged by where it is declared. */
function declaredAs({ declaration, name }: Target): ExternalName {
  const file = declaration.getSourceFile();
  const namespaces = scopeOf(declaration);
  if (ts.isExternalModule(file) && !namespaces.includes('global')) {
    const dependency = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(
      file.fileName,
    )?.[1];
    return { specifier: dependency, exported: name };
  }
  return { exported: [...namespaces.filter((outer) => outer !== 'global'), name].join('.') };
}

/**
 * How the project imports a dependency's type. The first site that imports it from a package
 * decides.
 */
function importedAs(index: ProgramIndex, target: Target, sites: SiteNode[]): ExternalName {
  for (const mention of sites.flatMap((site) => site.mention ?? [])) {
    const binding = importBehind(index.checker, mention);
    const specifier = specifierOf(mention, binding);
    if (specifier && !isRelative(specifier)) {
      return { specifier, exported: exportedNameOf(mention, binding) };
    }
  }
  return declaredAs(target);
}

/**
 * The types, other than globals, that are named by the constraints and defaults of the aggregate's
 * type parameters.
 */
function typesBesideParameters({ checker }: ProgramIndex, { declaration }: Target): string[] {
  const isGlobal = (name: string): boolean =>
    checker.resolveName(name, undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false) !==
    undefined;
  const parameterNames = declaration.typeParameters?.map(({ name }) => name.text) ?? [];
  return typeNamesIn(declaration.typeParameters ?? [])
    .map((name) => name.split('.')[0])
    .filter((name) => !parameterNames.includes(name) && !isGlobal(name));
}

const isDeprecated = (node: ts.Node): boolean =>
  leadingComments(node).some(
    (comment) => comment.startsWith('/**') && hasTag(comment, 'deprecated'),
  );

export function declarationTextOf({ declaration }: Target): Usage['declarationText'] {
  const { text } = declaration.getSourceFile();
  const end = ts.isClassDeclaration(declaration) ? declaration.members.pos : declaration.end;
  return { text: text.slice(declaration.getStart(), end), file: hashOf(text) };
}

export function describeAggregate(
  index: ProgramIndex,
  target: Target,
  sites: SiteNode[],
  module: string | undefined,
): Aggregate {
  const { workspace, checker } = index;
  const { declaration } = target;
  const { file, line } = codeLineAt(index, declaration.name ?? declaration);
  const external =
    target.external && module !== undefined
      ? {
          ...importedAs(index, target, sites),
          module: relative(workspace.root, module),
          needs: typesBesideParameters(index, target),
        }
      : undefined;
  const roleFile = (external && module) ?? declaration.getSourceFile().fileName;
  const successors = successorsIn(target.declarations.flatMap(leadingComments).join('\n'));
  return {
    name: target.name,
    file,
    line,
    package: workspace.packageOf(roleFile).name,
    kind: target.kind,
    scope: scopeOf(declaration),
    isValue: (target.symbol.flags & ts.SymbolFlags.Value) !== 0,
    ...describeMerging(index, target),
    deprecated: target.declarations.some(isDeprecated),
    ...(successors.length && { successors }),
    typeParameters: (declaration.typeParameters ?? []).map((parameter) => ({
      name: parameter.name.text,
      text: parameter.getText().replace(/^const\s+/, ''),
      needs: typeParametersIn(checker, target, [parameter]),
      ...(parameter.default && { default: parameter.default.getText() }),
    })),
    ...(external && { external }),
    ...(target.kind === 'class' && { habits: declarationHabits(index, declaration) }),
  };
}
