// What follows from the plan as it stands: figures, stubs, kept sites and stages.
import { keepsWhole } from '../../model/keep-whole.ts';
import { isTailored } from '../../model/styles.ts';
import { REASON_WORDING } from '../../output/reason-wording.ts';
import { figuresOf } from '../../solver/figures.ts';
import { chainOf } from '../../solver/outcome.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { cutIntoStages, DEPRECATION, FOUNDATION } from '../../solver/stages.ts';
import { groupBy } from '../../util/collections.ts';
import { count, percent, place, series, siteLabel } from '../../util/wording.ts';
import { code, element, note, scroller, section, table } from './dom.ts';

export function figuresView({ usage, plan, outcomes }: Resolution): HTMLElement {
  const { before, after } = figuresOf(usage, outcomes, plan.roles.length);
  const tile = (
    id: string,
    label: string,
    was: string | number,
    now: string | number,
  ): HTMLElement =>
    element(
      'div',
      { class: 'tile' },
      element('dt', {}, label),
      element('dd', { id }, element('span', { class: 'was' }, `${was} → `), element('b', {}, now)),
    );
  return element(
    'dl',
    { class: 'tiles' },
    !isTailored(plan) && tile('figure-roles', 'Roles', before.roles, after.roles),
    tile(
      'figure-offered',
      'Members offered to a site',
      before.membersOffered,
      after.membersOffered.toFixed(1),
    ),
    tile(
      'figure-cohesion',
      'Share of them used',
      percent(before.cohesion),
      percent(after.cohesion),
    ),
    tile(
      'figure-kept',
      'Sites on the aggregate',
      outcomes.length,
      outcomes.filter(({ kept }) => kept).length,
    ),
  );
}

function stubsView({ usage }: Resolution): HTMLElement {
  const rows = usage.implementers.map((one) => [
    code(one.name),
    place(one),
    element(
      'div',
      {},
      ...(one.stubs.length
        ? one.stubs.map(({ member, kind }) =>
            element('span', { class: 'tag' }, `${member}: ${kind}`),
          )
        : ['None']),
    ),
  ]);
  return section(
    'Implementers and their stubs',
    rows.length
      ? scroller('Implementers', table(['Class', 'Where', 'Stubs'], rows))
      : note('No class implements it.'),
  );
}

function keptView({ outcomes }: Resolution): HTMLElement {
  const kept = outcomes.flatMap(({ site, kept: reason }) => (reason ? [{ site, reason }] : []));
  const groups = [...groupBy(kept, ({ reason }) => reason.code)]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([reasonCode, sites]) => {
      const rows = sites.map(({ site, reason }) => [
        element('div', {}, code(siteLabel(site)), element('small', {}, place(site))),
        element(
          'div',
          {},
          ...chainOf(reason).map((step) =>
            element('div', { class: 'step' }, code(step.text), element('small', {}, place(step))),
          ),
          reason.detail && element('small', {}, reason.detail),
        ),
      ]);
      const { why, fix } = REASON_WORDING[reasonCode];
      return element(
        'details',
        { open: kept.length <= 8 },
        element(
          'summary',
          {},
          element('span', { class: 'tag' }, reasonCode),
          ` ${count(sites.length, 'site')}. ${why}.`,
        ),
        note(fix),
        scroller(reasonCode, table(['Site', 'Leads to'], rows)),
      );
    });
  return section('Kept sites', ...(groups.length ? groups : [note('Every site narrows.')]));
}

function stagesView(resolution: Resolution): HTMLElement {
  const { usage, recipe, notDeprecated } = resolution;
  const packages = new Map(usage.sites.map((site) => [site.file, site.package]));
  const consumerStages = cutIntoStages(resolution, {
    files: recipe.sites.map(({ file }) => file),
    labelOf: (file) => packages.get(file) ?? '',
  });
  const first = recipe.roles.length ? [FOUNDATION] : [];
  const stage = (id: string, what: string, after: string[]): HTMLElement =>
    element(
      'li',
      {},
      code(id),
      ` ${what}`,
      element('small', {}, after.length ? `After ${series(after)}` : 'Can merge at once'),
    );
  const stages = [
    ...first.map((id) => stage(id, `declares ${count(recipe.roles.length, 'type')}`, [])),
    ...consumerStages.map(({ id, files, dependsOn }) =>
      stage(id, `changes ${count(files.length, 'file')}`, [...first, ...dependsOn]),
    ),
    ...(recipe.successors.length && !usage.aggregate.deprecated
      ? [stage(DEPRECATION, 'adds the tag', ['all of the above'])]
      : []),
  ];
  return section(
    'Stages',
    note(
      'The pull requests that rolesplit stage would cut, ' +
        `by package.${notDeprecated ? ` It is not deprecated: ${notDeprecated}.` : ''}`,
    ),
    element('ol', { class: 'stages' }, ...stages),
  );
}

export const findingsView = (resolution: Resolution): HTMLElement[] => [
  stubsView(resolution),
  ...(keepsWhole(resolution.plan) ? [] : [keptView(resolution), stagesView(resolution)]),
];
