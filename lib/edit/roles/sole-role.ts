// An interface whose members have all moved into one role is left empty, with a single base.
// Linters refuse that, and ask for an alias. So the deprecation turns it into one:
//
//   interface Store extends Access {}   ->   /** @deprecated Use {@link Access}. */
//                                            type Store = Access;
//
// The tag is what tells a later run that the alias is an aggregate. Until then, and wherever other
// declarations may merge with the interface, it stays and gets a lint directive.
import type * as t from '@babel/types';
import { deletion, insertion, type Edit } from '../../model/splice.ts';
import { EMPTY_INTERFACE_RULES, type Aggregate } from '../../model/usage.ts';
import { directiveAbove } from '../syntax/comments.ts';
import { writtenName } from '../syntax/ids.ts';
import { indentAt, startsLine, withLines } from '../syntax/lines.ts';
import { commentsIn, spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import type { Declared } from './declarations.ts';

const fullName = (rule: string): string => `@typescript-eslint/${rule}`;

const directiveFor = (rule: string): string => `// eslint-disable-next-line ${fullName(rule)}`;

/** Matches a directive of ESLint up to the end of its list of rules. */
const RULE_LIST = /^\/[/*]\s*eslint-disable-next-line\s+[\w@][\w@/-]*(\s*,\s*[\w@/-]+)*/;

/** A line can have only one directive directly above it, so the rule joins that one's list. */
function addToDirective(source: Source, directive: t.Comment, rule: string): Edit[] {
  const list = RULE_LIST.exec(textOf(source, directive))?.[0];
  return list && !list.includes(rule)
    ? [insertion(spanOf(directive).start + list.length, `, ${fullName(rule)}`)]
    : [];
}

/** The directive for a declaration that is an empty interface with fewer than two bases. */
export function excuseIfEmpty(
  source: Source,
  { node, statement }: Declared,
  { emptyInterfaceRule }: Aggregate,
): Edit[] {
  const { text, style } = source;
  const start = startOf(statement);
  const isRefused =
    node.type === 'TSInterfaceDeclaration' &&
    !node.body.body.length &&
    (node.extends?.length ?? 0) < 2;
  if (!emptyInterfaceRule || !isRefused || !startsLine(text, start)) {
    return [];
  }
  const directive = directiveAbove(source, start);
  if (directive) {
    return addToDirective(source, directive, emptyInterfaceRule);
  }
  return [insertion(start, directiveFor(emptyInterfaceRule) + style.eol + indentAt(text, start))];
}

/** Deletes what `excuseIfEmpty` wrote. */
export function removeExcuse(source: Source, { statement }: Declared): Edit[] {
  const directive = directiveAbove(source, startOf(statement));
  if (!directive) {
    return [];
  }
  const written = textOf(source, directive);
  if (EMPTY_INTERFACE_RULES.map(directiveFor).includes(written)) {
    return [deletion(withLines(source.text, spanOf(directive)))];
  }
  const list = RULE_LIST.exec(written)?.[0] ?? '';
  const end = spanOf(directive).start + list.length;
  return EMPTY_INTERFACE_RULES.map((rule) => `, ${fullName(rule)}`)
    .filter((added) => list.endsWith(added))
    .map((added) => deletion({ start: end - added.length, end }));
}

type Redeclarable = t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration;

/** Gives a declaration another keyword, and other text after its name and type parameters. */
function redeclare({ text }: Source, node: Redeclarable, keyword: string, rest: string): Edit[] {
  const start = spanOf(node).start;
  const nameStart = spanOf(node.id).start;
  const opening = text.slice(start, nameStart).replace(/\b(interface|type)\b/, keyword);
  return [
    { start, end: nameStart, text: opening },
    { start: spanOf(node.typeParameters ?? node.id).end, end: spanOf(node).end, text: rest },
  ];
}

/** Turns the aggregate into an alias, if it only extends `role` and an alias means the same. */
export function asAliasOfRole(
  source: Source,
  [declared, ...merged]: Declared[],
  aggregate: Aggregate,
  role: string,
): Edit[] {
  const { node, statement } = declared;
  if (node.type !== 'TSInterfaceDeclaration' || merged.length || aggregate.isOpen) {
    return [];
  }
  const [base, ...otherBases] = node.extends ?? [];
  const onlyNamesRole =
    base && writtenName(source, base) === role && !otherBases.length && !node.body.body.length;
  // An alias can be no default export, can have no `in` or `out`, and has no place for a comment.
  const needsInterface =
    statement.type === 'ExportDefaultDeclaration' ||
    aggregate.typeParameters.some(({ text }) => /^(in|out)\s/.test(text)) ||
    commentsIn(source, spanOf(node)).length > 0;
  if (!onlyNamesRole || needsInterface) {
    return [];
  }
  return [
    ...removeExcuse(source, declared),
    ...redeclare(source, node, 'type', ` = ${textOf(source, base)}${source.style.semicolon}`),
  ];
}

/** Takes `asAliasOfRole` back, if the aggregate is an alias of one of these interfaces. */
export function asInterfaceAgain(source: Source, { node }: Declared, roles: string[]): Edit[] {
  if (node.type !== 'TSTypeAliasDeclaration') {
    return [];
  }
  const { typeAnnotation } = node;
  return roles.includes(writtenName(source, typeAnnotation) ?? '')
    ? redeclare(source, node, 'interface', ` extends ${textOf(source, typeAnnotation)} {}`)
    : [];
}
