// Small helpers that build the page's elements.
type Child = Node | string | number | false | undefined;

type Attributes = Record<string, string | number | boolean | undefined>;

/** Strings become text nodes, so nothing of the user's is ever parsed as HTML. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) {
      node.setAttribute(name, value === true ? '' : String(value));
    }
  }
  node.append(
    ...children
      .filter((child) => child !== false && child !== undefined)
      .map((child) => (typeof child === 'number' ? String(child) : child)),
  );
  return node;
}

export const code = (text: string): HTMLElement => element('code', {}, text);

export const note = (...children: Child[]): HTMLElement =>
  element('p', { class: 'note' }, ...children);

export const section = (title: string, ...children: Child[]): HTMLElement =>
  element('section', {}, element('h3', {}, title), ...children);

/** A region that scrolls, and so must be reachable by keyboard. */
export const scroller = (label: string, content: Node, kind = ''): HTMLElement =>
  element(
    'div',
    { class: `scroller ${kind}`, role: 'region', 'aria-label': label, tabindex: 0 },
    content,
  );

/** A title that starts with `#` marks a column of numbers. */
export function table(titles: string[], rows: Child[][]): HTMLTableElement {
  const kind = (column: number): string | undefined =>
    titles[column].startsWith('#') ? 'number' : undefined;
  return element(
    'table',
    { class: 'list' },
    element(
      'thead',
      {},
      element(
        'tr',
        {},
        ...titles.map((title, column) =>
          element('th', { scope: 'col', class: kind(column) }, title.replace(/^#/, '')),
        ),
      ),
    ),
    element(
      'tbody',
      {},
      ...rows.map((cells) =>
        element(
          'tr',
          {},
          ...cells.map((cell, column) => element('td', { class: kind(column) }, cell)),
        ),
      ),
    ),
  );
}

const HUES = 10;

export const hueOf = (position: number): string =>
  position < 0 ? 'hue-none' : `hue-${position % HUES}`;

/** A role's number, in its colour. The number tells roles apart where colour cannot. */
export const badge = (position: number): HTMLElement =>
  element('span', { class: `badge ${hueOf(position)}` }, position + 1);
