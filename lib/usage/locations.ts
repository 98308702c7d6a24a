// Turns syntax nodes into the ids and places of the usage analysis.
import path from 'node:path';
import { ts } from 'ts-morph';
import { mappingAt } from '../components/format.ts';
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

/** What `node` adds to the path of its child `inner`, or to its own. Mirrors `lib/edit/syntax/ids.ts`. */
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

export function pathOf(node: ts.Node): string[] {
  const segments: string[] = [];
  for (
    let outer = node, inner: ts.Node | undefined;
    !ts.isSourceFile(outer);
    inner = outer, outer = outer.parent
  ) {
    const own = segment(outer, inner);
    if (own !== undefined) {
      segments.unshift(own);
    }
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

/** A node as the user wrote it. A component's code has its script in pieces, moved and wrapped. Nothing, if it is in no script. */
export function asWritten(index: ProgramIndex, node: ts.Node): ts.Node | undefined {
  const typed = index.workspace.components.byCodeFile.get(node.getSourceFile().fileName);
  if (!typed || typed.file === typed.codeFile) {
    return isGeneratedNode(index.workspace, node) ? undefined : node;
  }
  const mapping = mappingAt(
    typed.mappings,
    ((node as ts.NamedDeclaration).name ?? node).getStart(),
  );
  const key = (one: ts.Node, shift = 0): string =>
    `${one.kind} ${((one as ts.NamedDeclaration).name ?? one).getStart() + shift}`;
  const written = index.memo('as written', typed.file, () => {
    const kind = typed.codeFile.endsWith('x') ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
    const script = ts.createSourceFile(
      typed.file,
      scriptsOnly(index.workspace.read(typed.file) ?? ''),
      ts.ScriptTarget.Latest,
      true,
      kind,
    );
    return new Map(
      descendants(script, (one): one is ts.Node => one !== script).map((one) => [key(one), one]),
    );
  });
  return mapping && written.get(key(node, mapping.offset - mapping.start));
}

/** The id of an annotated declaration, an initialised field, a class or an object literal. */
export function idOf(index: ProgramIndex, inProgram: ts.Node): string {
  const node = asWritten(index, inProgram) ?? inProgram;
  const file = node.getSourceFile();
  const ids = index.memo('ids', file, () => {
    const next = idNumberer(fileOf(index, file));
    return new Map<ts.Node, string>(
      descendants(file, hasId).map((found) => [
        found,
        next([...pathOf(found), ...(ts.isObjectLiteralExpression(found) ? [UNNAMED.literal] : [])]),
      ]),
    );
  });
  return ids.get(node) ?? `${fileOf(index, file)}#${pathOf(node).join('.')}`;
}

/** The class, function or type that a declaration serves. */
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
