// How far the migration of an aggregate has come, as `rolesplit status` prints it.
import { count, percent } from '../util/wording.ts';
import { printable } from './escape.ts';
import type { AggregateResult } from './result.ts';
import { blockerLines } from './summary-text.ts';
import { textTable, type Colors } from './terminal-text.ts';

export interface Status extends Pick<
  AggregateResult,
  'name' | 'file' | 'style' | 'deprecated' | 'kept' | 'blockers'
> {
  /** Whether the foundation has merged. */
  hasRoles: boolean;
  /** Whether a plan says what the roles are to be. */
  planned: boolean;
  /** Declarations that name a role, and uses of the aggregate that are left. */
  narrowed: number;
  remaining: number;
  packages: {
    name: string;
    narrowed: number;
    ready: number;
    blocked: number;
    otherUses: number;
    reasons: Record<string, number>;
  }[];
}

function nextStep({ hasRoles, style, packages, remaining, name }: Status): string {
  if (!hasRoles && !style) {
    return 'Next: make a plan if there is none, then `rolesplit stage` or `rolesplit apply` it.';
  }
  if (packages.some(({ ready }) => ready)) {
    return 'Next: `rolesplit stage` or `rolesplit apply` narrows the sites that are ready.';
  }
  if (style) {
    return `Next: \`rolesplit check ${name} --update\` records the uses that remain, for CI.`;
  }
  return remaining
    ? `Next: \`rolesplit retire ${name}\` lists the uses that remain, ` +
        'and --inline writes the roles into them.'
    : `Next: \`rolesplit retire ${name}\`.`;
}

/** The share is rounded down, so that 100% means that nothing is left. */
function shareDone({ narrowed, ready, blocked, otherUses }: Status['packages'][number]): string {
  const sites = narrowed + ready + blocked;
  return sites ? percent(Math.floor((100 * narrowed) / (sites + otherUses)) / 100) : '-';
}

function stateOf({ deprecated, hasRoles, style }: Status): string {
  if (style) {
    return `style ${style}`;
  }
  if (deprecated) {
    return 'deprecated';
  }
  return hasRoles ? 'roles declared' : 'not split yet';
}

export function statusLines(colors: Colors, status: Status): string[] {
  const rows = status.packages.map((entry) => [
    entry.name,
    shareDone(entry),
    entry.narrowed,
    entry.ready,
    entry.blocked,
    entry.otherUses,
    Object.entries(entry.reasons)
      .map(([code, times]) => `${times} ${code}`)
      .join(', '),
  ]);
  const title = colors.bold(printable(status.name));
  const progress = `${count(status.narrowed, 'site')} narrowed`;
  return [
    `${title}: ${stateOf(status)}, ${progress}, ${count(status.remaining, 'use')} left`,
    ...(rows.length && (status.hasRoles || status.planned || status.style)
      ? textTable(
          colors,
          ['Package', 'Done', 'Narrowed', 'Ready', 'Blocked', 'Other uses', 'Blocked by'],
          rows,
        )
      : []),
    ...blockerLines(status.blockers),
    printable(nextStep(status)),
  ];
}
