// Gives the metadata of any class, with what it inherits, and lists the workspace's own classes.
import { ts } from 'ts-morph';
import { cached, reachable } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { compiledMetadata } from './compiled.ts';
import { classOf, fieldsOf, keyOf } from './constants.ts';
import { decoratedMetadata, decoratorOf, moduleOf, undecoratedBase } from './decorated.ts';
import type { Directive, Metadata, NgModule } from './metadata.ts';
import type { Sources } from './names.ts';

export interface Catalog {
  sources: Sources;
  /** The workspace's classes that have one of Angular's decorators. */
  classes: ts.ClassDeclaration[];
  metadataOf: (node: ts.ClassDeclaration) => Metadata;
  /** The modules that declare a class. Each test may have a module of its own. */
  modulesOf: (node: ts.ClassDeclaration) => NgModule[];
}

export const isCompiled = (node: ts.Node): boolean => node.getSourceFile().isDeclarationFile;

/** A class and its bases, nearest first. As for `ngc`, the list ends at a mixin. */
export function lineageOf(sources: Sources, node: ts.ClassDeclaration): ts.ClassDeclaration[] {
  const basesOf = ({ heritageClauses }: ts.ClassDeclaration): ts.ClassDeclaration[] => {
    const clause = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const base = classOf(sources, clause?.types.at(0)?.expression);
    return base ? [base] : [];
  };
  return [...reachable([node], basesOf)];
}

/** The members of a class and its bases that have this name, nearest first. */
export const membersNamed = (lineage: ts.ClassDeclaration[], name: string): ts.ClassElement[] =>
  lineage.flatMap(({ members }) => members.filter((member) => keyOf(member) === name));

const ownMetadata = (sources: Sources, node: ts.ClassDeclaration): Metadata =>
  isCompiled(node) ? compiledMetadata(sources, node) : decoratedMetadata(sources, node);

function withInherited(sources: Sources, directive: Directive): Directive | undefined {
  const lineage = [directive];
  for (const base of lineageOf(sources, directive.node).slice(1)) {
    const isDecorated = decoratorOf(sources, base) !== undefined;
    const found =
      isDecorated || isCompiled(base) ? ownMetadata(sources, base) : undecoratedBase(sources, base);
    if (found?.kind === 'directive') {
      lineage.unshift(found);
    } else if (!found && !isCompiled(base)) {
      return undefined;
    }
  }
  return {
    ...directive,
    inputs: new Map(lineage.flatMap(({ inputs }) => [...inputs])),
    outputs: new Map(lineage.flatMap(({ outputs }) => [...outputs])),
    hostDirectives: lineage.flatMap(({ hostDirectives }) => hostDirectives),
  };
}

/** The modules that the tests of a file set up with `TestBed.configureTestingModule`. */
function testingModulesIn(sources: Sources, tree: ts.SourceFile): NgModule[] {
  return descendants(tree, ts.isCallExpression)
    .filter(
      ({ expression }) =>
        ts.isPropertyAccessExpression(expression) &&
        expression.name.text === 'configureTestingModule',
    )
    .flatMap((call) => fieldsOf(sources, call.arguments.at(0)) ?? [])
    .map((settings) => moduleOf(sources, settings));
}

export function createCatalog(sources: Sources, files: string[]): Catalog {
  const trees = files.flatMap((file) => sources.treeOf(file) ?? []);
  const classes = trees
    .flatMap((tree) => descendants(tree, ts.isClassDeclaration))
    .filter((node) => decoratorOf(sources, node));

  const known = new Map<ts.Node, Metadata>();
  const metadataOf = (node: ts.ClassDeclaration): Metadata =>
    cached(known, node, () => {
      const own = ownMetadata(sources, node);
      return own?.kind === 'directive' ? withInherited(sources, own) : own;
    });

  const modules = classes.map(metadataOf).filter((found) => found?.kind === 'module');
  const testingModules = new Map<ts.Node, NgModule[]>();
  function modulesOf(node: ts.ClassDeclaration): NgModule[] {
    const declares = ({ declarations }: NgModule): boolean => declarations.classes.includes(node);
    const tree = node.getSourceFile();
    return modules.some(declares)
      ? modules.filter(declares)
      : cached(testingModules, tree, () => testingModulesIn(sources, tree)).filter(declares);
  }
  return { sources, classes, metadataOf, modulesOf };
}
