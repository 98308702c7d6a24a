// Names the interfaces that consumers own, and says what each is to declare and to import.
import type { Copying, Destination, WantedImport } from '../model/copying.ts';
import type { OwnedRecipe } from '../model/recipe.ts';
import { ownedName, ownerOfSite, type SplitStyle } from '../model/styles.ts';
import type { Member, Site, Usage } from '../model/usage.ts';
import { cached, groupBy, unique } from '../util/collections.ts';
import type { Outcome } from './outcome.ts';
import { hasPlainKey, ownerKey } from './tailor.ts';
import { withNeededParameters } from './type-arguments.ts';

/**
 * A plan can be made from an analysis without `copying`. Nothing is known to be in the way then.
 */
const ANYWHERE: Destination = {
  imports: [],
  unwritable: [],
  unwritableParameters: [],
  taken: [],
};

const destinationOf = ({ copying }: Usage, file: string): Destination =>
  copying?.destinations[file] ?? ANYWHERE;

/** The member's signature, if all that it names can be named in the file. */
function signatureIn(
  usage: Usage,
  file: string,
  { name }: Member,
): Copying['signatures'][string] | undefined {
  const { signatures = {} } = usage.copying ?? {};
  const isWritable =
    Object.hasOwn(signatures, name) && !destinationOf(usage, file).unwritable.includes(name);
  return isWritable ? signatures[name] : undefined;
}

/** A member that is read from the aggregate, as in `get: Store<T>['get']`, needs them all. */
export function typeParametersOfCopy(usage: Usage, file: string, members: Member[]): string[] {
  const all = usage.aggregate.typeParameters.map(({ name }) => name);
  const mentioned = members.flatMap(
    (member) => signatureIn(usage, file, member)?.typeParameters ?? all,
  );
  return withNeededParameters(usage, mentioned);
}

/** Whether an interface in this file can have the member, as a copy or from the aggregate. */
function canOwn(usage: Usage, file: string, member: Member): boolean {
  const { unwritableParameters } = destinationOf(usage, file);
  return (
    !usage.copying ||
    ((signatureIn(usage, file, member) !== undefined || hasPlainKey(member)) &&
      !typeParametersOfCopy(usage, file, [member]).some((name) =>
        unwritableParameters.includes(name),
      ))
  );
}

/** Whether a tailored type of this style, in this file, can have the member. */
export const canTailor = (
  usage: Usage,
  style: SplitStyle,
  file: string,
  member: Member,
): boolean => (style === 'pick' ? hasPlainKey(member) : canOwn(usage, file, member));

/**
 * The first free name among `ReportStore`, `ReportBackupStore` for the site `backup`, and then
 * `ReportStore2`. An interface that is there already is never taken over: it may be handwritten.
 */
function nameFor(usage: Usage, site: Site, taken: Set<string>): string {
  const owner = ownerOfSite(site);
  const plain = ownedName([owner], usage.aggregate.name);
  const bySite = ownedName([owner, site.name], usage.aggregate.name);
  const isTelling = !plain.toLowerCase().includes(site.name.toLowerCase());
  let name = taken.has(plain) && isTelling ? bySite : plain;
  for (let number = 2; taken.has(name); number++) {
    name = `${plain}${number}`;
  }
  return name;
}

/** Names the interfaces. The sites of one consumer that have the same members get the same name. */
export function withOwnedNames(usage: Usage, outcomes: Outcome[]): Outcome[] {
  const takenByFile = new Map<string, Set<string>>();
  const names = new Map<string, string>();
  return outcomes.map((outcome) => {
    const { site, parts } = outcome;
    if (outcome.kept) {
      return outcome;
    }
    const { taken } = destinationOf(usage, site.file);
    const takenHere = cached(takenByFile, site.file, () => new Set(taken));
    const name = cached(names, `${ownerKey(site)} ${parts[0].name}`, () =>
      nameFor(usage, site, takenHere),
    );
    takenHere.add(name);
    return { ...outcome, parts: [{ ...parts[0], name }] };
  });
}

/**
 * The members and type parameters of an interface in `file`, and the imports that they need. It has
 * the type parameters in `alsoTakes`, whether or not these members mention them.
 */
export function copyOf(
  usage: Usage,
  file: string,
  memberNames: string[],
  alsoTakes: string[] = [],
): Pick<OwnedRecipe, 'members' | 'typeParameters' | 'imports'> {
  const members = usage.members.filter(({ name }) => memberNames.includes(name));
  const takes = [...typeParametersOfCopy(usage, file, members), ...alsoTakes];
  const typeParameters = usage.aggregate.typeParameters
    .filter(({ name }) => takes.includes(name))
    .flatMap(({ name }) => usage.copying?.typeParameters[name] ?? []);
  const signatures = members.map((member) => signatureIn(usage, file, member));
  const mentioned = unique([...signatures, ...typeParameters].flatMap((one) => one?.names ?? []));
  return {
    members: members.map(({ name, optional, readonly }, position) => ({
      name,
      ...(signatures[position] ? { texts: signatures[position].texts } : { optional, readonly }),
    })),
    typeParameters: typeParameters.map(({ text }) => text),
    imports: destinationOf(usage, file).imports.filter(({ local }: WantedImport) =>
      mentioned.includes(local),
    ),
  };
}

/** The interfaces to declare. */
export function ownedRecipes(usage: Usage, outcomes: Outcome[]): OwnedRecipe[] {
  const owning = outcomes.filter(({ parts }) => parts.length);
  return [...groupBy(owning, ({ site, parts }) => `${site.file}#${parts[0].name}`).values()].map(
    (own) => {
      const [{ site, parts }] = own;
      // A field without an annotation does not show how its file names the aggregate.
      const { written, inferred } = own.map((one) => one.site).find((one) => !one.inferred) ?? site;
      const copy = copyOf(usage, site.file, parts[0].members);
      const needsAggregate = inferred?.specifier && copy.members.some(({ texts }) => !texts);
      const aggregateImport = needsAggregate
        ? [{ local: written, imported: written, specifier: inferred.specifier ?? '' }]
        : [];
      return {
        file: site.file,
        name: parts[0].name,
        above: site.id,
        written: site.written,
        aggregate: written,
        ...copy,
        imports: [...copy.imports, ...aggregateImport],
      };
    },
  );
}
