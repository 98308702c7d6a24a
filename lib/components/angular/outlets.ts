// Gives the variables of an `ng-template` the types of the contexts that its outlets hand to it.
// `ngc` leaves such variables `any`, which would hide what is read from them.
//
//   <ng-template #row let-item>{{ item.list() }}</ng-template>
//   <ng-container *ngTemplateOutlet="row; context: { $implicit: store }" />
//
// The context becomes a variable of the whole function, and `let-item` becomes a `@let`:
//
//   { const _t1 = [__rolesplit_context1.$implicit][0]; "" + _t1.list(); }
//   var __rolesplit_context1 = { "$implicit": this["store"] };
import { groupBy, reachable } from '../../util/collections.ts';
import * as ng from '../../vendor/angular.ts';
import {
  addCall,
  bindingsOf,
  everythingIn,
  hasContextGuard,
  read,
  templateNamedBy,
  type Bound,
  type Placed,
} from './nodes.ts';

/** `adapt.ts` turns a call of a name that starts with this into the declaration of that name. */
export const CONTEXT = '__rolesplit_context';

export const CONTEXT_INPUT = 'ngTemplateOutletContext';

interface Outlet extends Placed {
  template: ng.TmplAstTemplate;
  context: ng.TmplAstBoundAttribute;
  /** The name of the variable that holds the context. */
  variable: string;
}

function findOutlets(bound: Bound, tags: Placed[]): Outlet[] {
  return tags.flatMap((placed, position) => {
    const [named, context] = ['ngTemplateOutlet', CONTEXT_INPUT].map((name) =>
      bindingsOf(placed.tag).find((binding) => binding.name === name),
    );
    const template = named && templateNamedBy(bound, named.value);
    return template && context && !hasContextGuard(bound, template)
      ? [{ ...placed, template, context, variable: `${CONTEXT}${position}` }]
      : [];
  });
}

/** The type of a context cannot be inferred if the outlet is shown by its own template. */
function withoutRecursive(outlets: Outlet[]): Outlet[] {
  const inner = new Map(
    outlets.map((outlet) => {
      const body = new Set(everythingIn(outlet.template.children));
      return [outlet, outlets.filter(({ tag }) => body.has(tag))];
    }),
  );
  const within = (outlet: Outlet): Outlet[] => inner.get(outlet) ?? [];
  return outlets.filter((outlet) => !reachable(within(outlet), within).has(outlet));
}

/** An outlet may leave out a variable that another outlet gives. */
function mayHave(context: ng.AST, name: string): boolean {
  const value = context instanceof ng.ASTWithSource ? context.ast : context;
  return (
    !(value instanceof ng.LiteralMap) ||
    value.keys.some((key) => key.kind === 'spread' || key.key === name)
  );
}

function declarationOf(variable: ng.TmplAstVariable, outlets: Outlet[]): ng.TmplAstLetDeclaration {
  const { sourceSpan: place, keySpan } = variable;
  const span = new ng.ParseSpan(0, 0);
  const sourceSpan = span.toAbsolute(place.start.offset);
  const zero = new ng.LiteralPrimitive(span, sourceSpan, 0);
  const key = variable.value || '$implicit';
  const values = outlets
    .filter(({ context }) => mayHave(context.value, key))
    .map((outlet) => read(zero, key, read(zero, outlet.variable)));
  const value = new ng.KeyedRead(
    span,
    sourceSpan,
    new ng.LiteralArray(span, sourceSpan, values),
    zero,
  );
  return new ng.TmplAstLetDeclaration(variable.name, value, place, keySpan, keySpan);
}

/** Returns the outlets' bindings that it has taken care of. */
export function connectOutlets(bound: Bound, tags: Placed[]): Set<ng.TmplAstBoundAttribute> {
  const outlets = withoutRecursive(findOutlets(bound, tags));
  for (const [template, own] of groupBy(outlets, (outlet) => outlet.template)) {
    const variables = template.variables.splice(0);
    template.children.unshift(...variables.map((variable) => declarationOf(variable, own)));
  }
  for (const outlet of outlets) {
    const { value } = outlet.context;
    addCall(outlet, outlet.variable, value);
    // The directive itself takes any context, so the analysis would lose the value there.
    outlet.context.value = new ng.LiteralPrimitive(value.span, value.sourceSpan, null);
  }
  return new Set(outlets.map(({ context }) => context));
}
