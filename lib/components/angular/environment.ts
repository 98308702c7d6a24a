// Tells Angular's generator how strict to be, and how the code that it writes can name things.
import { ts } from 'ts-morph';
import { specifierTo } from '../../model/specifiers.ts';
import { cached } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { applied } from '../../util/wording.ts';
import * as ng from '../../vendor/angular.ts';
import { RELAY, SLOT, UNFOLLOWED } from '../format.ts';
import { lineageOf } from './catalog.ts';
import { keyOf } from './constants.ts';
import { exportedName, type Sources } from './names.ts';
import { isAtLeast, type Version } from './version.ts';

const FIELD = '__rolesplit_Field';

/** The global declarations that the generated code needs. */
export const HELPERS = `declare function ${UNFOLLOWED}(...values: any[]): any;
declare function ${RELAY}<T>(result: T, ...sources: any[]): T;
declare function ${SLOT}<T>(signal: { (): T; asReadonly(): unknown }): { value: T };
declare function ${SLOT}<T>(plain: T): { value: T };
declare function ${SLOT}<T>(owner: unknown, field: T): { value: T };
type ${FIELD}<T, K> = T[K & keyof T];
`;

/**
 * The settings of `strictTemplates`, whatever the project's are: a template needs a member whether
 * or not `ngc` would notice. The checks that are off give messages, and no code.
 */
const configFor = (version: Version): ng.TypeCheckingConfig => ({
  applyTemplateContextGuards: true,
  checkControlFlowBodies: true,
  checkTemplateBodies: true,
  checkTypeOfAnimationEvents: true,
  checkTypeOfAttributes: true,
  checkTypeOfDomEvents: true,
  checkTypeOfDomReferences: true,
  checkTypeOfInputBindings: true,
  checkTypeOfNgTemplateBindings: true,
  checkTypeOfNonDomReferences: true,
  checkTypeOfOutputEvents: true,
  checkTypeOfPipes: true,
  strictLiteralTypes: true,
  strictNullInputBindings: true,
  strictSafeNavigationTypes: true,
  useContextGenericType: true,
  // These two call functions that older versions of Angular do not declare.
  allowSignalsInTwoWayBindings: isAtLeast(version, 17, 2),
  allowDomEventAssertion: isAtLeast(version, 20, 2),
  // A `readonly` input would otherwise hide its type behind the error of assigning to it.
  honorAccessModifiersForInputBindings: false,
  // `ngc` has no option that turns this on.
  checkTypeOfDomBindings: false,
  useInlineTypeConstructors: false,
  enableTemplateTypeChecker: false,
  alwaysCheckSchemaInTemplateBodies: false,
  checkUnclaimedEventNames: false,
  checkUnknownElements: false,
  controlFlowPreventingContentProjection: 'suppress',
  unusedStandaloneImports: 'suppress',
});

export interface Reference extends ng.TcbReferenceMetadata {
  node: ts.ClassDeclaration;
}

export function referenceTo(node: ts.ClassDeclaration): Reference {
  const key = `${node.getSourceFile().fileName}#${node.pos}` as ng.TcbReferenceKey;
  const name = node.name?.text ?? 'default';
  return { node, name, key, moduleName: null, isLocal: false, unexportedDiagnostic: null };
}

export const classBehind = (ref: ng.TcbReferenceMetadata): ts.ClassDeclaration =>
  (ref as Reference).node;

/**
 * The class as a type, as code at the end of `from` can write it. It is never imported, so the
 * imports that the file has at run time stay as they are.
 */
function typeNameOf(
  sources: Sources,
  node: ts.ClassDeclaration,
  from: ts.SourceFile,
): string | undefined {
  if (node.parent === from) {
    return node.name?.text;
  }
  const name = exportedName(sources, node);
  const specifier = specifierTo(from.fileName, node.getSourceFile().fileName, '.js');
  return name && `import(${JSON.stringify(specifier)}).${name}`;
}

/**
 * Writes a function that infers the type arguments of a generic directive from its inputs. For
 * `List<T extends Store>` with the input `items`, its type must be
 * `<T extends Store>(inputs: { items: T[] }) => List<T>`. Copying the type parameters would not do:
 * this file may be unable to name `Store`, and a migration may change the constraint. So the
 * compiler is made to lift them from the class's constructor.
 */
function typeConstructor(type: string, { inputs, coercedInputFields }: ng.TcbDirectiveMetadata) {
  const written = `typeof import("@angular/core").ɵINPUT_SIGNAL_BRAND_WRITE_TYPE`;
  const fields = [...inputs].map(({ classPropertyName, isSignal }) => {
    const key = JSON.stringify(classPropertyName);
    const member = `${FIELD}<D, ${key}>`;
    const taken = isSignal ? `${FIELD}<${member}, ${written}>` : member;
    return `${key}: ${coercedInputFields.has(classPropertyName) ? 'unknown' : taken}`;
  });
  const result = `(inputs: { ${fields.join('; ')} }) => D`;
  const lift = `<A extends any[], D>(directive: abstract new (...all: A) => D) => ${result}`;
  return `(null! as ${lift})(null! as typeof ${type})`;
}

/** The fields that have no annotation, and get a generic type from their value: `input<T>()`. */
function genericMembersOf(sources: Sources, node: ts.ClassDeclaration): string[] {
  return lineageOf(sources, node).flatMap(({ members, typeParameters = [] }) => {
    const isTypeParameter = (inner: ts.Node): inner is ts.TypeReferenceNode =>
      ts.isTypeReferenceNode(inner) &&
      typeParameters.some(({ name }) => name.text === inner.typeName.getText());
    return members
      .filter(ts.isPropertyDeclaration)
      .filter((member) => !member.type && descendants(member, isTypeParameter).length)
      .flatMap((member) => keyOf(member) ?? []);
  });
}

export interface Environment extends ng.TcbEnvironment {
  /** The classes that the code needed, but could not name. */
  unnamed: Set<string>;
  /** For each function that makes a generic directive, the inputs whose types it infers. */
  inferredInputs: Map<string, string[]>;
}

export function createEnvironment(
  sources: Sources,
  from: ts.SourceFile,
  version: Version,
): Environment {
  const unnamed = new Set<string>();
  const inferredInputs = new Map<string, string[]>();
  const constructors = new Map<string, string>();
  const prelude = new Set<string>();
  function typeOf(ref: ng.TcbReferenceMetadata): string {
    const name = typeNameOf(sources, classBehind(ref), from);
    if (!name) {
      unnamed.add(ref.name);
    }
    return name ?? 'any';
  }
  return {
    unnamed,
    inferredInputs,
    config: configFor(version),
    referenceTcbValue: (ref) => new ng.TcbExpr(typeOf(ref)),
    referenceExternalSymbol(moduleName, name) {
      // The generator asks for public types, and for private values.
      if (!name.startsWith('ɵ')) {
        return new ng.TcbExpr(`import("${moduleName}").${name}`);
      }
      // Only through a name with a declared type can a function assert anything.
      prelude.add(`const _core: typeof import("${moduleName}") = null!`);
      return new ng.TcbExpr(`_core.${name}`);
    },
    pipeInst({ ref }) {
      const typeArguments = classBehind(ref).typeParameters?.map(() => 'any') ?? [];
      return new ng.TcbExpr(`(null! as ${applied(typeOf(ref), typeArguments)})`);
    },
    typeCtorFor(directive) {
      const value = typeConstructor(typeOf(directive.ref), directive);
      const name = cached(constructors, value, () => `${RELAY}${constructors.size + 1}`);
      prelude.add(`const ${name} = ${value}`);
      inferredInputs.set(name, genericMembersOf(sources, classBehind(directive.ref)));
      return new ng.TcbExpr(name);
    },
    getPreludeStatements: () => [...prelude].map((statement) => new ng.TcbExpr(statement)),
  };
}
