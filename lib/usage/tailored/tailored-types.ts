// Finds the tailored types of an aggregate, and traces what is done with their values.
import { ts } from 'ts-morph';
import type { Span } from '../../model/splice.ts';
import { pickLabel } from '../../model/styles.ts';
import type { TailoredPlace, TailoredType } from '../../model/tailored-type.ts';
import { byPlace, groupBy, unique } from '../../util/collections.ts';
import { place } from '../../util/wording.ts';
import { isGeneratedNode } from '../../workspace/places.ts';
import { membersOfType } from '../aggregate/members.ts';
import { typeParameterNames, type Target } from '../aggregate/target.ts';
import { traceSites } from '../flow/trace-sites.ts';
import { asWritten, codeLineAt, idOf } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { spanBetween } from '../role-places.ts';
import { declarationPins } from '../sites/declaration-pins.ts';
import { isEditable } from '../sites/import-routes.ts';
import { mentionAt, mentionsOf, sitesAmong, type MentionNode } from '../sites/mentions.ts';
import { scopeOver } from '../sites/scope.ts';
import { typeSiteId } from '../sites/type-sites.ts';
import { isInJsDoc, isValueDeclaration } from '../syntax.ts';
import { effectOfWidening } from '../widening.ts';
import { importOfAggregate } from './destinations.ts';
import { findOwned, findPicks, ownedId, pickId, type FoundPick } from './recognise.ts';

/** A tailored type with the nodes at which it is written. */
interface Found {
  type: Omit<TailoredType, 'places' | 'lacks' | 'flows'>;
  mentions: MentionNode[];
  /** For an owned interface. */
  copy?: Target;
}

const isOursToEdit = (index: ProgramIndex, node: ts.Node): boolean =>
  isEditable(index, node) && !isInJsDoc(node) && asWritten(index, node) !== undefined;

function fromPick(index: ProgramIndex, target: Target, pick: FoundPick): Found {
  const { node, mention, members } = pick;
  const around = node.getText().replace(mention.getText(), '');
  return {
    mentions: [node],
    type: {
      ...codeLineAt(index, node),
      id: pickId(index, pick),
      name: pickLabel(target.name, members),
      style: 'pick',
      members,
      typeParameters: [],
      ...(/\/[/*]/.test(around) && { obstacle: 'it has a comment in it' }),
    },
  };
}

function fromOwned(index: ProgramIndex, target: Target, copy: Target): Found {
  const { declaration } = copy;
  const mentions = mentionsOf(index, copy.declaration);
  const otherUse = referencesTo(index, declaration).find(
    (name) =>
      name !== declaration.name &&
      !isGeneratedNode(index.workspace, name) &&
      (name.getSourceFile() !== declaration.getSourceFile() || !mentionAt(name)),
  );
  return {
    copy,
    mentions,
    type: {
      ...codeLineAt(index, declaration.name ?? declaration),
      id: ownedId(index, copy),
      name: copy.name,
      style: 'owned',
      members: membersOfType(index.checker, copy.type).map(({ name }) => name),
      typeParameters: typeParameterNames(copy),
      aggregateImport: importOfAggregate(index, target, declaration.getSourceFile()),
      ...(otherUse && { obstacle: `${place(codeLineAt(index, otherUse))} names it` }),
    },
  };
}

/** The span of a field's annotation, if the mention is all of it but `null` and `undefined`. */
function annotationAround(mention: ts.Node): Span | undefined {
  const whole = ts.isUnionTypeNode(mention.parent) ? mention.parent : mention;
  const { parent: field } = whole;
  const rest = whole.getText().replace(mention.getText(), '');
  const isWhole = /^(\s|\||null|undefined)*$/.test(rest);
  // A type's `pos` is just after the colon before it.
  return isWhole && ts.isPropertyDeclaration(field) && field.initializer
    ? spanBetween(whole.pos - 1, whole)
    : undefined;
}

function placeOf(
  index: ProgramIndex,
  inProgram: MentionNode,
  site: ts.Node | undefined,
  style: TailoredType['style'],
): TailoredPlace {
  const node = asWritten(index, inProgram) as MentionNode;
  const given = node.typeArguments ?? [];
  const spanOf = (one: ts.Node): Span => spanBetween(one.getStart(), one);
  return {
    ...codeLineAt(index, inProgram),
    id:
      site && isValueDeclaration(site)
        ? idOf(index, site)
        : typeSiteId(index, { mention: inProgram }),
    span: spanOf(node),
    ...(style === 'pick' && { operand: spanOf(given[0]) }),
    typeArguments: style === 'pick' ? [] : given.map((one) => one.getText()),
    annotation: annotationAround(node),
    isUnchecked: effectOfWidening(index, inProgram) !== 'harmless',
  };
}

function findInStyle(
  index: ProgramIndex,
  target: Target,
  style: TailoredType['style'],
  former: string[] | undefined,
): Found[] {
  if (style === 'pick') {
    return findPicks(index, target).map((pick) => fromPick(index, target, pick));
  }
  return findOwned(index, target, former)
    .filter(({ declaration }) => isOursToEdit(index, declaration))
    .map((copy) => fromOwned(index, target, copy));
}

/** `former` has the members that the aggregate had when the plan was made. */
export function findTailoredTypes(
  index: ProgramIndex,
  target: Target,
  style: TailoredType['style'],
  former?: string[],
): TailoredType[] {
  const found = findInStyle(index, target, style, former);
  if (!found.length) {
    return [];
  }
  const mentions = sitesAmong(
    index,
    found.flatMap((one) => one.mentions),
  );
  const types = [target, ...found.flatMap(({ copy }) => copy ?? [])];
  const scope = scopeOver(index, types, mentions, types, style === 'pick');
  const siteOf = new Map<ts.Node, ts.Node>([
    ...mentions.sites.map(({ mention, declaration }) => [mention, declaration] as const),
    ...[...scope.typeSites.values()]
      .filter(({ kind }) => kind !== 'operator')
      .map(({ mention, node }) => [mention, node] as const),
  ]);
  // A migration writes these types at sites alone. Anywhere else, a wider one may mean another
  // thing.
  const pinned = mentions.sites.filter((site) => declarationPins(index, target, [], site).length);
  const isAtFreeSite = (mention: MentionNode): boolean =>
    siteOf.has(mention) && !pinned.some((site) => site.mention === mention);
  const traces = traceSites(scope);

  const described = found.flatMap(({ type, mentions: all }) => {
    const written = all.filter((mention) => isOursToEdit(index, mention));
    const sites = written.flatMap((mention) => siteOf.get(mention) ?? []);
    const elsewhere = written.find((mention) => !isAtFreeSite(mention));
    const tailored: TailoredType = {
      ...(elsewhere && {
        obstacle: `a wider type could change what ${place(codeLineAt(index, elsewhere))} means`,
      }),
      ...type,
      places: written.map((mention) => placeOf(index, mention, siteOf.get(mention), style)),
      lacks: unique(sites.flatMap((site) => [...(traces.get(site)?.lacks ?? [])])),
      flows: [],
    };
    return written.length || style === 'owned' ? [{ tailored, sites }] : [];
  });
  const bySite = groupBy(
    described.flatMap(({ tailored, sites }) => sites.map((site) => ({ site, tailored }))),
    ({ site }) => site,
  );
  for (const { tailored, sites } of described) {
    const reached = sites.flatMap((site) => [...(traces.get(site)?.flows.keys() ?? [])]);
    tailored.flows = unique(
      reached.flatMap((site) => bySite.get(site) ?? []).map((one) => one.tailored),
    );
  }
  return described.map(({ tailored }) => tailored).sort(byPlace);
}
