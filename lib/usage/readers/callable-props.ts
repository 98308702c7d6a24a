// Vue compiles the type of a prop into a check at run time. It takes the prop for a function only
// if a call signature is written in the type itself, and that also decides whether a default that
// is a function gets called:
//
//   interface Log { (line: string): void; close(): void }    type: [Function, Object]
//   interface Log extends LogLine, LogLife {}                type: Object
//
// Any other aggregate is an `Object` to Vue, and so are all its roles.
import { ts } from 'ts-morph';
import type { ProgramIndex } from '../program-index.ts';
import type { Reading } from './reading.ts';
import type { ToolInUse } from './recognise.ts';

/** The calls of a macro that declare their props by a type. */
function callsOf(index: ProgramIndex, macro: string): { call: ts.Node; type: ts.Type }[] {
  return index.named(macro).flatMap(({ parent: call }) => {
    const written = ts.isCallExpression(call) && call.typeArguments?.[0];
    return written ? [{ call, type: index.checker.getTypeFromTypeNode(written) }] : [];
  });
}

/** Each prop, with the declaration or the call that gives it its type. */
function propsOf(index: ProgramIndex): { at: ts.Node; type: ts.Type }[] {
  const models = callsOf(index, 'defineModel').map(({ call, type }) => ({ at: call, type }));
  const props = callsOf(index, 'defineProps')
    .flatMap(({ type }) => (type.isUnion() ? type.types : [type]))
    .flatMap((type) => type.getProperties())
    .flatMap((prop) =>
      (prop.declarations ?? []).map((at) => ({ at, type: index.checker.getTypeOfSymbol(prop) })),
    );
  return [...models, ...props];
}

const piecesOf = (type: ts.Type): ts.Type[] =>
  type.isUnionOrIntersection() ? type.types.flatMap(piecesOf) : [type];

const isCallable = (type: ts.Type): boolean =>
  type.getCallSignatures().length + type.getConstructSignatures().length > 0;

const isSignature = (member: ts.Node): boolean =>
  ts.isCallSignatureDeclaration(member) || ts.isConstructSignatureDeclaration(member);

/** An alias becomes an intersection of its roles, and Vue does look into the parts of that. */
const isInterfaceWithSignature = (type: ts.Type): boolean =>
  (type.getSymbol()?.declarations ?? []).some(
    (node) => ts.isInterfaceDeclaration(node) && node.members.some(isSignature),
  );

export function readingsOfCallableProps(index: ProgramIndex, tool: ToolInUse): Reading[] {
  return propsOf(index)
    .filter(({ type }) => piecesOf(type).some(isCallable))
    .map(({ at, type }) => ({
      by: tool.name,
      tool,
      at,
      nodes: [],
      types: piecesOf(type).filter(isInterfaceWithSignature),
      isShallow: true,
    }));
}
