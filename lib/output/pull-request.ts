// The description of a stage's pull request, in Markdown.
import { writtenMembers } from '../model/views.ts';
import type { Outcome } from '../solver/outcome.ts';
import { cautionsAbout } from '../solver/readers.ts';
import type { Resolution } from '../solver/recipe.ts';
import { DEPRECATION, FOUNDATION } from '../solver/stages.ts';
import { count, place, series, siteLabel } from '../util/wording.ts';
import { markdownCode as code, markdownTable, markdownText } from './escape.ts';
import { REASON_WORDING, reasonText } from './reason-wording.ts';

interface Described {
  id: string;
  title: string;
  dependsOn: string[];
  files: string[];
  owners: string[];
  changesJavaScript: boolean;
}

/** GitHub limits a description to 65,536 characters, so a table is cut after this many rows. */
const MOST_ROWS = 120;

function table(header: string[], rows: string[][]): string {
  return (
    markdownTable(header, rows.slice(0, MOST_ROWS)) +
    (rows.length > MOST_ROWS ? `\n\nAnd ${rows.length - MOST_ROWS} more.` : '')
  );
}

function diagram({ usage, plan, recipe }: Resolution): string {
  const label = (text: string): string =>
    text.replace(/[^\w ]/gu, (character) => `#${character.codePointAt(0)};`);
  const lines = plan.roles.flatMap(({ name, members }, position) => [
    `  role${position}["${[`<b>${label(name)}</b>`, ...members.map(label)].join('<br>')}"]`,
    recipe.aggregate.external
      ? `  role${position} -. picks from .-> aggregate`
      : `  aggregate --> role${position}`,
  ]);
  return [
    '```mermaid',
    'flowchart LR',
    `  aggregate["${label(usage.aggregate.name)}"]`,
    ...lines,
    '```',
  ].join('\n');
}

function keptTable(outcomes: Outcome[]): string[] {
  const rows: string[][] = [];
  for (const { site, kept } of outcomes) {
    if (kept) {
      const why = `${code(kept.code)} ${markdownText(reasonText(kept))}`;
      const fix = markdownText(REASON_WORDING[kept.code].fix);
      rows.push([code(place(site)), code(site.name), `${why} See ${code(place(kept.at))}.`, fix]);
    }
  }
  return [
    '## Kept as they are',
    rows.length ? table(['Site', 'Name', 'Why', 'What would free it'], rows) : 'None.',
  ];
}

function foundation(resolution: Resolution): string[] {
  const { usage, plan, outcomes } = resolution;
  const usersOf = (role: string): number =>
    outcomes.filter(({ parts }) => parts.some(({ name }) => name === role)).length;
  return [
    `${code(usage.aggregate.name)} offers ${count(usage.members.length, 'member')} to each of ` +
      `its ${count(outcomes.length, 'site')}. ` +
      'This declares smaller roles beside it, so that later changes can give each site only what ' +
      'it needs. It keeps every member, and no consumer changes here.',
    '## Roles',
    table(
      ['Role', 'Members', 'Sites that will use it'],
      [...plan.roles, ...plan.composites].map((role) => [
        code(role.name),
        ('members' in role ? writtenMembers(role) : role.roles).map(code).join(', '),
        String(usersOf(role.name)),
      ]),
    ),
    diagram(resolution),
  ];
}

const WHAT_SITES_GET = {
  roles: 'Each now names the roles that it needs, so a change to another role',
  pick: 'Each now picks the members that it needs, so a change to another member',
  owned: 'Each consumer now declares the members that it needs, so a change to another member',
};

function consumers(stage: Described, { usage, plan, outcomes, claims }: Resolution): string[] {
  const name = code(usage.aggregate.name);
  const narrowed = outcomes.filter(({ site, kept }) => !kept && stage.files.includes(site.file));
  const packages = new Set(narrowed.map(({ site }) => site.package));
  const rows = [
    ...narrowed.map(({ site, parts }) => [
      code(place(site)),
      code(siteLabel(site)),
      name,
      code(parts.map((part) => part.name).join(' & ')),
    ]),
    ...claims
      .filter(({ implementer }) => stage.files.includes(implementer.file))
      .map(({ implementer, parts }) => [
        code(place(implementer)),
        code(implementer.name),
        name,
        parts.map((part) => code(part.name)).join(', '),
      ]),
  ];
  const exposed = narrowed.filter(({ site }) => site.published).length;
  return [
    `These declarations ask for all ${usage.members.length} members of ${name} and use a few. ` +
      `${WHAT_SITES_GET[plan.style ?? 'roles']} no longer concerns it.`,
    ...(exposed
      ? [
          `**${count(exposed, 'narrowed field')} can be read from outside the published ` +
            'package.** Code outside this workspace that uses other members through them ' +
            'will stop compiling.',
        ]
      : []),
    '## Sites',
    table(['Site', 'Name', 'Before', 'After'], rows),
    ...keptTable(outcomes.filter(({ site }) => packages.has(site.package))),
  ];
}

function deprecation({ usage, recipe, outcomes }: Resolution): string[] {
  return [
    'Every site that can do with less now names a role. The tag points new code from ' +
      `${code(usage.aggregate.name)} to ${series(recipe.successors.map(code), 'or')}.`,
    ...keptTable(outcomes),
  ];
}

function explanation(stage: Described, resolution: Resolution): string[] {
  if (stage.id === FOUNDATION) {
    return foundation(resolution);
  }
  return stage.id === DEPRECATION ? deprecation(resolution) : consumers(stage, resolution);
}

export function describeStage(stage: Described, all: Described[], resolution: Resolution): string {
  const earlier = all
    .filter(({ id }) => stage.dependsOn.includes(id))
    .map(({ id, title }) => `- ${code(id)}: ${markdownText(title)}`);
  const javascript = stage.changesJavaScript
    ? 'no change to the emitted JavaScript but the clean-ups asked for'
    : 'the same emitted JavaScript';
  const paragraphs = [
    `# ${markdownText(stage.title)}`,
    '## Why',
    ...explanation(stage, resolution),
    '## Must merge first',
    earlier.join('\n') || 'Nothing.',
    '## Owners',
    stage.owners.map(code).join(', ') || 'No CODEOWNERS rule covers these files.',
    '## Checked',
    `On top of just the changes above: no new type error, and ${javascript}.`,
    ...cautionsAbout(resolution.usage, resolution.recipe).map(markdownText),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
