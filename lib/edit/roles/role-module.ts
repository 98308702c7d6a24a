// Declares roles in a module of their own, with the imports that they need.
import type * as t from '@babel/types';
import type { Recipe } from '../../model/recipe.ts';
import { rebased, specifierTo } from '../../model/specifiers.ts';
import { splice } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { InputError } from '../../util/errors.ts';
import { declaredBy, importBindings, type ImportBinding } from '../modules/bindings.ts';
import { exportedNames } from '../modules/exports.ts';
import { statementAfter } from '../modules/import-statements.ts';
import { changeImports, marksTypes, type NewImport } from '../modules/imports.ts';
import { licenceHeader } from '../syntax/comments.ts';
import { wholeImportText } from '../syntax/fragments.ts';
import { parseSource, walk, type Source } from '../syntax/source.ts';
import type { Declared } from './declarations.ts';
import { printPickedRole, printRole } from './role-text.ts';

type Wanted = Pick<ImportBinding, 'local' | 'imported' | 'specifier'>;

/** Whether an identifier is what a type starts with: `A` in `A<T>`, `A.B`, `typeof A` or `[A]`. */
function startsReference(node: t.Identifier, ancestors: t.Node[]): boolean {
  const parent = ancestors[ancestors.length - 1];
  if (parent.type === 'TSQualifiedName') {
    return parent.left === node && ancestors.at(-2)?.type !== 'TSImportType';
  }
  const isObject = parent.type === 'MemberExpression' && parent.object === node;
  const isComputedKey = 'computed' in parent && parent.computed === true;
  return (
    isObject ||
    isComputedKey ||
    /^TS(TypeReference|TypeQuery|ExpressionWithTypeArguments)$/.test(parent.type)
  );
}

/** The names that the declarations in a file refer to, and that must therefore be in scope. */
function referencedNames(source: Source): Set<string> {
  const names = new Set<string>();
  walk(source.ast.program, (node, ancestors) => {
    if (node.type === 'Identifier' && startsReference(node, ancestors)) {
      names.add(node.name);
    }
  });
  return names;
}

/**
 * Appends declarations to the module, with those of the `wanted` imports that it lacks. A new
 * module takes its style and its licence header from `model`.
 */
function fill(
  module: Source,
  model: Source,
  rules: ImportRules,
  declarations: string[],
  wanted: Wanted[],
): string {
  const isNew = module.text.trim() === '';
  const style = isNew ? model.style : module.style;
  const opening = isNew ? licenceHeader(model) : module.text.trimEnd();
  const grown = {
    ...parseSource(
      module.path,
      [...(opening ? [opening] : []), ...declarations].join(style.eol + style.eol) + style.eol,
    ),
    style,
  };
  const missing = wanted.filter(
    ({ local }) => !importBindings(grown).some((binding) => binding.local === local),
  );
  const isMarked = marksTypes(model, rules);
  const named = missing.filter(({ imported }) => imported !== '*' && imported !== 'default');
  const items = named.map(({ local, imported, specifier }): NewImport => ({
    specifier,
    item: local === imported ? local : `${imported} as ${local}`,
    ...(isMarked && { kind: 'marked' }),
  }));
  const wholeModules = missing
    .filter((one) => !named.includes(one))
    .map((one) =>
      statementAfter(grown, undefined, wholeImportText(one, isMarked, style) + style.eol),
    );
  const text = splice(grown.text, [...wholeModules, ...changeImports(grown, rules, items, [])]);
  // Each import that went to the top brought a blank line with it. Only the last needs one.
  return isNew ? text.replace(/(from ['"].*\r?\n)\r?\n(?=import )/g, '$1') : text;
}

const missingRoles = (module: Source, recipe: Recipe): Recipe['roles'] =>
  recipe.roles.filter(({ name }) => !module.ast.program.body.flatMap(declaredBy).includes(name));

/**
 * Members have come back from the roles' `module` to the aggregate's file, `home`. Returns the text
 * of that file with the imports that they need.
 */
export function withImportsOf(
  module: Source,
  home: Source,
  rules: ImportRules,
  roles: string[],
): string {
  const here = home.ast.program.body.flatMap(declaredBy);
  const wanted = [...referencedNames(home)]
    .filter((name) => !here.includes(name) && !roles.includes(name))
    .flatMap((name): Wanted[] => {
      const binding = importBindings(module).find(({ local }) => local === name);
      if (binding) {
        return [{ ...binding, specifier: rebased(binding.specifier, module.path, home.path) }];
      }
      return exportedNames(module).includes(name)
        ? [
            {
              local: name,
              imported: name,
              specifier: specifierTo(home.path, module.path, rules.extension),
            },
          ]
        : [];
    });
  return fill(home, module, rules, [], wanted);
}

/** Declares the roles of the project's own aggregate, which is in `home`, in `module`. */
export function moveRolesInto(
  module: Source,
  home: Source,
  declarations: Declared[],
  recipe: Recipe,
  rules: ImportRules,
): string {
  const texts = missingRoles(module, recipe)
    .map((role) => printRole(home, declarations, recipe, role, 'export '))
    .map((text) =>
      text.replace(/(?<=\bimport\(['"])\.[^'"]*/g, (specifier) =>
        rebased(specifier, home.path, module.path),
      ),
    );
  if (!texts.length) {
    return module.text;
  }
  const local = home.ast.program.body.flatMap(declaredBy);
  const here = specifierTo(module.path, home.path, rules.extension);
  const own = [
    ...recipe.roles.map(({ name }) => name),
    ...module.ast.program.body.flatMap(declaredBy),
  ];
  const wanted = [...referencedNames(parseSource(module.path, texts.join('\n')))]
    .filter((name) => !own.includes(name))
    .flatMap((name): Wanted[] => {
      const binding = importBindings(home).find((one) => one.local === name);
      if (binding) {
        return [{ ...binding, specifier: rebased(binding.specifier, home.path, module.path) }];
      }
      if (!local.includes(name)) {
        return [];
      }
      if (exportedNames(home).includes(name)) {
        return [{ local: name, imported: name, specifier: here }];
      }
      if (
        home.ast.program.body.some(
          (node) => node.type === 'ExportDefaultDeclaration' && declaredBy(node).includes(name),
        )
      ) {
        return [{ local: name, imported: 'default', specifier: here }];
      }
      throw new InputError(
        `The roles in ${module.path} need ${name}, which ${home.path} does not export. ` +
          'Export it, or take "module" out of the plan.',
      );
    });
  return fill(module, home, rules, texts, wanted);
}

/** Declares the roles of a dependency's type in `module`, each as a `Pick` of that type. */
export function pickRolesInto(
  module: Source,
  model: Source,
  recipe: Recipe,
  rules: ImportRules,
): string {
  const { name, external } = recipe.aggregate;
  const [imported, ...rest] = (external?.exported ?? name).split('.');
  // A default export gets a local name here: the type's own, unless the type is nested in it.
  const defaultName = rest.length ? `${name}Module` : name;
  const local = imported === 'default' ? defaultName : imported;
  const style = module.text.trim() ? module.style : model.style;
  const texts = missingRoles(module, recipe).map((role) =>
    printPickedRole(style, recipe, role, [local, ...rest].join('.')),
  );
  if (!texts.length) {
    return module.text;
  }
  // The constraints and defaults of its type parameters come from the same dependency.
  const specifier = external?.specifier;
  const isGeneric = recipe.roles.some(({ typeParameters }) => typeParameters.length > 0);
  const needs = external && isGeneric ? external.needs : [];
  const wanted = [{ local, imported }, ...needs.map((one) => ({ local: one, imported: one }))];
  return fill(
    module,
    model,
    rules,
    texts,
    specifier === undefined ? [] : wanted.map((one) => ({ ...one, specifier })),
  );
}
