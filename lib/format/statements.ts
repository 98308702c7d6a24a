// Formats part of a file that did not pass the formatter before the edit. Formatting all of it
// would change unrelated lines. So a statement or member takes the formatter's layout only if
// rolesplit touched it and it was tidy before. In an untidy statement, the same rule is applied to
// the statements and members inside it.
import { diffLines } from 'diff';
import { ts } from 'ts-morph';
import { isSingleFileComponent, scriptsOnly } from '../model/scripts.ts';
import { splice, type Edit } from '../model/splice.ts';
import { eachNode } from '../util/tree.ts';

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** The numbers of the lines that the formatter would change, or put lines right after. */
function untidyLines(text: string, formatted: string): Set<number> {
  const untidy = new Set<number>();
  let line = 0;
  const hunks = diffLines(text, formatted);
  for (const [position, { count: length, added, removed }] of hunks.entries()) {
    if (added && !hunks[position - 1]?.removed) {
      untidy.add(line - 1);
    }
    for (let n = 0; n < length && !added; n++, line++) {
      if (removed) {
        untidy.add(line);
      }
    }
  }
  return untidy;
}

/**
 * For each line of the edited text: whether rolesplit touched the line, and whether it is an untidy
 * line or replaces an untidy line.
 */
function traceLines(
  before: string,
  after: string,
  untidy: Set<number>,
): { touched: boolean; untidy: boolean }[] {
  const moved = new Set(
    linesOf(before).filter((text, line) => untidy.has(line) && /\w/.test(text)),
  );
  const result: ReturnType<typeof traceLines> = [];
  let line = 0;
  let replacesUntidy = false;
  for (const { value, added, removed } of diffLines(before, after)) {
    const lines = linesOf(value);
    if (added) {
      result.push(
        ...lines.map((text) => ({ touched: true, untidy: replacesUntidy || moved.has(text) })),
      );
    } else if (!removed) {
      result.push(...lines.map((_, n) => ({ touched: false, untidy: untidy.has(line + n) })));
    } else if (result.length && !/^\s*$/.test(value)) {
      result[result.length - 1].touched = true;
    }
    replacesUntidy = removed && lines.some((_, n) => untidy.has(line + n));
    if (!added) {
      line += lines.length;
    }
  }
  return result;
}

const isUnit = (node: ts.Node): boolean =>
  (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isTypeElement(node);

/** The outermost statements and members inside a node. Formatting does not change their number. */
function unitsIn(root: ts.Node): ts.Node[] {
  const units: ts.Node[] = [];
  eachNode(root, (node) => {
    const isNearest = node !== root && node.pos >= (units.at(-1)?.end ?? 0);
    if (
      isNearest &&
      isUnit(node) &&
      !ts.isEmptyStatement(node) &&
      !ts.isSemicolonClassElement(node)
    ) {
      units.push(node);
    }
  });
  return units;
}

/** The module that an import or export names. dprint sorts these, so their places may not match. */
const moduleOf = (unit: ts.Node): string | undefined =>
  ts.isImportDeclaration(unit) || ts.isExportDeclaration(unit)
    ? (unit.moduleSpecifier as ts.StringLiteral | undefined)?.text
    : undefined;

export function formatTouched(
  file: string,
  before: string,
  after: string,
  formatted: { before: string; after: string },
): string {
  const lines = traceLines(before, after, untidyLines(before, formatted.before));
  const [ours, theirs] = [after, formatted.after].map((text) =>
    ts.createSourceFile(
      file,
      isSingleFileComponent(file) ? scriptsOnly(text) : text,
      ts.ScriptTarget.Latest,
      true,
    ),
  );
  const lineAt = (offset: number): number => after.slice(0, offset).split('\n').length - 1;
  function editsIn(node: ts.Node, twin: ts.Node): Edit[] {
    const units = unitsIn(node);
    const twins = unitsIn(twin);
    if (units.length !== twins.length) {
      return [];
    }
    return units.flatMap((unit, position) => {
      const own = lines.slice(lineAt(unit.getStart()), lineAt(unit.end) + 1);
      if (!own.some(({ touched }) => touched) || moduleOf(unit) !== moduleOf(twins[position])) {
        return [];
      }
      if (own.some(({ untidy }) => untidy)) {
        return editsIn(unit, twins[position]);
      }
      return [{ start: unit.getStart(), end: unit.end, text: twins[position].getText() }];
    });
  }
  return splice(after, editsIn(ours, theirs));
}
