// Points the links in comments at other types, and imports what they need to lead there.
import type * as t from '@babel/types';
import type { Aggregate, Route } from '../../model/usage.ts';
import { linksIn, targetOfLink, type DocLink } from '../../util/doc-links.ts';
import { importBindings } from '../modules/bindings.ts';
import { spliceAndPrune } from '../modules/imports.ts';
import { commentKind } from '../syntax/comments.ts';
import type { FileContext } from '../syntax/file-edit.ts';
import { spanOf, textOf, type Source } from '../syntax/source.ts';
import { replaceMentions, type Replacement } from './retarget.ts';

/** Says that in each link to `target`, the first `depth` names give way to other types. */
export interface Relinking {
  target: string;
  depth: number;
  routes: Route[];
  /** Whether the file has the old type in scope. If it has not, it needs no import now either. */
  isResolved: boolean;
  /** The names of the routes that meant something else in this file before the change. */
  taken: string[];
  /** The module that the link is to name, if the one that it names does not have the new type. */
  home?: string;
}

/** A link has one target, so `{@link Store}` becomes `{@link Reader} & {@link Writer}`. */
function linksToAll({ tag, label, prefix }: DocLink, names: string[]): string {
  const targets = names.map((name) => prefix + name);
  if (tag === 'see') {
    return `@see ${targets.join(' & ')}`;
  }
  const links = targets.map((target) => `{@${tag} ${target}}`).join(' & ');
  return label ? `${label} (${links})` : links;
}

function replacementOf(
  source: Source,
  comment: t.Comment,
  link: DocLink,
  relinking: Relinking,
  imported: string[],
): Replacement {
  const { depth, routes, isResolved, taken } = relinking;
  const commentText = textOf(source, comment);
  const path = link.names.slice(0, depth).map(({ text }) => text);
  // Only a `{@link}` in a doc comment counts as a use, and an unused import can be an error.
  const mayImport = isResolved && link.tag.startsWith('link') && commentKind(comment) === 'doc';
  const parts = routes.map((route) => {
    const name = [...path.slice(0, -1), route.name].join('.');
    // An earlier pass may have imported the type already, and by another way.
    const isInScope = depth === 1 && imported.includes(name) && !taken.includes(name);
    return {
      route: mayImport && !isInScope ? route : { via: 'scope' as const, name },
      typeArguments: [],
    };
  });
  const isSingle = routes.length === 1;
  const moved = relinking.home === undefined ? undefined : link.home;
  const newHome = moved ? relinking.home + commentText.slice(moved.end, link.names[0].start) : '';
  const { start, end } = isSingle
    ? { start: (moved ?? link.names[0]).start, end: link.names[depth - 1].end }
    : link;
  const offset = spanOf(comment).start;
  return {
    span: { start: offset + start, end: offset + end },
    target: { written: path.join('.'), parts },
    join: (names) => (isSingle ? newHome + names[0] : linksToAll(link, names)),
  };
}

export function relink(
  { source, rules }: FileContext,
  aggregate: Aggregate,
  relinkings: Relinking[],
): string {
  const imported = importBindings(source).map(({ local }) => local);
  const replacements = (source.ast.comments ?? []).flatMap((comment) =>
    linksIn(textOf(source, comment)).flatMap((link) => {
      const relinking = relinkings.find(({ target }) => target === targetOfLink(link));
      return relinking ? [replacementOf(source, comment, link, relinking, imported)] : [];
    }),
  );
  return spliceAndPrune(source, rules, replaceMentions(source, { aggregate }, rules, replacements));
}
