// Finds the places where the code names the roles of an aggregate, or the aggregate itself, and
// traces what is done with the values of those types.
import { ts } from 'ts-morph';
import type { RolePlace } from '../model/role-place.ts';
import type { Span } from '../model/splice.ts';
import { compareText, groupBy, unique } from '../util/collections.ts';
import type { FoundBase } from './aggregate/bases.ts';
import { supertypeNodes } from './aggregate/members.ts';
import { fileOf, typeParameterNames, type Target } from './aggregate/target.ts';
import { traceSites } from './flow/trace-sites.ts';
import { writesOf } from './flow/trace.ts';
import { asWritten, codeLineAt, pathOf } from './locations.ts';
import type { ProgramIndex } from './program-index.ts';
import { isEditable, routeBeside, routeTo } from './sites/import-routes.ts';
import { inferableField } from './sites/inferable.ts';
import {
  findMentions,
  holderOf,
  mentionsOf,
  writtenName,
  type MentionNode,
} from './sites/mentions.ts';
import { scopeOver } from './sites/scope.ts';
import { withComments } from './sites/sites.ts';
import { effectOfWidening } from './widening.ts';

const bindsTighter = (node: ts.Node): boolean =>
  ts.isArrayTypeNode(node) ||
  ts.isTypeOperatorNode(node) ||
  ts.isOptionalTypeNode(node) ||
  ts.isUnionTypeNode(node) ||
  ts.isIndexedAccessTypeNode(node);

const shapeWithin = (parent: ts.Node): RolePlace['shape'] =>
  bindsTighter(parent) ? 'tight' : 'plain';

const siblingsOf = ({ parent }: ts.Node): readonly ts.Node[] =>
  ts.isIntersectionTypeNode(parent) || ts.isHeritageClause(parent) ? parent.types : [];

/** The editor's offsets leave out the byte-order mark, and the compiler's include it. */
export function spanBetween(from: number, node: ts.Node): Span {
  const shift = Number(node.getSourceFile().text.startsWith('\uFEFF'));
  return { start: from - shift, end: node.end - shift };
}

/**
 * The spans to replace. If the roles are a whole intersection, that is one span. Among other types,
 * the first role is replaced and the rest are spare.
 */
function placeOf(mentions: ts.Node[]): Pick<RolePlace, 'span' | 'spare' | 'shape'> {
  const [first, ...others] = mentions;
  const siblings = siblingsOf(first);
  if (ts.isIntersectionTypeNode(first.parent) && siblings.length === mentions.length) {
    const whole = ts.isParenthesizedTypeNode(first.parent.parent)
      ? first.parent.parent
      : first.parent;
    return {
      span: spanBetween(whole.getStart(), whole),
      spare: [],
      shape: shapeWithin(whole.parent),
    };
  }
  return {
    span: spanBetween(first.getStart(), first),
    spare: others.map((one) => spanBetween(siblings[siblings.indexOf(one) - 1].end, one)),
    shape: ts.isHeritageClause(first.parent) ? 'list' : shapeWithin(first.parent),
  };
}

const hidesPick = ({ checker }: ProgramIndex, node: ts.Node): boolean =>
  checker.resolveName('Pick', node, ts.SymbolFlags.Type, true) !== undefined;

function needlessAnnotation(
  index: ProgramIndex,
  mention: ts.Node,
  types: Target[],
): Span | undefined {
  const field = inferableField(index.checker, mention, types);
  const { type } = (field && (asWritten(index, field) as ts.PropertyDeclaration | undefined)) ?? {};
  return type && spanBetween(type.pos - ':'.length, type);
}

/** The aggregate's type arguments, read off its roles. Trailing defaults are left out. */
function typeArgumentsFor({ declaration }: Target, found: Found[]): string[] {
  const all = (declaration.typeParameters ?? []).map((parameter) => {
    const given = found
      .map(
        ({ mention, base }) =>
          mention.typeArguments?.[base.typeArguments.indexOf(parameter.name.text)],
      )
      .find(Boolean);
    return {
      text: given
        ? withComments(given)
        : ((parameter.default ?? parameter.constraint)?.getText() ?? 'unknown'),
      isNeeded: given ?? !parameter.default,
    };
  });
  return all.slice(0, all.findLastIndex(({ isNeeded }) => isNeeded) + 1).map(({ text }) => text);
}

/** Whether two roles give one type parameter different types, as in `Getter<A> & Lister<B>`. */
function argumentsDisagree({ checker }: ProgramIndex, target: Target, found: Found[]): boolean {
  const isSame = (a: ts.TypeNode, b: ts.TypeNode): boolean =>
    a.getText() === b.getText() ||
    checker.getTypeFromTypeNode(a) === checker.getTypeFromTypeNode(b);
  return typeParameterNames(target).some((name) => {
    const given = found.flatMap(({ mention, base }) => {
      const position = base.typeArguments.indexOf(name);
      const parameter = base.target.declaration.typeParameters?.[position];
      return mention.typeArguments?.[position] ?? parameter?.default ?? [];
    });
    return given.some((argument) => !isSame(argument, given[0]));
  });
}

type Named = Pick<FoundBase, 'name' | 'target' | 'typeArguments' | 'readonly'>;

interface Found {
  mention: MentionNode;
  base: Named;
}

export const asNamed = (target: Target): Named => ({
  name: target.name,
  target,
  typeArguments: typeParameterNames(target),
});

function addValues(
  index: ProgramIndex,
  target: Target,
  named: Named[],
  rolePlaces: Map<RolePlace, MentionNode>,
): void {
  const types = [target, ...named.map((one) => one.target)];
  const all = named.map((one) => findMentions(index, one.target));
  const sites = all.flatMap((mentions) => mentions.sites);
  const others = all.flatMap((mentions) => mentions.others);
  const copies = all.flatMap((mentions) => mentions.copies);
  // In `mock<A & B>()` the two roles are one type argument, so only the first is traced.
  const firsts = new Set(rolePlaces.values());
  const scope = scopeOver(
    index,
    types,
    { sites, copies, others: others.filter((mention) => firsts.has(mention)) },
    types,
  );
  const traces = traceSites(scope);
  const siteOf = (mention: MentionNode): ts.Node | undefined => {
    const { holder, isHeld } = holderOf(index.checker, mention);
    return [mention.parent, ...(isHeld ? [holder] : [])].find((node) => traces.has(node));
  };
  const bySite = groupBy(rolePlaces.keys(), (rolePlace) =>
    siteOf(rolePlaces.get(rolePlace) as MentionNode),
  );
  for (const [site, trace] of traces) {
    const { uses, lacks, pins, flows, escapes } = trace;
    const own = bySite.get(site) ?? [];
    for (const rolePlace of own) {
      // The trace also finds a `typeof` of a variable that has inferred its type from this one.
      if (pins.some(({ code }) => code === 'type-query')) {
        rolePlace.widening = 'changes-meaning';
      }
      const isPinned =
        pins.length > 0 ||
        escapes ||
        own.length > 1 ||
        [...flows.keys()].some((to) => !bySite.has(to));
      // An intersection may be several places, and needs a missing role only once.
      const { parent } = rolePlaces.get(rolePlace) as MentionNode;
      const isLaterPart =
        ts.isIntersectionTypeNode(parent) &&
        own.find((one) => rolePlaces.get(one)?.parent === parent) !== rolePlace;
      rolePlace.value = {
        uses: [...uses],
        writes: writesOf(trace),
        lacks: isLaterPart ? [] : [...lacks],
        isPinned,
        flows: [...flows.keys()].flatMap((to) => bySite.get(to) ?? []),
      };
    }
  }
}

/** In `Reader | Writer`, wider types would make the two choices one. */
function markChoices(rolePlaces: Map<RolePlace, MentionNode>): void {
  const holderAround = ({ parent }: ts.Node): ts.Node =>
    ts.isParenthesizedTypeNode(parent) ||
    ts.isIntersectionTypeNode(parent) ||
    ts.isArrayTypeNode(parent)
      ? holderAround(parent)
      : parent;
  for (const [holder, choices] of groupBy(rolePlaces, ([, mention]) => holderAround(mention))) {
    const differ = unique(choices.map(([{ roles }]) => roles.join())).length > 1;
    if (differ && ts.isUnionTypeNode(holder)) {
      for (const [rolePlace] of choices) {
        rolePlace.widening = 'changes-meaning';
      }
    }
  }
}

/**
 * The places that name one of the `named` types. It leaves out read-only files, and the lists by
 * which the aggregate and its bases extend each other. With `traced`, each place gets its `value`.
 */
export function findRolePlaces(
  index: ProgramIndex,
  target: Target,
  bases: FoundBase[],
  named: Named[],
  { traced }: { traced: boolean },
): RolePlace[] {
  // A draft that is no role is someone's own type, such as an unused `type Source = Reader`.
  const ours = bases.filter(
    (base) => base.relation !== 'draft' || named.some(({ name }) => name === base.name),
  );
  const structure = new Set<ts.Node>(
    [target, ...ours.map((base) => base.target)].flatMap(({ declarations }) =>
      declarations.flatMap(supertypeNodes),
    ),
  );
  const found = named
    .flatMap((base) =>
      mentionsOf(index, base.target.declaration).map((mention) => ({ mention, base })),
    )
    .filter(
      ({ mention }) =>
        !structure.has(mention) && isEditable(index, mention) && asWritten(index, mention),
    )
    .sort(
      (a, b) =>
        compareText(a.mention.getSourceFile().fileName, b.mention.getSourceFile().fileName) ||
        a.mention.pos - b.mention.pos,
    );
  const types = [target, ...named.map((one) => one.target)];
  const rolePlaces = new Map<RolePlace, MentionNode>();
  const lists = groupBy(found, ({ mention }) =>
    siblingsOf(mention).length ? mention.parent : mention,
  );
  // No one type can stand for roles whose arguments disagree, so each is a place of its own.
  const groups = [...lists.values()].flatMap((list) =>
    argumentsDisagree(index, target, list)
      ? list.map((one) => ({ group: [one], isApart: true }))
      : [{ group: list, isApart: false }],
  );
  for (const { group, isApart } of groups) {
    const [{ mention }] = group;
    const routes = [asNamed(target), ...bases].flatMap(({ name, target: other }) => {
      // `data.Reader` becomes `data.Store`, even where the file can also say `Store`.
      const beside = writtenName(mention).includes('.')
        ? routeBeside(index, other, mention)
        : undefined;
      const route = beside ?? routeTo(index, target, other, mention);
      return route ? [[name, route]] : [];
    });
    const views = group.flatMap(({ base }) => base.readonly ?? []);
    const rolePlace: RolePlace = {
      ...codeLineAt(index, mention),
      ...placeOf(group.map((one) => asWritten(index, one.mention) ?? one.mention)),
      roles: group.map(({ base }) => base.name),
      path: `${fileOf(index, mention)}#${pathOf(asWritten(index, mention) ?? mention).join('.')}`,
      widening: isApart ? 'changes-meaning' : effectOfWidening(index, mention, views),
      annotation: needlessAnnotation(index, mention, types),
      hidesPick: hidesPick(index, mention),
      written: writtenName(mention),
      typeArguments: typeArgumentsFor(target, group),
      routes: Object.fromEntries(routes),
    };
    rolePlaces.set(rolePlace, mention);
  }
  markChoices(rolePlaces);
  if (traced && rolePlaces.size) {
    addValues(index, target, named, rolePlaces);
  }
  return [...rolePlaces.keys()];
}
