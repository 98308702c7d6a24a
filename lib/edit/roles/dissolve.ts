// Takes roles apart: for good, or so that others can be extracted in their place.
import type * as t from '@babel/types';
import { deletion, splice, type Edit } from '../../model/splice.ts';
import type { Aggregate } from '../../model/usage.ts';
import { memoized, unique } from '../../util/collections.ts';
import { deprecationTag } from '../../util/doc-tags.ts';
import { spliceAndPrune } from '../modules/imports.ts';
import {
  commentKind,
  docCommentOf,
  extentOf,
  leadingCommentsAt,
  topOf,
} from '../syntax/comments.ts';
import { writtenName } from '../syntax/ids.ts';
import { withBlankLine, withLines } from '../syntax/lines.ts';
import { parseSource, spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import type { TransformContext } from '../transform.ts';
import { findAggregate, findRole, supertypesOf, type Declared } from './declarations.ts';
import { bodiesOf, bodyOf } from './members.ts';
import { rejoinedBody, withoutSupertypes, type RoleBody } from './rejoin.ts';
import { withImportsOf } from './role-module.ts';

export interface Dissolving {
  aggregate: Aggregate;
  /** Each role with its file, the doc that rolesplit gave it, and the role that takes its place. */
  roles: { name: string; file: string; doc?: string; heir?: string }[];
  /** The members, in the order to put them back in. */
  order: string[];
  /** The names for the `@deprecated` tag from now on. */
  successors: string[];
}

type Context = Omit<TransformContext, 'recipe'>;

/** Holds a role's place, under its comments, until its heir has been declared. */
const seatOf = (heir: string): string => `${heir}$Seat`;

function proseAbove(source: Source, { statement }: Declared): string {
  return leadingCommentsAt(source, startOf(statement))
    .filter((comment) => commentKind(comment) !== 'next-line')
    .map(({ value }) => value.replace(/^[ \t]*\*+/gm, '').replace(/(^|\s)@\w+(?=\s*(@|$))/gm, ''))
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
}

const OUR_TAG = /@deprecated Use(?:[\s*,]|or|\{@link [^}]+\})+\./;

/** Takes out the tag that a migration wrote. If the roles live on and someone has added to it, it gets their new names. */
export function untag({ j, source }: Context, { aggregate, successors }: Dissolving): Edit[] {
  const { text } = source;
  const doc = findAggregate(j, source, aggregate)
    .flatMap(({ statement }) => docCommentOf(source, statement) ?? [])
    .find(({ value }) => OUR_TAG.test(value));
  if (!doc) {
    return [];
  }
  const [before, after] = textOf(source, doc).split(OUR_TAG);
  const [, added = '', rest = ''] =
    /^([^]*?)((?:\r?\n[ \t]*\*[ \t]*@[^]*|\s*\*\/))$/.exec(after) ?? [];
  if (successors.length && /\w/.test(added)) {
    return [{ ...spanOf(doc), text: before + deprecationTag(successors) + after }];
  }
  const left = before.replace(/(?<=\/\*\*[^]*?)[\s*]*$/, '') + rest;
  if (!/\w/.test(left)) {
    return [deletion(withLines(text, spanOf(doc)))];
  }
  const [, line] = /^\/\*\*[\s*]*([^\r\n]*?)\s*\*\/$/.exec(left) ?? [];
  return [
    {
      ...spanOf(doc),
      text: line && !/\/\*\*\s*\n[^\n]*\n\s*\*\//.test(text) ? `/** ${line} */` : left,
    },
  ];
}

/** Gives the aggregate the members and the bases of the roles, in their place. */
export function takeMembersBack(
  { j, source, rules, open }: Context,
  { aggregate, roles, order }: Dissolving,
): string {
  const [declared] = findAggregate(j, source, aggregate);
  const names = roles.map(({ name }) => name);
  const homeOf = memoized((file) => (file === source.path ? source : open(file)));
  const found = (aggregate.kind === 'class' ? [] : roles).flatMap((role) =>
    findRole(j, homeOf(role.file), aggregate, role.name).map((one) => ({
      ...role,
      ...one,
      home: homeOf(role.file),
    })),
  );
  const bodies = found.flatMap((role): RoleBody[] => {
    const prose = proseAbove(role.home, role);
    const note = role.heir || prose === role.doc ? undefined : prose;
    return bodiesOf(role.node).map((node, position) => ({
      body: bodyOf(role.home, node),
      note: position ? undefined : note,
    }));
  });
  const present = [
    ...names,
    'Pick',
    ...supertypesOf(declared).map((node) => writtenName(source, node)),
  ];
  const extra = found.flatMap((role) =>
    supertypesOf(role)
      .filter(
        (node) => node.type !== 'TSTypeLiteral' && !present.includes(writtenName(role.home, node)),
      )
      .map((node) => textOf(role.home, node)),
  );
  const [own] = bodiesOf(declared.node);
  const body = bodies.length
    ? rejoinedBody(source, own && bodyOf(source, own), bodies, order)
    : undefined;
  const text = spliceAndPrune(
    source,
    rules,
    withoutSupertypes(source, declared, names, unique(extra), body),
  );
  return unique(found.map(({ home }) => home))
    .filter((home) => home !== source)
    .reduce(
      (now, module) => withImportsOf(module, parseSource(source.path, now, rules), rules, names),
      text,
    );
}

/** Deletes the declarations of the roles in this file. */
export function removeRoles(
  { j, source, rules }: Context,
  { aggregate, roles }: Dissolving,
): string {
  const here = roles.filter(({ file }) => file === source.path);
  const withoutRole = (now: Source, { name, heir }: Dissolving['roles'][number]): Source => {
    const edits = findRole(j, now, aggregate, name).map(({ statement }, position) =>
      heir && !position
        ? { ...spanOf(statement), text: `type ${seatOf(heir)} = never;` }
        : deletion(withBlankLine(now.text, extentOf(now, statement))),
    );
    return parseSource(now.path, spliceAndPrune(now, rules, edits), rules);
  };
  const rest = here.reduce(withoutRole, source);
  // A file with no import and no export would become a script.
  return rest.ast.program.body.length ? rest.text : `${rest.text}export {};${source.style.eol}`;
}

/** Moves each new role to the place of the one that it follows, so that the diff shows only what has changed in it. */
export function takeSeats(
  { j, source, rules }: Context,
  { aggregate, roles }: Dissolving,
  docOf: (name: string) => string | undefined,
): string {
  const seated = (now: Source, heir: string): Source => {
    const [[seat], [role]] = [seatOf(heir), heir].map((name) => findRole(j, now, aggregate, name));
    if (!seat || !role) {
      return now;
    }
    const prose = proseAbove(now, seat);
    const keepsComments = prose !== '' && prose.includes(docOf(heir) ?? '');
    const [from, to] = [role, seat].map(({ statement }) => ({
      ...spanOf(statement),
      ...(!keepsComments && { start: topOf(now, statement) }),
    }));
    const edits = [
      { ...to, text: now.text.slice(from.start, from.end) },
      deletion(withBlankLine(now.text, extentOf(now, role.statement))),
    ];
    return parseSource(now.path, splice(now.text, edits), rules);
  };
  return roles.flatMap(({ heir }) => heir ?? []).reduce(seated, source).text;
}

/** Lists the roles after the aggregate's name as the plan does. New ones were added at the end. */
export function orderSupertypes(
  { j, source }: Context,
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

/** Points each `{@link Role}` at what takes the role's place. */
export function relinkRoles({ source }: Context, { aggregate, roles }: Dissolving): Edit[] {
  return (source.ast.comments ?? []).flatMap((comment) =>
    [
      ...textOf(source, comment).matchAll(
        /(?<=\{@(?:link\w*|inherit[Dd]oc)[\s*]+(?:[^\s}|]*#)?)[\w$]+(?![\w$/#])/g,
      ),
    ].flatMap(({ index, 0: name }) => {
      const role = roles.find((one) => one.name === name);
      const start = spanOf(comment).start + index;
      return role ? [{ start, end: start + name.length, text: role.heir ?? aggregate.name }] : [];
    }),
  );
}
