// `ngc` checks less than a template does at run time. This adds the rest to the template's tree, so
// that the generator writes it in the right scope and under the right conditions:
//
//   [(held)]="current"       also stores `$event` in `current`
//   [source]="store"         also hands `store` to `UNFOLLOWED`, if no types say where it goes
//   *ngTemplateOutlet="…"    hands its context to a template, as `outlets.ts` describes
import { ts } from 'ts-morph';
import * as ng from '../../vendor/angular.ts';
import { SLOT, UNFOLLOWED } from '../format.ts';
import { isCompiled, lineageOf, membersNamed } from './catalog.ts';
import type { Described } from './directives.ts';
import { classBehind } from './environment.ts';
import type { Sources } from './names.ts';
import {
  addCall,
  bindingsOf,
  call,
  everythingIn,
  hasContextGuard,
  read,
  tagsIn,
  templateNamedBy,
  type Bound,
  type Tag,
} from './nodes.ts';
import { connectOutlets, CONTEXT_INPUT } from './outlets.ts';

function storeEvent(event: ng.TmplAstBoundEvent): void {
  const { handler } = event;
  const target = read(handler, 'value', call(SLOT, handler));
  event.handler = new ng.Binary(
    handler.span,
    handler.sourceSpan,
    '=',
    target,
    read(handler, '$event'),
  );
}

/** The types that take any value, and say nothing of what becomes of it. */
const VAGUE = /^(any|unknown|object|Object|\{\s*\})$/;

/**
 * `parameters` are the type parameters that count as vague too. The signature of a callback may be
 * as vague as it likes, since it does not hold the value.
 */
function isVague(node: ts.Node, parameters: string[]): boolean {
  if (ts.isFunctionTypeNode(node) || ts.isMethodSignature(node)) {
    return false;
  }
  const written = ts.isTypeNode(node) ? node.getText() : '';
  return (
    VAGUE.test(written) ||
    parameters.includes(written) ||
    ts.forEachChild(node, (child) => isVague(child, parameters)) === true
  );
}

/**
 * A library's `T` does not say where a value goes: that of `<mat-option [value]>` comes back
 * through its `<mat-select>`. Only a context guard, as `ngFor` has, shows where a `T` comes out.
 */
function vagueParametersOf(directive: Described, { parent }: ts.ClassElement): string[] {
  const parameters = ts.isClassLike(parent) ? (parent.typeParameters ?? []) : [];
  return directive.hasNgTemplateContextGuard ? [] : parameters.map(({ name }) => name.text);
}

/** Whether the types of a directive tell what it does with the value of an input. */
function isTyped(sources: Sources, directive: Described, input: ng.TcbInputMapping): boolean {
  const { classPropertyName: name, bindingPropertyName } = input;
  const isTransformed = input.transformType !== undefined || directive.coercedInputFields.has(name);
  if (isTransformed || bindingPropertyName === CONTEXT_INPUT) {
    return false;
  }
  if (directive.isGeneric && directive.requiresInlineTypeCtor) {
    return false;
  }
  const members = membersNamed(lineageOf(sources, classBehind(directive.ref)), name);
  return !members.some(
    (member) => isCompiled(member) && isVague(member, vagueParametersOf(directive, member)),
  );
}

/**
 * The directives on a tag that may hand their inputs to the variables of a template, in a way that
 * no type shows. That template may be the tag itself, inside the tag, or named in a binding.
 */
function handingOn(bound: Bound, tag: Tag, untyped: Set<object>): Described[] {
  const directives = bound.getDirectivesOfNode(tag) ?? [];
  const hasVariables = tag instanceof ng.TmplAstTemplate && tag.variables.length > 0;
  const namesUntyped = everythingIn(untyped.size ? bindingsOf(tag) : []).some((node) =>
    untyped.has(templateNamedBy(bound, node) ?? node),
  );
  if (namesUntyped) {
    return directives;
  }
  if (hasVariables) {
    return directives.filter((one) => !one.isGeneric || !one.hasNgTemplateContextGuard);
  }
  const mayQuery = untyped.size > 0 && directives.length > 0 && tag instanceof ng.TmplAstElement;
  return mayQuery && everythingIn(tag.children).some((node) => untyped.has(node)) ? directives : [];
}

function isFollowed(
  sources: Sources,
  { name, type }: ng.TmplAstBoundAttribute,
  directives: Described[],
  unfollowed: Described[],
): boolean {
  const takers = directives.flatMap((directive) =>
    (directive.inputs.getByBindingPropertyName(name) ?? []).map((input) => ({ directive, input })),
  );
  return (
    (type === ng.BindingType.Property || type === ng.BindingType.TwoWay) &&
    takers.length > 0 &&
    takers.every(
      ({ directive, input }) =>
        !unfollowed.includes(directive) && isTyped(sources, directive, input),
    )
  );
}

/** If the scope is in doubt, any binding may also go to a directive that is not known. */
export function addHiddenFlows(sources: Sources, bound: Bound, isInDoubt: boolean): void {
  const tags = tagsIn(bound.target.template ?? []);
  const untyped = new Set<object>(
    tags
      .map(({ tag }) => tag)
      .filter((tag) => tag instanceof ng.TmplAstTemplate)
      .filter((template) => template.variables.length && !hasContextGuard(bound, template)),
  );
  const connected = connectOutlets(bound, tags);
  for (const placed of tags) {
    const { tag } = placed;
    const directives = bound.getDirectivesOfNode(tag) ?? [];
    const unfollowed = isInDoubt ? directives : handingOn(bound, tag, untyped);
    for (const binding of bindingsOf(tag)) {
      const isCondition = binding.type === ng.BindingType.Class;
      const isHandled = isCondition || connected.has(binding);
      if (!isHandled && !isFollowed(sources, binding, directives, unfollowed)) {
        addCall(placed, UNFOLLOWED, binding.value);
      }
    }
  }
  // A shorthand such as `*ngIf` shares the events of its element.
  for (const event of new Set(tags.flatMap(({ tag }) => tag.outputs))) {
    if (event.type === ng.ParsedEventType.TwoWay) {
      storeEvent(event);
    }
  }
}

/** A host binding sets a property of an element, of which nothing is known. */
export function addHiddenFlowsOfHost({ bindings }: ng.TmplAstHostElement): void {
  for (const binding of bindings) {
    if (binding.type !== ng.BindingType.Class) {
      binding.value = call(UNFOLLOWED, binding.value);
    }
  }
}
