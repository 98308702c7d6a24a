// Carries the type parameters of a generic aggregate over to its roles, and to their mentions.
import type { Mention, Usage } from '../model/usage.ts';
import { reachable } from '../util/collections.ts';
import type { Offer } from './offers.ts';

/** These type parameters and those that their constraints and defaults mention, in their order. */
export function withNeededParameters({ aggregate }: Usage, mentioned: string[]): string[] {
  const all = aggregate.typeParameters;
  const needed = reachable(mentioned, (name) => all.find((one) => one.name === name)?.needs ?? []);
  return all.map(({ name }) => name).filter((name) => needed.has(name));
}

/** The type parameters that a role with these members declares. */
export function typeParametersFor(usage: Usage, memberNames: string[]): string[] {
  const { aggregate, members, sites, implementers } = usage;
  if (aggregate.external) {
    // Such a role is a `Pick` of the whole type, so it needs all the parameters or none. It can do
    // with none if every mention leaves them to their defaults.
    const isEverGiven = [...sites, ...implementers].some(
      ({ typeArguments }) => typeArguments.length > 0,
    );
    return isEverGiven ? aggregate.typeParameters.map(({ name }) => name) : [];
  }
  const mentioned = members
    .filter(({ name }) => memberNames.includes(name))
    .flatMap((member) => member.typeParameters);
  return withNeededParameters(usage, mentioned);
}

/** A word of a type that is not a property access and not the start of a string. */
const FREE_WORD = /(?<![\w$.'"])[\w$]+/g;

/**
 * The type arguments that a mention passes to an offered type. With `Store<K, V>`, a base
 * `Source<V[]>` and the mention `Store<string, A | B>`, they are `(A | B)[]`.
 */
export function typeArgumentsAt(
  usage: Usage,
  mention: Pick<Mention, 'typeArguments'>,
  offer: Offer,
): string[] {
  const parameters = usage.aggregate.typeParameters;
  const positionOf = (name: string): number => parameters.findIndex((one) => one.name === name);

  function substitute(template: string): string {
    return template.replace(FREE_WORD, (word) => {
      const position = positionOf(word);
      if (position < 0) {
        return word;
      }
      const value =
        mention.typeArguments[position] ?? substitute(parameters[position].default ?? 'unknown');
      const needsParentheses = word !== template && !/^[\w$.]+$/.test(value);
      return needsParentheses ? `(${value})` : value;
    });
  }

  const base = usage.bases.find(({ name }) => name === offer.name);
  const templates = base?.typeArguments ?? typeParametersFor(usage, offer.members);
  // A role has the aggregate's defaults, so the arguments that the mention omits may stay omitted.
  const sharesDefaults = base?.sharesDefaults ?? true;
  return templates
    .filter((template) => !sharesDefaults || positionOf(template) < mention.typeArguments.length)
    .map(substitute);
}
