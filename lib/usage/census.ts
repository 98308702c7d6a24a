// Walks the user's files once, and collects the nodes that the analysis looks up. A census asks
// nothing of the checker, so a later load of the project can reuse it.
import { ts } from 'ts-morph';
import { groupBy, memoized } from '../util/collections.ts';
import { eachNode } from '../util/tree.ts';
import { jsDocTypesOf, nameOf } from './syntax.ts';

export type TypeDeclaration =
  ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration;
export type Subtype = ts.ClassLikeDeclaration | ts.InterfaceDeclaration;

export interface Census {
  files: Set<ts.SourceFile>;
  /** Every identifier and string with this text. */
  named: (text: string) => ts.Node[];
  /** Object literals whose first named property has this name. */
  literalsStartingWith: (name: string) => ts.ObjectLiteralExpression[];
  types: TypeDeclaration[];
  /** The classes and interfaces that extend or implement something. */
  subtypes: Subtype[];
  defaultImports: ts.Identifier[];
  decorators: ts.Decorator[];
  /** The last census of all files, if this census walked only the files that have changed since. */
  base?: Census;
}

// Each access such as `ts.isClassLike` runs a getter, which adds up over millions of nodes.
const {
  isMemberName,
  isStringLiteralLike,
  isObjectLiteralExpression,
  isImportClause,
  isDecorator,
  isClassLike,
  isClassDeclaration,
  isInterfaceDeclaration,
  isTypeAliasDeclaration,
  NodeFlags,
} = ts;

function walkAll(files: ts.SourceFile[]): Census {
  const names = new Map<string, ts.Node[]>();
  const literals: ts.ObjectLiteralExpression[] = [];
  const types: TypeDeclaration[] = [];
  const subtypes: Subtype[] = [];
  const defaultImports: ts.Identifier[] = [];
  const decorators: ts.Decorator[] = [];
  const visit = (node: ts.Node): void => {
    if (isMemberName(node) || (isStringLiteralLike(node) && !ts.isBinaryExpression(node.parent))) {
      const same = names.get(node.text);
      if (same) {
        same.push(node);
      } else {
        names.set(node.text, [node]);
      }
      return;
    }
    if (isObjectLiteralExpression(node)) {
      literals.push(node);
    } else if (isDecorator(node)) {
      decorators.push(node);
    } else if (isImportClause(node) && node.name) {
      defaultImports.push(node.name);
    } else if (
      isInterfaceDeclaration(node) ||
      isTypeAliasDeclaration(node) ||
      isClassDeclaration(node)
    ) {
      types.push(node);
    }
    if ((isClassLike(node) || isInterfaceDeclaration(node)) && node.heritageClauses) {
      subtypes.push(node);
    }
    if (node.flags & NodeFlags.JavaScriptFile) {
      for (const type of jsDocTypesOf(node)) {
        eachNode(type, visit);
      }
    }
  };
  for (const file of files) {
    eachNode(file, visit);
  }
  const byFirstName = groupBy(literals, (literal) => literal.properties.map(nameOf).find(Boolean));
  return {
    files: new Set(files),
    named: (text) => names.get(text) ?? [],
    literalsStartingWith: (name) => byFirstName.get(name) ?? [],
    types,
    subtypes,
    defaultImports,
    decorators,
  };
}

/** Up to this share of the files may have changed before all are walked again. */
const MOST_CHANGED = 0.2;

/**
 * The compiler must have bound the files. The nodes come in the same order, whether or not an
 * `earlier` census saved work.
 */
export function takeCensus(files: ts.SourceFile[], earlier?: Census): Census {
  const base = earlier?.base ?? earlier;
  const changed = files.filter((file) => !base?.files.has(file));
  if (!base || changed.length > Math.max(1, files.length * MOST_CHANGED)) {
    return walkAll(files);
  }
  const fresh = walkAll(changed);
  const ranks = new Map(files.map((file, position) => [file, position]));
  // Puts the nodes of both walks in the order of `files`, without those of files that were
  // replaced.
  const merged = <T extends ts.Node>(pick: (census: Census) => T[]): T[] =>
    [...pick(base), ...pick(fresh)]
      .map((node) => ({ node, rank: ranks.get(node.getSourceFile()) ?? -1 }))
      .filter(({ rank }) => rank >= 0)
      .sort((a, b) => a.rank - b.rank)
      .map(({ node }) => node);
  return {
    base,
    files: new Set(files),
    named: memoized((text) => merged(({ named }) => named(text))),
    literalsStartingWith: memoized((name) =>
      merged(({ literalsStartingWith }) => literalsStartingWith(name)),
    ),
    types: merged(({ types }) => types),
    subtypes: merged(({ subtypes }) => subtypes),
    defaultImports: merged(({ defaultImports }) => defaultImports),
    decorators: merged(({ decorators }) => decorators),
  };
}
