// Writes the functions that stand for the templates and host bindings of a file's classes.
import path from 'node:path';
import { ts } from 'ts-morph';
import { forwardSlashes } from '../../model/plan-rules.ts';
import { cached, groupBy } from '../../util/collections.ts';
import * as ng from '../../vendor/angular.ts';
import {
  SLOT,
  UNFOLLOWED,
  type Component,
  type FormatContext,
  type FoundComponents,
  type Mapping,
  type TypedCode,
} from '../format.ts';
import {
  decoratorCall,
  elementsOf,
  fieldsOf,
  isVisibleFrom,
  literalText,
  readDeclarations,
  typeText,
  type Declared,
} from './declarations.ts';
import { unfollowed, type Scope } from './expressions.ts';
import { printView, type Tag, type TemplateScope } from './template.ts';

const HELPERS = `declare function ${UNFOLLOWED}(...values: any[]): any;
declare function ${SLOT}<T>(signal: () => T): { value: T };
`;

/** The pipes of Angular's own that hand a value on. */
const COMMON_PIPES: Record<string, string> = {
  async: 'AsyncPipe',
  keyvalue: 'KeyValuePipe',
  slice: 'SlicePipe',
  json: 'JsonPipe',
};

interface Markup {
  file: string;
  /** The text is undefined if it cannot be read. */
  text: string | undefined;
  /** Where an offset of the text is in the file. */
  offsetIn: (offset: number) => number;
}

/**
 * What the templates can look up: the workspace's directives by selector, its pipes by name, and
 * its files.
 */
interface Directory {
  matcher: ng.SelectorMatcher<Declared>;
  pipes: Map<string | undefined, Declared[]>;
  read: FormatContext['read'];
}

const escapeQuotes = (text: string): string => text.replaceAll('"', '&quot;');

/**
 * Writes a host binding as the attribute of an element of its own, so that it parses like a
 * template. `expression` is undefined if it cannot be read.
 */
function bindingMarkup(
  file: string,
  attribute: string,
  expression: string | undefined,
  at: ts.Node,
): Markup {
  const text =
    expression === undefined ? undefined : `<i ${attribute}="${escapeQuotes(expression)}"></i>`;
  return { file, text, offsetIn: () => at.getStart() };
}

/** The markup for the decorator's `host` bindings, and for each argument of a `@HostListener`. */
function hostMarkup({ file, node, settings }: Declared): Markup[] {
  const bindings = [...fieldsOf(settings.get('host'))]
    .filter(([key]) => /^[[(]/.test(key))
    .map(([key, value]) =>
      bindingMarkup(file, key.startsWith('[') ? '[bound]' : '(event)', literalText(value), value),
    );
  const listenerArguments = node.members.flatMap((member) =>
    elementsOf(decoratorCall(member, 'HostListener')?.arguments[1]).map((value) => ({
      value,
      method: member.name?.getText(),
    })),
  );
  const callOf = (method: string): string => {
    const ofMethod = listenerArguments.filter((argument) => argument.method === method);
    return `${method}(${ofMethod.map(({ value }) => literalText(value)).join(', ')})`;
  };
  const listeners = listenerArguments.map(({ value, method }) => {
    const written = literalText(value);
    const expression = written !== undefined && method ? callOf(method) : written;
    return bindingMarkup(file, '(event)', expression, value);
  });
  return [...bindings, ...listeners];
}

function templateMarkup({ file, settings }: Declared, read: Directory['read']): Markup[] {
  const inline = settings.get('template');
  const url = settings.get('templateUrl');
  if (inline) {
    return [
      { file, text: literalText(inline), offsetIn: (offset) => inline.getStart() + 1 + offset },
    ];
  }
  if (!url) {
    return [];
  }
  const target = forwardSlashes(path.join(path.dirname(file), literalText(url) ?? ''));
  const text = literalText(url) && read(target);
  if (text === undefined) {
    return [{ file, text, offsetIn: () => url.getStart() }];
  }
  return [{ file: target, text, offsetIn: (offset) => offset }];
}

function scopeFor(from: string, { matcher, pipes }: Directory, mark: Scope['mark']): TemplateScope {
  const matched = new Map<Tag, Declared[]>();
  const match = (node: Tag): Declared[] => {
    const found = new Set<Declared>();
    matcher.match(ng.createCssSelectorFromNode(node), (_, declared) => found.add(declared));
    return [...found].filter((declared) => isVisibleFrom(declared, from));
  };
  return {
    locals: new Set(),
    outlets: new Map(),
    mark,
    directivesOn: (node) =>
      cached(matched, node, () => match(node)).map((declared) => ({
        declared,
        type: typeText(declared, from),
      })),
    pipeType(name) {
      const visible = pipes.get(name)?.filter((declared) => isVisibleFrom(declared, from)) ?? [];
      if (visible.length) {
        return visible.length === 1 ? typeText(visible[0], from) : undefined;
      }
      return Object.hasOwn(COMMON_PIPES, name)
        ? `import('@angular/common').${COMMON_PIPES[name]}`
        : undefined;
    },
  };
}

/** A template that cannot be read may do anything with any member that it could name. */
function readsEverything({ node }: Declared, { text }: Markup, mark: Scope['mark']): string {
  const words = [...(text ?? node.getText()).matchAll(/[A-Za-z_$][\w$]*/g)];
  const firstOffsets = new Map(words.toReversed().map((word) => [word[0], text ? word.index : 0]));
  return [...firstOffsets]
    .map(([name, offset]) => `${unfollowed([`${mark(offset)}this['${name}']`])};\n`)
    .join('');
}

type Place = Pick<Mapping, 'file' | 'offset'>;

/**
 * Printed code carries its places as marks: the place's index between two of these characters. They
 * become mappings at the end, once the offsets of the code are known.
 */
const MARK_EDGE = '\0';

function resolveMarks(marked: string, places: Place[]): Pick<TypedCode, 'code' | 'mappings'> {
  let code = '\n';
  const mappings: Mapping[] = [];
  for (const [position, piece] of marked.split(MARK_EDGE).entries()) {
    const isMark = position % 2 === 1;
    if (isMark) {
      mappings.push({ start: code.length, length: 1, ...places[Number(piece)] });
    } else {
      code += piece;
    }
  }
  return { code, mappings };
}

/**
 * Prints the function that stands for a template or a host binding, and says what could not be
 * read.
 */
function printFunction(
  declared: Declared,
  markup: Markup,
  directory: Directory,
  mark: Scope['mark'],
): { code: string; problem?: string } {
  const parsed =
    markup.text === undefined
      ? undefined
      : ng.parseTemplate(markup.text, markup.file, {
          preserveWhitespaces: true,
          preserveLineEndings: true,
        });
  if (!ts.isSourceFile(declared.node.parent)) {
    return { code: '', problem: 'its class is not at the top level' };
  }
  const problem = parsed
    ? parsed.errors?.[0]?.msg
    : 'its template is missing, or is not a plain string';
  const body =
    parsed && !problem
      ? printView(parsed.nodes, scopeFor(declared.file, directory, mark))
      : readsEverything(declared, markup, mark);
  const self = typeText(declared, declared.file);
  return { code: `;void function (this: ${self}) {\n${body}};\n`, problem };
}

/** The code to add to a file. Its mappings count from the start of that code. */
function appendixOf(classes: Declared[], directory: Directory): TypedCode {
  const places: Place[] = [];
  const gaps: NonNullable<TypedCode['gaps']> = [];
  let marked = '';
  for (const declared of classes) {
    for (const markup of [...templateMarkup(declared, directory.read), ...hostMarkup(declared)]) {
      const mark = (offset: number): string => {
        places.push({ file: markup.file, offset: markup.offsetIn(offset) });
        return `${MARK_EDGE}${places.length - 1}${MARK_EDGE}`;
      };
      const { code, problem } = printFunction(declared, markup, directory, mark);
      marked += code;
      if (problem) {
        gaps.push({ file: markup.file, problem: `${declared.name}: ${problem.split('\n')[0]}` });
      }
    }
  }
  return { ...resolveMarks(marked, places), gaps };
}

export function angularComponents(files: string[], { read }: FormatContext): FoundComponents {
  const classes = readDeclarations(new Map(files.map((file) => [file, read(file) ?? ''])));
  const pipes = groupBy(
    classes.filter(({ decorator }) => decorator === 'Pipe'),
    ({ settings }) => literalText(settings.get('name')),
  );
  const directory: Directory = { matcher: new ng.SelectorMatcher(), pipes, read };
  for (const declared of classes) {
    const selector = literalText(declared.settings.get('selector'));
    if (selector) {
      directory.matcher.addSelectables(ng.CssSelector.parse(selector), declared);
    }
  }

  const components = [...groupBy(classes, ({ file }) => file)].flatMap(
    ([file, classesInFile]): Component[] => {
      const { code, mappings, gaps } = appendixOf(classesInFile, directory);
      const translate = (text: string): TypedCode => ({
        code: text + code,
        mappings: [
          { start: 0, length: text.length, file, offset: 0 },
          ...mappings.map((one) => ({ ...one, start: one.start + text.length })),
        ],
        gaps,
      });
      return code.trim() || gaps?.length ? [{ file, codeFile: file, translate }] : [];
    },
  );
  return { components, helpers: { 'angular-templates': HELPERS } };
}
