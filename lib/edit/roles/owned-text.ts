// Prints an interface that a consumer owns, in the style of the consumer's file.
import { isIdentifier } from '../../model/plan-rules.ts';
import type { OwnedRecipe } from '../../model/recipe.ts';
import type { Aggregate } from '../../model/usage.ts';
import { indentUnitOf } from '../../util/indentation.ts';
import { applied } from '../../util/wording.ts';
import { keyType, quoted } from '../syntax/fragments.ts';
import type { Style } from '../syntax/style.ts';

type OwnedMember = OwnedRecipe['members'][number];

/** A comment, a template, or a string in either quotes whose text has no quote and no escape. */
const TOKEN = /\/\*[^]*?\*\/|\/\/.*|`[^`]*`|(['"])([^'"\\\n]*)\1|(['"])(?:\\.|(?!\3).)*\3/g;

/** Gives a copied signature the quotes and the indentation of its new file. */
function restyled(text: string, style: Style): string[] {
  const unit = indentUnitOf(text) ?? /^[ \t]+(?![ *])/m.exec(text)?.[0];
  const requoted = text.replace(TOKEN, (token, quote, inner: string) =>
    quote ? quoted(inner, style) : token,
  );
  return requoted
    .split('\n')
    .map((line) =>
      line.replace(/^[ \t]+/, (old) => (unit ? old.replaceAll(unit, style.indent) : old)),
    );
}

/** `get: Store<T>['get']`, for a member whose signature cannot be written in this file. */
function takenFrom(whole: string, { name, optional, readonly }: OwnedMember, style: Style): string {
  const key = name.startsWith('[') || isIdentifier(name) ? name : quoted(name, style);
  const head = `${readonly ? 'readonly ' : ''}${key}${optional ? '?' : ''}`;
  return `${head}: ${whole}[${keyType(name, style)}]`;
}

/** The lines of a member, each without the indentation of the body. */
export function ownedMemberLines(
  member: OwnedMember,
  { aggregate: written }: Pick<OwnedRecipe, 'aggregate'>,
  aggregate: Aggregate,
  style: Style,
): string[] {
  const whole = applied(
    written,
    aggregate.typeParameters.map(({ name }) => name),
  );
  const texts = member.texts ?? [takenFrom(whole, member, style)];
  return texts.flatMap((text) => restyled(text + style.semicolon, style));
}

/** It is an alias where the aggregate is one, or where the project prefers those. */
export function printOwned(
  owned: OwnedRecipe,
  aggregate: Aggregate,
  style: Style,
  indent: string,
): string {
  const lines = owned.members.flatMap((member) =>
    ownedMemberLines(member, owned, aggregate, style),
  );
  const newLine = style.eol + indent;
  const body = `{${lines.map((line) => newLine + style.indent + line).join('')}${newLine}}`;
  const name = applied(owned.name, owned.typeParameters);
  // Only an interface can mention the type `this`.
  const isAlias =
    (aggregate.kind === 'alias' || aggregate.habits?.aliases) && !/\bthis\b/.test(body);
  return isAlias ? `type ${name} = ${body}${style.semicolon}` : `interface ${name} ${body}`;
}
