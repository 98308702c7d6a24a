// Writes out the types that a class leaves to inference, because a role must state them.
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { specifierTo } from '../../model/specifiers.ts';
import type { ImportRules, Inferred, Member } from '../../model/usage.ts';
import { membersOfType } from './members.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isFunctionValue } from '../syntax.ts';
import type { Target } from './target.ts';

const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType;

export function withInferredTypes({ checker }: ProgramIndex, target: Target, members: Member[], rules: ImportRules): Member[] {
  const file = target.declaration.getSourceFile().fileName;
  const toSpecifier = (path: string): string =>
    path.includes('/node_modules/')
      ? path.replace(/.*\/node_modules\/(@types\/)?|\/index$/g, '')
      : specifierTo(file, `${path}.ts`, rules.extension);

  function infer(declaration: ts.Declaration): Inferred {
    const print = (type: ts.Type): string =>
      checker
        .typeToString(type, declaration, FLAGS)
        .replace(/import\("((?:\w:)?\/[^"]+)"/g, (_, path: string) => `import(${JSON.stringify(toSpecifier(path))}`);
    const { type, initializer } = declaration as ts.PropertyDeclaration;
    const signature = ts.isFunctionLike(declaration)
      ? declaration
      : !type && initializer && isFunctionValue(initializer)
        ? initializer
        : undefined;
    if (!signature) return { ...(!type && { type: print(checker.getTypeAtLocation(declaration)) }), parameters: {} };
    const result =
      signature.type || ts.isSetAccessor(signature) ? undefined : checker.getSignatureFromDeclaration(signature)?.getReturnType();
    const parameters = signature.parameters.flatMap((parameter, position) =>
      parameter.type ? [] : [[position, print(checker.getTypeAtLocation(parameter))]],
    );
    return { ...(result && { type: print(result) }), parameters: Object.fromEntries(parameters) as Inferred['parameters'] };
  }

  const declared = new Map(membersOfType(checker, target.type).map((member) => [member.name, member.declarations]));
  const typeParameters = target.declaration.typeParameters?.map(({ name }) => name.text) ?? [];
  return members.map((member) => {
    if (member.origin !== 'own') return member;
    const parts = (declared.get(member.name) ?? []).map(infer);
    const type = parts.map((part) => part.type).find(Boolean);
    const parameters = Object.fromEntries(parts.toReversed().flatMap((part) => Object.entries(part.parameters)));
    const words = [type, ...Object.values(parameters)].join(' ').match(/[\w$]+/g);
    if (!words) return member;
    const mentioned = unique([...member.typeParameters, ...typeParameters.filter((name) => words.includes(name))]);
    return { ...member, typeParameters: mentioned, inferred: { ...(type && { type }), parameters } };
  });
}
