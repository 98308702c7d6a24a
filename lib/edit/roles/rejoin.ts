// Puts the members of roles back into their aggregate, with their comments. From these:
//
//   interface Reader { get(); list(); count() }
//   interface Writer { put() }
//   interface Store extends Reader, Writer {}
//
// comes `interface Store { get(); put(); list(); count() }`. The plan remembers the old order, here
// get, put, list. `count` was added since, so it stays after the member that it follows in its
// role.
import type * as t from '@babel/types';
import { deletion, type Edit } from '../../model/splice.ts';
import { writtenName } from '../syntax/ids.ts';
import { hasBlankLine } from '../syntax/lines.ts';
import { spanOf, textOf, type Source } from '../syntax/source.ts';
import { supertypesOf, type Declared } from './declarations.ts';
import { bodiesOf, isMember, type Body, type Chunk } from './members.ts';

export interface RoleBody {
  body: Body;
  /** The lines of the comment above the role. They go above its first member, or would be lost. */
  note?: string[];
}

/** How the aggregate's body was before the migration, as far as the plan remembers. */
export interface Layout {
  /** The names of the members, in the order in which to put them back. */
  order: string[];
  /** The members that had a blank line above them. */
  paragraphs?: string[];
}

/** A member with the loose comments before it, and the comments after it that close a range. */
interface Entry {
  /** Absent for the loose comments at the end of a body. */
  name?: string;
  chunks: Chunk[];
  /** The member before it in its role. */
  follows?: string;
}

function entriesOf(body: Body): Entry[] {
  const entries: Entry[] = [];
  for (const chunk of body.chunks) {
    const last = entries.at(-1);
    if (last && (last.name === undefined || chunk.range === 'closer')) {
      last.chunks.push(chunk);
      last.name ??= chunk.name;
    } else {
      entries.push({ name: chunk.name, chunks: [chunk] });
    }
  }
  return entries;
}

/** The white space of the joined body. */
interface Spacing {
  /** Whether each member has a line of its own. */
  hasLines: boolean;
  /** What comes before a member: a line ending and indentation, or one space. */
  lineGap: string;
  /** What comes between members of different roles. It may add a blank line to `lineGap`. */
  between: string;
  tail: string;
  eol: string;
}

function spacingOf({ style }: Source, bodies: Body[]): Spacing {
  const model = bodies.find(({ lineGap }) => lineGap) ?? bodies[0];
  const lineGap = model.lineGap ?? ' ';
  const gaps = bodies.flatMap(({ chunks }) => chunks.slice(1)).map(({ gap }) => gap);
  const isMostlySpaced = gaps.filter(hasBlankLine).length * 2 > gaps.length;
  return {
    hasLines: model.lineGap !== undefined,
    lineGap,
    between: isMostlySpaced ? style.eol + lineGap : lineGap,
    tail: model.tail,
    eol: style.eol,
  };
}

/** A note is never a doc comment, because its tags would then be about the member below it. */
function noteText(note: string[], { hasLines, lineGap, eol }: Spacing): string {
  if (note.length === 1 && hasLines) {
    return `// ${note[0]}`;
  }
  const lines = note.map((line) => line.replaceAll('*/', '* /'));
  return lines.length === 1
    ? `/* ${lines[0]} */`
    : ['/*', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'].join(hasLines ? lineGap : eol);
}

/** Gives the entries of one role the gaps of the joined body, and puts the role's note first. */
function respaced(entries: Entry[], { body, note = [] }: RoleBody, spacing: Spacing): Entry[] {
  const above = note.length ? noteText(note, spacing) + spacing.lineGap : '';
  return entries.map(({ name, chunks: [first, ...rest] }, position) => {
    const keepsGap = position > 0 && body.lineGap !== undefined;
    const gap = keepsGap ? first.gap : spacing.between;
    const text = position === 0 ? above + first.text : first.text;
    return {
      name,
      chunks: [{ ...first, gap, text }, ...rest],
      follows: entries[position - 1]?.name,
    };
  });
}

/** An entry that `order` does not list gets the rank of the one before it, or else goes last. */
function ranked(entries: Entry[], order: string[]): { entry: Entry; rank: number }[] {
  let rank = order.length;
  return entries.map((entry) => {
    const position = order.indexOf(entry.name ?? '');
    if (position >= 0) {
      rank = position;
    }
    return { entry, rank };
  });
}

/** Where a member gets another neighbour than in its role, it gets its old gap back. */
function inParagraphs(entries: Entry[], { order, paragraphs }: Layout, spacing: Spacing): Chunk[] {
  return entries.flatMap(({ name = '', follows, chunks }, position) => {
    const keepsNeighbour = follows !== undefined && follows === entries[position - 1]?.name;
    if (!paragraphs || !spacing.hasLines || keepsNeighbour || !order.includes(name)) {
      return chunks;
    }
    const [first, ...rest] = chunks;
    const needsBlank = paragraphs.includes(name) && !rest.some(({ gap }) => hasBlankLine(gap));
    return [{ ...first, gap: (needsBlank ? spacing.eol : '') + spacing.lineGap }, ...rest];
  });
}

/**
 * If a range such as `eslint-disable` ... `eslint-enable` was around members of several roles, each
 * role got a copy of it. Here the copies become one range again.
 */
function withoutRepeatedRanges(chunks: Chunk[]): Chunk[] {
  const result: Chunk[] = [];
  const open: string[] = [];
  let lastClosed = '';
  for (const chunk of chunks) {
    if (chunk.range === 'opener') {
      const reopens = chunk.text === lastClosed && result.at(-1)?.range === 'closer';
      if (reopens) {
        // The range has only just closed, so neither that closer nor this opener is needed.
        result.pop();
      } else if (!open.includes(chunk.text)) {
        result.push(chunk);
      }
      open.push(chunk.text);
    } else if (chunk.range === 'closer') {
      lastClosed = open.pop() ?? '';
      // A copy within another copy lost its opener above, and loses its closer here.
      if (!open.includes(lastClosed)) {
        result.push(chunk);
      }
    } else {
      result.push(chunk);
    }
  }
  return result;
}

/**
 * Whether a member ends in neither a separator nor a comment, as the last one of `{ a(); b() }`.
 */
const lacksSeparator = (chunk: Chunk): boolean =>
  isMember(chunk) && !/[;,]$|\*\/$|\/\/.*$/.test(chunk.text);

function printChunks(chunks: Chunk[], { hasLines, lineGap, tail }: Spacing): string {
  if (!chunks.length) {
    return '{}';
  }
  const usesSemicolons = chunks.some(({ text }) => text.endsWith(';'));
  const pieces = chunks.map((chunk, position) => {
    const wantsSeparator = hasLines ? usesSemicolons : position < chunks.length - 1;
    const separator = wantsSeparator && lacksSeparator(chunk) ? ';' : '';
    return (position === 0 ? lineGap : chunk.gap) + chunk.text + separator;
  });
  return `{${pieces.join('')}${tail}}`;
}

/** The aggregate's body, braces included, with its `own` members and those of the roles. */
export function rejoinedBody(
  source: Source,
  own: Body | undefined,
  roles: RoleBody[],
  layout: Layout,
): string {
  const parts: RoleBody[] = own ? [...roles, { body: own }] : roles;
  const bodies = parts.map(({ body }) => body);
  const spacing = spacingOf(source, bodies);
  const entries = parts.flatMap((part, position) => {
    // A member that several bodies have is taken from the last of them.
    const later = bodies
      .slice(position + 1)
      .flatMap(({ chunks }) => chunks.flatMap(({ name }) => name ?? []));
    const taken = entriesOf(part.body).filter(
      ({ name }) => name === undefined || !later.includes(name),
    );
    return ranked(respaced(taken, part, spacing), layout.order);
  });
  const sorted = entries.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry);
  const chunks = inParagraphs(sorted, layout, spacing);
  return printChunks(withoutRepeatedRanges(chunks), spacing);
}

/** What the aggregate gets in place of its roles. */
export interface Restoration {
  /** The names of the roles to take out of its list of supertypes. */
  roles: string[];
  /** The types that those roles extended, which the aggregate must now extend itself. */
  bases: string[];
  /** Its new body, if the roles had members. */
  body?: string;
}

/** Replaces the roles among the aggregate's supertypes, and gives it its new body. */
export function restoreAggregate(
  source: Source,
  declared: Declared,
  { roles, bases, body }: Restoration,
): Edit[] {
  const { node } = declared;
  const isAlias = node.type === 'TSTypeAliasDeclaration';
  const oldBody = bodiesOf(node).at(0);
  // The body of an alias is one of the parts of its intersection, and is replaced with those.
  const bodyEdits = oldBody && body && !isAlias ? [{ ...spanOf(oldBody), text: body }] : [];
  const supertypes = supertypesOf(declared);
  const isRole = (item: t.Node): boolean => roles.includes(writtenName(source, item) ?? '');
  const firstRole = supertypes.find(isRole);
  if (!firstRole) {
    return bodyEdits;
  }

  const remaining = supertypes.flatMap((item) => {
    if (isRole(item)) {
      return item === firstRole ? bases : [];
    }
    return item === oldBody && body ? [body] : [textOf(source, item)];
  });
  const list = {
    start: spanOf(supertypes[0]).start,
    end: spanOf(supertypes[supertypes.length - 1]).end,
  };
  if (isAlias) {
    const parts = body && !oldBody ? [...remaining, body] : remaining;
    return [{ ...list, text: parts.join(' & ') }];
  }
  if (remaining.length) {
    return [{ ...list, text: remaining.join(', ') }, ...bodyEdits];
  }
  // The list is empty, so its keyword goes too, with the white space before that.
  const keyword = node.type === 'ClassDeclaration' ? 'implements' : 'extends';
  const beforeKeyword = source.text.slice(0, source.text.lastIndexOf(keyword, list.start - 1));
  return [deletion({ start: beforeKeyword.trimEnd().length, end: list.end }), ...bodyEdits];
}
