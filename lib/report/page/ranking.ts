// The table of fat types at the top of the page.
import { count, percent, place } from '../../util/wording.ts';
import type { ReportedType } from '../data.ts';
import { element, note, scroller, table } from './dom.ts';

function usageBar(ratio: number): HTMLElement {
  return element(
    'span',
    { class: 'usage' },
    element('meter', { value: ratio, 'aria-hidden': 'true' }),
    percent(ratio),
  );
}

/** The type's name and place. The name is a link if the report has a split for the type. */
function nameCell(
  { measures, split }: ReportedType,
  position: number,
  isChosen: boolean,
): HTMLElement {
  const link = {
    href: `#${position + 1}`,
    id: `type-${position}`,
    'aria-current': isChosen && 'true',
  };
  const name = split ? element('a', link, measures.name) : element('b', {}, measures.name);
  return element('div', {}, name, element('small', {}, place(measures)));
}

/** `chosen` is the position of the type whose split the page shows. */
export function rankingView(types: ReportedType[], chosen: number): HTMLElement {
  const rows = types.map(({ measures, split }, position) => [
    position + 1,
    nameCell({ measures, split }, position, position === chosen),
    measures.members,
    measures.consumers,
    usageBar(measures.usageRatio),
    measures.unusedMembers.length,
    measures.mockBurden.toFixed(1),
    measures.gain,
    element(
      'div',
      {},
      ...(measures.warnings.length
        ? measures.warnings.map((warning) => element('span', { class: 'tag' }, warning))
        : ['None']),
    ),
  ]);
  const titles = [
    '#Rank',
    'Type',
    '#Members',
    '#Consumers',
    'Usage',
    '#Unused',
    '#Mock burden',
    '#Gain',
    'Warning signs',
  ];
  const own = rows.filter((_, position) => !types[position].measures.external);
  const foreign = rows.filter((row) => !own.includes(row));
  return element(
    'section',
    {},
    element('h2', {}, 'Fat types'),
    types.length
      ? note(
          'Ranked by gain: the members that consumers are offered and do not use. ' +
            'Usage is the share that the average consumer needs.',
        )
      : note('No type shows a warning sign.'),
    own.length > 0 && scroller('Fat types', table(titles, own), 'ranking'),
    foreign.length > 0 &&
      element(
        'details',
        { open: types[chosen]?.measures.external === true },
        element('summary', {}, `${count(foreign.length, 'type')} of dependencies`),
        scroller('Fat types of dependencies', table(titles, foreign), 'ranking'),
      ),
  );
}
