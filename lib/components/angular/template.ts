// Prints the nodes of a template as TypeScript statements. The statements are never run. They only
// have to use each value as the template does, so that the analysis and the compiler can see it.
//
//   @for (store of stores; track store) {
//     <app-row [source]="store" (click)="store.clear()" />
//   }
//
// With a component `Row` that has the input `source`, this becomes the code below. Some braces, and
// the loop's other variables such as `$index`, are left out here.
//
//   for (const item of this['stores']!) {
//     const store$ = item; void store$;
//     void store$;
//     (null! as Row)['source'] = store$;
//     void (($event$: any) => { void $event$; store$.clear(); });
//   }
//
// A binding to an input is an assignment to the directive's property, so `stores` flows into
// `Row.source`. A binding that no known directive takes is passed to `UNFOLLOWED`, which pins the
// site. `void` marks a variable as used, for projects with `noUnusedLocals`.
import * as ng from '../../vendor/angular.ts';
import { SLOT } from '../format.ts';
import { literalText, type Declared, type Input } from './declarations.ts';
import { expressionsIn, printExpression, unfollowed, type Scope } from './expressions.ts';

export interface TemplateScope extends Scope {
  /** The project's directives that match an element, each with its class as a type. */
  directivesOn: (node: Tag) => { declared: Declared; type: string }[];
  /**
   * The `ng-template`s that an outlet can name here. A template is left out while it is being
   * printed, which ends recursion.
   */
  outlets: ReadonlyMap<string, ng.TmplAstTemplate>;
}

export type Tag = ng.TmplAstElement | ng.TmplAstTemplate;

type Variables = [name: string, value: string][];

const ANY = 'null as any';

const isTag = (node: unknown): node is Tag =>
  node instanceof ng.TmplAstElement || node instanceof ng.TmplAstTemplate;

const withLocals = (scope: TemplateScope, names: string[]): TemplateScope => ({
  ...scope,
  locals: new Set([...scope.locals, ...names]),
});

const declaration = ([name, value]: Variables[number]): string =>
  `const ${name}$ = ${value}; void ${name}$;\n`;

function block(variables: Variables, children: ng.TmplAstNode[], scope: TemplateScope): string {
  const names = variables.map(([name]) => name);
  const body = printView(children, withLocals(scope, names));
  return `{\n${variables.map(declaration).join('')}${body}}\n`;
}

/**
 * Whether the node is the template that a shorthand such as `*ngIf` makes. That template repeats
 * its element's bindings, and only its `templateAttrs` are its own.
 */
const isShorthand = (node: Tag): node is ng.TmplAstTemplate =>
  node instanceof ng.TmplAstTemplate && node.tagName !== 'ng-template';

const bindingsOf = (node: Tag): ng.TmplAstBoundAttribute[] =>
  isShorthand(node)
    ? node.templateAttrs.filter((one) => one instanceof ng.TmplAstBoundAttribute)
    : node.inputs;

const valueOf = (node: Tag, name: string): ng.AST | undefined =>
  bindingsOf(node).find((one) => one.name === name)?.value;

/** Gives a value to an input of the directive whose class is `type`. */
function printAssignment(type: string, { property, kind }: Input, value: string): string {
  if (kind === 'transformed') {
    return unfollowed([value]);
  }
  const field = `(null! as ${type})['${property}']`;
  return kind === 'signal' ? `${SLOT}(${field}).value = ${value}` : `${field} = ${value}`;
}

function printInput(
  node: Tag,
  { name, value }: ng.TmplAstBoundAttribute,
  scope: TemplateScope,
): string {
  const printed = printExpression(value, scope);
  const statements = scope.directivesOn(node).flatMap(({ declared, type }) => {
    const input = declared.inputs.get(name);
    return input ? [printAssignment(type, input, printed)] : [];
  });
  // A directive may hand its inputs to the variables of its template, by types that only it knows.
  const isHandedOn = node instanceof ng.TmplAstTemplate && node.variables.length > 0;
  if (!statements.length || isHandedOn) {
    statements.push(unfollowed([printed]));
  }
  return statements.map((statement) => `${statement};\n`).join('');
}

function printOutput(
  node: Tag,
  { name, handler }: ng.TmplAstBoundEvent,
  scope: TemplateScope,
): string {
  const body = `{ void $event$; ${printExpression(handler, withLocals(scope, ['$event']))}; }`;
  const source = scope.directivesOn(node).find(({ declared }) => declared.outputs.has(name));
  if (!source) {
    return `void (($event$: any) => ${body});\n`;
  }
  const emitter = `(null! as ${source.type})['${source.declared.outputs.get(name)}']`;
  return `${emitter}.subscribe(($event$) => ${body});\n`;
}

/**
 * Prints the template that an outlet names in its place, with the variables that the context gives.
 */
function printOutlet(node: Tag, scope: TemplateScope): string | undefined {
  const named = valueOf(node, 'ngTemplateOutlet');
  const context = valueOf(node, 'ngTemplateOutletContext');
  const name =
    named instanceof ng.ASTWithSource && named.ast instanceof ng.PropertyRead ? named.ast.name : '';
  const template = scope.outlets.get(name);
  if (!template || !context) {
    return undefined;
  }
  const variables = template.variables.map((one): Variables[number] => [
    one.name,
    `context['${one.value || '$implicit'}']`,
  ]);
  const outlets = new Map([...scope.outlets].filter(([other]) => other !== name));
  const value = printExpression(context, scope);
  const body = block(variables, template.children, { ...scope, outlets });
  return `{ const context = ${value}; void context;\n${body}}\n`;
}

/**
 * Prints the body of an `ng-template`, under its `ngIf` or `ngFor` if it has one. `handled` names
 * the bindings that this covers.
 */
function printEmbedded(
  node: ng.TmplAstTemplate,
  scope: TemplateScope,
): { code: string; handled: string[] } {
  const condition = valueOf(node, 'ngIf');
  const list = valueOf(node, 'ngForOf');
  const body = (given: Record<string, string>): string =>
    block(
      node.variables.map(({ name, value }) => [name, given[value || '$implicit'] ?? ANY]),
      node.children,
      scope,
    );
  if (condition && !valueOf(node, 'ngIfThen')) {
    const value = printExpression(condition, scope);
    return {
      code: `if (${value}) ${body({ $implicit: `${value}!`, ngIf: `${value}!` })}`,
      handled: ['ngIf'],
    };
  }
  if (!list) {
    return { code: body({}), handled: [] };
  }
  const value = printExpression(list, scope);
  const tracker = valueOf(node, 'ngForTrackBy');
  const tracking = tracker ? `${printExpression(tracker, scope)}?.(0, item);` : '';
  const loopBody = body({ $implicit: 'item', ngForOf: value });
  return {
    code: `for (const item of ${value}!) { void item; ${tracking}\n${loopBody}}\n`,
    handled: ['ngForOf', 'ngForTrackBy'],
  };
}

function printTag(node: Tag, scope: TemplateScope): string {
  const outlet = printOutlet(node, scope);
  const inner =
    node instanceof ng.TmplAstTemplate
      ? printEmbedded(node, scope)
      : { code: printNodes(node.children, scope), handled: [] };
  const handled = [...inner.handled, ...(outlet ? ['ngTemplateOutletContext'] : [])];
  return [
    ...bindingsOf(node)
      .filter(({ name }) => !handled.includes(name))
      .map((input) => printInput(node, input, scope)),
    ...(isShorthand(node) ? [] : node.outputs).map((output) => printOutput(node, output, scope)),
    outlet ?? '',
    inner.code,
  ].join('');
}

/** The nodes directly within a node, whatever kind of block that is. */
const childrenOf = (node: object): ng.TmplAstNode[] =>
  Object.entries(node).flatMap(([key, value]: [string, unknown]) => {
    if (/^(children|branches|groups|cases|empty|placeholder|loading|error)$/.test(key)) {
      return [value ?? []].flat() as ng.TmplAstNode[];
    }
    return /^(vars|placeholders|triggers|\w+Triggers)$/.test(key)
      ? (Object.values(value ?? {}) as ng.TmplAstNode[])
      : [];
  });

function printBranch(
  { expression, expressionAlias, children }: ng.TmplAstIfBlock['branches'][number],
  scope: TemplateScope,
): string {
  const condition = expression ? printExpression(expression, scope) : 'true';
  const variables: Variables = expressionAlias ? [[expressionAlias.name, `${condition}!`]] : [];
  return `if (${condition}) ${block(variables, children, scope)}`;
}

function printForLoop(node: ng.TmplAstForLoopBlock, scope: TemplateScope): string {
  const variables: Variables = [
    [node.item.name, 'item'],
    ...node.contextVariables.map(({ name }): Variables[number] => [name, ANY]),
  ];
  // The `track` expression sees the loop's variables, so it is printed as the body's first node.
  const tracked = node.trackBy ? [new ng.TmplAstBoundText(node.trackBy, node.sourceSpan)] : [];
  const list = printExpression(node.expression, scope);
  const body = block(variables, [...tracked, ...node.children], scope);
  const whenEmpty = block([], node.empty?.children ?? [], scope);
  return `for (const item of ${list}!) ${body}${whenEmpty}`;
}

function printNode(node: ng.TmplAstNode, scope: TemplateScope): string {
  const print = (expression: ng.AST): string => printExpression(expression, scope);
  if (isTag(node)) {
    return printTag(node, scope);
  }
  if (node instanceof ng.TmplAstLetDeclaration) {
    return declaration([node.name, print(node.value)]);
  }
  if (node instanceof ng.TmplAstIfBlock) {
    return node.branches.map((branch) => printBranch(branch, scope)).join('else ');
  }
  if (node instanceof ng.TmplAstForLoopBlock) {
    return printForLoop(node, scope);
  }
  const reads = expressionsIn(node).map((expression) => `void ${print(expression)};\n`);
  const children = childrenOf(node);
  return reads.join('') + (children.length ? block([], children, scope) : '');
}

const printNodes = (nodes: ng.TmplAstNode[], scope: TemplateScope): string =>
  nodes.map((node) => printNode(node, scope)).join('');

/**
 * The nodes of one view. An element's children are in the same view, but a template's children are
 * not.
 */
const inView = (nodes: ng.TmplAstNode[]): ng.TmplAstNode[] =>
  nodes.flatMap((node) => [
    node,
    ...(node instanceof ng.TmplAstElement ? inView(node.children) : []),
  ]);

/** The value of `#name` or `#name="exportedAs"`: the component or directive that it refers to. */
function referencedValue(node: Tag, exportedAs: string, scope: TemplateScope): string {
  const found = scope
    .directivesOn(node)
    .find(({ declared }) =>
      exportedAs
        ? literalText(declared.settings.get('exportAs')) === exportedAs
        : declared.decorator === 'Component',
    );
  return found ? `null! as ${found.type}` : ANY;
}

/**
 * Prints one view. Its `#references` are declared first, because the view can use them anywhere,
 * also above their elements.
 */
export function printView(nodes: ng.TmplAstNode[], outer: TemplateScope): string {
  const all = inView(nodes);
  const references = all
    .filter(isTag)
    .flatMap((node) => node.references.map(({ name, value }) => ({ node, name, value })));
  const lets = all.filter((node) => node instanceof ng.TmplAstLetDeclaration);
  const templates = references.flatMap(({ name, node }) =>
    node instanceof ng.TmplAstTemplate ? [[name, node] as const] : [],
  );
  const scope = {
    ...withLocals(
      outer,
      [...references, ...lets].map(({ name }) => name),
    ),
    outlets: new Map([...outer.outlets, ...templates]),
  };
  const variables = new Map(
    references.map(({ node, name, value }) => [name, referencedValue(node, value, scope)]),
  );
  // The inner block lets a reference hide a variable of the same name.
  return `{\n${[...variables].map(declaration).join('')}${printNodes(nodes, scope)}}\n`;
}
