// Walks and builds the syntax trees of templates.
import { reachable } from '../../util/collections.ts';
import * as ng from '../../vendor/angular.ts';
import type { Described } from './directives.ts';

export type Bound = ng.BoundTarget<Described>;
export type Tag = ng.TmplAstElement | ng.TmplAstTemplate;

/**
 * The nodes and expressions directly within one. This looks at every field, and so also finds those
 * that Angular's visitors pass over.
 */
export function partsOf(node: object): object[] {
  return Object.entries(node).flatMap(([key, value]: [string, unknown]) => {
    if (typeof value !== 'object' || !value || /^i18n$|[sS]pan$|^errors$/.test(key)) {
      return [];
    }
    return 'visit' in value ? [value] : partsOf(value);
  });
}

export const everythingIn = (nodes: object[]): object[] => [...reachable(nodes, partsOf)];

export const isTag = (node: unknown): node is Tag =>
  node instanceof ng.TmplAstElement || node instanceof ng.TmplAstTemplate;

/**
 * Whether the node is the template that a shorthand such as `*ngIf` makes. That template repeats
 * its element's bindings, and only its `templateAttrs` are its own.
 */
const isShorthand = (node: Tag): node is ng.TmplAstTemplate =>
  node instanceof ng.TmplAstTemplate && !ng.isNgTemplate(node.tagName ?? '');

export const bindingsOf = (node: Tag): ng.TmplAstBoundAttribute[] =>
  isShorthand(node)
    ? node.templateAttrs.filter((one) => one instanceof ng.TmplAstBoundAttribute)
    : node.inputs;

/** A tag, and the list that it is in. What is added to that list sees the same variables. */
export interface Placed {
  tag: Tag;
  siblings: ng.TmplAstNode[];
}

export function tagsIn(nodes: ng.TmplAstNode[]): Placed[] {
  const inner = everythingIn(nodes).flatMap((node) =>
    'children' in node ? [node.children as ng.TmplAstNode[]] : [],
  );
  return [nodes, ...inner].flatMap((siblings) =>
    siblings.filter(isTag).map((tag) => ({ tag, siblings })),
  );
}

/** The template that an expression names by its `#reference`. */
export function templateNamedBy(bound: Bound, value: object): ng.TmplAstTemplate | undefined {
  const read = value instanceof ng.ASTWithSource ? value.ast : value;
  const reference = read instanceof ng.PropertyRead ? bound.getExpressionTarget(read) : null;
  const target = reference instanceof ng.TmplAstReference && bound.getReferenceTarget(reference);
  return target instanceof ng.TmplAstTemplate ? target : undefined;
}

export const hasContextGuard = (bound: Bound, template: ng.TmplAstTemplate): boolean =>
  bound.getDirectivesOfNode(template)?.some((one) => one.hasNgTemplateContextGuard) === true;

/** Builds `receiver.name`, or else the bare name, at the place of another expression. */
export function read({ span, sourceSpan }: ng.AST, name: string, receiver?: ng.AST): ng.AST {
  const owner = receiver ?? new ng.ImplicitReceiver(span, sourceSpan);
  return new ng.PropertyRead(span, sourceSpan, sourceSpan, owner, name);
}

/** Builds a call of one of our helpers. */
export function call(helper: string, value: ng.AST): ng.AST {
  const { span, sourceSpan } = value;
  return new ng.Call(span, sourceSpan, read(value, helper), [value], sourceSpan);
}

/** Makes the generator write a call of a helper as a statement, after the tag and its siblings. */
export function addCall({ tag, siblings }: Placed, helper: string, value: ng.AST): void {
  siblings.push(new ng.TmplAstBoundText(call(helper, value), tag.sourceSpan));
}
