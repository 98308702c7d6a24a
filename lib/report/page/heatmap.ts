// Consumers by members, ordered so that each role shows as a block.
import { keepsWhole } from '../../model/keep-whole.ts';
import { consumersOf } from '../../solver/needs.ts';
import { membersOf } from '../../solver/offers.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { compareText, groupBy, unique } from '../../util/collections.ts';
import { count } from '../../util/wording.ts';
import { badge, element, hueOf, note, scroller, section } from './dom.ts';

interface Block {
  /** The role's position in the plan, or -1 for members in none. */
  role: number;
  members: string[];
}

/** A type with more members than this shows only those that are needed or are in a role. */
const MOST_SHOWN_IN_FULL = 60;

function blocksOf({ usage, plan }: Resolution, usersOf: (member: string) => number): Block[] {
  const roleOf = (name: string): number =>
    plan.roles.findIndex(({ members }) => members.includes(name));
  const names = usage.members.filter(({ brand }) => !brand).map(({ name }) => name);
  // A class may have hundreds of members that no site needs.
  const isShown = (name: string): boolean =>
    roleOf(name) >= 0 || usersOf(name) > 0 || names.length <= MOST_SHOWN_IN_FULL;
  return [...plan.roles.keys(), -1]
    .map((role) => ({
      role,
      members: names
        .filter((name) => roleOf(name) === role && isShown(name))
        .sort((a, b) => usersOf(b) - usersOf(a)),
    }))
    .filter(({ members }) => members.length);
}

/** A member's column. `kind` has the CSS classes of its cells. */
interface Column {
  name: string;
  kind: string;
}

/** Two rows: the names of the members, and below them a band with the number of each role. */
function tableHead(plan: Resolution['plan'], blocks: Block[], columns: Column[]): HTMLElement {
  const names = columns.map(({ name, kind }) =>
    element('th', { scope: 'col', class: kind, title: name }, element('span', {}, name)),
  );
  const bands = blocks.map(({ role, members }) =>
    element(
      'th',
      {
        scope: 'colgroup',
        colspan: members.length,
        class: `${hueOf(role)} first`,
        title: plan.roles[role]?.name ?? 'In no role',
      },
      role < 0 ? '–' : role + 1,
    ),
  );
  return element(
    'thead',
    {},
    element(
      'tr',
      { class: 'names' },
      element('th', { scope: 'col', rowspan: 2, class: 'corner' }, 'Consumer'),
      ...names,
      element('th', { scope: 'col', rowspan: 2, class: 'target' }, 'Gets'),
    ),
    element('tr', { class: 'bands' }, ...bands),
  );
}

export function heatmapView(resolution: Resolution): HTMLElement {
  const { usage, plan, outcomes } = resolution;
  const everyone = consumersOf(usage);
  const consumers = everyone.filter(({ needs }) => needs.length);
  const usersOf = (member: string): number =>
    consumers.filter(({ needs }) => needs.includes(member)).length;
  const blocks = blocksOf(resolution, usersOf);
  const bySite = new Map(outcomes.map((outcome) => [outcome.site.id, outcome]));
  const columns = blocks.flatMap(({ role, members }) =>
    members.map((name, position) => ({ name, kind: `${hueOf(role)}${position ? '' : ' first'}` })),
  );

  const rows = consumers.map((consumer) => {
    const siteOutcomes = consumer.sites.flatMap(({ id }) => bySite.get(id) ?? []);
    const touched = blocks.map(({ members }) =>
      members.some((name) => consumer.needs.includes(name)),
    );
    // The sort key puts narrowed consumers first, and then those that need at most one block. Ties
    // are broken by which blocks are needed, and then by which members.
    const order = [
      Number(siteOutcomes.every(({ kept }) => kept)),
      Math.min(touched.filter(Boolean).length, 2),
      ...touched.map((isTouched) => Number(!isTouched)),
      ...columns.map(({ name }) => Number(!consumer.needs.includes(name))),
    ].join('');
    return {
      consumer,
      order,
      parts: siteOutcomes.flatMap(({ parts }) => parts),
      kept: keepsWhole(plan) ? [] : unique(siteOutcomes.flatMap(({ kept }) => kept?.code ?? [])),
    };
  });
  const targetOf = ({ parts, kept }: (typeof rows)[number]): string =>
    [...unique(parts.map(({ name }) => name)), ...kept.map((reason) => `kept: ${reason}`)].join(
      ', ',
    );
  const folded = groupBy(
    rows.sort((a, b) => compareText(a.order, b.order)),
    (row) => row.order + targetOf(row),
  );
  const body = [...folded.values()].map((same) => {
    const [{ consumer, parts }] = same;
    const offered = new Set(membersOf(parts));
    const cells = columns.map(({ name, kind }) =>
      consumer.needs.includes(name)
        ? element('td', { class: `${kind} needed`, title: `${consumer.name} needs ${name}` }, '●')
        : element('td', { class: offered.has(name) ? `${kind} offered` : kind }),
    );
    const everyName = same.map((row) => `${row.consumer.name} (${row.consumer.file})`).join('\n');
    const more = same.length > 1 && element('b', { class: 'times' }, ` +${same.length - 1}`);
    return element(
      'tr',
      {},
      element('th', { scope: 'row', title: everyName }, more, consumer.name),
      ...cells,
      element('td', { class: parts.length ? 'target' : 'target kept' }, targetOf(same[0])),
    );
  });

  const head = tableHead(plan, blocks, columns);
  const idle = everyone.length - consumers.length;
  return section(
    'Who needs what',
    note(
      'A dot is a member that the consumer needs. A tint is one that its type offers besides. ' +
        '+N counts more consumers with the same row.' +
        (idle ? ` Not shown: ${count(idle, 'consumer')} with no known need.` : ''),
    ),
    element(
      'p',
      { class: 'legend' },
      ...plan.roles.map(({ name }, position) => element('span', {}, badge(position), name)),
    ),
    consumers.length > 0 &&
      scroller(
        'Consumers by members',
        element('table', { class: 'heatmap' }, head, element('tbody', {}, ...body)),
        'map',
      ),
  );
}
