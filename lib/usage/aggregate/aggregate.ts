// Describes the aggregate itself.
import path from 'node:path';
import { ts } from 'ts-morph';
import { declarationHabits } from '../../conventions/habits.ts';
import { isRelative } from '../../model/specifiers.ts';
import type { Aggregate } from '../../model/usage.ts';
import { tally } from '../../util/collections.ts';
import { hasTag, successorsIn } from '../../util/doc-tags.ts';
import { wordsOf } from '../../util/wording.ts';
import { commonFolder, relative } from '../../workspace/paths.ts';
import { codeLineAt } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { importBehind } from '../sites/import-routes.ts';
import { writtenName, type SiteNode } from '../sites/mentions.ts';
import { leadingComments } from '../syntax.ts';
import { typeNamesIn, typeParametersIn } from './members.ts';
import { scopeOf, type Target } from './target.ts';

/** Where the roles of a dependency's type go by default: above its consumers, in the package that has most of them. */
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
  return (
    existing?.fileName ??
    `${commonFolder((consumers.length ? consumers : busiest.files).map((file) => path.dirname(file)))}/${name}`
  );
}

/** How the project imports a dependency's type. */
function importedAs(
  index: ProgramIndex,
  target: Target,
  sites: SiteNode[],
): { specifier?: string; exported: string } {
  for (const mention of sites.flatMap((site) => site.mention ?? [])) {
    const binding = importBehind(index.checker, mention);
    const [from] = [
      ts.isImportTypeNode(mention)
        ? mention.argument
        : binding && (ts.findAncestor(binding, ts.isImportDeclaration)?.moduleSpecifier ?? binding),
    ];
    const specifier = from && /['"](.+)['"]/.exec(from.getText())?.[1];
    if (!specifier || isRelative(specifier)) {
      continue;
    }
    const rest = writtenName(mention).replace(/^import\(.*\)|^[^.]+/s, '');
    if (binding && ts.isImportSpecifier(binding)) {
      return { specifier, exported: (binding.propertyName ?? binding.name).text + rest };
    }
    return {
      specifier,
      exported:
        binding && ts.isImportClause(binding) ? `default${rest}` : rest.slice(1) || 'default',
    };
  }
  const file = target.declaration.getSourceFile();
  const dependency = /.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
  return ts.isExternalModule(file) && !scopeOf(target.declaration).includes('global')
    ? { specifier: dependency, exported: target.name }
    : {
        exported: [
          ...scopeOf(target.declaration).filter((name) => name !== 'global'),
          target.name,
        ].join('.'),
      };
}

/** The types, other than globals, that the constraints and defaults of its type parameters name. */
function typesBesideParameters({ checker }: ProgramIndex, { declaration }: Target): string[] {
  const isGlobal = (name: string): boolean =>
    checker.resolveName(name, undefined, ts.SymbolFlags.Type | ts.SymbolFlags.Namespace, false) !==
    undefined;
  const own = declaration.typeParameters?.map(({ name }) => name.text) ?? [];
  return typeNamesIn(declaration.typeParameters ?? [])
    .map((name) => name.split('.')[0])
    .filter((name) => !own.includes(name) && !isGlobal(name));
}

const isDeprecated = (node: ts.Node): boolean =>
  leadingComments(node).some(
    (comment) => comment.startsWith('/**') && hasTag(comment, 'deprecated'),
  );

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
  const successors = successorsIn(target.declarations.flatMap(leadingComments).join('\n'));
  return {
    name: target.name,
    file,
    line,
    package: workspace.packageOf((external && module) ?? declaration.getSourceFile().fileName).name,
    kind: target.kind,
    scope: scopeOf(declaration),
    isValue: (target.symbol.flags & ts.SymbolFlags.Value) !== 0,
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
