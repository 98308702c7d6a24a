// A style says what a site becomes. With `roles` it names roles that all consumers share. With the
// other two it gets a tailored type, which has just the members that are needed there: a `Pick` of
// the aggregate, or an interface that its consumer owns.
import { applied, wordsOf } from '../util/wording.ts';

export const STYLES = ['roles', 'pick', 'owned'] as const;

export type SplitStyle = (typeof STYLES)[number];

/** A plan without a style is in the style `roles`. */
export const isTailored = ({ style = 'roles' }: { style?: SplitStyle }): boolean =>
  style !== 'roles';

/** A member's name as a key of `Pick`, with single quotes, for messages. */
const keyText = (name: string): string =>
  name.startsWith('[') ? `typeof ${name.slice(1, -1)}` : `'${name}'`;

/** `Pick<Store, 'get' | 'list'>`, as results and messages show it. */
export const pickLabel = (aggregate: string, members: string[]): string =>
  applied('Pick', [aggregate, members.map(keyText).join(' | ')]);

const INTERFACE_PREFIX = /^I(?=\p{Lu}\p{Ll})/u;

/** A type's name without the `I` of `IStore`. */
const withoutPrefix = (name: string): string => name.replace(INTERFACE_PREFIX, '');

const pascalCase = (text: string): string =>
  wordsOf(withoutPrefix(text))
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('');

/** `Report` owns the `ReportStore` of a `Store`, and the `IReportStore` of an `IStore`. */
export function ownedName(owner: string[], aggregate: string): string {
  const prefix = INTERFACE_PREFIX.exec(aggregate)?.[0] ?? '';
  const stem = withoutPrefix(aggregate);
  return prefix + owner.map(pascalCase).join('') + stem[0].toUpperCase() + stem.slice(1);
}

/** Whether `name` could have come from `ownedName`, maybe with a number after it. */
export function isOwnedName(name: string, aggregate: string): boolean {
  const ending = withoutPrefix(ownedName([], aggregate));
  return [name, name.replace(/\d+$/, '')].some(
    (one) => one.endsWith(ending) && withoutPrefix(one).length > ending.length,
  );
}

/**
 * The name of the consumer that would own an interface for this site. A variable that stands in no
 * named declaration, as in the callback of a test, belongs to its file.
 */
export function ownerOfSite(site: { file: string; consumer: string; name: string }): string {
  const { file, consumer, name } = site;
  const isNamed = consumer !== name && consumer !== 'class' && /^[^.{]+$/.test(consumer);
  const owner = isNamed ? consumer : file.replace(/.*\//, '').replace(/\.\w+$/, '');
  return pascalCase(owner) || 'Local';
}
