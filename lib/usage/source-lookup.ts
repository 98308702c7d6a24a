// What verification needs from the analysis, beyond the stored data. Offsets are into the files as they were read.
import type { ts } from 'ts-morph';
import type { Recipe } from '../model/recipe.ts';
import { deletion, insertion, type Edit, type Span } from '../model/splice.ts';
import { cached } from '../util/collections.ts';
import type { FoundImplementer } from './implementers/implementers.ts';
import { idOf } from './locations.ts';
import { runtimeMeaning } from './sites/injection.ts';
import type { SiteNode } from './sites/mentions.ts';
import type { TracedSites } from './sites/sites.ts';
import { siteId } from './sites/type-sites.ts';
import { lineAt, nameOf } from './syntax.ts';

export interface SourceLookup {
  /** The sites whose value is used on this line of the file. */
  sitesAt: (file: string, line: number) => string[];
  /**
   * The changes to run-time code that a recipe means to make, by absolute path. They are worked out here, apart from
   * the transforms, so that verification has something independent to compare the transforms' JavaScript with.
   */
  intendedEdits: (recipe: Recipe) => Map<string, Edit[]>;
}

const spanOf = (node: ts.Node): Span => ({ start: node.getStart(), end: node.end });

export function createSourceLookup(
  traced: TracedSites,
  sites: SiteNode[],
  implementers: FoundImplementer[],
): SourceLookup {
  const { index } = traced.scope;
  const covers = (node: ts.Node, file: string, line: number): boolean => {
    const source = node.getSourceFile();
    return (
      source.fileName === file &&
      lineAt(source, node.getStart()) <= line &&
      line <= lineAt(source, node.end)
    );
  };

  function intendedEdits(recipe: Recipe): Map<string, Edit[]> {
    const edits = new Map<string, Edit[]>();
    const add = (node: ts.Node, edit: Edit): void => {
      const list = cached(edits, node.getSourceFile().fileName, () => []);
      if (!list.some((other) => other.start === edit.start && other.text === edit.text)) {
        list.push(edit);
      }
    };
    const narrowed = new Set(recipe.sites.map(({ id }) => id));
    for (const site of sites) {
      const id = idOf(index, site.declaration);
      const meaning = narrowed.has(id) ? runtimeMeaning(index, traced.target, site) : undefined;
      // Metadata records any interface as `Object`.
      if (meaning && site.mention) {
        add(site.mention, { ...spanOf(site.mention), text: 'object' });
      }
      const injection = recipe.injections.find((other) => other.id === id);
      if (injection) {
        add(
          site.declaration,
          insertion(
            site.declaration.getStart(),
            `@${meaning?.localName ?? injection.decorator}(${injection.written}) `,
          ),
        );
      }
      if (injection && meaning?.importBeside) {
        add(
          site.declaration,
          insertion(meaning.importBeside.getStart(), `${injection.decorator}, `),
        );
      }
    }
    for (const { node, stubs } of implementers) {
      const dropped = recipe.stubs.find(({ id }) => id === idOf(index, node))?.members ?? [];
      for (const stub of stubs) {
        if (dropped.includes(stub.member)) {
          for (const declaration of stub.declarations) {
            add(node, deletion(spanOf(declaration)));
          }
        }
      }
    }
    for (const { node } of traced.literals) {
      const trimmed = recipe.mocks.find(({ id }) => id === idOf(index, node))?.members ?? [];
      node.properties.forEach((property, position) => {
        if (trimmed.includes(nameOf(property) ?? '')) {
          add(
            node,
            deletion({
              start: property.getStart(),
              end: node.properties[position + 1]?.pos ?? node.properties.end,
            }),
          );
        }
      });
    }
    return edits;
  }

  return {
    intendedEdits,
    sitesAt: (file, line) =>
      [...traced.traces]
        .filter(([site, trace]) =>
          [site, ...trace.expressions].some((node) => covers(node, file, line)),
        )
        .map(([site]) => siteId(traced.scope, site)),
  };
}
