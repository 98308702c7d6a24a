// Prints the nodes of a template as statements.
import * as ng from '../../vendor/angular.ts';
import { SLOT } from '../format.ts';
import { literalText, type Declared } from './declarations.ts';
import { expressionsIn, printExpression, unfollowed, type Scope } from './expressions.ts';

export interface TemplateScope extends Scope {
  /** The project's directives that match an element, each with its class as a type. */
  directivesOn: (node: Tag) => { declared: Declared; type: string }[];
  /** The `ng-template`s that an outlet can name here. One that is being printed is left out, which ends recursion. */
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
  return `{\n${variables.map(declaration).join('')}${printView(
    children,
    withLocals(
      scope,
      variables.map(([name]) => name),
    ),
  )}}\n`;
}

/** The shorthand `*ngIf` makes a template that repeats its element's bindings. Only `templateAttrs` are its own. */
const isShorthand = (node: Tag): node is ng.TmplAstTemplate =>
  node instanceof ng.TmplAstTemplate && node.tagName !== 'ng-template';

const bindingsOf = (node: Tag): ng.TmplAstBoundAttribute[] =>
  isShorthand(node)
    ? node.templateAttrs.filter((one) => one instanceof ng.TmplAstBoundAttribute)
    : node.inputs;

const valueOf = (node: Tag, name: string): ng.AST | undefined =>
  bindingsOf(node).find((one) => one.name === name)?.value;

function printInput(
  node: Tag,
  { name, value }: ng.TmplAstBoundAttribute,
  scope: TemplateScope,
): string {
  const printed = printExpression(value, scope);
  const takers = scope.directivesOn(node).flatMap(({ declared, type }) => {
    const input = declared.inputs.get(name);
    const property = `(null! as ${type})['${input?.property}']`;
    if (!input) {
      return [];
    }
    if (input.kind === 'transformed') {
      return [unfollowed([printed])];
    }
    return [`${input.kind === 'signal' ? `${SLOT}(${property}).value` : property} = ${printed}`];
  });
  // A directive may hand its inputs to the variables of its template, by types that only it knows.
  const isHandedOn = node instanceof ng.TmplAstTemplate && node.variables.length > 0;
  return [...takers, ...(!takers.length || isHandedOn ? [unfollowed([printed])] : [])]
    .map((line) => `${line};\n`)
    .join('');
}

function printOutput(
  node: Tag,
  { name, handler }: ng.TmplAstBoundEvent,
  scope: TemplateScope,
): string {
  const body = `{ void $event$; ${printExpression(handler, withLocals(scope, ['$event']))}; }`;
  const source = scope.directivesOn(node).find(({ declared }) => declared.outputs.has(name));
  return source
    ? `(null! as ${source.type})['${source.declared.outputs.get(name)}'].subscribe(($event$) => ${body});\n`
    : `void (($event$: any) => ${body});\n`;
}

/** Prints the template that an outlet names in its place, with the variables that the context gives. */
function printOutlet(node: Tag, scope: TemplateScope): string | undefined {
  const [named, context] = [
    valueOf(node, 'ngTemplateOutlet'),
    valueOf(node, 'ngTemplateOutletContext'),
  ];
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
  return `{ const context = ${printExpression(context, scope)}; void context;\n${block(variables, template.children, { ...scope, outlets })}}\n`;
}

/** The body of a template, and the bindings that it has dealt with. */
function printEmbedded(
  node: ng.TmplAstTemplate,
  scope: TemplateScope,
): { code: string; handled: string[] } {
  const [condition, list] = [valueOf(node, 'ngIf'), valueOf(node, 'ngForOf')];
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
  return {
    code: `for (const item of ${value}!) { void item; ${tracking}\n${body({ $implicit: 'item', ngForOf: value })}}\n`,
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

/** The nodes directly within one, whatever kind of block it is. */
const childrenOf = (node: object): ng.TmplAstNode[] =>
  Object.entries(node).flatMap(([key, value]: [string, unknown]) => {
    if (/^(children|branches|groups|cases|empty|placeholder|loading|error)$/.test(key)) {
      return [value ?? []].flat() as ng.TmplAstNode[];
    }
    return /^(vars|placeholders|triggers|\w+Triggers)$/.test(key)
      ? (Object.values(value ?? {}) as ng.TmplAstNode[])
      : [];
  });

function printNode(node: ng.TmplAstNode, scope: TemplateScope): string {
  const print = (expression: ng.AST): string => printExpression(expression, scope);
  if (isTag(node)) {
    return printTag(node, scope);
  }
  if (node instanceof ng.TmplAstLetDeclaration) {
    return declaration([node.name, print(node.value)]);
  }
  if (node instanceof ng.TmplAstIfBlock) {
    const branches = node.branches.map(({ expression, expressionAlias, children }) => {
      const value = expression ? print(expression) : 'true';
      return `if (${value}) ${block(expressionAlias ? [[expressionAlias.name, `${value}!`]] : [], children, scope)}`;
    });
    return branches.join('else ');
  }
  if (node instanceof ng.TmplAstForLoopBlock) {
    const variables: Variables = [
      [node.item.name, 'item'],
      ...node.contextVariables.map(({ name }): Variables[number] => [name, ANY]),
    ];
    const tracked = new ng.TmplAstBoundText(node.trackBy, node.sourceSpan);
    return `for (const item of ${print(node.expression)}!) ${block(variables, [tracked, ...node.children], scope)}${block([], node.empty?.children ?? [], scope)}`;
  }
  const own = expressionsIn(node).map((expression) => `void ${print(expression)};\n`);
  const children = childrenOf(node);
  return own.join('') + (children.length ? block([], children, scope) : '');
}

const printNodes = (nodes: ng.TmplAstNode[], scope: TemplateScope): string =>
  nodes.map((node) => printNode(node, scope)).join('');

/** The nodes of one view: elements count with their children, and templates without. */
const inView = (nodes: ng.TmplAstNode[]): ng.TmplAstNode[] =>
  nodes.flatMap((node) => [
    node,
    ...(node instanceof ng.TmplAstElement ? inView(node.children) : []),
  ]);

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

/** A `#reference` can be used anywhere in its view, also above it. */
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
