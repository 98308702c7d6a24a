// Changes the tailored types that a file has: gives them more members, or puts the aggregate back.
import type * as t from '@babel/types';
import type { ImportBlock, WantedImport } from '../../model/copying.ts';
import type { OwnedRecipe } from '../../model/recipe.ts';
import { deletion, insertion, type Edit, type Span } from '../../model/splice.ts';
import type { Aggregate } from '../../model/usage.ts';
import { applied } from '../../util/wording.ts';
import { declaredBy } from '../modules/bindings.ts';
import { withRecordedImports } from '../modules/import-blocks.ts';
import { spliceAndPrune } from '../modules/imports.ts';
import { withImports } from '../modules/wanted-imports.ts';
import type { FileContext } from '../syntax/file-edit.ts';
import { keyType } from '../syntax/fragments.ts';
import { withBlankLine } from '../syntax/lines.ts';
import { commentsIn, reparsed, spanOf, startOf, type Source } from '../syntax/source.ts';
import type { Declared } from './declarations.ts';
import { bodiesOf, bodyOf, isMember, printBody, type Chunk } from './members.ts';
import { ownedMemberLines } from './owned-text.ts';
import { pickAround } from './picks.ts';

/** All that is to happen in one file. */
export interface FileRetailoring {
  aggregate: Aggregate;
  /** The aggregate's members, in their order. */
  order: string[];
  /** Types and annotations that are replaced by other text, or by none. */
  replaced: Edit[];
  /** The `Pick`s that stay, each with the members that it has and those that it gains. */
  picks: { span: Span; operand: Span; members: string[]; gained: string[] }[];
  /** The owned interfaces that stay, each with all its type parameters and its new members. */
  grown: Pick<OwnedRecipe, 'name' | 'aggregate' | 'typeParameters' | 'members'>[];
  /** The names of the owned interfaces that go. */
  removed: string[];
  /** How the file imported the aggregate, and imports for any name that is still missing then. */
  block?: ImportBlock;
  imports: WantedImport[];
}

function grownPick(
  source: Source,
  pick: FileRetailoring['picks'][number],
  order: string[],
): Edit[] {
  const { span, operand, members, gained } = pick;
  const inOrder = (names: string[]): string[] => order.filter((name) => names.includes(name));
  // A list that someone has arranged or commented is only added to.
  if (commentsIn(source, span).length || inOrder(members).join() !== members.join()) {
    const keys = source.text.slice(operand.end, span.end);
    // The last key ends where only white space, a comma and comments are left before the `>`.
    const lastKey = /['"\w](?=(\s|,|\/\*[^]*?\*\/|\/\/.*)*>$)/.exec(keys)?.index ?? 0;
    const added = gained.map((name) => ` | ${keyType(name, source.style)}`);
    return [insertion(operand.end + lastKey + 1, added.join(''))];
  }
  const mention = source.text.slice(operand.start, operand.end);
  const [before, after] = pickAround(source, span, inOrder([...members, ...gained]), mention);
  return [
    { start: span.start, end: operand.start, text: before },
    { start: operand.end, end: span.end, text: after },
  ];
}

function findOwned(source: Source, name: string): Pick<Declared, 'node' | 'statement'> {
  const statement = source.ast.program.body.find((one) => declaredBy(one).includes(name));
  const node = statement?.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  return { statement: statement as t.Statement, node: node as Declared['node'] };
}

/** Each new member goes after the last one that comes before it in the aggregate. */
function grownInterface(
  source: Source,
  owned: FileRetailoring['grown'][number],
  { aggregate, order }: FileRetailoring,
): Edit[] {
  const { node } = findOwned(source, owned.name);
  const [braces] = bodiesOf(node);
  const body = bodyOf(source, braces);
  const gap = body.lineGap ?? ' ';
  const chunks: Chunk[] = [...body.chunks];
  for (const member of owned.members) {
    const style = { ...source.style, ...(!body.lineGap && { semicolon: ';' as const }) };
    const text = ownedMemberLines(member, owned, aggregate, style).join(gap);
    const comesBefore = (chunk: Chunk): boolean =>
      isMember(chunk) && order.indexOf(chunk.name ?? '') < order.indexOf(member.name);
    chunks.splice(chunks.findLastIndex(comesBefore) + 1, 0, { name: member.name, gap, text });
  }
  const separated = body.lineGap
    ? chunks
    : chunks.map((chunk) => ({ ...chunk, text: chunk.text.replace(/[;,]?$/, ';') }));
  const heading = {
    start: startOf(node.id ?? node),
    end: spanOf(node.typeParameters ?? node.id ?? node).end,
  };
  return [
    ...(owned.typeParameters.length
      ? [{ ...heading, text: applied(owned.name, owned.typeParameters) }]
      : []),
    { ...spanOf(braces), text: printBody(source, { ...body, chunks: separated }, separated) },
  ];
}

/** An interface goes with the white space after it, which is how it came. */
function removedInterface(source: Source, name: string): Edit {
  const { statement } = findOwned(source, name);
  const { end } = spanOf(statement);
  // A comment above it stays, because it may be the file's own, or be about the consumer.
  const start = startOf(statement);
  const gap = /^\s*(?=\S)/.exec(source.text.slice(end))?.[0];
  return deletion(
    gap === undefined
      ? withBlankLine(source.text, { start, end })
      : { start, end: end + gap.length },
  );
}

export function retailor({ source, rules }: FileContext, job: FileRetailoring): string {
  const edited = spliceAndPrune(source, rules, [
    ...job.replaced,
    ...job.picks.flatMap((pick) => grownPick(source, pick, job.order)),
    ...job.grown.flatMap((owned) => grownInterface(source, owned, job)),
    ...job.removed.map((name) => removedInterface(source, name)),
  ]);
  const restored = withRecordedImports(reparsed(source, edited), rules, job.block);
  return withImports(reparsed(source, restored), rules, job.imports);
}
