// Finds the calls whose type arguments are read as data. A row of the table may say so of a
// package. Any other function without code in the workspace is judged by its signature.
//
// Resolving every call would be slow. So the search starts at the other end, with the declarations
// that qualify, and resolves only the calls that have one of their names.
import { ts } from 'ts-morph';
import { packageNameOf } from '../../model/specifiers.ts';
import { reachable, unique } from '../../util/collections.ts';
import { isTestFile } from '../../util/test-files.ts';
import { descendants, eachNode, hasModifier } from '../../util/tree.ts';
import { isLibraryFile, isOwnFile } from '../../workspace/system.ts';
import { fileOf } from '../aggregate/target.ts';
import { functionHolder } from '../flow/functions.ts';
import { isGeneric, parameterAt, type Call } from '../flow/origin.ts';
import { stubKind } from '../implementers/stubs.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { expressionAt, isFromLibrary, isOwn, isValueDeclaration, nameOf } from '../syntax.ts';
import type { Reading } from './reading.ts';
import { isReflective } from './reflective-signatures.ts';
import type { Tool } from './tools.ts';

/** The tool that reads the type arguments of this function of this package, if there is one. */
const toolFor = (tools: Tool[], packageName: string, functionName?: string): Tool | undefined =>
  tools.find(({ reads }) =>
    reads.some(
      (one) =>
        one.kind === 'type-arguments' &&
        one.packages.test(packageName) &&
        (functionName === undefined || (one.functions?.test(functionName) ?? true)),
    ),
  );

const packageAround = ({ fileName }: ts.SourceFile): string =>
  packageNameOf(fileName.replace(/.*\/node_modules\//, ''));

/** The call that has this name as its callee, or as the last name of its callee. */
function callOf(name: ts.Node): Call | undefined {
  const callee = expressionAt(name);
  return ts.isCallExpression(callee.parent) && callee.parent.expression === callee
    ? callee.parent
    : undefined;
}

/** The names of the dependencies' functions that may read their type arguments. */
function namesInDependencies({ workspace }: ProgramIndex, tools: Tool[]): Set<string> {
  const names = new Set<string>();
  const files = workspace.program
    .getSourceFiles()
    .filter(({ fileName }) => !isOwnFile(fileName) && !isLibraryFile(fileName));
  for (const file of files) {
    const isOfTool = toolFor(tools, packageAround(file)) !== undefined;
    eachNode(file, (node) => {
      const isGenericFunction =
        (node as ts.SignatureDeclaration).typeParameters !== undefined && ts.isFunctionLike(node);
      if (isGenericFunction && (isOfTool || isReflective(node, false))) {
        // A function type or a call signature has the name of what it is the type of.
        names.add(
          nameOf(ts.findAncestor(node, (outer) => nameOf(outer) !== undefined) ?? node) ?? '',
        );
      } else if (isOfTool && ts.isExportSpecifier(node)) {
        names.add(node.name.text);
      }
    });
  }
  return names;
}

/**
 * The calls that may be of a function with one of these names, under whatever name it is imported.
 */
function callsNamed(index: ProgramIndex, names: Iterable<string>): Call[] {
  const newNamesOf = (name: string): string[] =>
    index
      .named(name)
      .map(({ parent }) => parent)
      .filter((node) => ts.isImportOrExportSpecifier(node) || ts.isBindingElement(node))
      .flatMap((node) => nameOf(node) ?? []);
  return [...reachable(names, newNamesOf)]
    .flatMap((name) => index.named(name))
    .flatMap((node) => callOf(node) ?? []);
}

/** The calls into the packages of tools that are not installed, or are a part of the workspace. */
function callsByImport(index: ProgramIndex, tools: Tool[]): { call: Call; tool: Tool }[] {
  const rootOf = (node: ts.Node): ts.Node =>
    ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
  return index.workspace.imports.flatMap(({ from, specifier, literal }) => {
    const packageName = packageNameOf(specifier);
    if (!isOwnFile(from) || literal.pos < 0 || !toolFor(tools, packageName)) {
      return [];
    }
    const bound = descendants(literal.parent, ts.isIdentifier).map(({ text }) => text);
    return descendants(literal.getSourceFile(), ts.isCallExpression)
      .filter(({ expression }) => bound.includes(rootOf(expression).getText()))
      .flatMap((call) => {
        const tool = toolFor(tools, packageName, call.expression.getText());
        return tool ? [{ call, tool }] : [];
      });
  });
}

/** The workspace's generic functions that have no real code, and so await a transformer. */
function placeholdersOf({ workspace }: ProgramIndex): ts.FunctionDeclaration[] {
  const isPlaceholder = (node: ts.FunctionDeclaration): boolean =>
    node.body
      ? stubKind(node) !== undefined
      : hasModifier(node, ts.ModifierFlags.Ambient) || node.getSourceFile().isDeclarationFile;
  return workspace.files
    .flatMap(({ statements }) => statements.filter(ts.isFunctionDeclaration))
    .filter((node) => node.typeParameters && isPlaceholder(node));
}

const callsOfFunction = (index: ProgramIndex, declaration: ts.Node): Call[] =>
  referencesTo(index, declaration).flatMap((name) => callOf(name) ?? []);

/**
 * What decides a call's type arguments: those that are written, or else the code around the call.
 */
function readingOf(checker: ts.TypeChecker, call: Call, tool?: Tool): Reading {
  const by = tool?.name ?? `${call.expression.getText()}()`;
  if (call.typeArguments) {
    const types = call.typeArguments.map((node) => checker.getTypeFromTypeNode(node));
    return { by, tool, at: call, nodes: [], types };
  }
  const signature = checker.getResolvedSignature(call);
  const generic = (call.arguments ?? []).filter((_, position) => {
    const parameter = parameterAt(signature, position);
    return parameter && isGeneric(checker, parameter);
  });
  // In `const account: Account = random()`, the annotation decides.
  const decidesResult =
    !generic.length && signature?.declaration && isGeneric(checker, signature.declaration);
  const holder = isValueDeclaration(call.parent) ? call.parent : call;
  return { by, tool, at: call, nodes: decidesResult ? [holder] : generic, types: [] };
}

/** The calls that read types, each with its tool if it has a row. */
function findCalls(index: ProgramIndex, tools: Tool[]): Map<Call, Tool | undefined> {
  const { checker } = index;
  const found = new Map<Call, Tool | undefined>(
    callsByImport(index, tools).map(({ call, tool }) => [call, tool]),
  );
  // A transformer that lies in the project has no package, so any placeholder may be for it.
  const local = tools.find(({ reads }) => reads.some(({ kind }) => kind === 'placeholders'));
  const ofPlaceholders = new Set(
    placeholdersOf(index).flatMap((node) => callsOfFunction(index, node)),
  );
  for (const call of unique([
    ...callsNamed(index, namesInDependencies(index, tools)),
    ...ofPlaceholders,
  ])) {
    const toolOf = (callee: ts.Node): Tool | undefined =>
      ofPlaceholders.has(call)
        ? local
        : toolFor(tools, packageAround(callee.getSourceFile()), call.expression.getText());
    const qualifies = ({ declaration }: ts.Signature): boolean =>
      declaration?.typeParameters !== undefined &&
      (ofPlaceholders.has(call) || !(isOwn(declaration) || isFromLibrary(declaration))) &&
      (toolOf(declaration) !== undefined ||
        isReflective(declaration, isTestFile(fileOf(index, call))));
    const mayQualify = checker
      .getTypeAtLocation(call.expression)
      .getCallSignatures()
      .some(qualifies);
    const signature = mayQualify ? checker.getResolvedSignature(call) : undefined;
    if (signature?.declaration && qualifies(signature)) {
      found.set(call, toolOf(signature.declaration));
    }
  }
  return found;
}

export function readingsByCalls(index: ProgramIndex, tools: Tool[]): Reading[] {
  const { checker } = index;
  const calls = findCalls(index, tools);
  const readings: Reading[] = [];
  // The loop also visits the calls that it adds.
  for (const [call, tool] of calls) {
    const reading = readingOf(checker, call, tool);
    readings.push(reading);
    // A function that writes its own `T` into such a call has its callers' types read.
    const owners = reading.types
      .filter((type) => type.isTypeParameter())
      .flatMap(({ symbol }) => symbol.declarations?.[0]?.parent ?? [])
      .filter(ts.isFunctionLike);
    for (const outer of owners.flatMap((owner) =>
      callsOfFunction(index, functionHolder(owner) ?? owner),
    )) {
      calls.set(outer, tool);
    }
  }
  return readings;
}
