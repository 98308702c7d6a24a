// The flow analysis follows the value of a site from its declaration to everywhere that it goes. It
// records the members that are read on the way (uses), the other sites that the value reaches
// (flows), and the reasons that the site must keep the aggregate (pins). For example:
//
//   interface Store { get(): string; put(): void; list(): string[]; clear(): void }
//
//   function report(store: Store) {
//     const [first] = [store];
//     first.list();
//     show(store);
//   }
//   function show(source: Store) {
//     source.get();
//   }
//   function debug(target: Store) {
//     (target as any).dump();
//   }
//
//   Site            Uses   Flows to      Pins
//   report.store    list   show.source
//   show.source     get
//   debug.target                         cast
//
// `report` never writes `store.list`, but `first` takes its type from `store`, so what is read from
// `first` counts. The walk stops at `source`, which is a site with a trace of its own. The flow
// tells the solver that `store` must also offer all that `source` needs. The cast in `debug` hides
// what is read, so `target` keeps the aggregate.
//
// The walk keeps two work lists. A holder is a declaration that takes its type from the site
// (`store`, `first`), and each reference to a holder is an expression to look at. The code around
// an expression may then add more expressions (`[store]`) or more holders.
//
//   trace-sites.ts       The entry point: starts a trace at each site, and links the traces
//   trace.ts             What a trace records
//   follow.ts            The loop over the work lists, and the step from a holder to its references
//   uses.ts              The step from an expression to the code around it
//   members-read.ts      Member accesses and destructuring
//   calls.ts             Arguments and the results of calls
//   props.ts             Props that are passed beside their component
//   attributes.ts        Attributes that a Vue component does not declare
//   tags.ts              Attributes of elements, and props whose types say too little
//   models.ts            From a prop back to the parents that bind it both ways
//   vague.ts             Which types of props take anything
//   route-data.ts        What a SvelteKit route gives to its page
//   relate.ts            What the type of a destination demands of the value
//   origin.ts            Which declaration gives a destination its type
//   carriers.ts          Which types are the aggregate or contain it, such as `Promise<Store>`
//   overrides.ts         Flows from a parameter into overrides and implementations
//   implementations.ts   Finds those overrides and implementations
//   inheritance.ts       Flows between a property and the properties that it overrides
//   structural.ts        Flows of a property when its whole object is assigned to another type
//   handovers.ts         Finds those assignments of whole objects
//   constraints.ts       What a type parameter demands of the aggregate as its argument
//   functions.ts         Which declaration holds a function
//   untyped.ts           Reads through `any` and `arguments`
//   blind.ts             Pins for unseen files and unresolved imports
//   blind-reads.ts       Pins for the parts of templates that have no typed code
//   relays.ts            Through the generic directives of a template
//   other-uses.ts        Whether a value that needs no member is used at all
//
// These files follow the flows that wrappers and casts hide from the compiler:
//
//   shared-wrappers.ts   From a list or a mapper that is filled, back to all who have it
//   filling.ts           Which code puts a value into a wrapper
//   givers.ts            Which expressions give a declaration its values
//   receivers.ts         Into the objects and callbacks that generic code calls
//   casts.ts             Through a cast of the value, or of the object that it is written to
//   owner-casts.ts       From a property, through the casts of its object
//   widened.ts           Through `unknown` or a supertype, to a cast that gives the type back
//   untyped-steps.ts     The steps of that walk
//   registrations.ts     Into a container, which hands the value to anyone
//   twins.ts             Into the function that another build has in the callee's place
import { ts } from 'ts-morph';
import { isSingleFileComponent } from '../../model/scripts.ts';
import { descendants } from '../../util/tree.ts';
import { isGeneratedNode, realFileOf } from '../../workspace/places.ts';
import { isAssignedPatternKey, referencesTo } from '../references.ts';
import { encloses, expressionAt, isAssignment, isProperty, nameOf } from '../syntax.ts';
import { relateToRelatives } from './inheritance.ts';
import { assignThroughPattern } from './members-read.ts';
import { pinIfListenedTo, writeBacksOf } from './models.ts';
import { copiesOfProperty } from './route-data.ts';
import { pin, type Trace } from './trace.ts';
import { needUntypedReads } from './untyped.ts';
import { use, useHolder } from './uses.ts';
import { followWidened } from './widened.ts';

/**
 * A `typeof store` in the user's code pins the site. A component's generated code, however, hands
 * values to its template by their types, as in `{ store: typeof store }`, and there the walk goes
 * on.
 */
function followTypeQuery(trace: Trace, name: ts.Node): void {
  if (!isGeneratedNode(trace.scope.index.workspace, name.parent)) {
    return pin(trace, 'type-query', name);
  }
  const property = ts.findAncestor(
    name,
    (node) => ts.isPropertyAssignment(node) || ts.isPropertySignature(node),
  );
  if (property) {
    trace.holders.add(property);
  }
}

/** Whether the expression is the left side of a plain `=`, which does not read the old value. */
const isOverwritten = (expression: ts.Node): boolean =>
  isAssignment(expression.parent) &&
  expression.parent.left === expression &&
  expression.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;

function followReference(trace: Trace, holder: ts.Node, name: ts.Node): void {
  const { checker } = trace.scope;
  const { parent } = name;
  const expression = expressionAt(name);
  const isImportOrExport =
    ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isImportClause(parent);
  if (isImportOrExport || isOverwritten(expression) || ts.isTypePredicateNode(parent)) {
    return;
  }
  if (ts.isBindingElement(parent) && parent.initializer !== name) {
    trace.holders.add(parent);
  } else if (isAssignedPatternKey(name)) {
    if (!ts.isVariableDeclaration(holder)) {
      assignThroughPattern(trace, parent, checker.getTypeAtLocation(holder));
    }
  } else if (ts.isTypeNode(parent) || ts.isQualifiedName(parent)) {
    followTypeQuery(trace, name);
  } else {
    trace.expressions.add(expression);
  }
}

/** Each `this.name` in the methods of a literal that has the property. */
const readsThroughThis = (property: ts.Node): ts.Node[] =>
  descendants(property.parent, ts.isPropertyAccessExpression).filter(
    ({ expression, name }) =>
      expression.kind === ts.SyntaxKind.ThisKeyword &&
      name.text === nameOf(property) &&
      !encloses(property, name) &&
      ts.findAncestor(
        name,
        (node) =>
          ts.isFunctionLike(node) && !ts.isArrowFunction(node) && encloses(property.parent, node),
      ),
  );

/**
 * What a component exposes, or returns from `setup` or `data`, is a literal. Its members become
 * those of the instance through types that the walk cannot follow, so they are looked up by name.
 */
const isInComponent = ({ scope: { index } }: Trace, node: ts.Node): boolean =>
  isSingleFileComponent(realFileOf(index.workspace, node.getSourceFile().fileName));

function followWriteBacks(trace: Trace, prop: ts.Node): void {
  const { index, checker, carries } = trace.scope;
  for (const read of writeBacksOf(index, prop)) {
    const type = checker.getTypeAtLocation(prop);
    if (carries(type)) {
      use(trace, read, type);
    }
  }
  pinIfListenedTo(trace, prop);
}

function followHolder(trace: Trace, holder: ts.Node): void {
  const isInLiteral = ts.isObjectLiteralExpression(holder.parent);
  if (isProperty(holder) || isInLiteral) {
    needUntypedReads(trace, holder);
  }
  if (ts.isPropertySignature(holder)) {
    followWriteBacks(trace, holder);
  }
  if (isInLiteral) {
    for (const read of readsThroughThis(holder)) {
      trace.expressions.add(read);
    }
  }
  const isHandled = useHolder(trace, holder);
  if (isHandled && !(isInLiteral && isInComponent(trace, holder))) {
    return;
  }
  const { index } = trace.scope;
  for (const declaration of [holder, ...copiesOfProperty(index, holder)]) {
    for (const name of referencesTo(index, declaration)) {
      followReference(trace, holder, name);
    }
  }
  if (!isHandled) {
    relateToRelatives(trace, holder);
  }
}

/**
 * Whether the expression reads a holder whose type is `any` or `any[]`, as loose projects allow.
 */
function isUntypedRead(trace: Trace, expression: ts.Node, type: ts.Type): boolean {
  const isUntyped =
    type.flags & ts.TypeFlags.Any || (type.getNumberIndexType()?.flags ?? 0) & ts.TypeFlags.Any;
  if (!isUntyped) {
    return false;
  }
  const declaration = trace.scope.checker.getSymbolAtLocation(expression)?.valueDeclaration;
  // `const all = []` is an `any[]` where it is filled or counted, but no element is read there.
  const isEvolvingPush =
    ts.isPropertyAccessExpression(expression.parent) &&
    ['push', 'unshift', 'length'].includes(expression.parent.name.text);
  return declaration !== undefined && trace.holders.has(declaration) && !isEvolvingPush;
}

function followExpression(trace: Trace, expression: ts.Node): void {
  const { checker, carries, followsAnnotated } = trace.scope;
  const declared = checker.getTypeAtLocation(expression);
  // In a class, the type of `this` is a type parameter.
  const type =
    followsAnnotated && declared.isTypeParameter() ? checker.getApparentType(declared) : declared;
  if (carries(type)) {
    use(trace, expression as ts.Expression, type);
  } else if (isUntypedRead(trace, expression, type)) {
    pin(trace, 'escapes-as-any', expression);
  }
}

/** Walks the trace's holders and expressions until neither grows. */
export function follow(trace: Trace): Trace {
  const doneHolders = new Set<ts.Node>();
  const doneExpressions = new Set<ts.Node>();
  while (doneHolders.size < trace.holders.size || doneExpressions.size < trace.expressions.size) {
    for (const holder of trace.holders) {
      if (!doneHolders.has(holder)) {
        doneHolders.add(holder);
        followHolder(trace, holder);
      }
    }
    for (const expression of trace.expressions) {
      if (!doneExpressions.has(expression)) {
        doneExpressions.add(expression);
        followExpression(trace, expression);
      }
    }
  }
  return trace;
}

/** Like `follow`, but also goes on from where the value is cast back after it was widened. */
export function followWithWidened(trace: Trace): Trace {
  let known = 0;
  while (follow(trace).widened.size > known) {
    known = trace.widened.size;
    followWidened(trace);
  }
  return trace;
}
