// Writes the public members of a class as the members of an interface. Bodies and initialisers are
// left out. Where the class leaves a type to inference, the recipe supplies it:
//
//   async has(id: string, deep = false) {}  ->  has(id: string, deep?: boolean): Promise<void>;
import type * as t from '@babel/types';
import { isIdentifier } from '../../model/plan-rules.ts';
import type { Recipe, RoleRecipe } from '../../model/recipe.ts';
import type { Inferred } from '../../model/usage.ts';
import {
  commentKind,
  docCommentOf,
  leadingCommentsAt,
  rangesOver,
  repeatedTagsIn,
  withinRanges,
} from '../syntax/comments.ts';
import { memberTypeText, quoted, requoted } from '../syntax/fragments.ts';
import { keyName } from '../syntax/ids.ts';
import { indentAt, isMultiLine, startsLine } from '../syntax/lines.ts';
import { spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import { memberName } from './members.ts';
import { parameterNames, withoutDefault } from './parameter-names.ts';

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

const isOmittable = (node: t.Node): boolean =>
  node.type === 'AssignmentPattern' ||
  node.type === 'RestElement' ||
  ('optional' in node && node.optional === true);

function parameterText(
  source: Source,
  params: t.Node[],
  position: number,
  inferred: Inferred,
): string {
  const node = withoutDefault(params[position]);
  const annotation = 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  const type = typeText(source, annotation, inferred.parameters[position]);
  const lineBreak =
    annotation?.type === 'TSTypeAnnotation'
      ? lineBreakBefore(source, annotation.typeAnnotation)
      : undefined;
  const colon = `:${lineBreak ?? ' '}`;
  const name = (node.type === 'RestElement' ? '...' : '') + parameterNames(params)[position];
  if (node.type === 'RestElement' || !isOmittable(params[position])) {
    return name + colon + type;
  }
  if (params.slice(position).every(isOmittable)) {
    return `${name}?${colon}${type}`;
  }
  // A required parameter follows, so a caller gets the default by passing `undefined`.
  return `${name}${colon}${type.includes('=>') ? `(${type})` : type} | undefined`;
}

function parameterList(
  source: Source,
  { params, typeParameters }: Callable,
  inferred: Inferred,
): string {
  const printed = params.map((_, position) => parameterText(source, params, position, inferred));
  const generics = typeParameters ? textOf(source, typeParameters) : '';
  return `${generics}(${asLaidOut(source, params, printed)})`;
}

type Field = t.ClassProperty | t.ClassAccessorProperty;
type Method = t.ClassMethod | t.TSDeclareMethod;

/** The declarations of one member. An overloaded method, or a getter with a setter, has several. */
interface ClassMember {
  declarations: t.Node[];
  inferred: Inferred;
  /** Whether the project writes methods of object types as properties. */
  asProperty: boolean;
}

function keyText(source: Source, { key, computed, optional }: Field | Method): string {
  const name = computed ? `[${textOf(source, key)}]` : textOf(source, key);
  return optional ? `${name}?` : name;
}

const readonlyMark = (isReadonly: boolean | null | undefined): string =>
  isReadonly ? 'readonly ' : '';

function parameterPropertySignature(
  source: Source,
  node: t.TSParameterProperty,
  inferred: Inferred,
): string | undefined {
  const name = withoutDefault(node.parameter);
  if (name.type !== 'Identifier') {
    return undefined;
  }
  const type = typeText(source, name.typeAnnotation, inferred.type);
  return `${readonlyMark(node.readonly)}${name.name}${name.optional ? '?' : ''}: ${type}`;
}

function fieldSignature(source: Source, node: Field, inferred: Inferred): string {
  const { value, typeAnnotation } = node;
  const key = readonlyMark(node.readonly) + keyText(source, node);
  const isFunction =
    value?.type === 'ArrowFunctionExpression' || value?.type === 'FunctionExpression';
  if (isFunction && !typeAnnotation) {
    const result = typeText(source, value.returnType, inferred.type);
    return `${key}: ${parameterList(source, value, inferred)} => ${result}`;
  }
  return `${key}: ${typeText(source, typeAnnotation, inferred.type)}`;
}

function methodSignature(source: Source, node: Method, member: ClassMember): string | undefined {
  const key = keyText(source, node);
  const parameters = parameterList(source, node, member.inferred);
  const result = typeText(source, node.returnType, member.inferred.type);
  const isOnlyDeclaration = member.declarations.length === 1;
  if (node.kind === 'set') {
    return `set ${key}${parameters}`;
  }
  if (node.kind === 'get') {
    return isOnlyDeclaration ? `readonly ${key}: ${result}` : `get ${key}(): ${result}`;
  }
  if (member.asProperty && isOnlyDeclaration) {
    return `${key}: ${parameters} => ${result}`;
  }
  // The body of an overloaded method has a signature that callers never see.
  const isImplementation = node.type === 'ClassMethod' && !isOnlyDeclaration;
  return isImplementation ? undefined : `${key}${parameters}: ${result}`;
}

function signatureOf(source: Source, node: t.Node, member: ClassMember): string | undefined {
  switch (node.type) {
    case 'TSIndexSignature':
      return textOf(source, node).replace(/;$/, '');
    case 'TSParameterProperty':
      return parameterPropertySignature(source, node, member.inferred);
    case 'ClassProperty':
    case 'ClassAccessorProperty':
      return fieldSignature(source, node, member.inferred);
    case 'ClassMethod':
    case 'TSDeclareMethod':
      return methodSignature(source, node, member);
    default:
      return undefined;
  }
}

/** `keys: Ledger['keys']`, for a member whose type cannot be written out safely. */
function indexedSignature(
  source: Source,
  owner: t.ClassDeclaration,
  name: string,
  declarations: t.Node[],
): string {
  const [first] = declarations;
  const typeParameters =
    owner.typeParameters?.type === 'TSTypeParameterDeclaration'
      ? owner.typeParameters.params.map((parameter) => parameter.name)
      : [];
  const isReadonly = declarations.every(
    (node) => ('readonly' in node && node.readonly) || ('kind' in node && node.kind === 'get'),
  );
  const key = name.startsWith('[') || isIdentifier(name) ? name : quoted(name, source.style);
  const optionalMark = 'optional' in first && first.optional ? '?' : '';
  const type = memberTypeText(owner.id?.name ?? '', typeParameters, name, source.style);
  return `${readonlyMark(isReadonly)}${key}${optionalMark}: ${type}`;
}

/**
 * The lint rules that a signature can break. A directive for any other rule is not copied, because
 * linters also report a directive that has nothing to excuse.
 */
const RULES_ABOUT_SIGNATURES =
  /any|ban-types|-types?\b|naming|camel|underscore|max-params|signature|deprecat|-line\s*$/i;

/**
 * The comments that a signature takes along: the doc, release tags, and directives that still
 * apply.
 */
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
    (comment) => comment === doc || repeatedTagsIn([comment]).length || applies(comment),
  );
}

/** The comments and signatures of a role's members. The caller indents the first line of each. */
export function classMemberTexts(
  source: Source,
  node: t.ClassDeclaration,
  { members, readonly: views = [] }: RoleRecipe,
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
  return members.flatMap((name) => {
    const isView = views.includes(name);
    const all = elements.filter(
      (element) =>
        nameOf(element) === name &&
        !(isView && 'kind' in element && element.kind === 'set') &&
        !('static' in element && element.static) &&
        ('accessibility' in element ? (element.accessibility ?? 'public') : 'public') === 'public',
    );
    const known = Object.hasOwn(inferred, name) ? inferred[name] : NOTHING_INFERRED;
    const signatures = (known.indexed ? all.slice(0, 1) : all).flatMap((element) => {
      const signature = known.indexed
        ? indexedSignature(source, node, name, all)
        : signatureOf(source, element, {
            declarations: all,
            inferred: known,
            asProperty: aggregate.habits?.propertySignatures === true,
          });
      if (!signature) {
        return [];
      }
      const mark = readonlyMark(isView && !signature.startsWith('readonly '));
      const newLine = style.eol + indent;
      const comments = commentsForCopy(source, element, known.indexed).map((comment) =>
        textOf(source, comment).replaceAll(`\n${indentAt(text, startOf(element))}`, `\n${indent}`),
      );
      const ranges = known.indexed
        ? []
        : rangesOver(source, spanOf(node.body).start, startOf(element));
      return [
        withinRanges(
          ranges,
          [...comments, mark + signature + style.semicolon].join(newLine),
          newLine,
        ),
      ];
    });
    // Overloads are returned as one text, so that no blank line parts them, unless they have
    // comments.
    return signatures.length && !signatures.slice(1).some(isMultiLine)
      ? signatures.join(style.eol + indent)
      : signatures;
  });
}
