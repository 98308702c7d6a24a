// Declares roles in a module of their own, with the imports that they need.
import type { Recipe } from '../../model/recipe.ts';
import { rebased, specifierTo } from '../../model/specifiers.ts';
import { splice } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { InputError } from '../../util/errors.ts';
import { declaredBy, importBindings, type ImportBinding } from '../modules/bindings.ts';
import { exportedNames } from '../modules/exports.ts';
import { changeImports, marksTypes, statementAfter, type NewImport } from '../modules/imports.ts';
import { licenceHeader } from '../syntax/comments.ts';
import { parseSource, walk, type Source } from '../syntax/source.ts';
import { quoted } from '../syntax/style.ts';
import type { Declared } from './declarations.ts';
import { printPickedRole, printRole } from './role-text.ts';

type Wanted = Pick<ImportBinding, 'local' | 'imported' | 'specifier'>;

/** The first names of the types and values that declarations refer to. */
function referencedNames(source: Source): Set<string> {
  const names = new Set<string>();
  walk(source.ast.program, (node, ancestors) => {
    const parent = ancestors.at(-1);
    const isHead =
      parent?.type === 'TSQualifiedName'
        ? parent.left === node && ancestors.at(-2)?.type !== 'TSImportType'
        : parent?.type === 'MemberExpression' && parent.object === node;
    const isComputedKey = parent !== undefined && 'computed' in parent && parent.computed === true;
    if (
      node.type === 'Identifier' &&
      (isHead ||
        isComputedKey ||
        /^TS(TypeReference|TypeQuery|ExpressionWithTypeArguments)$/.test(parent?.type ?? ''))
    ) {
      names.add(node.name);
    }
  });
  return names;
}

/** Appends declarations to the module, and imports what it does not have yet. `model` lends a new module its style. */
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
    .map(({ local, imported, specifier }) => {
      const statement = `import ${isMarked ? 'type ' : ''}${imported === '*' ? '* as ' : ''}${local} from ${quoted(specifier, style)}${style.semicolon}`;
      return statementAfter(grown, undefined, statement + style.eol);
    });
  const text = splice(grown.text, [...wholeModules, ...changeImports(grown, rules, items, [])]);
  // Each import that went to the top brought a blank line with it. Only the last needs one.
  return isNew ? text.replace(/(from ['"].*\r?\n)\r?\n(?=import )/g, '$1') : text;
}

const missingRoles = (module: Source, recipe: Recipe): Recipe['roles'] =>
  recipe.roles.filter(({ name }) => !module.ast.program.body.flatMap(declaredBy).includes(name));

/** The text of `home`, with the imports that members need which have come back to it from the roles' module. */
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
        `The roles in ${module.path} need ${name}, which ${home.path} does not export. Export it, or take "module" out of the plan.`,
      );
    });
  return fill(module, home, rules, texts, wanted);
}

export function pickRolesInto(
  module: Source,
  model: Source,
  recipe: Recipe,
  rules: ImportRules,
): string {
  const { name, external } = recipe.aggregate;
  const [imported, ...rest] = (external?.exported ?? name).split('.');
  const local = imported === 'default' ? (rest.length ? `${name}Module` : name) : imported;
  const style = module.text.trim() ? module.style : model.style;
  const texts = missingRoles(module, recipe).map((role) =>
    printPickedRole(style, recipe, role, [local, ...rest].join('.')),
  );
  if (!texts.length) {
    return module.text;
  }
  // The constraints and defaults of its type parameters come from the same dependency.
  const specifier = external?.specifier;
  const wanted = [
    { local, imported },
    ...(external && recipe.roles.some(({ typeParameters }) => typeParameters.length)
      ? external.needs
      : []
    ).map((one) => ({
      local: one,
      imported: one,
    })),
  ];
  return fill(
    module,
    model,
    rules,
    texts,
    specifier === undefined ? [] : wanted.map((one) => ({ ...one, specifier })),
  );
}
