// Turns traces and mentions into the plain data of the usage analysis.
import path from 'node:path';
import { ts } from 'ts-morph';
import {
  ANNOTATION_SUFFIXES,
  type Implementer,
  type Lookup,
  type Mention,
  type Pin,
  type Site,
} from '../../model/usage.ts';
import { reachable, unique } from '../../util/collections.ts';
import type { FoundBase } from '../aggregate/bases.ts';
import { isPortable } from '../aggregate/inferred-types.ts';
import { CALLED_UNNAMED } from '../aggregate/members.ts';
import { shadowingNames } from '../aggregate/names.ts';
import { fileOf, type Target } from '../aggregate/target.ts';
import { literalsFromUnseen, readsFromUnseen } from '../flow/blind.ts';
import { typeArgumentsOf } from '../flow/carriers.ts';
import { firstOtherUse } from '../flow/other-uses.ts';
import { writesOf, type FlowScope, type Trace, type TypeSite } from '../flow/trace.ts';
import { isReadUntyped } from '../flow/untyped.ts';
import { codeLineAt, consumerOf, idOf, pathOf } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { readerPins } from '../readers/readers.ts';
import { nameOf, partsOf } from '../syntax.ts';
import { tailoringOf } from '../tailored/recognise.ts';
import { isPublished } from '../visibility.ts';
import { declarationPins, placePins } from './declaration-pins.ts';
import { barrelsBehind, routesAt, routeTo } from './import-routes.ts';
import { emitsMetadata, isRecordedAtRunTime, runtimeMeaning } from './injection.ts';
import type { FoundLiteral } from './literals.ts';
import { writtenName, type MentionNode, type SiteNode } from './mentions.ts';
import { siteId, typeSiteId } from './type-sites.ts';

/** A flow whose place is the site itself was not seen in the code: a container could make it. */
export function describeTrace(
  index: ProgramIndex,
  trace: Trace | undefined,
): Implementer['instances'] {
  const writes = trace ? writesOf(trace).sort() : [];
  return {
    uses: [...(trace?.uses ?? [])].sort(),
    ...(writes.length && { writes }),
    flows: [...(trace?.flows ?? [])].map(([site, at]) => ({
      to: trace ? siteId(trace.scope, site) : '',
      at: codeLineAt(index, at),
      ...(at === site && trace?.scope.followsAnnotated && { assumed: true }),
    })),
    pins: (trace?.pins ?? []).map(({ code, node, detail }) => ({
      code,
      at: codeLineAt(index, node),
      ...(detail && { detail }),
    })),
    escapes: trace?.escapes ?? false,
  };
}

/** A type argument with the comments on both its sides. */
export function withComments(argument: ts.Node): string {
  const { text } = argument.getSourceFile();
  const after = /^(\s|\/\*[^]*?\*\/|\/\/.*)*/.exec(text.slice(argument.end))?.[0] ?? '';
  const whole = text.slice(argument.pos, argument.end) + after;
  return after.includes('//') ? whole.trimStart() : whole.trim();
}

export function describeMention(
  index: ProgramIndex,
  target: Target,
  bases: FoundBase[],
  holder: ts.Node,
  mention: MentionNode | undefined,
): Mention {
  const shadowing = shadowingNames(index, target, holder);
  const isOwnClass = target.kind === 'class' && !target.external;
  return {
    id: idOf(index, holder),
    ...(shadowing.length && { shadowing }),
    ...codeLineAt(index, holder),
    package: index.workspace.packageOf(holder.getSourceFile().fileName).name,
    written: mention ? writtenName(mention) : target.name,
    typeArguments: mention?.typeArguments?.map(withComments) ?? [],
    routes: mention ? routesAt(index, target, bases, mention) : {},
    ...(mention && isOwnClass && { through: barrelsBehind(index, target, mention) }),
  };
}

/**
 * What it takes to annotate a field that has the aggregate by inference. Returns undefined if the
 * field's file cannot name the type.
 */
function describeInferred(
  index: ProgramIndex,
  target: Target,
  bases: FoundBase[],
  field: ts.Node,
): Partial<Mention> | undefined {
  const { checker } = index;
  const type = checker.getTypeAtLocation(field);
  const plain = checker.getNonNullableType(type);
  const typeArguments = (plain.aliasTypeArguments ?? typeArgumentsOf(checker, plain)).map((one) =>
    checker.typeToString(one, field),
  );
  const route = routeTo(index, target, target, field);
  if (!route || !typeArguments.every((text) => isPortable(checker, text, field))) {
    return undefined;
  }
  const has = (flag: ts.TypeFlags): boolean => partsOf(type).some(({ flags }) => flags & flag);
  // The suffixes are in this order: neither, null, undefined, both.
  const suffix =
    ANNOTATION_SUFFIXES[(has(ts.TypeFlags.Null) ? 1 : 0) + (has(ts.TypeFlags.Undefined) ? 2 : 0)];
  return {
    typeArguments,
    routes: routesAt(index, target, bases, field),
    inferred: { suffix, ...(route.via === 'import' && { specifier: route.specifier }) },
  };
}

export function describeLookup(index: ProgramIndex, call: ts.Node, trace: Trace): Lookup {
  const at = codeLineAt(index, call);
  return {
    id: `${at.file}#${pathOf(call).join('.')}:${at.line}`,
    ...at,
    package: index.workspace.packageOf(call.getSourceFile().fileName).name,
    consumer: consumerOf(index, call) || path.posix.basename(at.file),
    ...describeTrace(index, trace),
    testsType: trace.typeTest !== undefined,
  };
}

function kindOf(declaration: SiteNode['declaration']): Site['kind'] {
  if (ts.isParameter(declaration)) {
    return ts.isConstructorDeclaration(declaration.parent) ? 'constructor-parameter' : 'parameter';
  }
  return ts.isVariableDeclaration(declaration) ? 'variable' : 'property';
}

export interface TracedSites {
  scope: FlowScope;
  target: Target;
  bases: FoundBase[];
  /** The bases to find routes to. */
  reachable: FoundBase[];
  traces: Map<ts.Node, Trace>;
  literals: FoundLiteral[];
  /** Whether the analysis only measures, and so does not ask whether a site could be edited. */
  isBrief?: boolean;
}

/** The ids of the other sites whose values meet this trace's in a comparison or a generic call. */
function comparedWith({ scope, traces }: TracedSites, trace: Trace | undefined): string[] {
  const meetings = [...scope.comparisons.values()].filter((meeting) => trace && meeting.has(trace));
  const met = new Set(meetings.flatMap((meeting) => [...meeting]));
  if (met.size <= 1) {
    return [];
  }
  const others = [...traces].filter(([, other]) => other !== trace && met.has(other));
  return unique(others.map(([site]) => siteId(scope, site)));
}

/** Whether a member is read from the value, here or at a site that it flows into. */
const reachesMember = (trace: Trace, traces: Map<ts.Node, Trace>): boolean =>
  [
    ...reachable([trace], ({ flows }) =>
      [...flows.keys()].flatMap((site) => traces.get(site) ?? []),
    ),
  ].some(({ uses }) => uses.size > 0);

/** What a site's value is compared with, tested for and made from. */
function describeValue(
  tracedSites: TracedSites,
  site: ts.Node,
): Pick<Site, 'compared' | 'literals' | 'testsType' | 'usedAt'> {
  const { scope, traces, literals } = tracedSites;
  const { index } = scope;
  const trace = traces.get(site);
  const mayBeUnused = trace && !tracedSites.isBrief && !reachesMember(trace, traces);
  const otherUse = mayBeUnused ? firstOtherUse(trace, site) : undefined;
  return {
    compared: comparedWith(tracedSites, trace),
    literals: literals
      .filter((literal) => literal.site === site)
      .map(({ node, members, reads, trimmable }) => ({
        id: idOf(index, node),
        at: codeLineAt(index, node),
        members,
        reads: unique([
          ...reads,
          ...members.filter(
            (name) => trimmable && (CALLED_UNNAMED.has(name) || isReadUntyped(index, name)),
          ),
        ]),
        trimmable,
      })),
    testsType: trace?.typeTest !== undefined,
    ...(otherUse && { usedAt: codeLineAt(index, otherUse) }),
  };
}

export function describeTypeSite(tracedSites: TracedSites, site: TypeSite): Site {
  const { scope, target, reachable, traces } = tracedSites;
  const { index } = scope;
  const { node, mention, kind } = site;
  const trace = traces.get(node);
  const traced = describeTrace(index, trace);
  const consumer = consumerOf(index, node) || path.posix.basename(fileOf(index, node));
  return {
    ...describeMention(index, target, reachable, mention, mention),
    id: typeSiteId(index, site),
    name: kind === 'constraint' ? (nameOf(node) ?? '') : (pathOf(node).at(-1) ?? consumer),
    consumer,
    kind,
    ...(!tracedSites.isBrief && tailoringOf(index, target, mention)),
    ...traced,
    pins: tracedSites.isBrief
      ? traced.pins
      : [
          ...placePins(index, target, mention, mention),
          ...readerPins(index, node, trace),
          ...traced.pins,
          ...(trace ? readsFromUnseen(trace) : []),
        ],
    ...describeValue(tracedSites, node),
    published:
      !tracedSites.isBrief &&
      [...(trace?.holders ?? [])].some((holder) => isPublished(index, holder)),
  };
}

export function describeSite(tracedSites: TracedSites, site: SiteNode): Site {
  const { scope, target, bases, reachable, traces } = tracedSites;
  const { index, checker } = scope;
  const { declaration } = site;
  const trace = traces.get(declaration);
  const traced = describeTrace(index, trace);
  const meaning = runtimeMeaning(index, target, site);
  // Decorator metadata would record a base that exists at run time, which changes the JavaScript.
  const usableBases = emitsMetadata(index, site)
    ? reachable.filter((base) => !isRecordedAtRunTime(checker, base.target))
    : reachable;
  const mention = describeMention(index, target, usableBases, declaration, site.mention);
  const inferred = site.mention ? {} : describeInferred(index, target, reachable, declaration);

  function allPins(): Pin[] {
    const pins = declarationPins(index, target, bases, site);
    if (meaning) {
      pins.push({ code: meaning.code, at: codeLineAt(index, declaration) });
    }
    pins.push(...readerPins(index, declaration, trace));
    if (!inferred) {
      pins.push({ code: 'role-unreachable', at: codeLineAt(index, declaration) });
    }
    pins.push(...traced.pins);
    if (trace) {
      pins.push(...readsFromUnseen(trace), ...literalsFromUnseen(trace, declaration));
    }
    return pins;
  }

  return {
    ...mention,
    ...(inferred ?? { inferred: { suffix: '' } }),
    name: pathOf(declaration).at(-1) ?? '',
    consumer: consumerOf(index, declaration),
    kind: kindOf(declaration),
    ...(site.mention &&
      !tracedSites.isBrief &&
      tailoringOf(index, target, site.mention, declaration.type)),
    ...traced,
    pins: tracedSites.isBrief ? traced.pins : allPins(),
    ...describeValue(tracedSites, declaration),
    published:
      !tracedSites.isBrief &&
      [...(trace?.holders ?? [declaration])].some((holder) => isPublished(index, holder)),
    ...(meaning?.injection && { injection: meaning.injection }),
  };
}
