import { KEEP_WHOLE } from '../model/keep-whole.ts';
import type { Plan } from '../model/plan.ts';
import { guessNote, percent, REMAINDER_NOTE, unusedNote } from '../util/wording.ts';
import { printable } from './escape.ts';
import { textTable, wrapWords, type Colors } from './terminal-text.ts';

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
    ...roles.flatMap(
      ({ name, members, remainder, confidence, evidence = [], weakName, otherNames }) => [
        colors.bold(name) +
          (confidence === undefined ? '' : colors.dim(`  confidence ${percent(confidence)}`)),
        ...wrapWords(members.join(', '), width, '  '),
        ...(remainder ? wrapWords(REMAINDER_NOTE, width, '    ') : []),
        ...(weakName
          ? wrapWords(guessNote({ otherNames }), width, '    ').map((line) => colors.yellow(line))
          : []),
        ...evidence
          .flatMap((line) => wrapWords(line, width, '    '))
          .map((line) => colors.dim(line)),
        '',
      ],
    ),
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
