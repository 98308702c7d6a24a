// Writes the functions that stand for the templates and host bindings of a file's classes.
import path from 'node:path';
import { ts } from 'ts-morph';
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
  /** Absent where it cannot be read. */
  text: string | undefined;
  /** Where an offset of the text is in the file. */
  offsetIn: (offset: number) => number;
}

interface Project {
  matcher: ng.SelectorMatcher<Declared>;
  pipes: Map<string | undefined, Declared[]>;
  read: FormatContext['read'];
}

/** A host binding is parsed as an attribute of an element of its own. */
function hostMarkup({ file, node, settings }: Declared): Markup[] {
  const listened = node.members.flatMap((member) =>
    elementsOf(decoratorCall(member, 'HostListener')?.arguments[1]).map((value) => ({
      key: '(event)',
      value,
      method: member.name?.getText(),
    })),
  );
  const bound = [...fieldsOf(settings.get('host'))].map(([key, value]) => ({
    key,
    value,
    method: undefined,
  }));
  return [...bound, ...listened]
    .filter(({ key }) => /^[[(]/.test(key))
    .map(({ key, value, method }) => {
      const written = literalText(value)?.replaceAll('"', '&quot;');
      const all = listened
        .filter((one) => one.method === method)
        .map((one) => literalText(one.value));
      const expression = method
        ? `${method}(${all.join(', ').replaceAll('"', '&quot;')})`
        : written;
      const text =
        written === undefined
          ? undefined
          : `<i ${key.startsWith('[') ? '[bound]' : '(event)'}="${expression}"></i>`;
      return { file, text, offsetIn: () => value.getStart() };
    });
}

function templateMarkup({ file, settings }: Declared, read: Project['read']): Markup[] {
  const [inline, url] = [settings.get('template'), settings.get('templateUrl')];
  if (inline) {
    return [
      { file, text: literalText(inline), offsetIn: (offset) => inline.getStart() + 1 + offset },
    ];
  }
  if (!url) {
    return [];
  }
  const target = path.posix.join(path.posix.dirname(file), literalText(url) ?? '');
  const text = literalText(url) && read(target);
  return [
    text === undefined
      ? { file, text, offsetIn: () => url.getStart() }
      : { file: target, text, offsetIn: (offset) => offset },
  ];
}

function scopeFor(from: string, { matcher, pipes }: Project, mark: Scope['mark']): TemplateScope {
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
      const own = pipes.get(name)?.filter((declared) => isVisibleFrom(declared, from)) ?? [];
      if (own.length) {
        return own.length === 1 ? typeText(own[0], from) : undefined;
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
  const first = new Map(words.toReversed().map((word) => [word[0], text ? word.index : 0]));
  return [...first]
    .map(([name, offset]) => `${unfollowed([`${mark(offset)}this['${name}']`])};\n`)
    .join('');
}

/** The code to add to a file. Its mappings count from the start of that code. */
function appendixOf(classes: Declared[], project: Project): TypedCode {
  const places: Pick<Mapping, 'file' | 'offset'>[] = [];
  const gaps: NonNullable<TypedCode['gaps']> = [];
  const functions = classes.flatMap((declared) =>
    [...templateMarkup(declared, project.read), ...hostMarkup(declared)].map((markup) => {
      const mark = (offset: number): string =>
        `\0${places.push({ file: markup.file, offset: markup.offsetIn(offset) }) - 1}\0`;
      const parsed =
        markup.text === undefined
          ? undefined
          : ng.parseTemplate(markup.text, markup.file, {
              preserveWhitespaces: true,
              preserveLineEndings: true,
            });
      const isNested = !ts.isSourceFile(declared.node.parent);
      const problem = isNested
        ? 'its class is not at the top level'
        : parsed
          ? parsed.errors?.[0]?.msg
          : 'its template is missing, or is not a plain string';
      if (problem) {
        gaps.push({ file: markup.file, problem: `${declared.name}: ${problem.split('\n')[0]}` });
      }
      if (isNested) {
        return '';
      }
      const body =
        parsed && !problem
          ? printView(parsed.nodes, scopeFor(declared.file, project, mark))
          : readsEverything(declared, markup, mark);
      return `;void function (this: ${typeText(declared, declared.file)}) {\n${body}};\n`;
    }),
  );

  let code = '\n';
  const mappings: Mapping[] = [];
  for (const [position, piece] of functions.join('').split('\0').entries()) {
    if (position % 2) {
      mappings.push({ start: code.length, length: 1, ...places[Number(piece)] });
    } else {
      code += piece;
    }
  }
  return { code, mappings, gaps };
}

export function angularComponents(files: string[], { read }: FormatContext): FoundComponents {
  const classes = readDeclarations(new Map(files.map((file) => [file, read(file) ?? ''])));
  const pipes = groupBy(
    classes.filter(({ decorator }) => decorator === 'Pipe'),
    ({ settings }) => literalText(settings.get('name')),
  );
  const project: Project = { matcher: new ng.SelectorMatcher(), pipes, read };
  for (const declared of classes) {
    const selector = literalText(declared.settings.get('selector'));
    if (selector) {
      project.matcher.addSelectables(ng.CssSelector.parse(selector), declared);
    }
  }

  const components = [...groupBy(classes, ({ file }) => file)].flatMap(
    ([file, own]): Component[] => {
      const { code, mappings, gaps } = appendixOf(own, project);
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
