// Adapts the code of Angular's generator to the analysis, without changing the type of anything.
// For `<p *ngFor="let one of stores">{{ one.list() }}</p>` the generator writes, in short:
//
//   var _t1 = __rolesplit_relay1({ "ngForOf": (((this).stores /*22,28*/)) });
//   _t1["ngForOf"] = (((this).stores /*22,28*/));
//   var _t2 = null! as any;
//   if (NgForOf.ngTemplateContextGuard(_t1, _t2)) {
//     var _t3 = _t2.$implicit;
//     "" + ((_t3).list /*37,41*/());
//   }
//
// Only the guard ties `_t2` to `_t1`, and the analysis does not follow guards. So `_t2.$implicit`
// becomes `RELAY(_t2, _t1).$implicit`. The comments, which hold offsets into the template, become
// mappings. The other steps are the small functions below.
import { ts } from 'ts-morph';
import { deletion, insertion, splice, type Edit, type Span } from '../../model/splice.ts';
import { cached } from '../../util/collections.ts';
import { eachNode } from '../../util/tree.ts';
import { RELAY, SLOT, UNFOLLOWED } from '../format.ts';
import type { Environment } from './environment.ts';
import { CONTEXT } from './outlets.ts';

export interface Adapted {
  code: string;
  /** In order, the offsets in the code that each stand for a span of the template. */
  marks: { at: number; span: Span }[];
}

/** The generator's variables, each of which has a name of its own. */
interface Variables {
  initializers: Map<string, ts.Expression>;
  /** For the context of a template, the directives whose guards give it a type. */
  guardedBy: Map<string, string[]>;
  inferredInputs: Environment['inferredInputs'];
}

const HELPER = /^__rolesplit_/;
const GUARD = /^ngTemplate(ContextGuard$|Guard_)/;

const replacement = (node: ts.Node, text: string): Edit => ({
  start: node.getStart(),
  end: node.end,
  text,
});

const around = (node: ts.Node, before: string, after: string): Edit[] => [
  insertion(node.getStart(), before),
  insertion(node.end, after),
];

function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** The generator puts parentheses around everything, which hides `a.b.c` from the analysis. */
function dropParentheses(node: ts.ParenthesizedExpression): Edit[] {
  const inner = node.expression;
  const isTight =
    ts.isParenthesizedExpression(inner) ||
    ts.isIdentifier(inner) ||
    ts.isStringLiteral(inner) ||
    ts.isPropertyAccessExpression(inner) ||
    ts.isElementAccessExpression(inner) ||
    ts.isCallExpression(inner);
  const endsChain = ts.isOptionalChain(inner) && !ts.isOptionalChain(node.parent);
  if (!isTight || endsChain) {
    return [];
  }
  const start = node.getStart();
  return [deletion({ start, end: start + 1 }), deletion({ start: node.end - 1, end: node.end })];
}

/** Brackets reach a private member too, as a template that is compiled just in time does. */
function readOfComponent(access: ts.PropertyAccessExpression): Edit {
  const { text } = access.name;
  if (text.startsWith(CONTEXT) && ts.isCallExpression(access.parent)) {
    return replacement(access, `var ${text} = `);
  }
  return replacement(access, HELPER.test(text) ? text : `this["${text}"]`);
}

/** The generator writes a guard on the class's name, which is only a type here. */
const callOfGuard = ({ expression }: ts.PropertyAccessExpression): Edit[] =>
  around(expression, '(null! as typeof ', ')');

/**
 * The variable of a template whose context has no type is written out where a member is read from
 * it. The analysis then sees `_t2.row.list`, and counts that for every property named `row`.
 */
function untypedRead(name: ts.Identifier, { initializers, guardedBy }: Variables): Edit[] {
  const written = initializers.get(name.text);
  const value = written && withoutParentheses(written);
  if (!value || !ts.isPropertyAccessExpression(value) || !ts.isIdentifier(value.expression)) {
    return [];
  }
  const context = value.expression.text;
  const isUntyped =
    !guardedBy.has(context) && /as any\b/.test(initializers.get(context)?.getText() ?? '');
  return isUntyped ? [replacement(name, `${context}.${value.name.text}`)] : [];
}

function adaptAccess(access: ts.PropertyAccessExpression, variables: Variables): Edit[] {
  const receiver = withoutParentheses(access.expression);
  if (GUARD.test(access.name.text)) {
    return callOfGuard(access);
  }
  if (!ts.isIdentifier(receiver)) {
    return [];
  }
  const directives = variables.guardedBy.get(receiver.text);
  return directives
    ? around(receiver, `${RELAY}(`, `, ${directives.join(', ')})`)
    : untypedRead(receiver, variables);
}

/**
 * A generic directive is made anew from its inputs. Setting one must not look like putting a value
 * into a wrapper that others have too. If the input's type is inferred along with the directive's,
 * the value must fit the directive's variable, and not the field. For `@Input() rows: T[]` and for
 * `items = input<T[]>()`, where `WRITE` is the key under which a signal has the type that it takes:
 *
 *   Before                    After
 *   _t1["rows"] = x           SLOT(_t1).value["rows"] = x
 *   _t1["items"][WRITE] = x   SLOT(_t1, SLOT(_t1).value["items"][WRITE]).value = x
 */
function adaptInput(access: ts.ElementAccessExpression, variables: Variables): Edit[] {
  const { expression: directive, argumentExpression: key, parent } = access;
  const value = ts.isIdentifier(directive) && variables.initializers.get(directive.text);
  const maker = value && ts.isCallExpression(value) ? value.expression.getText() : '';
  const inferred = variables.inferredInputs.get(maker);
  const isOutput = ts.isPropertyAccessExpression(parent);
  if (!inferred || isOutput) {
    return [];
  }
  if (!ts.isStringLiteral(key) || !inferred.includes(key.text)) {
    return around(directive, `${SLOT}(`, ').value');
  }
  const target = ts.isElementAccessExpression(parent) ? parent : access;
  return [
    ...around(target, `${SLOT}(${directive.getText()}, `, ').value'),
    ...around(directive, `${SLOT}(`, ').value'),
  ];
}

/**
 * The analysis counts an untyped read of `x.ngIf` for every property of that name. A computed key
 * keeps it from doing so for the literals that only hand over inputs and contexts.
 */
function hideKeys({ expression, arguments: [first] }: ts.CallExpression): Edit[] {
  const callee = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  const isHandOver =
    ts.isIdentifier(callee) && [RELAY, CONTEXT].some((name) => callee.text.startsWith(name));
  const literal = isHandOver && withoutParentheses(first);
  return literal && ts.isObjectLiteralExpression(literal)
    ? literal.properties.flatMap(({ name }) => (name ? around(name, '[', ']') : []))
    : [];
}

function findVariables(
  tree: ts.SourceFile,
  inferredInputs: Variables['inferredInputs'],
): Variables {
  const variables: Variables = { initializers: new Map(), guardedBy: new Map(), inferredInputs };
  eachNode(tree, (node) => {
    if (ts.isVariableDeclaration(node) && node.initializer) {
      variables.initializers.set(node.name.getText(), node.initializer);
    }
    const callee = ts.isCallExpression(node) ? node.expression : node;
    const isGuard =
      ts.isPropertyAccessExpression(callee) && callee.name.text === 'ngTemplateContextGuard';
    if (isGuard && ts.isCallExpression(node)) {
      const [directive, context] = node.arguments.map((argument) => argument.getText());
      const directives = cached(variables.guardedBy, context, () => []);
      if (!directives.includes(directive)) {
        directives.push(directive);
      }
    }
  });
  return variables;
}

/** The edits for a node that leave nothing of it, if it needs any. */
function replaceWhole(node: ts.Node): Edit | undefined {
  if (!ts.isPropertyAccessExpression(node)) {
    return undefined;
  }
  if (withoutParentheses(node.expression).kind === ts.SyntaxKind.ThisKeyword) {
    return readOfComponent(node);
  }
  const isMissingPipe =
    node.name.text === 'transform' && node.expression.getText() === '(0 as any)';
  return isMissingPipe ? replacement(node, UNFOLLOWED) : undefined;
}

function editsFor(node: ts.Node, variables: Variables): Edit[] {
  if (ts.isParenthesizedExpression(node)) {
    return dropParentheses(node);
  }
  if (ts.isPropertyAccessExpression(node)) {
    return adaptAccess(node, variables);
  }
  if (ts.isElementAccessExpression(node)) {
    return adaptInput(node, variables);
  }
  if (ts.isCallExpression(node)) {
    return hideKeys(node);
  }
  // An error is traced to the template by its line, and a `@case` comes as a single line.
  const isInCase = node.parent && ts.isCaseOrDefaultClause(node.parent) && ts.isStatement(node);
  return isInCase ? [insertion(node.getStart(), '\n')] : [];
}

/** Matches the generator's comments, and also strings, so that it finds no comment in one. */
const COMMENT = /"(?:[^"\\\n]|\\.)*"| ?\/\*(?:(-?\d+),(-?\d+)|[DT]:[\w:]+)\*\//g;

function takeMarks(commented: string): Adapted {
  const marks: Adapted['marks'] = [];
  let removed = 0;
  const code = commented.replace(COMMENT, (match, start: string | undefined, end, at: number) => {
    if (match.startsWith('"')) {
      return match;
    }
    // A comment follows what it is about, so its mark is on the last character before it.
    if (Number(start) >= 0) {
      marks.push({ at: at - removed - 1, span: { start: Number(start), end: Number(end) } });
    }
    removed += match.length;
    return '';
  });
  return { code, marks };
}

export function adapt(generated: string, inferredInputs: Variables['inferredInputs']): Adapted {
  const tree = ts.createSourceFile('block.ts', generated, ts.ScriptTarget.Latest, true);
  const variables = findVariables(tree, inferredInputs);
  const edits: Edit[] = [];
  let replacedUpTo = 0;
  eachNode(tree, (node) => {
    if (node.end <= replacedUpTo) {
      return;
    }
    const whole = replaceWhole(node);
    replacedUpTo = whole?.end ?? replacedUpTo;
    edits.push(...(whole ? [whole] : editsFor(node, variables)));
  });
  return takeMarks(splice(generated, edits));
}
