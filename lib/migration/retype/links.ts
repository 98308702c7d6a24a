// Keeps the links in comments alive when the types that they lead to change or go.
import { relink, type Relinking } from '../../edit/roles/relink.ts';
import type { Route } from '../../model/usage.ts';
import { routeToUnnamed } from '../../solver/refit.ts';
import { fileOf, type Target } from '../../usage/aggregate/target.ts';
import { isEditable } from '../../usage/sites/import-routes.ts';
import { lineAt } from '../../usage/syntax.ts';
import {
  findTypeLinks,
  homeFromLink,
  isBesideLinked,
  isTakenAt,
  routeFromLink,
  type TypeLink,
} from '../../usage/type-links.ts';
import { cached } from '../../util/collections.ts';
import { targetOfLink } from '../../util/doc-links.ts';
import { series } from '../../util/wording.ts';
import { filePasses, type Pass } from '../pipeline/runner.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import type { Subject } from './subject.ts';

/** The names of the types at which a link to `type`, or to its `member`, is to point. */
export type Successors = (type: string, member: string | undefined) => string[];

const typeNamed = ({ target, bases }: Subject, name: string): Target | undefined =>
  [target, ...bases.map((base) => base.target)].find((one) => one.name === name);

function routeFor(
  { index }: LoadedProject,
  subject: Subject,
  found: TypeLink,
  name: string,
): Route | undefined {
  if (!found.isResolved) {
    return { via: 'scope', name };
  }
  const existing = typeNamed(subject, name);
  const route = existing && routeFromLink(index, found, existing);
  return (
    route ?? (!existing || existing.external ? routeToUnnamed(subject.usage, name) : undefined)
  );
}

/** Where a link that names its module is to find the types, if any module will do. */
function homeFor(
  { index }: LoadedProject,
  subject: Subject,
  found: TypeLink,
  names: string[],
): Pick<Relinking, 'home'> | undefined {
  // A new role is exported wherever the old ones were.
  const elsewhere = names
    .flatMap((name) => typeNamed(subject, name) ?? [])
    .find((type) => !isBesideLinked(index, found, type));
  if (!found.link.home || !found.container || !elsewhere) {
    return {};
  }
  const home = names.length === 1 ? homeFromLink(index, found, elsewhere) : undefined;
  return home === undefined ? undefined : { home };
}

/** The passes that redirect each link to one of `types`. It warns of a link that it cannot save. */
export function relinkPasses(
  loaded: LoadedProject,
  subject: Subject,
  types: Target[],
  successorsOf: Successors,
): Pass[] {
  const { index, warn } = loaded;
  const byFile = new Map<string, Relinking[]>();
  for (const found of findTypeLinks(index, types)) {
    const { link, file, type, depth, isResolved } = found;
    const names = successorsOf(type.name, link.names.at(depth)?.text);
    if (names.join() === type.name) {
      continue;
    }
    const routes = names.flatMap((name) => routeFor(loaded, subject, found, name) ?? []);
    const hasRoom = names.length === 1 || (names.length > 1 && !link.tag.startsWith('inherit'));
    const home = homeFor(loaded, subject, found, names);
    if (isEditable(index, file) && hasRoom && home && routes.length === names.length) {
      const taken = names.filter((name) => isTakenAt(index, found, name, typeNamed(subject, name)));
      const relinking = { target: targetOfLink(link), depth, routes, isResolved, taken, ...home };
      cached(byFile, fileOf(index, file), () => []).push(relinking);
    } else {
      const advice = names.length ? `Point it at ${series(names, 'or')}` : 'Delete it';
      warn(
        `${fileOf(index, file)}:${lineAt(file, link.start)} has a link that will lead nowhere: ` +
          `${file.text.slice(link.start, link.end)}. ${advice} by hand.`,
      );
    }
  }
  return [...byFile].flatMap(([file, relinkings]) =>
    filePasses([file], (context) => relink(context, subject.usage.aggregate, relinkings)),
  );
}
