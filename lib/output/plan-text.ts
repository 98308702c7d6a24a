// The proposed roles, as `rolesplit plan` prints them.
import { KEEP_WHOLE } from '../model/keep-whole.ts';
import type { Figures, Plan, Role } from '../model/plan.ts';
import { isTailored } from '../model/styles.ts';
import { writtenMembers } from '../model/views.ts';
import { guessNote, percent, REMAINDER_NOTE, unusedNote } from '../util/wording.ts';
import { printable } from './escape.ts';
import { textTable, wrapWords, type Colors } from './terminal-text.ts';

function roleLines(colors: Colors, role: Role, width: number): string[] {
  const { name, remainder, confidence, evidence = [], weakName } = role;
  const noteLines = (text: string): string[] => wrapWords(text, width, '    ');
  const score = confidence === undefined ? '' : colors.dim(`  confidence ${percent(confidence)}`);
  return [
    colors.bold(name) + score,
    ...wrapWords(writtenMembers(role).join(', '), width, '  '),
    ...(remainder ? noteLines(REMAINDER_NOTE) : []),
    ...(weakName ? noteLines(guessNote(role)).map((line) => colors.yellow(line)) : []),
    ...evidence.flatMap(noteLines).map((line) => colors.dim(line)),
    '',
  ];
}

const STYLE_NOTES = {
  pick: (name: string) =>
    `Each site becomes a Pick of the members that it needs. ${name} stays as it is.`,
  owned: (name: string) =>
    `Each consumer declares an interface with the members that it needs. ${name} stays as it is.`,
};

function figureLines(colors: Colors, plan: Plan): string[] {
  const { figures } = plan;
  const roles = <T>(cell: T): T[] => (isTailored(plan) ? [] : [cell]);
  const row = (label: string, { roles: count, cohesion, membersOffered }: Figures) => [
    label,
    ...roles(count),
    percent(cohesion),
    membersOffered,
  ];
  return figures
    ? textTable(
        colors,
        ['', ...roles('Roles'), 'Cohesion', 'Members offered'],
        [row('Before', figures.before), row('After', figures.after)],
      )
    : [];
}

export function planLines(colors: Colors, plan: Plan, width: number): string[] {
  const { aggregate, style = 'roles', roles, composites, note, unusedMembers } = plan;
  const unused = unusedMembers?.length ? wrapWords(unusedNote(unusedMembers), width, '') : [];
  if (style === 'roles' && !roles.length) {
    return [printable(`${aggregate.name}: ${note ?? KEEP_WHOLE}`), ...unused];
  }
  return [
    ...(style === 'roles' ? [] : [...wrapWords(STYLE_NOTES[style](aggregate.name), width, ''), '']),
    ...roles.flatMap((role) => roleLines(colors, role, width)),
    ...composites.flatMap(({ name, roles: parts }) => [
      `${colors.bold(name)} = ${printable(parts.join(' & '))}`,
      '',
    ]),
    ...(unused.length ? [...unused, ''] : []),
    ...figureLines(colors, plan),
  ];
}
