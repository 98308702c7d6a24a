// Describes the directives of a scope in the form that Angular's binder and generator take.
import { ts } from 'ts-morph';
import { cached } from '../../util/collections.ts';
import { hasModifier } from '../../util/tree.ts';
import * as ng from '../../vendor/angular.ts';
import { lineageOf, membersNamed, type Catalog } from './catalog.ts';
import { keyOf } from './constants.ts';
import { referenceTo } from './environment.ts';
import type { Directive, HostDirective } from './metadata.ts';

const { Static, Readonly, NonPublicAccessibilityModifier: NonPublic } = ts.ModifierFlags;

export type Described = ng.TcbDirectiveMetadata;

/** The static members whose names have a prefix, by the rest of the name. */
function staticsWithPrefix(
  classes: ts.ClassDeclaration[],
  prefix: string,
): [string, ts.ClassElement][] {
  return classes
    .flatMap(({ members }) => members)
    .filter((member) => keyOf(member)?.startsWith(prefix) && hasModifier(member, Static))
    .map((member) => [keyOf(member)?.slice(prefix.length) ?? '', member]);
}

/** Whether the compiler can lift a class's type parameters from its constructor and inputs. */
function canInferTypes({ inputs }: Directive, lineage: ts.ClassDeclaration[]): boolean {
  const constructors =
    lineage
      .map(({ members }) => members.filter(ts.isConstructorDeclaration))
      .find(({ length }) => length) ?? [];
  const members = [...inputs.keys()].flatMap((name) => membersNamed(lineage, name).slice(0, 1));
  return (
    constructors.filter(({ body }) => !body).length <= 1 &&
    ![...constructors, ...members].some((member) => hasModifier(member, NonPublic))
  );
}

function describe({ sources }: Catalog, directive: Directive): Described {
  const { node } = directive;
  const ref = referenceTo(node);
  const lineage = lineageOf(sources, node);
  const inputs = [...directive.inputs];
  const accepted = new Map(staticsWithPrefix(lineage, 'ngAcceptInputType_'));
  const fields = inputs.filter(([, { isSignal }]) => !isSignal);
  const coerced = fields.filter(([name, input]) => input.isTransformed || accepted.has(name));
  const readOnly = fields.filter(([name]) =>
    membersNamed(lineage, name).some((member) => hasModifier(member, Readonly)),
  );
  const mapped = inputs.map(([name, { alias, isSignal, isTransformed }]) => {
    const input = {
      classPropertyName: name,
      bindingPropertyName: alias,
      isSignal,
      required: false,
    };
    return [name, { ...input, transformType: isTransformed ? 'unknown' : undefined }] as const;
  });
  const typeParameters = node.typeParameters?.map(({ name: { text } }) => ({
    name: text,
    representation: text,
    representationWithDefault: text,
  }));
  return {
    ref,
    name: ref.name,
    selector: directive.selector ?? null,
    exportAs: directive.exportAs,
    isComponent: directive.isComponent,
    matchSource: ng.MatchSource.Selector,
    inputs: ng.ClassPropertyMapping.fromMappedObject<ng.TcbInputMapping>(
      Object.fromEntries(mapped),
    ),
    outputs: ng.ClassPropertyMapping.fromMappedObject(Object.fromEntries(directive.outputs)),
    coercedInputFields: new Set(coerced.map(([name]) => name)),
    restrictedInputFields: new Set(readOnly.map(([name]) => name)),
    // In brackets, a private input can be reached too.
    stringLiteralInputFields: new Set(directive.inputs.keys()),
    undeclaredInputFields: new Set(),
    isGeneric: typeParameters !== undefined,
    typeParameters: typeParameters ?? null,
    // With this, the generator gives the directive `any` for each type argument.
    requiresInlineTypeCtor: !canInferTypes(directive, lineage),
    // `ngc` does not let a directive inherit guards.
    hasNgTemplateContextGuard: staticsWithPrefix([node], 'ngTemplateContextGuard').length > 0,
    ngTemplateGuards: staticsWithPrefix([node], 'ngTemplateGuard_').map(([inputName, member]) => ({
      inputName,
      type: ts.isMethodDeclaration(member) ? 'invocation' : 'binding',
    })),
    hasNgFieldDirective: node.getSourceFile().fileName.includes('/@angular/forms/'),
    publicMethods: new Set(
      lineage.flatMap(({ members }) =>
        members.filter(ts.isMethodDeclaration).flatMap((method) => keyOf(method) ?? []),
      ),
    ),
    // The rest matters only for messages.
    isStructural: false,
    isStandalone: true,
    isExplicitlyDeferred: false,
    preserveWhitespaces: false,
    ngContentSelectors: null,
    animationTriggerNames: null,
  };
}

/** The bindings that a host offers, under the host's names for them. */
function offered<T extends ng.InputOrOutput>(
  bindings: ng.ClassPropertyMapping<T>,
  aliases: Map<string, string>,
): ng.ClassPropertyMapping<T> {
  const entries = [...bindings].flatMap((binding) => {
    const alias = aliases.get(binding.bindingPropertyName);
    return alias ? [[binding.classPropertyName, { ...binding, bindingPropertyName: alias }]] : [];
  });
  return ng.ClassPropertyMapping.fromMappedObject<T>(Object.fromEntries(entries));
}

/** A directive with its host directives and theirs, which all come to an element with it. */
export interface Family {
  members: Described[];
  /** The name of a host directive that could not be read. */
  missing?: string;
}

function addHostDirectives(
  catalog: Catalog,
  family: Family,
  hostDirectives: HostDirective[],
  hosts: ts.Node[],
): void {
  for (const { node, inputs, outputs } of hostDirectives) {
    const found = catalog.metadataOf(node);
    if (found?.kind !== 'directive' || hosts.includes(node)) {
      family.missing = referenceTo(node).name;
      continue;
    }
    addHostDirectives(catalog, family, found.hostDirectives, [...hosts, node]);
    const described = describe(catalog, found);
    family.members.push({
      ...described,
      matchSource: ng.MatchSource.HostDirective,
      inputs: offered(described.inputs, inputs),
      outputs: offered(described.outputs, outputs),
    });
  }
}

const families = new WeakMap<Directive, Family>();

export function familyOf(catalog: Catalog, directive: Directive): Family {
  return cached(families, directive, () => {
    const family: Family = { members: [] };
    addHostDirectives(catalog, family, directive.hostDirectives, [directive.node]);
    family.members.push(describe(catalog, directive));
    return family;
  });
}

const selectors = new WeakMap<Directive, ng.CssSelector[]>();

export function binderFor(catalog: Catalog, directives: Directive[]): ng.R3TargetBinder<Described> {
  const matcher = new ng.SelectorMatcher<Described[]>();
  for (const directive of directives) {
    const { selector } = directive;
    if (selector) {
      const parsed = cached(selectors, directive, () => ng.CssSelector.parse(selector));
      matcher.addSelectables(parsed, familyOf(catalog, directive).members);
    }
  }
  return new ng.R3TargetBinder(matcher);
}
