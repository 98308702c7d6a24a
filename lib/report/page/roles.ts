// The cards on which roles are renamed and members moved.
import { docProblem } from '../../model/plan-rules.ts';
import type { Plan, Role } from '../../model/plan.ts';
import type { Usage } from '../../model/usage.ts';
import { guessNote, percent, REMAINDER_NOTE, unusedNote } from '../../util/wording.ts';
import { badge, code, element, hueOf, note, section } from './dom.ts';
import { addRole, moveMember, nameProblem, renameRole } from './edits.ts';

export interface Editor {
  usage: Usage;
  plan: Plan;
  /**
   * Call this after a change to the plan. If `focus` gives the id of an element, the cards are
   * drawn again too, and that element gets the focus back.
   */
  changed: (focus?: string) => void;
}

const existsAlready = ({ usage }: Editor, role: Role): boolean =>
  usage.bases.some(({ name }) => name === role.name);

function memberRow(editor: Editor, name: string, role: Role | undefined): HTMLElement {
  const { usage, plan } = editor;
  const position = usage.members.findIndex((member) => member.name === name);
  const options = plan.roles.map((other, index) =>
    element(
      'option',
      {
        value: index,
        selected: other === role,
        disabled: existsAlready(editor, other),
        'data-role': index,
      },
      `${index + 1} ${other.name}`,
    ),
  );
  const isFixed =
    usage.members[position].origin === 'merged' ||
    (role !== undefined && existsAlready(editor, role));
  const select = element(
    'select',
    { id: `member-${position}`, 'aria-label': `Role of ${name}`, disabled: isFixed },
    ...options,
    element('option', { value: -1, selected: !role }, 'No role'),
  );
  select.addEventListener('change', () => {
    moveMember(plan, name, plan.roles[Number(select.value)]);
    editor.changed(select.id);
  });
  return element('li', { title: usage.members[position].doc }, code(name), select);
}

/** A text field that commits each valid keystroke, and explains an invalid one. */
function field(
  attributes: Record<string, string | boolean>,
  problems: HTMLElement,
  problemOf: (text: string) => string | undefined,
  commit: (text: string) => void,
): HTMLInputElement {
  const input = element('input', { type: 'text', spellcheck: 'false', ...attributes });
  input.addEventListener('input', () => {
    const problem = problemOf(input.value.trim());
    input.setAttribute('aria-invalid', String(Boolean(problem)));
    problems.textContent = problem ? `${problem}.` : '';
    if (!problem) {
      commit(input.value.trim());
    }
  });
  return input;
}

function roleCard(editor: Editor, role: Role, position: number): HTMLElement {
  const { usage, plan } = editor;
  const problems = element('p', { class: 'problem', role: 'alert' });
  const readonly = existsAlready(editor, role);
  const name = field(
    {
      id: `role-${position}`,
      class: 'name',
      value: role.name,
      'aria-label': `Name of role ${position + 1}`,
      readonly,
    },
    problems,
    (text) => nameProblem(usage, plan, role, text),
    (text) => {
      renameRole(plan, role, text);
      for (const option of document.querySelectorAll(`option[data-role="${position}"]`)) {
        option.textContent = `${position + 1} ${text}`;
      }
      editor.changed();
    },
  );
  const doc = field(
    {
      class: 'doc',
      value: role.doc ?? '',
      placeholder: 'Doc comment',
      'aria-label': `Doc comment of role ${position + 1}`,
      readonly,
    },
    problems,
    docProblem,
    (text) => {
      role.doc = text || undefined;
    },
  );
  return element(
    'article',
    { class: `card ${hueOf(position)}` },
    element('header', {}, badge(position), name),
    doc,
    problems,
    element(
      'ul',
      { class: 'members' },
      ...role.members.map((member) => memberRow(editor, member, role)),
    ),
    readonly && note('Declared in the code already.'),
    role.remainder === true && note(REMAINDER_NOTE),
    role.weakName === true && element('p', { class: 'problem' }, guessNote(role)),
    role.confidence !== undefined &&
      element('p', { class: 'confidence' }, `Confidence ${percent(role.confidence)}`),
    role.evidence &&
      element('ul', { class: 'evidence' }, ...role.evidence.map((line) => element('li', {}, line))),
  );
}

export function rolesView(editor: Editor): HTMLElement {
  const { usage, plan } = editor;
  const isPlaced = (name: string): boolean =>
    [...plan.roles, ...usage.bases].some(({ members }) => members.includes(name));
  const left = usage.members.filter(
    ({ name, brand, origin }) => !brand && origin !== 'inherited' && !isPlaced(name),
  );
  const add = element('button', { type: 'button' }, 'Add a role');
  add.addEventListener('click', () =>
    editor.changed(`role-${plan.roles.indexOf(addRole(usage, plan))}`),
  );
  const rest = element(
    'article',
    { class: 'card hue-none' },
    element('header', {}, element('b', {}, 'In no role')),
    element(
      'ul',
      { class: 'members' },
      ...left.map(({ name }) => memberRow(editor, name, undefined)),
    ),
  );
  return section(
    'Roles',
    note(
      plan.roles.length
        ? 'Rename a role or move a member, and everything on this page follows.'
        : (plan.note ?? 'No roles.'),
    ),
    element(
      'div',
      { class: 'cards' },
      ...plan.roles.map((role, position) => roleCard(editor, role, position)),
      left.length > 0 && rest,
    ),
    ...(usage.unusedMembers ? [note(unusedNote(usage.unusedMembers))] : []),
    element('p', {}, add),
  );
}
