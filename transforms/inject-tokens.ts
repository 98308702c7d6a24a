// With `--inject`: names the injection token that an annotation stood for, so that the annotation
// is free to narrow. `constructor(store: Store)` becomes
// `constructor(@Inject(Store) store: Store)`.
import type * as t from '@babel/types';
import { z } from 'zod';
import { importBindings } from '../lib/edit/modules/bindings.ts';
import { changeImports, type NewImport } from '../lib/edit/modules/imports.ts';
import { decoratorText } from '../lib/edit/syntax/fragments.ts';
import { identify } from '../lib/edit/syntax/ids.ts';
import type { Found } from '../lib/edit/syntax/search.ts';
import { decoratorsOf, startOf, textOf } from '../lib/edit/syntax/source.ts';
import type { FileEdit, FileSpan, RuntimeSite } from '../lib/model/compiled-code.ts';
import { insertion, type Edit } from '../lib/model/splice.ts';
import type { Resolution } from '../lib/solver/recipe.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';
import { safeName, safeQualifiedName } from '../lib/transform/recipe-check.ts';

/** The site `id` gets `@decorator(written)`. The decorator is imported from `specifier`. */
const injectionSchema = z.object({
  id: z.string(),
  file: z.string(),
  written: safeQualifiedName,
  decorator: safeName,
  specifier: z.string(),
});

type Injection = z.infer<typeof injectionSchema>;

function injectionsOf({ outcomes }: Resolution): Injection[] {
  return outcomes.flatMap(({ kept, site: { id, file, written, injection } }) =>
    kept || !injection || injection === 'explicit' ? [] : [{ id, file, written, ...injection }],
  );
}

/** In `private store: Store = fallback`, the annotated name stands inside two other nodes. */
function withWrappers({ node, ancestors }: Found): t.Node[] {
  const wrappers = ancestors
    .slice(-2)
    .filter(({ type }) => type === 'TSParameterProperty' || type === 'AssignmentPattern');
  return [node, ...wrappers];
}

const insertBefore = ({ file, start }: FileSpan, text: string): FileEdit => ({
  file,
  ...insertion(start, text),
});

/** A site that names its token already has no `injection`, but its metadata still changes. */
function intendedAt(site: RuntimeSite, injection: Injection | undefined): FileEdit[] {
  const edits: FileEdit[] = [];
  if (site.mention) {
    // Decorator metadata records every interface as `Object`, and does the same for `object`.
    edits.push({ ...site.mention, text: 'object' });
  }
  if (injection) {
    const { decorator, written } = injection;
    edits.push(insertBefore(site.declaration, `@${site.decoratorName ?? decorator}(${written}) `));
    if (site.importBeside) {
      edits.push(insertBefore(site.importBeside, `${decorator}, `));
    }
  }
  return edits;
}

export default defineTransform({
  step: 'retarget',
  // The token is named before the annotation narrows. Otherwise its import would go as unused.
  order: 10,
  part: {
    from: (resolution) => ({ injections: injectionsOf(resolution) }),
    schema: z.object({ injections: z.array(injectionSchema) }),
  },
  filesOf: ({ injections }) => filesIn(injections),
  edit({ source, recipe, rules }) {
    const declarations = identify(source);
    const edits: Edit[] = [];
    const imports = new Map<string, NewImport>();
    for (const { id, written, decorator, specifier } of recipe.injections) {
      const declaration = declarations.get(id);
      const nodes = declaration ? withWrappers(declaration) : [];
      const binding = importBindings(source).find(
        (one) => one.specifier === specifier && one.imported === decorator,
      );
      const text = decoratorText(binding?.local ?? decorator, written);
      if (
        !declaration ||
        nodes.flatMap(decoratorsOf).some((node) => textOf(source, node) === text)
      ) {
        continue;
      }
      edits.push(insertion(Math.min(...nodes.map(startOf)), `${text} `));
      if (!binding) {
        imports.set(decorator, { item: decorator, specifier, kind: 'value' });
      }
    }
    return [...edits, ...changeImports(source, rules, [...imports.values()], [])];
  },
  javascript: {
    flag: 'inject',
    edits: ({ sites, injections }, compiled) =>
      sites.flatMap(({ id }) => {
        const injection = injections.find((one) => one.id === id);
        return compiled.runtimeSites(id).flatMap((site) => intendedAt(site, injection));
      }),
  },
});
