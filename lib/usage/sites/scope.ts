// Sets up the tracing of a type's sites.
import type { Target } from '../aggregate/target.ts';
import { createCarriers } from '../flow/carriers.ts';
import type { FlowScope } from '../flow/trace.ts';
import type { ProgramIndex } from '../program-index.ts';
import { originalsOf, type Mentions } from './mentions.ts';
import { findTypeSites } from './type-sites.ts';

/**
 * The values of all `traced` types count as values of the first. No type site is made within the
 * declarations of `owners`, unless they are classes.
 */
export function scopeOver(
  index: ProgramIndex,
  traced: Target[],
  mentions: Pick<Mentions, 'sites' | 'others' | 'copies'>,
  owners: Target[],
  countsPicks = false,
): FlowScope {
  const { checker } = index;
  const carriers = createCarriers(checker, traced, countsPicks);
  const copies = originalsOf(mentions);
  const typeSites = findTypeSites(index, mentions.others, owners, carriers);
  return {
    ...carriers,
    index,
    checker,
    aggregate: traced[0].type,
    sites: new Set([
      ...mentions.sites.map(({ declaration }) => declaration),
      ...copies.keys(),
      ...typeSites.map(({ node }) => node),
    ]),
    typeSites: new Map(typeSites.map((site) => [site.node, site])),
    standsFor: new Map([
      ...copies,
      ...typeSites.flatMap(({ node, typed }) => typed.map((one) => [one, node] as const)),
    ]),
    comparisons: new Map(),
  };
}
