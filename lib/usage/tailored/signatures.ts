// Writes the aggregate's members as an interface in another file would declare them. The text is
// the author's own, without bodies and modifiers, and each outside name in it is recorded with what
// it stands for. A member of a generic base gets the type arguments that the aggregate passes:
//
//   class Repo<T> { async find(id: Id, deep = false): Promise<T> {} }
//   class Users extends Repo<User> {}
//
//   find(id: Id, deep?: boolean): Promise<User>        names Id, Promise and User
import { ts } from 'ts-morph';
import type { Inferred } from '../../model/usage.ts';
import { hasTag } from '../../util/doc-tags.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants, hasModifier } from '../../util/tree.ts';
import { inferredTypesOf } from '../aggregate/inferred-types.ts';
import { supertypeNodes, type DeclaredMember } from '../aggregate/members.ts';
import { targetOf, typeParameterNames, type Target } from '../aggregate/target.ts';
import type { ProgramIndex } from '../program-index.ts';
import { encloses, isFunctionValue, isImplemented, leadingComments } from '../syntax.ts';

/** A name that the text needs to have in scope. `at` is a place where it has the right meaning. */
export interface OutsideName {
  name: string;
  meaning: ts.SymbolFlags;
  at: ts.Node;
}

export interface Signature {
  /** One for each overload or accessor, without a separator. Later lines are not indented. */
  texts: string[];
  names: OutsideName[];
  /** The aggregate's type parameters that it mentions. */
  typeParameters: string[];
}

/** A signature in the making. */
interface Copy extends Omit<Signature, 'texts'> {
  checker: ts.TypeChecker;
  target: Target;
  /** For each type parameter of a base, the type that the aggregate passes. */
  passed: Map<ts.Node, ts.TypeNode>;
  /** It has something that means nothing in another file. */
  isLocal: boolean;
}

const TYPE = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace;

function typeArgumentsOfBases(index: ProgramIndex, target: Target): Copy['passed'] {
  const { checker } = index;
  const passed: Copy['passed'] = new Map();
  const pending = new Set<ts.Node>(target.declarations);
  for (const declaration of pending) {
    for (const node of supertypeNodes(declaration).filter((one) => !isImplemented(one))) {
      const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
      const base = targetOf(index, resolveAlias(checker, checker.getSymbolAtLocation(name)));
      for (const one of base?.declarations ?? []) {
        pending.add(one);
        one.typeParameters?.forEach((parameter, position) => {
          const argument = node.typeArguments?.[position] ?? parameter.default;
          if (argument && !passed.has(parameter)) {
            passed.set(parameter, argument);
          }
        });
      }
    }
  }
  return passed;
}

/** What the identifier must be in scope as, if it starts a type, a `typeof` or a computed key. */
function meaningOf(name: ts.Identifier): ts.SymbolFlags | undefined {
  let whole: ts.Node = name;
  while (
    (ts.isQualifiedName(whole.parent) && whole.parent.left === whole) ||
    (ts.isPropertyAccessExpression(whole.parent) && whole.parent.expression === whole)
  ) {
    whole = whole.parent;
  }
  if (ts.isTypeReferenceNode(whole.parent)) {
    return TYPE;
  }
  const isValue = ts.isTypeQueryNode(whole.parent) || ts.isComputedPropertyName(whole.parent);
  return isValue ? ts.SymbolFlags.Value : undefined;
}

/** The text that stands for a name. It differs from the name only for a base's type parameter. */
function textForName(copy: Copy, member: ts.Node, name: ts.Identifier, at: ts.Node): string {
  const meaning = meaningOf(name);
  if (meaning === undefined) {
    return name.text;
  }
  const declaration = copy.checker.resolveName(name.text, at, meaning, false)?.declarations?.[0];
  if (declaration && declaration.getSourceFile() === member.getSourceFile()) {
    // The member's own type parameters and parameters go wherever it goes.
    if (declaration !== member && encloses(member, declaration)) {
      return name.text;
    }
  }
  if (!declaration || !ts.isTypeParameterDeclaration(declaration)) {
    copy.names.push({ name: name.text, meaning, at });
    // In the copy, a type parameter of the aggregate would hide this name.
    copy.isLocal ||= typeParameterNames(copy.target).includes(name.text);
    return name.text;
  }
  if (copy.target.declarations.some((one) => one === declaration.parent)) {
    copy.typeParameters.push(name.text);
    return name.text;
  }
  const argument = copy.passed.get(declaration);
  copy.isLocal ||= !argument;
  const text = argument ? copied(copy, argument, argument) : name.text;
  // The member's own type parameter would capture a name of the argument.
  const words: string[] = text.match(/[\w$]+/g) ?? [];
  copy.isLocal ||= descendants(member, ts.isTypeParameterDeclaration).some((own) =>
    words.includes(own.name.text),
  );
  const bindsLoosely = /[|&]|=>|^(keyof|typeof|readonly) | extends /.test(text);
  const { parent } = name.parent;
  const standsAlone = !ts.isTypeNode(parent) || ts.isTypeReferenceNode(parent);
  return bindsLoosely && !standsAlone ? `(${text})` : text;
}

/** The text of a part of `member`. A part that the compiler printed is read as if it stood `at`. */
function copied(copy: Copy, member: ts.Node, part: ts.Node, at?: ts.Node): string {
  copy.isLocal ||= descendants(part, ts.isImportTypeNode).length > 0;
  const { text } = part.getSourceFile();
  let result = '';
  let done = part.getStart();
  for (const name of descendants(part, ts.isIdentifier)) {
    result += text.slice(done, name.getStart()) + textForName(copy, member, name, at ?? name);
    done = name.end;
  }
  return result + text.slice(done, part.end);
}

/** An annotation, or else the type that the compiler has inferred and printed. */
function typeText(copy: Copy, member: ts.Node, type: ts.Node | undefined, printed = 'any'): string {
  if (type) {
    return copied(copy, member, type);
  }
  const file = ts.createSourceFile('type.ts', `type T = ${printed}`, ts.ScriptTarget.Latest, true);
  const { type: parsed } = file.statements[0] as ts.TypeAliasDeclaration;
  // The names in a printed generic function belong to it, and cannot be told from outside ones.
  copy.isLocal ||= descendants(parsed, ts.isTypeParameterDeclaration).length > 0;
  return copied(copy, member, parsed, member);
}

const isOmittable = (node: ts.ParameterDeclaration): boolean =>
  Boolean(node.questionToken ?? node.initializer ?? node.dotDotDotToken);

/** A destructuring pattern has no name, and an interface needs one. */
function parameterName(parameters: readonly ts.ParameterDeclaration[], position: number): string {
  const names = parameters.map(({ name }) => (ts.isIdentifier(name) ? name.text : undefined));
  const isTaken = names.includes('options') || names.indexOf(undefined) < position;
  return names[position] ?? (isTaken ? `options${position + 1}` : 'options');
}

function parameterList(
  copy: Copy,
  member: ts.Node,
  { parameters, typeParameters }: ts.SignatureDeclaration,
  inferred: Inferred,
): string {
  const texts = parameters.map((node, position) => {
    const name = parameterName(parameters, position);
    const type = typeText(copy, member, node.type, inferred.parameters[position]);
    if (node.dotDotDotToken || !isOmittable(node)) {
      return `${node.dotDotDotToken ? '...' : ''}${name}: ${type}`;
    }
    // If a required parameter follows, a caller gets the default by passing `undefined`.
    return parameters.slice(position).every(isOmittable)
      ? `${name}?: ${type}`
      : `${name}: ${type.includes('=>') ? `(${type})` : type} | undefined`;
  });
  const generics = typeParameters?.map((node) => copied(copy, member, node)).join(', ');
  return `${generics ? `<${generics}>` : ''}(${texts.join(', ')})`;
}

/** The signature of a member of a class. `isAlone` says that it has no other declaration. */
function classMemberText(
  copy: Copy,
  node: ts.NamedDeclaration,
  inferred: Inferred,
  isAlone: boolean,
): string {
  const { type, initializer, questionToken } = node as ts.PropertyDeclaration;
  const key = `${node.name ? copied(copy, node, node.name) : ''}${questionToken ? '?' : ''}`;
  const resultOf = (annotation?: ts.Node): string =>
    typeText(copy, node, annotation, inferred.type);
  if (ts.isGetAccessor(node)) {
    return isAlone ? `readonly ${key}: ${resultOf(type)}` : `get ${key}(): ${resultOf(type)}`;
  }
  if (ts.isSetAccessor(node)) {
    return `set ${key}${parameterList(copy, node, node, inferred)}`;
  }
  if (ts.isMethodDeclaration(node)) {
    return `${key}${parameterList(copy, node, node, inferred)}: ${resultOf(type)}`;
  }
  const head = `${hasModifier(node, ts.ModifierFlags.Readonly) ? 'readonly ' : ''}${key}: `;
  return !type && initializer && isFunctionValue(initializer)
    ? `${head}${parameterList(copy, node, initializer, inferred)} => ${resultOf(initializer.type)}`
    : head + resultOf(type);
}

/** Takes the indentation of a member's first line off its other lines. */
function unindented(node: ts.Node, text: string): string {
  const before = node.getSourceFile().text.slice(0, node.getStart());
  const indent = /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0] ?? '';
  return text.replace(/\r\n?/g, '\n').replaceAll(`\n${indent}`, '\n');
}

const DIRECTIVE = /lint[-:]disable|biome-ignore|@ts-(ignore|expect-error|nocheck)/;

/** Whether a directive may be what lets the member pass. A copy would be without it. */
function needsDirective(node: ts.Node, text: string): boolean {
  const { text: file } = node.getSourceFile();
  const restOfLine = /.*/.exec(file.slice(node.end))?.[0] ?? '';
  const mayOffend = /\b(any|Function|Object)\b|\{\}/.test(text);
  const beside = ts.isTypeElement(node) && !ts.isClassElement(node) ? restOfLine : '';
  return (
    DIRECTIVE.test([...leadingComments(node), text, beside].join()) ||
    (mayOffend && DIRECTIVE.test(file))
  );
}

/**
 * The declarations that callers see. The body of an overloaded method has a signature of its own.
 */
function visibleDeclarations({ declarations }: DeclaredMember): readonly ts.Declaration[] {
  const isHidden = (node: ts.Declaration): boolean =>
    hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier) ||
    (ts.isMethodDeclaration(node) && node.body !== undefined && declarations.length > 1);
  return declarations.filter((node) => !isHidden(node));
}

/**
 * Whether the member's type is what its declarations say, and not what a mapped type made of it.
 */
function isAsDeclared({ symbol, declarations }: DeclaredMember): boolean {
  // The compiler links a property of a mapped type to that type, but leaves it out of its typings.
  const { links } = (symbol ?? {}) as { links?: { mappedType?: ts.Type } };
  const isInOneBody = declarations.every(({ parent }) => parent === declarations[0].parent);
  return declarations.length > 0 && isInOneBody && !links?.mappedType;
}

export interface Copier {
  /** Returns `undefined` for a member whose signature cannot be copied to any other file. */
  signatureOf: (member: DeclaredMember) => Signature | undefined;
  typeParameterOf: (parameter: ts.TypeParameterDeclaration) => Signature;
}

export function createCopier(index: ProgramIndex, target: Target): Copier {
  const { checker } = index;
  const passed = typeArgumentsOfBases(index, target);
  const start = (): Copy => ({
    checker,
    target,
    passed,
    names: [],
    typeParameters: [],
    isLocal: false,
  });

  function textOf(copy: Copy, node: ts.Declaration, isAlone: boolean): string {
    const isInClass = ts.isClassLike(node.parent) || ts.isParameter(node);
    if (!isInClass || ts.isIndexSignatureDeclaration(node)) {
      return copied(copy, node, node).replace(/[;,]$/, '');
    }
    const inferred = inferredTypesOf(checker, node);
    copy.isLocal ||= !inferred;
    return classMemberText(copy, node, inferred ?? { parameters: {} }, isAlone);
  }

  function signatureOf(member: DeclaredMember): Signature | undefined {
    const nodes = visibleDeclarations(member);
    if (!isAsDeclared(member) || nodes.some(({ flags }) => flags & ts.NodeFlags.JavaScriptFile)) {
      return undefined;
    }
    const copy = start();
    const texts = nodes.map((node) => {
      const text = unindented(node, textOf(copy, node, nodes.length === 1));
      copy.isLocal ||= needsDirective(node, text);
      // Editors and linters must go on warning the callers of a deprecated member.
      const isDeprecated = leadingComments(node).some((one) => hasTag(one, 'deprecated'));
      return isDeprecated ? `/** @deprecated */\n${text}` : text;
    });
    return copy.isLocal ? undefined : { ...copy, texts };
  }

  function typeParameterOf(parameter: ts.TypeParameterDeclaration): Signature {
    const copy = start();
    // A variance that is stated for the whole need not hold for some of its members.
    const text = copied(copy, parameter, parameter).replace(/^((const|in|out)\s+)+/, '');
    return { ...copy, texts: [text] };
  }

  return { signatureOf, typeParameterOf };
}
