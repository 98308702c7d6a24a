// Works out, for each consumer's file, which of the aggregate's signatures can be written there and
// what they would have to import. No route is a deep import or needs a new dependency.
import { ts } from 'ts-morph';
import type { Copying, Destination, WantedImport } from '../../model/copying.ts';
import { isRelative, packageNameOf, rebased, specifierTo } from '../../model/specifiers.ts';
import { isOwnedName } from '../../model/styles.ts';
import { importRulesOf } from '../../conventions/import-rules.ts';
import { unique } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import { isOwnFile } from '../../workspace/system.ts';
import { membersOfType } from '../aggregate/members.ts';
import { fileOf, type Target } from '../aggregate/target.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { importsOf } from '../sites/import-routes.ts';
import { findOwned } from './recognise.ts';
import { createCopier, type OutsideName, type Signature } from './signatures.ts';

type Way = Omit<WantedImport, 'local'>;

const ANY_MEANING = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace;

/** The name under which a module exports a symbol. Its own name is preferred to any other. */
function exportOf(
  { checker, memo }: ProgramIndex,
  module: ts.Symbol | undefined,
  symbol: ts.Symbol,
): string | undefined {
  if (!module || !(module.flags & ts.SymbolFlags.Module)) {
    return undefined;
  }
  const exports = memo('every export', module, () =>
    checker
      .getExportsOfModule(module)
      .map((one) => [one.name, resolveAlias(checker, one)] as const),
  );
  const names = exports.filter(([, one]) => one === symbol).map(([name]) => name);
  return names.find((name) => name === symbol.name) ?? names[0];
}

function importedNameOf(binding: ts.Node): string {
  if (ts.isImportSpecifier(binding)) {
    return (binding.propertyName ?? binding.name).text;
  }
  return ts.isNamespaceImport(binding) ? '*' : 'default';
}

/** The import by which the signature's own file gets the name, if `file` may have the same. */
function wayOfOrigin(index: ProgramIndex, binding: ts.Node, file: ts.SourceFile): Way | undefined {
  const { workspace } = index;
  const statement = ts.findAncestor(binding, ts.isImportDeclaration);
  if (!statement) {
    return undefined;
  }
  const { text } = statement.moduleSpecifier as ts.StringLiteral;
  const origin = binding.getSourceFile().fileName;
  const home = workspace.packageOf(file.fileName);
  const isAllowed =
    (isOwnFile(origin) && workspace.packageOf(origin) === home) ||
    (!isRelative(text) && (text.startsWith('node:') || packageNameOf(text) in home.dependencies));
  const specifier = rebased(text, origin, file.fileName);
  return isAllowed ? { imported: importedNameOf(binding), specifier } : undefined;
}

/** The ways through modules that the file imports already, each with that module's file. */
function waysThroughImports(
  index: ProgramIndex,
  symbol: ts.Symbol,
  file: ts.SourceFile,
): { way: Way; module: ts.Node | undefined }[] {
  return importsOf(file).flatMap((specifier) => {
    const module = index.memo('modules', specifier, () =>
      index.checker.getSymbolAtLocation(specifier),
    );
    const imported = exportOf(index, module, symbol);
    return imported
      ? [{ way: { imported, specifier: specifier.text }, module: module?.declarations?.[0] }]
      : [];
  });
}

function wayToItsFile(
  index: ProgramIndex,
  symbol: ts.Symbol,
  file: ts.SourceFile,
): Way | undefined {
  const { checker, workspace } = index;
  const source = symbol.declarations?.[0]?.getSourceFile();
  if (
    !source ||
    !isOwnFile(source.fileName) ||
    workspace.packageOf(source.fileName) !== workspace.packageOf(file.fileName)
  ) {
    return undefined;
  }
  const imported = exportOf(index, checker.getSymbolAtLocation(source), symbol);
  const { extension } = importRulesOf(index, file.fileName);
  const specifier = specifierTo(file.fileName, source.fileName, extension);
  return imported ? { imported, specifier } : undefined;
}

/** Gives the file's names their meanings one by one, so that no two imports take the same name. */
function createNamer(index: ProgramIndex, target: Target, file: ts.SourceFile) {
  const { checker } = index;
  const written = new Set(descendants(file, ts.isIdentifier).map(({ text }) => text));
  const meanings = new Map<string, ts.Symbol>();
  const imports: WantedImport[] = [];

  function canName({ name, meaning, at }: OutsideName): boolean {
    const binding = checker.resolveName(name, at, meaning, false);
    const symbol = resolveAlias(checker, binding);
    if (!symbol || meanings.has(name)) {
      return symbol !== undefined && meanings.get(name) === symbol;
    }
    const present = checker.resolveName(name, file, meaning, false);
    if (resolveAlias(checker, present) === symbol) {
      meanings.set(name, symbol);
      // In a run over several types, an earlier one may take this import away as unused.
      const way = present?.declarations?.[0] && wayOfOrigin(index, present.declarations[0], file);
      imports.push(...(way ? [{ local: name, ...way }] : []));
      return true;
    }
    // An import would clash with a name of the file, hide a global that it uses, or end a script.
    const isInUse = written.has(name) && checker.resolveName(name, file, ANY_MEANING, false);
    if (isInUse || !ts.isExternalModule(file)) {
      return false;
    }
    const origin = binding?.declarations?.[0];
    // A barrel that the file uses is not bypassed. The aggregate's own module is the last choice.
    const known = waysThroughImports(index, symbol, file);
    const way =
      known.find(({ module }) => module !== target.declaration.getSourceFile())?.way ??
      (origin && wayOfOrigin(index, origin, file)) ??
      known.at(0)?.way ??
      wayToItsFile(index, symbol, file);
    if (way) {
      meanings.set(name, symbol);
      imports.push({ local: name, ...way });
    }
    return way !== undefined;
  }

  return { canName, imports, written };
}

/**
 * How a file can import the aggregate: as another file does, or else from where it is declared.
 * There is no import if the name needs none, or cannot be had.
 */
export function importOfAggregate(
  index: ProgramIndex,
  target: Target,
  file: ts.SourceFile,
): WantedImport | undefined {
  const { canName, imports } = createNamer(index, target, file);
  const { name, declaration } = target;
  const examples = referencesTo(index, declaration).filter(
    (node) =>
      node.getText() === name &&
      (ts.isImportSpecifier(node.parent) || ts.isImportClause(node.parent)),
  );
  [declaration, ...examples].some((at) => canName({ name, meaning: ts.SymbolFlags.Type, at }));
  return imports.at(0);
}

function destinationIn(
  index: ProgramIndex,
  target: Target,
  file: ts.SourceFile,
  { signatures, typeParameters }: Originals,
): Destination {
  const { canName, imports, written } = createNamer(index, target, file);
  const unwritableOf = (all: Map<string, Signature>): string[] =>
    [...all].filter(([, { names }]) => !names.every(canName)).map(([name]) => name);
  const unwritableParameters = unwritableOf(typeParameters);
  const unwritable = unwritableOf(signatures);
  // A type in a script is global, and would merge with any other of its name.
  const globals = ts.isExternalModule(file) ? [] : index.types.flatMap((node) => node.name ?? []);
  const inUse = [
    ...written,
    ...imports.map(({ local }) => local),
    ...globals.map(({ text }) => text),
  ];
  return {
    imports,
    unwritable,
    unwritableParameters,
    taken: unique(inUse).filter((name) => isOwnedName(name, target.name)),
  };
}

/** What is to be copied, by name. */
interface Originals {
  signatures: Map<string, Signature>;
  typeParameters: Map<string, Signature>;
}

/** `sites` are the nodes of the aggregate's sites. Files with an owned interface count too. */
export function describeCopying(index: ProgramIndex, target: Target, sites: ts.Node[]): Copying {
  const { signatureOf, typeParameterOf } = createCopier(index, target);
  const originals: Originals = {
    signatures: new Map(
      membersOfType(index.checker, target.type).flatMap((member) => {
        const signature = signatureOf(member);
        return signature ? [[member.name, signature]] : [];
      }),
    ),
    typeParameters: new Map(
      target.declaration.typeParameters?.map((node) => [node.name.text, typeParameterOf(node)]),
    ),
  };
  const nodes = [...sites, ...findOwned(index, target).map(({ declaration }) => declaration)];
  const namesIn = ({ names }: Signature): string[] => unique(names.map(({ name }) => name));
  return {
    signatures: Object.fromEntries(
      [...originals.signatures].map(([name, one]) => [
        name,
        { texts: one.texts, names: namesIn(one), typeParameters: unique(one.typeParameters) },
      ]),
    ),
    typeParameters: Object.fromEntries(
      [...originals.typeParameters].map(([name, one]) => [
        name,
        { text: one.texts[0], names: namesIn(one) },
      ]),
    ),
    destinations: Object.fromEntries(
      unique(nodes.map((node) => node.getSourceFile())).map((file) => [
        fileOf(index, file),
        destinationIn(index, target, file, originals),
      ]),
    ),
  };
}
