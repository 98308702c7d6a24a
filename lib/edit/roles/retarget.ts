// Replaces mentions of the aggregate with roles, and keeps the imports right.
import type * as t from '@babel/types';
import type { Recipe, Retargeting, RoleAtSite } from '../../model/recipe.ts';
import type { Retyping, RolePlace } from '../../model/role-place.ts';
import { specifierTo } from '../../model/specifiers.ts';
import { deletion, type Edit, type Span } from '../../model/splice.ts';
import type { Aggregate, ImportRules } from '../../model/usage.ts';
import { cached, compareText } from '../../util/collections.ts';
import { applied, intersection } from '../../util/wording.ts';
import { importBindings, namesInCode, namesInUse } from '../modules/bindings.ts';
import { exportsLocalName } from '../modules/exports.ts';
import { canRemove, changeImports, marksTypes, type NewImport } from '../modules/imports.ts';
import { keyType } from '../syntax/fragments.ts';
import { withBlankLine } from '../syntax/lines.ts';
import { spanOf, textOf, type Source } from '../syntax/source.ts';
import { allStatements } from '../syntax/statements.ts';

export interface Replacement {
  span: Span;
  target: Pick<Retargeting, 'written' | 'parts'>;
  /** Puts the roles' names together in the way that this place needs. */
  join: (names: string[]) => string;
}

const withoutExtension = (specifier: string): string => specifier.replace(/\.[cm]?[jt]sx?$/, '');

/** `import Name = Outer.Name`. */
const aliasNamed = (source: Source, name: string): t.TSImportEqualsDeclaration | undefined =>
  allStatements(source.ast.program.body)
    .filter((node) => node.type === 'TSImportEqualsDeclaration')
    .find(({ id, isExport }) => id.name === name && !isExport);

/** A retyping has no barrels, because it declares no role. */
type RoleHomes = Pick<Recipe, 'aggregate' | 'module'> & Partial<Pick<Recipe, 'barrels'>>;

type NamesInUse = Map<string, number[]>;

/** Works out how this file names each role, and collects the imports that it then needs. */
function roleNamer(
  source: Source,
  { aggregate, module, barrels = [] }: RoleHomes,
  rules: ImportRules,
  inCode: NamesInUse,
) {
  const bindings = importBindings(source);
  const taken = new Set([...inCode.keys(), ...bindings.map(({ local }) => local)]);
  const kind = marksTypes(source, rules) ? 'marked' : undefined;
  const additions: NewImport[] = [];
  const localNames = new Map<string, string>();

  /** A barrel imports the roles in order to export them, and maybe by another way than a site. */
  const isImportedForExport = (name: string): boolean =>
    barrels.some(({ file }) => file === source.path) && exportsLocalName(source, name);

  /** Returns the local name. If the file uses the role's name for something else, it is aliased. */
  function importRole(name: string, how: Omit<NewImport, 'item'>): string {
    return cached(localNames, name, () => {
      const existing = bindings.find(
        ({ imported, specifier }) => imported === name && specifier === how.specifier,
      );
      if (existing) {
        return existing.local;
      }
      let local = name;
      while (taken.has(local)) {
        local += 'Role';
      }
      additions.push({ item: local === name ? name : `${name} as ${local}`, ...how });
      return local;
    });
  }

  /** Whether the file gets the aggregate at its source, and not through a barrel or a package. */
  function reachesAggregateDirectly(written: string): boolean {
    const direct = withoutExtension(specifierTo(source.path, aggregate.file, ''));
    const importsItsFile = bindings.some(
      ({ local, specifier }) => local === written && withoutExtension(specifier) === direct,
    );
    return aggregate.external !== undefined || importsItsFile || source.path === aggregate.file;
  }

  /** `written` is how the aggregate is named at the place where the role goes. */
  function nameOf({ route, inModule }: RoleAtSite, written: string): string {
    const { name } = route;
    const beside = bindings.find(({ local }) => local === written.split('.')[0]);
    if (route.via === 'scope') {
      return name;
    }
    if (route.via === 'import') {
      const apart = !inModule && !rules.oneImport;
      return importRole(name, { specifier: route.specifier, kind, beside, apart });
    }
    if (isImportedForExport(name)) {
      return name;
    }
    if (module && inModule && reachesAggregateDirectly(written)) {
      const specifier = specifierTo(source.path, module, rules.extension);
      return source.path === module ? name : importRole(name, { specifier, kind, beside });
    }
    // The role is reached like the aggregate: `data.Store` becomes `data.Reader`.
    const alias = aliasNamed(source, written);
    const qualified = alias ? textOf(source, alias.moduleReference) : written;
    if (qualified.includes('.')) {
      return qualified.replace(/[^.\s]+$/, () => name);
    }
    if (!beside) {
      return name;
    }
    // Beside the import of a type, the role copies its manner. Beside a value, it may need a mark.
    return importRole(name, {
      specifier: beside.specifier,
      kind: aggregate.isValue ? kind : undefined,
      beside,
      apart: true,
    });
  }

  return { nameOf, additions };
}

/** The names that are used only in text that the edits replace, and not in the new text. */
function orphanedNames(uses: NamesInUse, edits: Edit[]): string[] {
  const inNewText = new Set(
    edits.flatMap(({ text }) => text.match(/(?<![\p{ID_Continue}$.])[\p{ID_Continue}$]+/gu) ?? []),
  );
  const isReplaced = (at: number): boolean =>
    edits.some(({ start, end }) => start <= at && at < end);
  return [...uses]
    .filter(([name, offsets]) => !inNewText.has(name) && offsets.every(isReplaced))
    .map(([name]) => name);
}

export function replaceMentions(
  source: Source,
  recipe: RoleHomes,
  rules: ImportRules,
  replacements: Replacement[],
): Edit[] {
  if (!replacements.length) {
    return [];
  }
  const inCode = namesInCode(source);
  const { nameOf, additions } = roleNamer(source, recipe, rules, inCode);
  const edits = replacements.map(({ span, target, join }): Edit => {
    const names = target.parts.map((part) =>
      applied(nameOf(part, target.written), part.typeArguments),
    );
    return { ...span, text: join(names) };
  });

  // Besides the aggregate, a type argument that no role takes can lose its last use.
  const orphans = orphanedNames(namesInUse(source, inCode), edits);
  const unusedAliases = orphans
    .flatMap((name) => aliasNamed(source, name) ?? [])
    .filter(({ importKind }) => importKind === 'type' || !rules.preserved);
  const unusedImports = importBindings(source).filter(
    (binding) => orphans.includes(binding.local) && canRemove(binding, rules),
  );
  const sortedAdditions = additions.toSorted((a, b) => compareText(a.item, b.item));
  return [
    ...edits,
    ...unusedAliases.map((alias) => deletion(withBlankLine(source.text, spanOf(alias)))),
    ...changeImports(source, rules, sortedAdditions, unusedImports),
  ];
}

/**
 * Gives each place its new type. A place within the type arguments of another is not edited,
 * because the new text of the outer one replaces it.
 */
export function retype(
  source: Source,
  aggregate: Aggregate,
  rules: ImportRules,
  retypings: Retyping[],
): Edit[] {
  const isNested = ({ span }: RolePlace): boolean =>
    retypings.some(
      ({ rolePlace }) => rolePlace.span.start < span.start && span.end <= rolePlace.span.end,
    );
  const replacements = retypings
    .filter(({ rolePlace }) => !isNested(rolePlace))
    .flatMap(({ rolePlace, parts, picked }): Replacement[] => {
      const { span, spare, shape, written, hidesPick } = rolePlace;
      const join = (names: string[]): string => {
        if (picked) {
          const keys = picked.map((name) => keyType(name, source.style)).join(' | ');
          return `${hidesPick ? 'globalThis.' : ''}Pick<${intersection(names, false)}, ${keys}>`;
        }
        return shape === 'list' ? names.join(', ') : intersection(names, shape === 'tight');
      };
      return [
        { span, target: { written, parts }, join },
        ...spare.map((other) => ({ span: other, target: { written, parts: [] }, join: () => '' })),
      ];
    });
  return replaceMentions(source, { aggregate }, rules, replacements);
}
