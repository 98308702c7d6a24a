// Gathers the code for the templates and host bindings of each file's classes. Whatever cannot be
// turned into code is reported as a gap, with the names that it may read.
import path from 'node:path';
import { ts } from 'ts-morph';
import { groupBy, memoized } from '../../util/collections.ts';
import { messageOf } from '../../util/errors.ts';
import * as ng from '../../vendor/angular.ts';
import type { BlindRead, Component, FormatContext, FoundComponents, TypedCode } from '../format.ts';
import { allReads, readsOfUnknownText, readsThroughUnknown } from './blind-reads.ts';
import { createCatalog, type Catalog } from './catalog.ts';
import type { Fields } from './constants.ts';
import { decoratorOf } from './decorated.ts';
import { binderFor, familyOf } from './directives.ts';
import { HELPERS } from './environment.ts';
import { generate, selfTypeOf, type Block } from './generate.ts';
import { addHiddenFlows, addHiddenFlowsOfHost } from './hidden-flows.ts';
import { hostElementOf } from './host.ts';
import { parse, templateOf, wholeFile, type Markup } from './markup.ts';
import { createSources } from './names.ts';
import { everythingIn } from './nodes.ts';
import { scopeOf } from './scope.ts';
import { parseVersion, type Version } from './version.ts';

/** A component or a directive of the workspace. */
interface Subject {
  catalog: Catalog;
  node: ts.ClassDeclaration;
  settings: Fields;
  version: Version;
}

/** What came of a template, or of a class's host bindings. */
interface Reading {
  markup: Markup;
  block?: Block;
  gap?: { problem: string; reads: BlindRead[] };
}

/** Throws if code at the end of the file cannot have the class as its `this`. */
function refuseUnreachable(node: ts.ClassDeclaration): void {
  if (!ts.isSourceFile(node.parent)) {
    throw new Error('its class is not at the top level');
  }
  if (!selfTypeOf(node)) {
    throw new Error('its class has no name, or is generic and has no public constructor');
  }
}

function generateTemplate(
  { catalog, node, settings, version }: Subject,
  markup: Markup,
): Block | undefined {
  const { sources } = catalog;
  const template = parse(markup, version);
  if (settings.has('interpolation')) {
    throw new Error('it has its own marks for interpolation');
  }
  // A template without an expression reaches no value, whatever its scope is.
  if (!everythingIn(template).some((part) => part instanceof ng.AST)) {
    return undefined;
  }
  refuseUnreachable(node);
  const { directives, pipes, doubt: ofScope } = scopeOf(catalog, node, settings, version);
  const missing = directives.map((one) => familyOf(catalog, one).missing).find(Boolean);
  const doubt = ofScope ?? (missing && `the host directive ${missing} is not known`);
  const binder = binderFor(catalog, directives);
  addHiddenFlows(sources, binder.bind({ template }), doubt !== undefined);
  const block = generate({ sources, node, version, pipes, bound: binder.bind({ template }) });
  return { ...block, doubt: doubt ?? block.doubt };
}

function readTemplate(subject: Subject, markup: Markup): Reading {
  const { catalog, node } = subject;
  try {
    const block = generateTemplate(subject, markup);
    if (block?.isPartial) {
      const problem = block.doubt ?? "Angular's compiler does not check all of its template";
      return { markup, block, gap: { problem, reads: allReads(catalog, node, markup) } };
    }
    if (block?.doubt) {
      const reads = readsThroughUnknown(catalog, markup);
      return { markup, block, gap: { problem: block.doubt, reads } };
    }
    return { markup, block };
  } catch (error) {
    return { markup, gap: { problem: messageOf(error), reads: allReads(catalog, node, markup) } };
  }
}

function ownFileOf(node: ts.Node): Markup {
  const { fileName, text } = node.getSourceFile();
  return wholeFile(fileName, text);
}

const unknownText = (catalog: Catalog, node: ts.ClassDeclaration, problem: string): Reading => ({
  markup: ownFileOf(node),
  gap: { problem, reads: readsOfUnknownText(catalog, node) },
});

function readHost({ catalog, node, settings, version }: Subject): Reading[] {
  const { sources } = catalog;
  const found = catalog.metadataOf(node);
  const directive = found?.kind === 'directive' ? found : undefined;
  try {
    const host = hostElementOf(sources, node, directive?.selector, settings);
    if (!host) {
      return [];
    }
    refuseUnreachable(node);
    addHiddenFlowsOfHost(host);
    // A listener also hears the outputs of the directive itself, and of its host directives.
    const directives = directive ? familyOf(catalog, directive).members : [];
    const bound = new ng.R3TargetBinder<ng.TcbDirectiveMetadata>(null).bind({
      host: { node: host, directives },
    });
    const block = generate({ sources, node, version, pipes: [], bound });
    if (block.doubt) {
      throw new Error(block.doubt);
    }
    return [{ markup: ownFileOf(node), block }];
  } catch (error) {
    return [unknownText(catalog, node, messageOf(error))];
  }
}

function readClass(
  catalog: Catalog,
  node: ts.ClassDeclaration,
  version: Version,
  read: FormatContext['read'],
): Reading[] {
  const { name, settings } = decoratorOf(catalog.sources, node) ?? {};
  if (name !== 'Component' && name !== 'Directive') {
    return [];
  }
  if (!settings) {
    return [unknownText(catalog, node, 'the settings of its decorator are not constant')];
  }
  const subject = { catalog, node, settings, version };
  if (!settings.has('template') && !settings.has('templateUrl')) {
    return readHost(subject);
  }
  const markup = templateOf(catalog.sources, settings, node.getSourceFile().fileName, read);
  const template = markup
    ? readTemplate(subject, markup)
    : unknownText(catalog, node, 'its template is missing, or is not a constant string');
  return [template, ...readHost(subject)];
}

type Appendix = Required<TypedCode>;

function append(appendix: Appendix, className: string, { markup, block, gap }: Reading): void {
  const { file, offsetIn } = markup;
  for (const { at, span } of block?.marks ?? []) {
    const start = appendix.code.length + at;
    // Of the marks in one place, the first is that of the innermost expression.
    if (appendix.mappings.at(-1)?.start !== start) {
      appendix.mappings.push({ start, length: 1, file, offset: offsetIn(span.start) });
    }
  }
  appendix.code += block?.code ?? '';
  if (gap) {
    appendix.gaps.push({ file, problem: `${className}: ${gap.problem.split('\n')[0]}` });
    appendix.blindReads = appendix.blindReads.concat(gap.reads);
  }
}

function componentWith(file: string, appendix: Appendix): Component {
  const translate = (text: string): TypedCode => ({
    ...appendix,
    code: text + appendix.code,
    mappings: [
      { start: 0, length: text.length, file, offset: 0 },
      ...appendix.mappings.map((one) => ({ ...one, start: one.start + text.length })),
    ],
  });
  return { file, codeFile: file, translate };
}

export function angularComponents(files: string[], context: FormatContext): FoundComponents {
  const catalog = createCatalog(createSources(context), files);
  const versionIn = memoized((folder) => parseVersion(context.versionOf('@angular/core', folder)));
  const components: Component[] = [];
  for (const [file, classes] of groupBy(catalog.classes, (node) => node.getSourceFile().fileName)) {
    const appendix: Appendix = { code: '\n', mappings: [], gaps: [], blindReads: [] };
    for (const node of classes) {
      const version = versionIn(path.dirname(file));
      for (const reading of readClass(catalog, node, version, context.read)) {
        append(appendix, node.name?.text ?? 'default', reading);
      }
    }
    if (appendix.code.trim() || appendix.gaps.length) {
      components.push(componentWith(file, appendix));
    }
  }
  return { components, helpers: { 'angular-templates': HELPERS } };
}
