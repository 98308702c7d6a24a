// Works out which directives and pipes a component's template can use. A standalone component has
// itself and its `imports`. Any other has the `declarations` and `imports` of the module that
// declares it. Where a module is in one of these lists, it stands for its `exports`.
import type { ts } from 'ts-morph';
import { clipped } from '../../util/wording.ts';
import type { Catalog } from './catalog.ts';
import { classesIn, isTrue, type Classes, type Fields } from './constants.ts';
import type { Directive, Pipe } from './metadata.ts';
import { isAtLeast, type Version } from './version.ts';

export interface Scope {
  directives: Directive[];
  pipes: Pipe[];
  /** Why the scope may hold more than these, if it may. */
  doubt?: string;
}

const LONGEST_NAME = 40;

function doubtAbout(node: ts.Node): string {
  const name = clipped(node.getText().replace(/\s+/g, ' '), LONGEST_NAME);
  return `the directives and pipes of ${name} are not known`;
}

function addClasses(catalog: Catalog, scope: Scope, list: Classes, added: Set<ts.Node>): void {
  if (list.unknown.length) {
    scope.doubt ??= doubtAbout(list.unknown[0]);
  }
  for (const node of list.classes) {
    if (added.has(node)) {
      continue;
    }
    added.add(node);
    const found = catalog.metadataOf(node);
    if (!found) {
      scope.doubt ??= doubtAbout(node.name ?? node);
    } else if (found.kind === 'module') {
      addClasses(catalog, scope, found.exports, added);
    } else if (found.kind === 'pipe') {
      scope.pipes.push(found);
    } else {
      scope.directives.push(found);
    }
  }
}

export function scopeOf(
  catalog: Catalog,
  node: ts.ClassDeclaration,
  settings: Fields,
  version: Version,
): Scope {
  const { sources } = catalog;
  const isStandalone = settings.has('standalone')
    ? isTrue(sources, settings.get('standalone'))
    : isAtLeast(version, 19);
  const lists = isStandalone
    ? [
        { classes: [node], unknown: [] },
        classesIn(sources, settings.get('imports'), settings.get('deferredImports')),
      ]
    : catalog.modulesOf(node).flatMap(({ imports, declarations }) => [imports, declarations]);
  const scope: Scope = { directives: [], pipes: [] };
  if (!lists.length) {
    scope.doubt = 'no module that declares it was found';
  }
  const added = new Set<ts.Node>();
  for (const list of lists) {
    addClasses(catalog, scope, list, added);
  }
  return scope;
}
