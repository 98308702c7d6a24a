// Finds the calls whose type arguments are read as data. A row of the table may say so of a
// package. For any other function that has no code in the workspace, its signature may give it
// away:
//
//   schemaOf<T>(): Schema                  nothing but reflection could use `T`
//   keys<T>(): (keyof T)[]                 the result is made of the type's member names
//   is<T>(input: unknown): input is T      the input is tested against `T`
//   assert<T>(input: unknown): T           likewise
//   stringify<T>(input: T): string         `T` relates the input to nothing, so `unknown` would do
//
// `mock<T>(): T` and `get<T>(token): T` are not among these. They only promise a type.
import { ts } from 'ts-morph';
import { isRelative, packageNameOf } from '../../model/specifiers.ts';
import { groupBy } from '../../util/collections.ts';
import { isTestFile } from '../../util/test-files.ts';
import { descendants } from '../../util/tree.ts';
import { isOwnFile } from '../../workspace/system.ts';
import { fileOf } from '../aggregate/target.ts';
import { isGeneric, parameterAt, type Call } from '../flow/origin.ts';
import { stubKind } from '../implementers/stubs.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { expressionAt, hasModifier, isValueDeclaration } from '../syntax.ts';
import type { Reading } from './reading.ts';
import type { Tool } from './tools.ts';

const mentionsIn = (node: ts.Node | undefined, { name }: ts.TypeParameterDeclaration): ts.Node[] =>
  (node ? descendants(node, ts.isTypeReferenceNode) : []).filter(
    ({ typeName }) => typeName.getText() === name.text,
  );

const isAboutShape = (mention: ts.Node): boolean =>
  (ts.isTypeOperatorNode(mention.parent) &&
    mention.parent.operator === ts.SyntaxKind.KeyOfKeyword) ||
  ts.isTypePredicateNode(mention.parent);

function isOnlyForReflection(
  callee: ts.SignatureDeclaration,
  parameter: ts.TypeParameterDeclaration,
  isInTest: boolean,
): boolean {
  const others = (callee.typeParameters ?? []).filter((other) => other !== parameter);
  const inInputs = [...callee.parameters, ...others].flatMap((node) => mentionsIn(node, parameter));
  const inResult = mentionsIn(callee.type, parameter);
  if (!inInputs.length && inResult.every(isAboutShape)) {
    return true;
  }
  // The helpers of tests often have the other two shapes by accident.
  if (isInTest || parameter.constraint) {
    return false;
  }
  if (!inInputs.length) {
    return callee.parameters[0]?.type?.kind === ts.SyntaxKind.UnknownKeyword;
  }
  const givesNothing =
    !callee.type ||
    callee.type.kind === ts.SyntaxKind.VoidKeyword ||
    ts.isTypePredicateNode(callee.type);
  return (
    inInputs.length === 1 && ts.isParameter(inInputs[0].parent) && !inResult.length && !givesNothing
  );
}

/** The call that starts with this name, as `typia.json.stringify(x)` starts with `typia`. */
function callStartingAt(name: ts.Node): Call | undefined {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.expression === name) {
    return callStartingAt(parent);
  }
  return ts.isCallOrNewExpression(parent) && parent.expression === name ? parent : undefined;
}

const isBinding = (
  node: ts.Node,
): node is ts.ImportSpecifier | ts.NamespaceImport | ts.ImportClause =>
  ts.isImportSpecifier(node) || ts.isNamespaceImport(node) || ts.isImportClause(node);

/** The calls of functions that are imported from packages, by the name of the package. */
function callsIntoPackages(index: ProgramIndex, tools: Tool[]): Map<string, Call[]> {
  const isOfTool = (specifier: string): boolean =>
    rowsFor(tools, packageNameOf(specifier)).length > 0;
  const imports = index.workspace.imports.filter(
    ({ from, specifier, literal, module }) =>
      isOwnFile(from) &&
      !isRelative(specifier) &&
      literal.pos >= 0 &&
      ts.isImportDeclaration(literal.parent) &&
      (!module || !isOwnFile(module.resolvedFileName) || isOfTool(specifier)),
  );
  const callsByFile = (name: string): Map<string, Call[]> =>
    index.memo('calls starting at', name, () =>
      groupBy(
        index.named(name).flatMap((node) => callStartingAt(node) ?? []),
        (call) => call.getSourceFile().fileName,
      ),
    );
  return new Map(
    [...groupBy(imports, ({ specifier }) => packageNameOf(specifier))].map(([name, own]) => [
      name,
      own.flatMap(({ from, literal }) =>
        descendants(literal.parent, isBinding).flatMap(
          (binding) => (binding.name && callsByFile(binding.name.text).get(from)) ?? [],
        ),
      ),
    ]),
  );
}

/**
 * The calls of the workspace's generic functions that have no real code, and so await a
 * transformer.
 */
function callsOfPlaceholders(index: ProgramIndex): Call[] {
  const isPlaceholder = (node: ts.FunctionDeclaration): boolean =>
    node.typeParameters !== undefined &&
    (node.body
      ? stubKind(node) !== undefined
      : hasModifier(node, ts.ModifierFlags.Ambient) || node.getSourceFile().isDeclarationFile);
  return index.workspace.files
    .flatMap(({ statements }) => statements.filter(ts.isFunctionDeclaration).filter(isPlaceholder))
    .flatMap((node) => referencesTo(index, node))
    .flatMap((name) => callStartingAt(expressionAt(name)) ?? []);
}

const rowsFor = (tools: Tool[], packageName: string): { tool: Tool; functions?: RegExp }[] =>
  tools.flatMap((tool) =>
    tool.reads.flatMap((reads) =>
      reads.kind === 'type-arguments' && reads.packages.test(packageName)
        ? [{ tool, functions: reads.functions }]
        : [],
    ),
  );

function isReflective(index: ProgramIndex, call: Call): boolean {
  const { checker } = index;
  const isInTest = isTestFile(fileOf(index, call));
  const matches = (signature: ts.Signature | undefined): boolean => {
    const callee = signature?.declaration;
    return (
      callee !== undefined &&
      ts.isFunctionLike(callee) &&
      (callee.typeParameters ?? []).some((parameter) =>
        isOnlyForReflection(callee, parameter, isInTest),
      )
    );
  };
  // Resolving a call is slow, so the callee's signatures are asked first whether any could match.
  return (
    checker.getTypeAtLocation(call.expression).getCallSignatures().some(matches) &&
    matches(checker.getResolvedSignature(call))
  );
}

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

export function readingsByCalls(index: ProgramIndex, tools: Tool[]): Reading[] {
  const { checker } = index;
  const readings: Reading[] = [];
  for (const [packageName, calls] of callsIntoPackages(index, tools)) {
    const rows = rowsFor(tools, packageName);
    for (const call of calls) {
      const row = rows.find(({ functions }) => functions?.test(call.expression.getText()) ?? true);
      if (row || isReflective(index, call)) {
        readings.push(readingOf(checker, call, row?.tool));
      }
    }
  }
  // A transformer that lies in the project has no package, so any placeholder may be for it.
  const local = tools.find(({ reads }) => reads.some(({ kind }) => kind === 'placeholders'));
  for (const call of callsOfPlaceholders(index)) {
    if (local ?? isReflective(index, call)) {
      readings.push(readingOf(checker, call, local));
    }
  }
  return readings;
}
