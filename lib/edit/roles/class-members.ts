// Writes the public members of a class as the members of an interface.
import type * as t from '@babel/types';
import { isIdentifier } from '../../model/plan-rules.ts';
import type { Recipe } from '../../model/recipe.ts';
import type { Inferred } from '../../model/usage.ts';
import { applied } from '../../util/wording.ts';
import {
  commentKind,
  docCommentOf,
  leadingCommentsAt,
  rangesOver,
  releaseTagsIn,
  withinRanges,
} from '../syntax/comments.ts';
import { keyName } from '../syntax/ids.ts';
import { indentAt, isMultiLine, startsLine } from '../syntax/lines.ts';
import { spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import { quoted, requoted } from '../syntax/style.ts';
import { memberName } from './members.ts';

type Callable =
  t.ClassMethod | t.TSDeclareMethod | t.ArrowFunctionExpression | t.FunctionExpression;

const NOTHING_INFERRED: Inferred = { parameters: {} };

function typeText(
  source: Source,
  annotation: t.Node | null | undefined,
  inferred: string | undefined,
): string {
  return annotation?.type === 'TSTypeAnnotation'
    ? textOf(source, annotation.typeAnnotation)
    : requoted(inferred ?? 'any', source.style);
}

/** The line ending and indentation before a node that starts its line. */
function lineBreakBefore({ text, style }: Source, node: t.Node): string | undefined {
  return startsLine(text, startOf(node)) ? style.eol + indentAt(text, startOf(node)) : undefined;
}

/** The printed parameters, with the line breaks that the class has between them. */
function asLaidOut(source: Source, params: t.Node[], printed: string[]): string {
  const list = printed
    .map(
      (one, position) => (lineBreakBefore(source, params[position]) ?? (position ? ' ' : '')) + one,
    )
    .join(',');
  const last = params.at(-1);
  const closing =
    last && isMultiLine(list)
      ? /^,?[ \t]*\r?\n[ \t]*(?=\))/.exec(source.text.slice(spanOf(last).end))?.[0]
      : undefined;
  return list + (closing ?? '');
}

function parameterList(
  source: Source,
  { params, typeParameters }: Callable,
  inferred: Inferred,
): string {
  const isOmittable = (node: t.Node): boolean =>
    node.type === 'AssignmentPattern' ||
    node.type === 'RestElement' ||
    ('optional' in node && node.optional === true);
  const printed = params.map((parameter, position) => {
    const node = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
    const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
    const type = typeText(source, annotation, inferred.parameters[position]);
    const colon = `:${(annotation?.type === 'TSTypeAnnotation' && lineBreakBefore(source, annotation.typeAnnotation)) || ' '}`;
    const fallback = `${node.type === 'ObjectPattern' ? 'options' : 'items'}${params.filter((other) => other.type !== 'Identifier').length > 1 ? position + 1 : ''}`;
    if (node.type === 'RestElement') {
      return `...${keyName(node.argument) ?? fallback}${colon}${type}`;
    }
    const name = keyName(node) ?? fallback;
    if (!isOmittable(parameter)) {
      return `${name}${colon}${type}`;
    }
    return params.slice(position).every(isOmittable)
      ? `${name}?${colon}${type}`
      : `${name}${colon}${type.includes('=>') ? `(${type})` : type} | undefined`;
  });
  return `${typeParameters ? textOf(source, typeParameters) : ''}(${asLaidOut(source, params, printed)})`;
}

function signatureOf(
  source: Source,
  node: t.Node,
  all: t.Node[],
  inferred: Inferred,
  asProperty: boolean,
): string | undefined {
  if (node.type === 'TSIndexSignature') {
    return textOf(source, node).replace(/;$/, '');
  }
  if (node.type === 'TSParameterProperty') {
    const name = node.parameter.type === 'AssignmentPattern' ? node.parameter.left : node.parameter;
    return name.type === 'Identifier'
      ? `${node.readonly ? 'readonly ' : ''}${name.name}${name.optional ? '?' : ''}: ${typeText(source, name.typeAnnotation, inferred.type)}`
      : undefined;
  }
  if (
    node.type !== 'ClassProperty' &&
    node.type !== 'ClassAccessorProperty' &&
    node.type !== 'ClassMethod' &&
    node.type !== 'TSDeclareMethod'
  ) {
    return undefined;
  }
  const key = `${node.computed ? `[${textOf(source, node.key)}]` : textOf(source, node.key)}${node.optional ? '?' : ''}`;
  if (node.type === 'ClassProperty' || node.type === 'ClassAccessorProperty') {
    const { value, typeAnnotation } = node;
    const isFunction =
      !typeAnnotation &&
      (value?.type === 'ArrowFunctionExpression' || value?.type === 'FunctionExpression');
    const type = isFunction
      ? `${parameterList(source, value, inferred)} => ${typeText(source, value.returnType, inferred.type)}`
      : typeText(source, typeAnnotation, inferred.type);
    return `${node.readonly ? 'readonly ' : ''}${key}: ${type}`;
  }
  const result = typeText(source, node.returnType, inferred.type);
  if (node.kind === 'set') {
    return `set ${key}${parameterList(source, node, inferred)}`;
  }
  if (node.kind === 'get') {
    return all.length > 1 ? `get ${key}(): ${result}` : `readonly ${key}: ${result}`;
  }
  if (asProperty && all.length === 1) {
    return `${key}: ${parameterList(source, node, inferred)} => ${result}`;
  }
  // The body of an overloaded method has a signature that callers never see.
  return node.type === 'ClassMethod' && all.length > 1
    ? undefined
    : `${key}${parameterList(source, node, inferred)}: ${result}`;
}

/** `keys: Ledger['keys']`. */
function indexedSignature(
  source: Source,
  owner: t.ClassDeclaration,
  name: string,
  all: t.Node[],
): string {
  const [first] = all;
  const parameters =
    owner.typeParameters?.type === 'TSTypeParameterDeclaration'
      ? owner.typeParameters.params.map((one) => one.name)
      : [];
  const isReadonly = all.every(
    (node) => ('readonly' in node && node.readonly) || ('kind' in node && node.kind === 'get'),
  );
  const isComputed = name.startsWith('[');
  const key = isComputed || isIdentifier(name) ? name : quoted(name, source.style);
  const index = isComputed ? `typeof ${name.slice(1, -1)}` : quoted(name, source.style);
  const mark = 'optional' in first && first.optional ? '?' : '';
  return `${isReadonly ? 'readonly ' : ''}${key}${mark}: ${applied(owner.id?.name ?? '', parameters)}[${index}]`;
}

/** Rules about a body or a class would have nothing to excuse in a signature, and an idle directive is an error too. */
const RULES_ABOUT_SIGNATURES =
  /any|ban-types|-types?\b|naming|camel|underscore|max-params|signature|deprecat|-line\s*$/i;

/** The comments that a member's signature takes along: its doc, its release tags, and the directives that still apply. */
function commentsForCopy(
  source: Source,
  element: t.Node,
  isIndexed: boolean | undefined,
): t.Comment[] {
  const doc = docCommentOf(source, element);
  const applies = (comment: t.Comment): boolean =>
    commentKind(comment) === 'next-line' &&
    !isIndexed &&
    RULES_ABOUT_SIGNATURES.test(comment.value) &&
    !/explicit-(function|module)/.test(comment.value);
  return leadingCommentsAt(source, startOf(element)).filter(
    (comment) => comment === doc || releaseTagsIn([comment]).length || applies(comment),
  );
}

/** Each named member's doc comment and signatures, without indentation on the first line. */
export function classMemberTexts(
  source: Source,
  node: t.ClassDeclaration,
  names: string[],
  { inferred, aggregate }: Recipe,
  indent: string,
): string[] {
  const { text, style } = source;
  const elements = node.body.body.flatMap((element): t.Node[] =>
    'kind' in element && element.kind === 'constructor'
      ? element.params.filter(({ type }) => type === 'TSParameterProperty')
      : [element],
  );
  const nameOf = (element: t.Node): string | undefined =>
    element.type === 'TSParameterProperty'
      ? keyName(
          element.parameter.type === 'AssignmentPattern'
            ? element.parameter.left
            : element.parameter,
        )
      : memberName(source, element);
  return names.flatMap((name) => {
    const all = elements.filter(
      (element) =>
        nameOf(element) === name &&
        !('static' in element && element.static) &&
        ('accessibility' in element ? (element.accessibility ?? 'public') : 'public') === 'public',
    );
    const known = Object.hasOwn(inferred, name) ? inferred[name] : NOTHING_INFERRED;
    const signatures = (known.indexed ? all.slice(0, 1) : all).flatMap((element) => {
      const signature = known.indexed
        ? indexedSignature(source, node, name, all)
        : signatureOf(source, element, all, known, aggregate.habits?.propertySignatures === true);
      if (!signature) {
        return [];
      }
      const newLine = style.eol + indent;
      const comments = commentsForCopy(source, element, known.indexed).map((comment) =>
        textOf(source, comment).replaceAll(`\n${indentAt(text, startOf(element))}`, `\n${indent}`),
      );
      const ranges = known.indexed
        ? []
        : rangesOver(source, spanOf(node.body).start, startOf(element));
      return [
        withinRanges(ranges, [...comments, signature + style.semicolon].join(newLine), newLine),
      ];
    });
    // Overloads stand together, unless comments set them apart.
    return signatures.length && !signatures.slice(1).some(isMultiLine)
      ? signatures.join(style.eol + indent)
      : signatures;
  });
}
