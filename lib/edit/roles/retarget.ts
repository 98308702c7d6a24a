// Replaces mentions of the aggregate with roles, and keeps the imports right.
import type * as t from '@babel/types';
import type { Part, Recipe, Retargeting } from '../../model/recipe.ts';
import type { Retyping, RolePlace } from '../../model/role-place.ts';
import { specifierTo } from '../../model/specifiers.ts';
import { deletion, type Edit, type Span } from '../../model/splice.ts';
import type { Aggregate, ImportRules } from '../../model/usage.ts';
import { cached, compareText } from '../../util/collections.ts';
import { intersection } from '../../util/wording.ts';
import { allStatements, importBindings, namesInCode, namesInUse } from '../modules/bindings.ts';
import { canRemove, changeImports, marksTypes, type NewImport } from '../modules/imports.ts';
import { withBlankLine } from '../syntax/lines.ts';
import { spanOf, textOf, type Source } from '../syntax/source.ts';
import { keyType } from './role-text.ts';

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

export function replaceMentions(
  source: Source,
  recipe: Pick<Recipe, 'aggregate' | 'module'>,
  rules: ImportRules,
  replacements: Replacement[],
): Edit[] {
  if (!replacements.length) {
    return [];
  }
  const { aggregate, module } = recipe;
  const bindings = importBindings(source);
  const inCode = namesInCode(source);
  const uses = namesInUse(source, inCode);
  const taken = new Set([...inCode.keys(), ...bindings.map(({ local }) => local)]);
  const isMarked = marksTypes(source, rules);
  const additions: NewImport[] = [];
  const locals = new Map<string, string>();

  function imported(
    name: string,
    specifier: string,
    how: Pick<NewImport, 'beside' | 'kind' | 'apart'>,
  ): string {
    return cached(locals, name, () => {
      const existing = bindings.find(
        (binding) => binding.imported === name && binding.specifier === specifier,
      );
      if (existing) {
        return existing.local;
      }
      let local = name;
      while (taken.has(local)) {
        local += 'Role';
      }
      additions.push({ specifier, item: local === name ? name : `${name} as ${local}`, ...how });
      return local;
    });
  }

  function nameFor({ route, inModule }: Part, written: string): string {
    const beside = bindings.find(({ local }) => local === written.split('.')[0]);
    const marked = isMarked ? ({ kind: 'marked' } as const) : {};
    if (route.via === 'scope') {
      return route.name;
    }
    if (route.via === 'import') {
      return imported(route.name, route.specifier, {
        ...marked,
        beside,
        apart: !inModule && !rules.oneImport,
      });
    }
    const importsItsFile =
      beside?.local === written &&
      withoutExtension(beside.specifier) ===
        withoutExtension(specifierTo(source.path, aggregate.file, ''));
    if (
      module &&
      inModule &&
      (aggregate.external || importsItsFile || source.path === aggregate.file)
    ) {
      return source.path === module
        ? route.name
        : imported(route.name, specifierTo(source.path, module, rules.extension), {
            beside,
            ...marked,
          });
    }
    const alias = aliasNamed(source, written);
    const qualified = alias ? textOf(source, alias.moduleReference) : written;
    if (qualified.includes('.')) {
      return qualified.replace(/[^.\s]+$/, () => route.name);
    }
    return beside
      ? imported(route.name, beside.specifier, {
          beside,
          apart: true,
          ...(aggregate.isValue && marked),
        })
      : route.name;
  }

  const edits = replacements.map(({ span, target, join }): Edit => {
    const names = target.parts.map(
      (part) =>
        nameFor(part, target.written) +
        (part.typeArguments.length ? `<${part.typeArguments.join(', ')}>` : ''),
    );
    return { ...span, text: join(names) };
  });

  // A type argument that no role takes can leave its import unused as well.
  const written = new Set(
    edits.flatMap((edit) => edit.text.match(/(?<![\p{ID_Continue}$.])[\p{ID_Continue}$]+/gu) ?? []),
  );
  const isOrphan = (name: string): boolean =>
    !written.has(name) &&
    uses.get(name)?.every((at) => edits.some(({ start, end }) => start <= at && at < end)) === true;
  const aliases = [...uses.keys()]
    .filter(isOrphan)
    .flatMap((name) => aliasNamed(source, name) ?? [])
    .filter(({ importKind }) => importKind === 'type' || !rules.preserved);
  return [
    ...edits,
    ...aliases.map((alias) => deletion(withBlankLine(source.text, spanOf(alias)))),
    ...changeImports(
      source,
      rules,
      additions.toSorted((a, b) => compareText(a.item, b.item)),
      bindings.filter((binding) => isOrphan(binding.local) && canRemove(binding, rules)),
    ),
  ];
}

/** Gives each place its new type. One that stands in the type arguments of another is left to that. */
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
    .flatMap(({ rolePlace: { span, spare, shape, written }, parts, picked }): Replacement[] => {
      const join = (names: string[]): string => {
        if (picked) {
          return `Pick<${intersection(names, false)}, ${picked.map((name) => keyType(name, source.style)).join(' | ')}>`;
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
