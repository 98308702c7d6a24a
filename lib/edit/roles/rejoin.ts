// Puts the members of roles back into their aggregate, with their comments.
import type * as t from '@babel/types';
import { deletion, type Edit } from '../../model/splice.ts';
import { writtenName } from '../syntax/ids.ts';
import { hasBlankLine } from '../syntax/lines.ts';
import { spanOf, textOf, type Source } from '../syntax/source.ts';
import { supertypesOf, type Declared } from './declarations.ts';
import { bodiesOf, type Body, type Chunk } from './members.ts';

export interface RoleBody {
  body: Body;
  /** What the role's own comment said, which would otherwise be lost. */
  note?: string;
}

/** A member with the comments that open before it and close after it. */
function unitsOf({ chunks }: Body): Chunk[][] {
  const units: Chunk[][] = [[]];
  for (const chunk of chunks) {
    const last = units[units.length - 1];
    const isComplete = last.some(({ name }) => name !== undefined);
    if (isComplete && chunk.bracket !== -1) {
      units.push([chunk]);
    } else {
      last.push(chunk);
    }
  }
  return units.filter(({ length }) => length);
}

const nameOf = (unit: Chunk[]): string | undefined =>
  unit.find(({ name }) => name !== undefined)?.name;

/** Each role has its own copy of a range of comments that was around members of several. */
function withoutRepeatedRanges(chunks: Chunk[]): Chunk[] {
  const open: string[] = [];
  const kept: Chunk[] = [];
  let closed: string | undefined;
  for (const chunk of chunks) {
    if (chunk.bracket === -1) {
      closed = open.pop();
    }
    const isWithinItself =
      chunk.bracket !== undefined &&
      open.includes(chunk.bracket === 1 ? chunk.text : (closed ?? ''));
    if (chunk.bracket === 1) {
      open.push(chunk.text);
    }
    if (chunk.bracket === 1 && chunk.text === closed && kept.at(-1)?.bracket === -1) {
      kept.pop();
    } else if (!isWithinItself) {
      kept.push(chunk);
    }
  }
  return kept;
}

/** The body with the members of the roles. `order` has the names as they once stood; a newer member stays behind its neighbour. */
export function rejoinedBody(
  { style }: Source,
  own: Body | undefined,
  roles: RoleBody[],
  order: string[],
): string {
  const all = [...roles, ...(own ? [{ body: own, note: undefined }] : [])];
  const layout = all.find(({ body }) => body.lineGap)?.body ?? all[0].body;
  const lineGap = layout.lineGap ?? ' ';
  const inner = all.flatMap(({ body }) => body.chunks.slice(1));
  const between =
    inner.filter(({ gap }) => hasBlankLine(gap)).length * 2 > inner.length
      ? style.eol + lineGap
      : lineGap;
  const ranked = all.flatMap(({ body, note }, position) => {
    const isTaken = (name: string | undefined): boolean =>
      name !== undefined &&
      all
        .slice(position + 1)
        .some((other) => other.body.chunks.some((chunk) => chunk.name === name));
    let rank = order.length;
    return unitsOf(body)
      .filter((unit) => !isTaken(nameOf(unit)))
      .map(([first, ...rest], at) => {
        const known = order.indexOf(nameOf([first, ...rest]) ?? '');
        if (known >= 0) {
          rank = known;
        }
        const text =
          note && !at
            ? `${layout.lineGap ? `// ${note}` : `/* ${note} */`}${lineGap}${first.text}`
            : first.text;
        return {
          rank,
          unit: [{ ...first, text, gap: at && body.lineGap ? first.gap : between }, ...rest],
        };
      });
  });
  const chunks = withoutRepeatedRanges(
    ranked.sort((a, b) => a.rank - b.rank).flatMap(({ unit }) => unit),
  );
  const hasSeparators = !layout.lineGap || chunks.some(({ text }) => text.endsWith(';'));
  const texts = chunks.map(({ gap, text, name }, position) => {
    const isBare =
      name !== undefined &&
      hasSeparators &&
      !/[;,]$|\*\/$|\/\/.*$/.test(text) &&
      (layout.lineGap !== undefined || position < chunks.length - 1);
    return (position ? gap : lineGap) + text + (isBare ? ';' : '');
  });
  return chunks.length ? `{${texts.join('')}${layout.tail}}` : '{}';
}

/** The aggregate's list of supertypes, with `extra` in place of the roles. In an alias, the body is among them. */
export function withoutSupertypes(
  source: Source,
  declared: Declared,
  roles: string[],
  extra: string[],
  body: string | undefined,
): Edit[] {
  const { text } = source;
  const { node } = declared;
  const items = supertypesOf(declared);
  const isRole = (item: t.Node): boolean => roles.includes(writtenName(source, item) ?? '');
  const [first] = bodiesOf(node);
  const isAlias = node.type === 'TSTypeAliasDeclaration';
  const bodyEdits = first && body && !isAlias ? [{ ...spanOf(first), text: body }] : [];
  if (!items.some(isRole)) {
    return bodyEdits;
  }
  const kept = items.flatMap((item) => {
    if (isRole(item)) {
      return item === items.find(isRole) ? extra : [];
    }
    return item === first && body ? [body] : [textOf(source, item)];
  });
  const span = { start: spanOf(items[0]).start, end: spanOf(items[items.length - 1]).end };
  if (isAlias) {
    return [{ ...span, text: [...kept, ...(!first && body ? [body] : [])].join(' & ') }];
  }
  const keyword = text.lastIndexOf(
    node.type === 'ClassDeclaration' ? 'implements' : 'extends',
    span.start - 1,
  );
  return [
    kept.length
      ? { ...span, text: kept.join(', ') }
      : deletion({ ...span, start: text.slice(0, keyword).trimEnd().length }),
    ...bodyEdits,
  ];
}
