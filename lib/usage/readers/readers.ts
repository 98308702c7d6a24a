// Keeps the types that are data. Many tools read types and make behaviour from them, so a narrower
// type can change a program although the compiler emits the same JavaScript:
//
//   interface Order { account: Account }      // as `Contact`, the order would lose its billing
//   const order = typia.assert<Order>(body);
//
// Each place where types are read is a reading (`reading.ts`). Every site that it gets to is kept.
//
//   tools.ts              The table of known tools: how each is recognised, and what it reads
//   recognise.ts          Which of them the workspace uses
//   declared-types.ts     The declared types that such a tool reads
//   callable-props.ts     The props from whose types Vue makes a check at run time
//   reflective-calls.ts   The calls whose type arguments are read, by any tool
//   decorators.ts         The declarations under decorators that may be for any tool
import { ts } from 'ts-morph';
import type { Pin, Reader } from '../../model/usage.ts';
import { cached } from '../../util/collections.ts';
import type { Target } from '../aggregate/target.ts';
import type { Trace } from '../flow/trace.ts';
import { codeLineAt } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { readingsOfTool } from './declared-types.ts';
import { readingsByDecorators } from './decorators.ts';
import { reachOf, type Reading } from './reading.ts';
import { toolsInUse, type ToolInUse } from './recognise.ts';
import { readingsByCalls } from './reflective-calls.ts';

interface Survey {
  tools: ToolInUse[];
  readings: Reading[];
  /** The first reading that gets to each declaration or expression, and to each named type. */
  byNode: Map<ts.Node, Reading>;
  bySymbol: Map<ts.Symbol, Reading[]>;
}

function survey(index: ProgramIndex): Survey {
  return index.memo('readers', undefined, () => {
    const tools = toolsInUse(index.workspace);
    const readings = [
      ...tools.flatMap((tool) => readingsOfTool(index, tool)),
      ...readingsByCalls(index, tools),
      ...readingsByDecorators(index),
    ];
    const found: Survey = { tools, readings, byNode: new Map(), bySymbol: new Map() };
    for (const reading of readings) {
      const { declarations, symbols } = reachOf(index.checker, reading);
      for (const node of [reading.at, ...declarations]) {
        cached(found.byNode, node, () => reading);
      }
      for (const symbol of symbols) {
        cached(found.bySymbol, symbol, () => []).push(reading);
      }
    }
    return found;
  });
}

/** The pin of a site whose type is read: as it is written, or through a value that has it. */
export function readerPins(index: ProgramIndex, site: ts.Node, trace: Trace | undefined): Pin[] {
  const { byNode } = survey(index);
  // A `Pick` belongs to the declaration whose type it is in.
  const written = ts.findAncestor(site, (node) => !ts.isTypeNode(node)) ?? site;
  const reading = [written, ...(trace?.expressions ?? []), ...(trace?.holders ?? [])]
    .map((node) => byNode.get(node))
    .find(Boolean);
  if (!reading) {
    return [];
  }
  const code = reading.isDecorator ? 'unknown-decorator' : 'read-by-tool';
  return [{ code, at: codeLineAt(index, reading.at), detail: reading.by }];
}

/** Whether any reading gets to the aggregate, and so may use members that no code names. */
export const isReadAsData = (index: ProgramIndex, target: Target): boolean =>
  survey(index).bySymbol.has(target.symbol);

/** The tools whose output may change when the aggregate is split, whatever becomes of its sites. */
export function readersOf(index: ProgramIndex, target: Target): Reader[] {
  const { tools, readings, bySymbol } = survey(index);
  return tools.flatMap((tool): Reader[] => {
    const reaching = (bySymbol.get(target.symbol) ?? []).filter((reading) => reading.tool === tool);
    const direct = reaching.find(({ types }) =>
      types.some((type) => (type.aliasSymbol ?? type.symbol) === target.symbol),
    );
    const reading = direct ?? reaching.at(0);
    if (reading) {
      const reads = direct && tool.needsOwnMembers ? 'own-members' : 'aggregate';
      const remedy = reads === 'own-members' ? tool.remedy : undefined;
      return [{ tool: tool.name, reads, at: codeLineAt(index, reading.at), remedy }];
    }
    // A generator that is installed and is not called in any script may be run on any type.
    const isUnaccounted =
      tool.reads.some(({ kind }) => kind === 'named-types') &&
      !readings.some((one) => one.tool === tool);
    const readsAnything = isUnaccounted || tool.reads.some(({ kind }) => kind === 'anything');
    return readsAnything ? [{ tool: tool.name, reads: 'unknown' }] : [];
  });
}
