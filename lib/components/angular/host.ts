// Hands a class's `host` settings, `@HostBinding`s and `@HostListener`s to Angular's parser.
import type { ts } from 'ts-morph';
import * as ng from '../../vendor/angular.ts';
import { fieldsOf, itemsOf, keyOf, textOf, type Fields } from './constants.ts';
import { decoratorCalls } from './decorated.ts';
import type { Sources } from './names.ts';

/** Builds the nodes of Angular's parser. They have offsets into the file of the class. */
function nodeMaker(sources: Sources, owner: ts.ClassDeclaration) {
  const tree = owner.getSourceFile();
  const file = new ng.ParseSourceFile(tree.text, tree.fileName);
  function spanOf(node: ts.Node): ng.ParseSourceSpan {
    const place = node.getSourceFile() === tree ? node : owner;
    const [start, end] = [place.getStart(), place.end].map(
      (offset) => new ng.ParseLocation(file, offset, 0, 0),
    );
    return new ng.ParseSourceSpan(start, end);
  }
  function stringAt(node: ts.Node, text = textOf(sources, node)): ng.StaticSourceNode {
    if (text === undefined) {
      throw new Error('a host binding is not a constant string');
    }
    return { kind: 'string', source: text, text, sourceSpan: spanOf(node) };
  }
  return { spanOf, stringAt };
}

/** Returns null if the class has no host bindings. Throws if one cannot be read. */
export function hostElementOf(
  sources: Sources,
  node: ts.ClassDeclaration,
  selector: string | undefined,
  settings: Fields,
): ng.TmplAstHostElement | null {
  const { spanOf, stringAt } = nodeMaker(sources, node);
  const fields = settings.has('host') ? fieldsOf(sources, settings.get('host')) : [];
  if (!fields) {
    throw new Error('its host settings are not constant');
  }
  const literals = [...fields]
    .filter(([key]) => /^[[(]/.test(key))
    .map(([key, value]) => ({
      key: stringAt(value, key),
      value: stringAt(value),
      sourceSpan: spanOf(value),
    }));
  const decorated = (name: string) =>
    node.members.flatMap((member) =>
      decoratorCalls(sources, member, name).map((call) => ({
        call,
        memberName: stringAt(call, keyOf(member) ?? ''),
        memberSpan: spanOf(call),
        decoratorSpan: spanOf(call),
      })),
    );
  const bindings = decorated('HostBinding').map(({ call, ...member }) => ({
    ...member,
    arguments: call.arguments.map((argument) => stringAt(argument)),
  }));
  const listeners = decorated('HostListener').map(({ call, ...member }) => ({
    ...member,
    eventName: stringAt(call.arguments.at(0) ?? call),
    arguments: itemsOf(sources, call.arguments.at(1)).map((argument) => stringAt(argument)),
  }));
  const host = ng.createHostElement(
    'directive',
    selector ?? null,
    spanOf(node),
    literals,
    bindings,
    listeners,
  );
  // Angular drops a binding that does not parse, and says nothing.
  const parsed = host ? host.bindings.length + host.listeners.length : 0;
  if (parsed < literals.length + bindings.length + listeners.length) {
    throw new Error('a host binding does not parse');
  }
  return host;
}
