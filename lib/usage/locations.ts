// Turns syntax nodes into the ids and places of the usage analysis.
import path from 'node:path';
import { ts } from 'ts-morph';
import { mappingAt, type Component } from '../components/format.ts';
import { idNumberer, UNNAMED } from '../model/ids.ts';
import { isSingleFileComponent, scriptsOnly } from '../model/scripts.ts';
import type { CodeLine } from '../model/usage.ts';
import { descendants } from '../util/tree.ts';
import { codeLineInComponent, isGeneratedNode, LONGEST_QUOTE } from '../workspace/places.ts';
import { fileOf } from './aggregate/target.ts';
import type { ProgramIndex } from './program-index.ts';
import { annotationOf, isValueDeclaration, lineAt, lineText } from './syntax.ts';

export function codeLineAt(index: ProgramIndex, node: ts.Node): CodeLine {
  const file = node.getSourceFile();
  const name =
    isValueDeclaration(node) || ts.isClassLike(node) || ts.isFunctionLike(node)
      ? node.name
      : undefined;
  const start = (name ?? node).getStart();
  const inComponent = codeLineInComponent(index.workspace, file.fileName, { start, end: node.end });
  if (inComponent) {
    return inComponent;
  }
  const line = lineAt(file, start);
  return { file: fileOf(index, node), line, text: lineText(file, line).slice(0, LONGEST_QUOTE) };
}

/**
 * The name that `node` adds to the path of its child `inner`, or to its own path if `inner` is
 * absent. This mirrors `lib/edit/syntax/ids.ts`.
 */
function segment(node: ts.Node, inner: ts.Node | undefined): string | undefined {
  if (ts.isParameter(node) || ts.isVariableDeclaration(node)) {
    const name = ts.isIdentifier(node.name) ? node.name.text : undefined;
    if (!inner || inner === node.type) {
      return name ?? UNNAMED.pattern;
    }
    return ts.isVariableDeclaration(node) ? name : undefined;
  }
  if (ts.isConstructorDeclaration(node)) {
    return 'constructor';
  }
  if (ts.isClassLike(node)) {
    return node.name?.text ?? UNNAMED.class;
  }
  if (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isFunctionDeclaration(node)
  ) {
    return node.name?.text;
  }
  if (ts.isModuleDeclaration(node)) {
    return ts.isIdentifier(node.name) ? node.name.text : undefined;
  }
  const name =
    ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node)
      ? node.name
      : undefined;
  return name && (ts.isComputedPropertyName(name) ? UNNAMED.computed : name.text);
}

/**
 * The names of the declarations around a node, outermost first:
 * `['Report', 'constructor', 'store']`.
 */
export function pathOf(node: ts.Node): string[] {
  const segments: string[] = [];
  let inner: ts.Node | undefined;
  for (let outer = node; !ts.isSourceFile(outer); outer = outer.parent) {
    const name = segment(outer, inner);
    if (name !== undefined) {
      segments.unshift(name);
    }
    inner = outer;
  }
  return segments;
}

type Identified = ts.Declaration | ts.ObjectLiteralExpression;

const hasId = (node: ts.Node): node is Identified =>
  (isValueDeclaration(node) && annotationOf(node) !== undefined) ||
  (ts.isPropertyDeclaration(node) && node.initializer !== undefined) ||
  ts.isClassLike(node) ||
  (ts.isObjectLiteralExpression(node) && !isPattern(node));

const isPattern = (node: ts.Node): boolean =>
  ts.isBinaryExpression(node.parent) &&
  node.parent.left === node &&
  node.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;

/** Identifies a node by its kind and the offset of its name, moved by `shift`. */
const keyOf = (node: ts.Node, shift = 0): string => `${node.kind} ${nameStart(node) + shift}`;

const nameStart = (node: ts.Node): number =>
  ((node as ts.NamedDeclaration).name ?? node).getStart();

/** Parses the scripts of a component as they stand in its file, and gives their nodes by key. */
function scriptNodesOf(index: ProgramIndex, { file, codeFile }: Component): Map<string, ts.Node> {
  return index.memo('as written', file, () => {
    const kind = codeFile.endsWith('x') ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
    const text = scriptsOnly(index.workspace.read(file) ?? '');
    const script = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true, kind);
    const nodes = descendants(script, (node): node is ts.Node => node !== script);
    return new Map(nodes.map((node) => [keyOf(node), node]));
  });
}

/**
 * The node as the user wrote it, or undefined if it is in no script. The two differ in a component,
 * whose typed code has the script in pieces, moved and wrapped.
 */
export function asWritten(index: ProgramIndex, node: ts.Node): ts.Node | undefined {
  const typed = index.workspace.components.byCodeFile.get(node.getSourceFile().fileName);
  if (!typed || typed.file === typed.codeFile) {
    return isGeneratedNode(index.workspace, node) ? undefined : node;
  }
  const mapping = mappingAt(typed.mappings, nameStart(node));
  const written = scriptNodesOf(index, typed);
  return mapping && written.get(keyOf(node, mapping.offset - mapping.start));
}

/** The id of an annotated declaration, an initialised field, a class or an object literal. */
export function idOf(index: ProgramIndex, inProgram: ts.Node): string {
  const node = asWritten(index, inProgram) ?? inProgram;
  const file = node.getSourceFile();
  const ids = index.memo('ids', file, () => {
    const nextId = idNumberer(fileOf(index, file));
    const idPathOf = (found: ts.Node): string[] =>
      ts.isObjectLiteralExpression(found) ? [...pathOf(found), UNNAMED.literal] : pathOf(found);
    return new Map<ts.Node, string>(
      descendants(file, hasId).map((found) => [found, nextId(idPathOf(found))]),
    );
  });
  return ids.get(node) ?? `${fileOf(index, file)}#${pathOf(node).join('.')}`;
}

/**
 * The name of the consumer that holds a node: its component, its nearest class, or else the
 * outermost named declaration around it.
 */
export function consumerOf(index: ProgramIndex, node: ts.Node): string {
  if (isSingleFileComponent(fileOf(index, node))) {
    return path.posix.parse(fileOf(index, node)).name;
  }
  let outermost = node;
  for (
    let outer = node;
    !ts.isSourceFile(outer) && !ts.isModuleBlock(outer);
    outer = outer.parent
  ) {
    if (ts.isClassLike(outer)) {
      return segment(outer, undefined) ?? UNNAMED.class;
    }
    if (segment(outer, undefined) !== undefined) {
      outermost = outer;
    }
  }
  return ts.isParameter(outermost)
    ? (fileOf(index, node).split('/').at(-1) ?? '')
    : (segment(outermost, undefined) ?? '');
}
