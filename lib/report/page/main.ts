// The report's script. The build bundles the solver into it, so the page shows the same figures as
// `apply` does.
import type { Plan } from '../../model/plan.ts';
import { isTailored } from '../../model/styles.ts';
import { figuresOf } from '../../solver/figures.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { slug } from '../../solver/stages.ts';
import { place } from '../../util/wording.ts';
import type { Report, ReportedType } from '../data.ts';
import { element } from './dom.ts';
import { finished } from './edits.ts';
import { figuresView, findingsView } from './findings.ts';
import { heatmapView } from './heatmap.ts';
import { rankingView } from './ranking.ts';
import { rolesView, type Editor } from './roles.ts';

function download(plan: Plan): void {
  const href = URL.createObjectURL(
    new Blob([`${JSON.stringify(plan, null, 2)}\n`], { type: 'application/json' }),
  );
  element('a', { href, download: `${slug(plan.aggregate.name)}.plan.json` }).click();
}

function splitView({ usage, plan }: NonNullable<ReportedType['split']>): HTMLElement {
  const figures = element('div', { 'aria-live': 'polite' });
  const heatmap = element('div');
  const roles = element('div');
  const findings = element('div');
  const redraw = (): void => {
    const resolution = resolvePlan(usage, finished(plan));
    plan.figures = figuresOf(usage, resolution.outcomes, resolution.plan.roles.length);
    figures.replaceChildren(figuresView(resolution));
    heatmap.replaceChildren(heatmapView({ ...resolution, plan }));
    findings.replaceChildren(...findingsView(resolution));
  };
  const editor: Editor = {
    usage,
    plan,
    changed(focus) {
      redraw();
      if (focus) {
        roles.replaceChildren(rolesView(editor));
        document.getElementById(focus)?.focus();
      }
    },
  };
  redraw();
  // The other styles have no roles to edit.
  if (!isTailored(plan)) {
    roles.append(rolesView(editor));
  }

  const save = element(
    'button',
    { type: 'button', class: 'primary', id: 'download' },
    'Download the plan',
  );
  save.addEventListener('click', () => {
    const invalid = document.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (invalid) {
      invalid.focus();
    } else {
      download(finished(plan));
    }
  });
  const title = element(
    'div',
    {},
    element('h2', { id: 'split', tabindex: -1 }, usage.aggregate.name),
    element(
      'small',
      {},
      place(usage.aggregate) + (isTailored(plan) ? `, style ${plan.style}` : ''),
    ),
  );
  return element(
    'section',
    { class: 'split' },
    element('div', { class: 'bar' }, title, figures, save),
    heatmap,
    roles,
    findings,
  );
}

const report = JSON.parse(document.getElementById('report')?.textContent ?? '') as Report;
const main = element('main');

function show(): void {
  const asked = Number(location.hash.slice(1)) - 1;
  const chosen = report.types[asked]?.split ? asked : 0;
  const split = report.types[chosen]?.split;
  main.replaceChildren(rankingView(report.types, chosen), ...(split ? [splitView(split)] : []));
}

document.title = `Fat types of ${report.project}`;
document.body.append(
  element(
    'header',
    { class: 'top' },
    element('h1', {}, report.project),
    element('span', {}, 'rolesplit report'),
  ),
  main,
);
show();
window.addEventListener('hashchange', () => {
  show();
  document.querySelector('.split')?.scrollIntoView();
  document.getElementById('split')?.focus({ preventScroll: true });
});
