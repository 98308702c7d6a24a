// Takes roles apart: for good in `undo`, or to make way for other roles in a reshape.
//
// Each function is one pass over one file, and they run in the order in which they stand here. In a
// reshape, an old role may have an heir: the new role that takes its place. The old role then
// leaves a placeholder under its comments, and the heir is moved there once it has been declared.
import type * as t from '@babel/types';
import type { RoleRecipe } from '../../model/recipe.ts';
import { deletion, splice, type Edit, type Span } from '../../model/splice.ts';
import type { Aggregate } from '../../model/usage.ts';
import { memoized, unique } from '../../util/collections.ts';
import { linksIn } from '../../util/doc-links.ts';
import { deprecationTag, REPEATED_TAGS } from '../../util/doc-tags.ts';
import { spliceAndPrune } from '../modules/imports.ts';
import {
  commentKind,
  docCommentOf,
  extentOf,
  leadingCommentsAt,
  topOf,
} from '../syntax/comments.ts';
import type { FileContext } from '../syntax/file-edit.ts';
import { writtenName } from '../syntax/ids.ts';
import { lineStart, withBlankLine, withLines } from '../syntax/lines.ts';
import { commentsIn, parseSource, spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import { findAggregate, findRole, supertypesOf, type Declared } from './declarations.ts';
import { bodiesOf, bodyOf } from './members.ts';
import { rejoinedBody, restoreAggregate, type Layout, type RoleBody } from './rejoin.ts';
import { withImportsOf } from './role-module.ts';
import { asInterfaceAgain, removeExcuse } from './sole-role.ts';

interface OldRole {
  name: string;
  file: string;
  /** The doc comment that the plan gave it. Any other comment was written by a person. */
  doc?: string;
  /** The name of the new role that takes its place. */
  heir?: string;
}

export interface Dissolving extends Layout {
  aggregate: Aggregate;
  roles: OldRole[];
  /** The names for the `@deprecated` tag from now on. Empty in an undo. */
  successors: string[];
}

const placeholderFor = (heir: string): string => `${heir}$Placeholder`;

/** The words of the comments above a declaration, without directives, asterisks and bare tags. */
function proseAbove(source: Source, { statement }: Declared): string {
  return leadingCommentsAt(source, startOf(statement))
    .filter((comment) => commentKind(comment) !== 'next-line')
    .map(({ value }) => value.replace(/^[ \t]*\*+/gm, '').replace(/(^|\s)@\w+(?=\s*(@|$))/gm, ''))
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Tags that a role has copied from its aggregate. In a note, `@internal` would hide the member. */
const COPIED_TAG = new RegExp(`(^|\\s)@(${REPEATED_TAGS.join('|')})(?=\\s*(@|$))`, 'g');

/** The lines of the comments above a declaration, without directives and asterisks. */
function linesAbove(source: Source, { statement }: Declared): string[] {
  const text = leadingCommentsAt(source, startOf(statement))
    .filter((comment) => commentKind(comment) !== 'next-line')
    .flatMap(({ value }) => value.split(/\r\n?|\n/))
    .map((line) => line.replace(/^[ \t]*\*+ ?|^ /, '').trimEnd())
    .flatMap((line) => (line ? line.replace(COPIED_TAG, '') || [] : line))
    .join('\n')
    .trim();
  return text ? text.split('\n') : [];
}

/** A span with the `#region` around it, if that has nothing else in it. */
function withOwnRegion(source: Source, span: Span): Span {
  const { text, ast } = source;
  const opener = ast.comments?.findLast((comment) => spanOf(comment).end <= span.start);
  const closer = ast.comments?.find((comment) => spanOf(comment).start >= span.end);
  if (
    !opener ||
    !closer ||
    !/^\s*#\s*region/.test(opener.value) ||
    !/^\s*#\s*endregion/.test(closer.value)
  ) {
    return span;
  }
  const rest =
    text.slice(spanOf(opener).end, span.start) + text.slice(span.end, spanOf(closer).start);
  return rest.trim() ? span : { start: spanOf(opener).start, end: spanOf(closer).end };
}

/** A role came with a blank line after it, so that goes too, even if there is none before it. */
function deleteDeclaration(source: Source, statement: t.Node): Edit {
  const { text } = source;
  const extent = withOwnRegion(source, extentOf(source, statement));
  const { start, end } = withBlankLine(text, extent);
  const leavesBlankLine = end === withLines(text, extent).end && start === lineStart(text, start);
  const blankLine = leavesBlankLine ? /^[ \t]*\r?\n/.exec(text.slice(end)) : null;
  return deletion({ start, end: end + (blankLine?.[0].length ?? 0) });
}

/** The sentence that `deprecate-aggregate` writes, however it has been wrapped. */
export const OUR_TAG = /@deprecated Use(?:[\s*,]|or|\{@link [^}]+\})+\./;

/** Splits what follows our sentence into the rest of that tag, and the rest of the comment. */
const REST_OF_TAG = /^([^]*?)((?:\r?\n[ \t]*\*[ \t]*@[^]*|\s*\*\/))$/;

/** A doc comment that was opened up to make room for the tag goes back onto one line. */
function closedUp(comment: string, fileText: string): string {
  const onlyLine = /^\/\*\*[\s*]*([^\r\n]*?)\s*\*\/$/.exec(comment)?.[1];
  const fileOpensUpSingleLines = /\/\*\*\s*\n[^\n]*\n\s*\*\//.test(fileText);
  return onlyLine && !fileOpensUpSingleLines ? `/** ${onlyLine} */` : comment;
}

/**
 * Takes out the `@deprecated` tag that a migration wrote. In a reshape, a tag to which someone has
 * added their own words stays, and gets the new names.
 */
export function untag({ j, source }: FileContext, { aggregate, successors }: Dissolving): Edit[] {
  const doc = findAggregate(j, source, aggregate)
    .flatMap(({ statement }) => docCommentOf(source, statement) ?? [])
    .find(({ value }) => OUR_TAG.test(value));
  if (!doc) {
    return [];
  }
  const [before, after] = textOf(source, doc).split(OUR_TAG);
  const [, addedWords = '', afterTag = ''] = REST_OF_TAG.exec(after) ?? [];
  if (successors.length && /\w/.test(addedWords)) {
    return [{ ...spanOf(doc), text: before + deprecationTag(successors) + after }];
  }
  const withoutTag = before.replace(/(?<=\/\*\*[^]*?)[\s*]*$/, '') + afterTag;
  if (!/\w/.test(withoutTag)) {
    return [deletion(withLines(source.text, spanOf(doc)))];
  }
  return [{ ...spanOf(doc), text: closedUp(withoutTag, source.text) }];
}

/** A declaration of an old role, and the parsed file that it is in. */
interface RoleDeclaration {
  role: OldRole;
  declared: Declared;
  home: Source;
}

function roleDeclarations(
  { j, source, open }: FileContext,
  { aggregate, roles }: Dissolving,
): RoleDeclaration[] {
  const sourceOf = memoized((file) => (file === source.path ? source : open(file)));
  return roles.flatMap((role) => {
    const home = sourceOf(role.file);
    return findRole(j, home, aggregate, role.name).map((declared) => ({ role, declared, home }));
  });
}

function bodiesToRejoin({ role, declared, home }: RoleDeclaration): RoleBody[] {
  // With an heir, the comment stays where it is. The plan's own doc is not worth keeping.
  const note =
    role.heir || proseAbove(home, declared) === role.doc ? [] : linesAbove(home, declared);
  return bodiesOf(declared.node).map((node, position) => ({
    body: bodyOf(home, node),
    note: position === 0 ? note : [],
  }));
}

/** What a role extends, apart from the types whose names are to be `skipped`. */
const basesOf = ({ declared, home }: RoleDeclaration, skipped: (string | undefined)[]): string[] =>
  supertypesOf(declared)
    .filter((node) => node.type !== 'TSTypeLiteral' && !skipped.includes(writtenName(home, node)))
    .map((node) => textOf(home, node));

/** Takes back what was done to an aggregate because it had only one role. */
function withPlainAggregate(context: FileContext, job: Dissolving): FileContext {
  const { j, source, rules } = context;
  const [aggregate] = findAggregate(j, source, job.aggregate);
  const interfaces = roleDeclarations(context, job)
    .filter(({ declared }) => declared.node.type === 'TSInterfaceDeclaration')
    .map(({ role }) => role.name);
  const edits = [
    ...removeExcuse(source, aggregate),
    ...asInterfaceAgain(source, aggregate, interfaces),
  ];
  return { ...context, source: parseSource(source.path, splice(source.text, edits), rules) };
}

/** Gives the aggregate the members and the bases of the roles, in place of the roles themselves. */
export function takeMembersBack(original: FileContext, job: Dissolving): string {
  const context = withPlainAggregate(original, job);
  const { j, source, rules } = context;
  const [aggregate] = findAggregate(j, source, job.aggregate);
  const names = job.roles.map(({ name }) => name);
  // A class has kept all its members, and only stops listing the roles.
  const roles = job.aggregate.kind === 'class' ? [] : roleDeclarations(context, job);

  const ownBody = bodiesOf(aggregate.node).at(0);
  const bodies = roles.flatMap(bodiesToRejoin);
  const body = bodies.length
    ? rejoinedBody(source, ownBody && bodyOf(source, ownBody), bodies, job)
    : undefined;
  // A role's `Pick` is of a base that the aggregate still extends.
  const extended = supertypesOf(aggregate).map((node) => writtenName(source, node));
  const bases = unique(roles.flatMap((role) => basesOf(role, [...names, 'Pick', ...extended])));
  let text = spliceAndPrune(
    source,
    rules,
    restoreAggregate(source, aggregate, { roles: names, bases, body }),
  );

  // Members that come from another file bring along the imports that they need.
  for (const home of unique(roles.map((role) => role.home))) {
    if (home !== source) {
      text = withImportsOf(home, parseSource(source.path, text, rules), rules, names);
    }
  }
  return text;
}

/** Deletes the roles that are declared in this file. One with an heir leaves a placeholder. */
export function removeRoles(
  { j, source, rules }: FileContext,
  { aggregate, roles }: Dissolving,
): string {
  let current = source;
  for (const { name, heir } of roles.filter(({ file }) => file === source.path)) {
    const edits = findRole(j, current, aggregate, name).map(({ statement }, position) =>
      heir && position === 0
        ? { ...spanOf(statement), text: `type ${placeholderFor(heir)} = never;` }
        : deleteDeclaration(current, statement),
    );
    current = parseSource(source.path, spliceAndPrune(current, rules, edits), rules);
  }
  // An empty file would be a script, and no longer a module.
  const isEmpty = current.ast.program.body.length === 0;
  return isEmpty ? `${current.text}export {};${source.style.eol}` : current.text;
}

/**
 * Makes `{@link Writer.put | put}` the `{@link put}` that it was before `qualify-links`. That leads
 * somewhere only from among the members, so the comments elsewhere are left alone.
 */
export function unqualifyLinks(
  { j, source }: FileContext,
  { aggregate, roles }: Dissolving,
): Edit[] {
  const declarations = [
    ...(source.path === aggregate.file ? findAggregate(j, source, aggregate) : []),
    ...roles
      .filter(({ file }) => file === source.path)
      .flatMap(({ name }) => findRole(j, source, aggregate, name)),
  ];
  const edits: Edit[] = [];
  for (const comment of declarations.flatMap(({ node }) => commentsIn(source, spanOf(node)))) {
    const { start } = spanOf(comment);
    for (const { names, label, end, home } of linksIn(textOf(source, comment))) {
      const [type, member] = names.map(({ text }) => text);
      const isToRole = !home && roles.some(({ name }) => name === type);
      if (isToRole && [member, `${member}()`].includes(label)) {
        const labelStart = source.text.slice(0, start + end).lastIndexOf(label);
        edits.push(deletion({ start: start + names[0].start, end: labelStart }));
      }
    }
  }
  return edits;
}

function moveHeir(source: Source, heir: Declared, placeholder: Declared, heirDoc: string): Edit[] {
  // The old comments stay if they still say what the plan says. Otherwise the heir brings its own.
  const oldProse = proseAbove(source, placeholder);
  const keepsOldComments = oldProse !== '' && oldProse.includes(heirDoc);
  const movedSpan = ({ statement }: Declared): Span => ({
    start: keepsOldComments ? spanOf(statement).start : topOf(source, statement),
    end: spanOf(statement).end,
  });
  const { start, end } = movedSpan(heir);
  return [
    { ...movedSpan(placeholder), text: source.text.slice(start, end) },
    deleteDeclaration(source, heir.statement),
  ];
}

/** Moves each heir to its placeholder, so that the diff shows only what has changed in the role. */
export function moveToPlaceholders(
  { j, source, rules }: FileContext,
  { aggregate, roles }: Dissolving,
  newRoles: RoleRecipe[],
): string {
  let current = source;
  for (const name of roles.flatMap(({ heir }) => heir ?? [])) {
    const [placeholder] = findRole(j, current, aggregate, placeholderFor(name));
    const [heir] = findRole(j, current, aggregate, name);
    if (placeholder && heir) {
      const doc = newRoles.find((role) => role.name === name)?.doc ?? '';
      const text = splice(current.text, moveHeir(current, heir, placeholder, doc));
      current = parseSource(source.path, text, rules);
    }
  }
  return current.text;
}

/** New roles were added at the end of the aggregate's list. This puts it in the plan's order. */
export function orderSupertypes(
  { j, source }: FileContext,
  { aggregate, successors }: Dissolving,
): Edit[] {
  const rankOf = (node: t.Node): number => successors.indexOf(writtenName(source, node) ?? '');
  const listed = findAggregate(j, source, aggregate)
    .flatMap(supertypesOf)
    .filter((node) => rankOf(node) >= 0);
  return listed
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((node, position) => ({ ...spanOf(listed[position]), text: textOf(source, node) }));
}
