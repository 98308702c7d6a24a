// The content of the briefs, as plain data. Some MCP clients show a model this data in place of the
// text, so the data and the text must each make sense alone.
import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import type { Trial } from '../planner/trial.ts';
import { clipped } from '../util/wording.ts';
import { consumerGroups, LONGEST_DIFF, MOST_GROUPS, sharedNote } from './brief.ts';
import type { MigrationResult } from './result.ts';

export type BriefData = Record<string, unknown>;

export function typeData(usage: Usage, { roles, composites, note, figures }: Plan): BriefData {
  const { name, file, line } = usage.aggregate;
  return {
    aggregate: { name, file, line },
    members: usage.members.map(({ name, signature, doc, heading, from }) => ({
      name,
      signature,
      doc,
      heading,
      from,
    })),
    consumers: consumerGroups(usage)
      .slice(0, MOST_GROUPS)
      .map((group) => ({
        needs: group[0].needs,
        names: group.map((consumer) => consumer.name || consumer.file),
      })),
    stubs: usage.implementers
      .filter(({ stubs }) => stubs.length)
      .map((implementer) => ({
        implementer: implementer.name,
        members: implementer.stubs.map(({ member }) => member),
      })),
    unusedMembers: usage.unusedMembers ?? [],
    proposal: { roles, composites, note, figures },
  };
}

export function trialData({
  plan,
  outcomes,
  warnings,
  crowded,
  unplaced,
  shared,
  moves,
}: Trial): BriefData {
  return {
    sites: outcomes.length,
    narrowed: outcomes.filter(({ kept }) => !kept).length,
    figures: plan.figures,
    warnings: [...shared.map(sharedNote), ...warnings],
    shared,
    unplaced,
    crowded: crowded.map(({ site: { file, line }, parts }) => ({
      file,
      line,
      roles: parts.map(({ name }) => name),
    })),
    kept: outcomes.flatMap(({ site: { file, line }, kept }) =>
      kept ? [{ file, line, code: kept.code }] : [],
    ),
    moves: moves.map(({ member, from, to, offered }) => ({ member, from, to, offered })),
  };
}

export const changeData = (result: MigrationResult, diff: string): BriefData => ({
  ...result,
  ...(diff && { diff: clipped(diff, LONGEST_DIFF) }),
});
