// The proposed roles, as `rolesplit plan` prints them.
import { KEEP_WHOLE } from '../model/keep-whole.ts';
import type { Plan, Role } from '../model/plan.ts';
import { guessNote, percent, REMAINDER_NOTE, unusedNote } from '../util/wording.ts';
import { printable } from './escape.ts';
import { textTable, wrapWords, type Colors } from './terminal-text.ts';

function roleLines(colors: Colors, role: Role, width: number): string[] {
  const { name, members, remainder, confidence, evidence = [], weakName } = role;
  const noteLines = (text: string): string[] => wrapWords(text, width, '    ');
  const score = confidence === undefined ? '' : colors.dim(`  confidence ${percent(confidence)}`);
  return [
    colors.bold(name) + score,
    ...wrapWords(members.join(', '), width, '  '),
    ...(remainder ? noteLines(REMAINDER_NOTE) : []),
    ...(weakName ? noteLines(guessNote(role)).map((line) => colors.yellow(line)) : []),
    ...evidence.flatMap(noteLines).map((line) => colors.dim(line)),
    '',
  ];
}

export function planLines(colors: Colors, plan: Plan, width: number): string[] {
  const { aggregate, roles, composites, figures, note, unusedMembers } = plan;
  const unused = unusedMembers?.length ? wrapWords(unusedNote(unusedMembers), width, '') : [];
  if (!roles.length) {
    return [printable(`${aggregate.name}: ${note ?? KEEP_WHOLE}`), ...unused];
  }
  const row = (
    label: string,
    { roles: count, cohesion, membersOffered }: NonNullable<typeof figures>['after'],
  ) => [label, count, percent(cohesion), membersOffered];
  return [
    ...roles.flatMap((role) => roleLines(colors, role, width)),
    ...composites.flatMap(({ name, roles: parts }) => [
      `${colors.bold(name)} = ${printable(parts.join(' & '))}`,
      '',
    ]),
    ...(unused.length ? [...unused, ''] : []),
    ...(figures
      ? textTable(
          colors,
          ['', 'Roles', 'Cohesion', 'Members offered'],
          [row('Before', figures.before), row('After', figures.after)],
        )
      : []),
  ];
}
