// Finds the imports through which the aggregate is another type in another build. With `#store`
// leading to store.server.ts here and to store.browser.ts there, only the first file gets the
// roles. So code that takes its `Store` from `#store`, directly or through a barrel, cannot name
// them.
import { ts } from 'ts-morph';
import { resolveAlias } from '../../util/symbols.ts';
import { divergingImports } from '../../workspace/builds.ts';
import { relative } from '../../workspace/paths.ts';
import type { Target } from '../aggregate/target.ts';
import type { ProgramIndex } from '../program-index.ts';

/** Where an import leads in another build, for a message. */
export interface Swap {
  literal: ts.Node;
  detail: string;
}

function exportsAggregate(
  { checker, workspace }: ProgramIndex,
  target: Target,
  file: string,
): boolean {
  const source = workspace.program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  // An aggregate in a namespace is exported along with that namespace.
  const holdsAggregate = (symbol: ts.Symbol): boolean =>
    resolveAlias(checker, symbol)?.declarations?.some((node) =>
      ts.findAncestor(target.declaration, (outer) => outer === node),
    ) === true;
  return module !== undefined && checker.getExportsOfModule(module).some(holdsAggregate);
}

/** The specifiers that may bring in another type, each with the import that is the cause. */
function swapsOf(index: ProgramIndex, target: Target): Map<ts.Node, Swap> {
  const { workspace } = index;
  const swaps = new Map<ts.Node, Swap>();
  for (const { literal, usual, other, build } of divergingImports(workspace)) {
    if (exportsAggregate(index, target, usual) && !exportsAggregate(index, target, other)) {
      swaps.set(literal, { literal, detail: `${relative(workspace.root, other)} under ${build}` });
    }
  }
  // A barrel passes the swap on to its importers. The loop also visits the entries that it adds.
  for (const [specifier, swap] of swaps) {
    const barrel = specifier.getSourceFile().fileName;
    const importers = exportsAggregate(index, target, barrel) ? workspace.imports : [];
    for (const { literal, module } of importers) {
      if (module?.resolvedFileName === barrel && !swaps.has(literal)) {
        swaps.set(literal, swap);
      }
    }
  }
  return swaps;
}

/** The swap behind a node's file's way to the aggregate, if there is one. */
export function swapBehind(index: ProgramIndex, target: Target, node: ts.Node): Swap | undefined {
  const swaps = index.memo('swaps', target.symbol, () => swapsOf(index, target));
  const file = node.getSourceFile();
  const bringsAggregate = ({ parent }: ts.Node): boolean => {
    const named = ts.isImportDeclaration(parent) ? parent.importClause?.namedBindings : undefined;
    return (
      !named ||
      !ts.isNamedImports(named) ||
      named.elements.some(({ name }) => {
        const symbol = resolveAlias(index.checker, index.checker.getSymbolAtLocation(name));
        return (
          symbol === target.symbol ||
          (symbol !== undefined && (symbol.flags & ts.SymbolFlags.Module) !== 0)
        );
      })
    );
  };
  return [...swaps].find(
    ([literal]) => literal.getSourceFile() === file && bringsAggregate(literal),
  )?.[1];
}
