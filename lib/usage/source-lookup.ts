// What verification asks of the analysis beyond the stored data. It is answered from the compiler's
// syntax trees, so offsets are into the files as they were read.
import type { ts } from 'ts-morph';
import type { CompiledCode, FileSpan, RuntimeSite } from '../model/compiled-code.ts';
import { groupBy } from '../util/collections.ts';
import { absolute } from '../workspace/paths.ts';
import type { FoundImplementer } from './implementers/implementers.ts';
import { idOf } from './locations.ts';
import { runtimeMeaning } from './sites/injection.ts';
import type { SiteNode } from './sites/mentions.ts';
import type { TracedSites } from './sites/sites.ts';
import { siteId } from './sites/type-sites.ts';
import { lineAt, nameOf } from './syntax.ts';

export interface SourceLookup extends CompiledCode {
  /** The ids of the sites that are declared, or whose value is used, on this line. */
  sitesAt: (file: string, line: number) => string[];
}

const spanOf = (node: ts.Node, end = node.end): FileSpan => ({
  file: node.getSourceFile().fileName,
  start: node.getStart(),
  end,
});

function coversLine(node: ts.Node, file: string, line: number): boolean {
  const source = node.getSourceFile();
  return (
    source.fileName === file &&
    lineAt(source, node.getStart()) <= line &&
    line <= lineAt(source, node.end)
  );
}

/** Most runs never look anything up, so the items are indexed at the first question. */
function lookupById<T>(items: T[], idOfItem: (item: T) => string): (id: string) => T[] {
  let byId: Map<string, T[]> | undefined;
  return (id) => {
    byId ??= groupBy(items, idOfItem);
    return byId.get(id) ?? [];
  };
}

export function createSourceLookup(
  traced: TracedSites,
  sites: SiteNode[],
  implementers: FoundImplementer[],
): SourceLookup {
  const { index } = traced.scope;
  const { program, root } = index.workspace;
  const sitesWithId = lookupById(sites, ({ declaration }) => idOf(index, declaration));
  const implementersWithId = lookupById(implementers, ({ node }) => idOf(index, node));
  const literalsWithId = lookupById(traced.literals, ({ node }) => idOf(index, node));

  function asRuntimeSite(site: SiteNode): RuntimeSite | undefined {
    const meaning = runtimeMeaning(index, traced.target, site);
    return (
      meaning && {
        declaration: spanOf(site.declaration),
        mention: site.mention && spanOf(site.mention),
        decoratorName: meaning.localName,
        importBeside: meaning.importBeside && spanOf(meaning.importBeside),
      }
    );
  }

  return {
    runtimeSites: (id) => sitesWithId(id).flatMap((site) => asRuntimeSite(site) ?? []),
    stubsOf: (id) =>
      implementersWithId(id)
        .flatMap(({ stubs }) => stubs)
        .flatMap(({ member, declarations }) =>
          declarations.map((declaration) => ({ name: member, span: spanOf(declaration) })),
        ),
    propertiesOf: (id) =>
      literalsWithId(id).flatMap(({ node: { properties } }) =>
        properties.map((property, position) => ({
          name: nameOf(property) ?? '',
          span: spanOf(property, properties[position + 1]?.pos ?? properties.end),
        })),
      ),
    treeOf: (file) => program.getSourceFile(absolute(root, file)),
    sitesAt: (file, line) =>
      [...traced.traces]
        .filter(([site, { expressions }]) =>
          [site, ...expressions].some((node) => coversLine(node, file, line)),
        )
        .map(([site]) => siteId(traced.scope, site)),
  };
}
