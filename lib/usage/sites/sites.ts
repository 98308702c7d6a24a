// Turns traces and mentions into the plain data of the usage analysis.
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import type { Implementer, Mention, Site } from '../../model/usage.ts';
import type { FoundBase } from '../aggregate/bases.ts';
import { declarationPins } from './declaration-pins.ts';
import type { FlowScope, Trace } from '../flow/trace.ts';
import { isReadUntyped } from '../flow/untyped.ts';
import { emitsMetadata, isRecordedAtRunTime, runtimeMeaning } from './injection.ts';
import type { FoundLiteral } from './literals.ts';
import { consumerOf, idOf, pathOf, stepAt } from '../locations.ts';
import { type MentionNode, type SiteNode, writtenName } from './mentions.ts';
import type { ProgramIndex } from '../program-index.ts';
import { routesAt } from './import-routes.ts';
import { hasModifier, isProperty, ownerOf } from '../syntax.ts';
import type { Target } from '../aggregate/target.ts';

export function describeTrace(index: ProgramIndex, trace: Trace | undefined): Implementer['instances'] {
  return {
    uses: [...(trace?.uses ?? [])].sort(),
    flows: [...(trace?.flows ?? [])].map(([site, at]) => ({ to: idOf(index, site), at: stepAt(index, at) })),
    pins: (trace?.pins ?? []).map(({ code, node, detail }) => ({ code, at: stepAt(index, node), ...(detail && { detail }) })),
    escapes: trace?.escapes ?? false,
  };
}

export function describeMention(
  index: ProgramIndex,
  target: Target,
  bases: FoundBase[],
  holder: ts.Node,
  mention: MentionNode | undefined,
): Mention {
  return {
    id: idOf(index, holder),
    ...stepAt(index, holder),
    package: index.workspace.packageOf(holder.getSourceFile().fileName).name,
    written: mention ? writtenName(mention) : target.name,
    typeArguments: mention?.typeArguments?.map((argument) => argument.getText()) ?? [],
    routes: mention ? routesAt(index, target, bases, mention) : {},
  };
}

function kindOf(declaration: SiteNode['declaration']): Site['kind'] {
  if (ts.isParameter(declaration)) return ts.isConstructorDeclaration(declaration.parent) ? 'constructor-parameter' : 'parameter';
  return ts.isVariableDeclaration(declaration) ? 'variable' : 'property';
}

/** Whether this is a field that users of a published package can read. */
function isPublished({ workspace, checker }: ProgramIndex, declaration: SiteNode['declaration']): boolean {
  const file = declaration.getSourceFile();
  if (!workspace.packageOf(file.fileName).published || !isProperty(declaration)) return false;
  if (hasModifier(declaration, ts.ModifierFlags.Private) || ts.isPrivateIdentifier(declaration.name)) return false;
  const owner = ownerOf(declaration);
  const named = ts.isTypeLiteralNode(owner) ? owner.parent : owner;
  const module = checker.getSymbolAtLocation(file);
  const isListed =
    module &&
    checker
      .getExportsOfModule(module)
      .some(
        (one) => one.flags & ts.SymbolFlags.Alias && checker.getAliasedSymbol(one).declarations?.some((node) => node === named),
      );
  return hasModifier(named, ts.ModifierFlags.Export) || Boolean(isListed);
}

export interface TracedSites {
  scope: FlowScope;
  target: Target;
  bases: FoundBase[];
  /** The bases to find routes to. */
  reachable: FoundBase[];
  traces: Map<ts.Node, Trace>;
  literals: FoundLiteral[];
}

export function describeSite({ scope, target, bases, reachable, traces, literals }: TracedSites, site: SiteNode): Site {
  const { index, checker } = scope;
  const { declaration } = site;
  const trace = traces.get(declaration);
  const traced = describeTrace(index, trace);
  const meaning = runtimeMeaning(index, target, site);
  const mention = describeMention(
    index,
    target,
    emitsMetadata(index, site) ? reachable.filter((base) => !isRecordedAtRunTime(checker, base.target)) : reachable,
    declaration,
    site.mention,
  );
  const met = new Set([...scope.comparisons.values()].filter((all) => trace && all.has(trace)).flatMap((all) => [...all]));
  return {
    ...mention,
    name: pathOf(declaration).at(-1) ?? '',
    consumer: consumerOf(index, declaration),
    kind: kindOf(declaration),
    ...traced,
    pins: [
      ...declarationPins(index, target, bases, site),
      ...(meaning ? [{ code: meaning.code, at: stepAt(index, declaration) }] : []),
      ...traced.pins,
    ],
    compared:
      met.size > 1
        ? unique([...traces].filter(([, other]) => other !== trace && met.has(other)).map(([other]) => idOf(index, other)))
        : [],
    literals: literals
      .filter((literal) => literal.site === declaration)
      .map(({ node, members, reads, trimmable }) => ({
        id: idOf(index, node),
        at: stepAt(index, node),
        members,
        reads: unique([...reads, ...members.filter((name) => trimmable && isReadUntyped(index, name))]),
        trimmable,
      })),
    testsType: trace?.testsType ?? false,
    published: isPublished(index, declaration),
    ...(meaning?.injection && { injection: meaning.injection }),
  };
}
