// Finds and parses the template of a component.
import path from 'node:path';
import { ts } from 'ts-morph';
import { forwardSlashes } from '../../model/plan-rules.ts';
import * as ng from '../../vendor/angular.ts';
import type { FormatContext } from '../format.ts';
import { textOf, type Fields } from './constants.ts';
import type { Sources } from './names.ts';
import { isAtLeast, type Version } from './version.ts';

/** The text of a template, or of anything else that has expressions. */
export interface Markup {
  file: string;
  text: string;
  /** Where an offset of the text is in the file. */
  offsetIn: (offset: number) => number;
}

export const wholeFile = (file: string, text: string): Markup => ({
  file,
  text,
  offsetIn: (offset) => offset,
});

/** Returns undefined if the template's file is missing, or its text is not a constant. */
export function templateOf(
  sources: Sources,
  settings: Fields,
  file: string,
  read: FormatContext['read'],
): Markup | undefined {
  if (settings.has('templateUrl')) {
    const url = textOf(sources, settings.get('templateUrl'));
    const target = forwardSlashes(path.join(path.dirname(file), url ?? ''));
    const text = url ? read(target) : undefined;
    return text === undefined ? undefined : wholeFile(target, text);
  }
  const inline = settings.get('template');
  const text = textOf(sources, inline);
  if (!inline || text === undefined) {
    return undefined;
  }
  const start = inline.getStart();
  const offsetIn = (offset: number) =>
    ts.isStringLiteralLike(inline) ? start + 1 + offset : start;
  return { file: inline.getSourceFile().fileName, text, offsetIn };
}

/** Throws if the template does not parse. */
export function parse({ file, text }: Markup, version: Version): ng.TmplAstNode[] {
  const { nodes, errors } = ng.parseTemplate(text, file, {
    preserveWhitespaces: true,
    preserveLineEndings: true,
    // Before these versions, an `@` is text like any other.
    enableBlockSyntax: isAtLeast(version, 17),
    enableLetSyntax: isAtLeast(version, 18, 1),
  });
  if (errors?.length) {
    throw new Error(errors[0].msg);
  }
  return nodes;
}
