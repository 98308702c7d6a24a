// The stock runner takes its recipe from a plan file, which anyone may have edited. Text from the
// recipe is spliced into code, so it must not be able to end a type and start a statement.
import { parse } from '@babel/parser';
import { z } from 'zod';
import { docProblem, isIdentifier, modulePathProblem } from '../model/plan-rules.ts';
import { ownedSchema, retargetingSchema, type Recipe, type Retargeting } from '../model/recipe.ts';
import { cached } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';

function isOneTypeAlias(code: string): boolean {
  try {
    const { body } = parse(code, { sourceType: 'module', plugins: ['typescript'] }).program;
    return (
      body.length === 1 && body[0].type === 'TSTypeAliasDeclaration' && body[0].end === code.length
    );
  } catch {
    return false;
  }
}

/** Text that closes a bracket too early can fit one kind of bracket, but not both. */
const isType = (text: string): boolean =>
  isOneTypeAlias(`type T = (${text});`) && isOneTypeAlias(`type T = [${text}];`);

const damagedAt = (value: unknown): InputError =>
  new InputError(
    `The plan's "derived" field is damaged at ${JSON.stringify(value)}. ` +
      'Run `rolesplit plan --update` on it.',
  );

/** Use these schemas in a transform's part, for each string that the transform writes into code. */
export const safeName = z.string().refine(isIdentifier);
export const safeQualifiedName = z.string().refine((text) => text.split('.').every(isIdentifier));
export const safeRetargeting = retargetingSchema.refine(
  (target) => namesIn(target).every(isIdentifier) && typesIn(target).every(isType),
);

export const safeOwned = ownedSchema.refine(
  ({ name, aggregate, typeParameters, members, imports }) =>
    [name, ...imports.flatMap(({ local, imported }) => [local, imported.replace('*', '_')])].every(
      isIdentifier,
    ) &&
    [
      aggregate,
      ...typeParameters.map((text) => `<${text}>() => void`),
      ...members.flatMap(({ texts = [] }) => texts.map((text) => `{ ${text} }`)),
      ...symbolKeysIn(members.map((member) => member.name)),
    ].every(isType),
);

/** A computed name is written into code as it stands. Any other is quoted. */
const symbolKeysIn = (members: string[]): string[] =>
  members
    .filter((member) => member.startsWith('[Symbol.'))
    .map((member) => `typeof ${member.slice(1, -1)}`);

const namesIn = ({ parts }: Retargeting): string[] => parts.map(({ route }) => route.name);

const typesIn = ({ parts }: Retargeting): string[] => parts.flatMap((part) => part.typeArguments);

function namesToWrite({ aggregate, roles, sites, successors }: Recipe): string[] {
  const { external } = aggregate;
  return [
    aggregate.name,
    ...(external ? [...external.exported.split('.'), ...external.needs] : []),
    ...roles.flatMap((role) => [role.name, ...role.typeParameters]),
    ...sites.flatMap(namesIn),
    ...successors,
  ];
}

/**
 * Return types and type parameters are not types by themselves, so they get a function around them.
 */
function typesToWrite({ aggregate, roles, sites, inferred }: Recipe): string[] {
  const withoutVariance = (text: string): string => text.replace(/^((in|out)\s+)+/, '');
  return [
    ...roles.flatMap((role) => role.extends),
    ...symbolKeysIn(roles.flatMap(({ members }) => members)),
    ...symbolKeysIn(sites.flatMap(({ picked = [] }) => picked)),
    ...sites.flatMap(typesIn),
    ...Object.values(inferred).flatMap(({ type }) => (type ? [`() => ${type}`] : [])),
    ...Object.values(inferred).flatMap(({ parameters }) => Object.values(parameters)),
    ...aggregate.typeParameters.map(({ text }) => `<${withoutVariance(text)}>() => void`),
  ];
}

/** Throws if the shared fields of a recipe hold text that is not what it claims to be. */
export function checkRecipe(recipe: Recipe): void {
  const { roles, module } = recipe;
  const unsafe = [
    ...namesToWrite(recipe).filter((name) => !isIdentifier(name)),
    ...typesToWrite(recipe).filter((type) => !isType(type)),
    ...roles.flatMap(({ doc }) => (doc && docProblem(doc) ? [doc] : [])),
    ...(module && modulePathProblem(module) ? [module] : []),
  ];
  if (unsafe.length) {
    throw damagedAt(unsafe[0]);
  }
}

const checkedParts = new WeakMap<Recipe, Map<z.ZodType, object>>();

/** A transform's own part of a stored recipe. It is checked once, and not again for each file. */
export function checkedPart(schema: z.ZodType<object>, recipe: Recipe): object {
  const bySchema = cached(checkedParts, recipe, () => new Map());
  return cached(bySchema, schema, () => {
    const result = schema.safeParse(recipe);
    if (!result.success) {
      throw damagedAt(result.error.issues[0].path.join('.'));
    }
    return result.data;
  });
}
