// The stock runner takes its recipe from a file. Nothing in that may be able to end a type and start a statement.
import { parse } from '@babel/parser';
import { docProblem, isIdentifier, modulePathProblem } from '../model/plan-rules.ts';
import type { Recipe } from '../model/recipe.ts';
import { InputError } from '../util/errors.ts';

function isOneStatement(text: string): boolean {
  try {
    const { body } = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program;
    return (
      body.length === 1 && body[0].type === 'TSTypeAliasDeclaration' && body[0].end === text.length
    );
  } catch {
    return false;
  }
}

const isType = (text: string): boolean =>
  isOneStatement(`type T = (${text});`) && isOneStatement(`type T = [${text}];`);

export function checkRecipe(recipe: Recipe): Recipe {
  const { aggregate, roles } = recipe;
  const parts = [...recipe.sites, ...recipe.implementers].flatMap((target) => target.parts);
  const names = [
    aggregate.name,
    ...(aggregate.external
      ? [...aggregate.external.exported.split('.'), ...aggregate.external.needs]
      : []),
    ...roles.flatMap((role) => [role.name, ...role.typeParameters]),
    ...parts.map(({ route }) => route.name),
    ...recipe.injections.flatMap(({ decorator, written }) => [decorator, ...written.split('.')]),
    ...recipe.successors,
  ];
  const types = [
    ...roles.flatMap((role) => [
      ...role.extends,
      ...role.members
        .filter((member) => member.startsWith('[Symbol.'))
        .map((member) => `typeof ${member.slice(1, -1)}`),
    ]),
    ...parts.flatMap(({ typeArguments }) => typeArguments),
    ...Object.values(recipe.inferred).flatMap(({ type, parameters }) => [
      ...(type ? [`() => ${type}`] : []),
      ...Object.values(parameters),
    ]),
    ...aggregate.typeParameters.map(
      ({ text }) => `<${text.replace(/^((in|out)\s+)+/, '')}>() => void`,
    ),
  ];
  const bad = [
    ...names.filter((name) => !isIdentifier(name)),
    ...types.filter((type) => !isType(type)),
    ...roles.flatMap(({ doc }) => (doc && docProblem(doc) ? [doc] : [])),
  ];
  if (recipe.module && modulePathProblem(recipe.module)) {
    bad.push(recipe.module);
  }
  if (bad.length) {
    throw new InputError(
      `The plan's "derived" field is damaged at ${JSON.stringify(bad[0])}. Run \`rolesplit plan --update\` on it.`,
    );
  }
  return recipe;
}
