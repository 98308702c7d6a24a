// Lists the properties that a template may read where its code does not show it. They are found by
// name in the template's text, and each site whose value is in such a property is kept.
//
//   <app-bar #bar (picked)="$event.put(bar.store)" [title]="name" />
//
// If it is not known what `app-bar` is, this may read any `store`, and any output called `picked`.
// If there is no code for the template at all, it may also read the component's own `name`.
import { ts } from 'ts-morph';
import { groupBy } from '../../util/collections.ts';
import type { BlindRead } from '../format.ts';
import { lineageOf, type Catalog } from './catalog.ts';
import type { Markup } from './markup.ts';

const WORD = /[\p{ID_Continue}$]+/gu;

/** Each pattern matches only a name. `NAME` stands for any. */
const patternFor = (source: string): RegExp =>
  new RegExp(source.replaceAll('NAME', WORD.source), 'gu');

/** `a.name` and `a['name']`. */
const PROPERTY = patternFor(`(?<=\\.\\s*|\\[\\s*['"])NAME`);
/** `let-a="name"`, `let a = name` and `name as a`. */
const CONTEXT_KEY = patternFor(`(?<=\\blet[-\\s][^\\s=;"']+\\s*=\\s*["']?)NAME|NAME(?=\\s+as\\s)`);
const TEMPLATE_VARIABLE = /(?<!@)\blet[-\s]/g;
const EVENT = /(?<=\(|\bon-|\bbindon-)[\w$.-]+/g;
const PIPE = patternFor('(?<=[^|]\\|\\s*)NAME');

function readsAt(
  { file, text, offsetIn }: Markup,
  pattern: RegExp,
  readsOf: (match: string) => Pick<BlindRead, 'name' | 'declaredIn'>[],
): BlindRead[] {
  const matches = groupBy(text.matchAll(pattern), (match) => match[0]);
  return [...matches].flatMap(([word, [first]]) =>
    readsOf(word).map((read) => ({ ...read, file, offset: offsetIn(first.index) })),
  );
}

const readsOfMember = (catalog: Catalog, owner: ts.ClassDeclaration, name: string) =>
  lineageOf(catalog.sources, owner).map((node) => ({
    name,
    declaredIn: node.getSourceFile().fileName,
  }));

/** What the template may read through directives and pipes that are not known to be in scope. */
export function readsThroughUnknown(catalog: Catalog, markup: Markup): BlindRead[] {
  const all = catalog.classes.map(catalog.metadataOf);
  const directives = all.filter((found) => found?.kind === 'directive');
  const pipes = all.filter((found) => found?.kind === 'pipe');
  // A host may offer the output of a host directive under another name.
  const aliases = directives.flatMap(({ hostDirectives }) =>
    hostDirectives.flatMap(({ outputs }) => [...outputs]),
  );
  function outputsFor(event: string): Pick<BlindRead, 'name'>[] {
    const written = [event, `${event}Change`];
    const renamed = aliases.filter(([, alias]) => written.includes(alias)).map(([name]) => name);
    const members = directives
      .flatMap(({ outputs }) => [...outputs])
      .filter(([, alias]) => written.includes(alias) || renamed.includes(alias));
    return [event, ...members.map(([name]) => name)].map((name) => ({ name }));
  }
  return [
    ...readsAt(markup, PROPERTY, (name) => [{ name }]),
    ...readsAt(markup, CONTEXT_KEY, (name) => [{ name }]),
    ...readsAt(markup, TEMPLATE_VARIABLE, () => [{ name: '$implicit' }]),
    ...readsAt(markup, EVENT, outputsFor),
    ...readsAt(markup, PIPE, (name) =>
      pipes
        .filter((pipe) => pipe.name === name)
        .flatMap(({ node }) => readsOfMember(catalog, node, 'transform')),
    ),
  ];
}

/** All that a template may read if there is no code for it. */
export const allReads = (catalog: Catalog, node: ts.ClassDeclaration, markup: Markup) => [
  ...readsAt(markup, WORD, (name) => readsOfMember(catalog, node, name)),
  ...readsThroughUnknown(catalog, markup),
];

/** All that a class's bindings may read if not even their text is known: any of its members. */
export function readsOfUnknownText(catalog: Catalog, node: ts.ClassDeclaration): BlindRead[] {
  const { fileName: file, text } = node.getSourceFile();
  const offset = node.getStart();
  const words = lineageOf(catalog.sources, node).flatMap((one) => one.getText().match(WORD) ?? []);
  // The text is most likely put together from the strings of this file.
  const strings: string[] = [];
  const collect = (inner: ts.Node): void => {
    if (ts.isStringLiteral(inner) || ts.isTemplateLiteralToken(inner)) {
      strings.push(text.slice(inner.pos, inner.end));
    } else if (!ts.isImportDeclaration(inner)) {
      ts.forEachChild(inner, collect);
    }
  };
  collect(node.getSourceFile());
  const guessed = [...words, ...strings].join('\n');
  return allReads(catalog, node, { file, text: guessed, offsetIn: () => offset });
}
