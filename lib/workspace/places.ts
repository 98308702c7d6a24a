// Maps between the user's files and the program's, which differ for components.
import { ts } from 'ts-morph';
import { mappingAt, originOfSpan } from '../components/format.ts';
import { isSingleFileComponent, scriptsOnly } from '../model/scripts.ts';
import type { Span } from '../model/splice.ts';
import type { CodeLine } from '../model/usage.ts';
import { absolute, relative } from './paths.ts';
import type { Overlay } from './program.ts';
import type { Workspace } from './workspace.ts';

/** A line of code is cut to this length when it is quoted. */
export const LONGEST_QUOTE = 160;

const LINE_BREAK = /\r\n?|\n/;

/** The user's file that a file of the program is made from. */
export const realFileOf = ({ components }: Workspace, codeFile: string): string =>
  components.byCodeFile.get(codeFile)?.file ?? codeFile;

/** Whether a component format generated the node, so that it is in no file of the user's. */
export function isGeneratedNode({ components }: Workspace, node: ts.Node): boolean {
  const typed = components.byCodeFile.size
    ? components.byCodeFile.get(node.getSourceFile().fileName)
    : undefined;
  return typed !== undefined && !mappingAt(typed.mappings, node.getStart());
}

/** The line of a user's file that a span of a component's code is from. */
export function codeLineInComponent(
  workspace: Workspace,
  codeFile: string,
  span: Span,
): CodeLine | undefined {
  const typed = workspace.components.byCodeFile.get(codeFile);
  if (!typed) {
    return undefined;
  }
  const origin = originOfSpan(typed.mappings, span) ?? { file: typed.file, offset: 0 };
  return codeLineAtOffset(workspace, origin);
}

/** The line of a user's file that an offset of that file is in. */
export function codeLineAtOffset(
  workspace: Workspace,
  { file, offset }: { file: string; offset: number },
): CodeLine {
  const text = workspace.read(file) ?? '';
  const line = text.slice(0, offset).split(LINE_BREAK).length;
  const quote = text.split(LINE_BREAK)[line - 1].trim();
  return { file: relative(workspace.root, file), line, text: quote.slice(0, LONGEST_QUOTE) };
}

/** The line of a user's file that a line of any file of the program is from. */
export function codeLineByNumber(workspace: Workspace, codeFile: string, line: number): CodeLine {
  const source = workspace.program.getSourceFile(codeFile);
  const starts = source?.getLineStarts() ?? [];
  const span = { start: starts[line - 1] ?? 0, end: starts[line] ?? source?.text.length ?? 0 };
  const text = source?.text.slice(span.start, span.end).trim() ?? '';
  return (
    codeLineInComponent(workspace, codeFile, span) ?? {
      file: relative(workspace.root, codeFile),
      line,
      text,
    }
  );
}

/**
 * Turns an overlay of the user's files into an overlay of the program's files, by translating each
 * component.
 */
export function codeOverlay({ components }: Workspace, overlay: Overlay): Overlay {
  if (!components.byFile.size) {
    return overlay;
  }
  return new Map(
    [...overlay].map(([file, text]) => {
      const component = components.byFile.get(file);
      return component ? [component.codeFile, component.translate(text).code] : [file, text];
    }),
  );
}

/** Whether a line of a Vue or Svelte file has no part of a script. */
export function isInMarkup({ root, read }: Workspace, { file, line }: CodeLine): boolean {
  if (!isSingleFileComponent(file)) {
    return false;
  }
  const lines = scriptsOnly(read(absolute(root, file)) ?? '').split(LINE_BREAK);
  return !lines[line - 1]?.trim();
}
