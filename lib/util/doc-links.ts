// Parses the links in comments: `{@link Store.get | text}`, `{@inheritDoc pkg#Store.get}`,
// `@see data.Store#get`, `{@link import('./store').Store}` and their like.

interface Range {
  start: number;
  end: number;
}

export interface DocLink extends Range {
  /** `link`, `linkcode`, `inheritDoc`, `see` and so on. */
  tag: string;
  /** What stands before its names: `pkg#`, `store!`, `import('./store').` or nothing. */
  prefix: string;
  /** The package or the module in that prefix. */
  home?: Range & { text: string };
  /** The names in its target, outermost first. */
  names: (Range & { text: string })[];
  /** The text that it shows, if it has its own. */
  label: string;
}

// A package has no capital letter, which tells `pkg#Store` from `Store#get`.
const PREFIX = String.raw`import\(['"][^'"\s]+['"]\)[.#]|[^\s}|#!:]*!|[^A-Z\s}|#!:]*#`;

const TARGET = String.raw`(?<prefix>${PREFIX})?(?<path>[\p{L}_$(][^\s}|/]*)`;

const LINKS = [
  String.raw`\{@(?<tag>link\w*|inherit[Dd]oc)[\s*]+${TARGET}(?<label>[\s|][^}]*)?\}`,
  String.raw`@(?<tag>see)[ \t]+${TARGET}(?=\s|\*/|$)`,
].map((pattern) => new RegExp(pattern, 'dgu'));

/** A name that is no selector, as `interface` is in `(Store:interface)`. */
const NAME = /(?<![:\p{ID_Continue}$])[\p{ID_Continue}$]+/gu;

function homeIn(prefix: string, offset: number): DocLink['home'] {
  const opening = /^import\(['"]/.exec(prefix)?.[0] ?? '';
  const text = prefix.slice(opening.length, opening ? -"').".length : -1);
  const start = offset + opening.length;
  return text ? { text, start, end: start + text.length } : undefined;
}

function linkOf(match: RegExpExecArray): DocLink {
  const { tag, path, label = '', prefix = '' } = match.groups ?? {};
  const [pathStart] = match.indices?.groups?.path ?? [0];
  return {
    tag,
    prefix,
    home: homeIn(prefix, pathStart - prefix.length),
    start: match.index,
    end: match.index + match[0].length,
    names: [...path.matchAll(NAME)].map(({ 0: text, index }) => ({
      text,
      start: pathStart + index,
      end: pathStart + index + text.length,
    })),
    label: label.replace(/^[\s|*]+/, '').trimEnd(),
  };
}

/** The links to code in a text, in order. Links to web pages are left out. */
export const linksIn = (text: string): DocLink[] =>
  LINKS.flatMap((pattern) => [...text.matchAll(pattern)].map(linkOf))
    .filter(({ names }) => names.length > 0)
    .sort((a, b) => a.start - b.start);

/** The same for all links of one kind that lead to the same thing, within one file. */
export const targetOfLink = (link: DocLink): string =>
  `${link.tag} ${link.prefix}${link.names.map(({ text }) => text).join('.')}`;
