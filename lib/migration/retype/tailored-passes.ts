// Lists the passes that change tailored types. The edits are in `lib/edit/roles/retailor.ts`.
import { retailor, type FileRetailoring } from '../../edit/roles/retailor.ts';
import type { Source } from '../../edit/syntax/source.ts';
import type { Plan } from '../../model/plan.ts';
import { deletion, type Edit } from '../../model/splice.ts';
import type { TailoredPlace, TailoredType } from '../../model/tailored-type.ts';
import type { Usage } from '../../model/usage.ts';
import { copyOf, typeParametersOfCopy } from '../../solver/owned.ts';
import { originalAt, typeArgumentsFor } from '../../solver/original-sites.ts';
import type { Retailoring } from '../../solver/retailor.ts';
import { groupBy } from '../../util/collections.ts';
import { applied } from '../../util/wording.ts';
import { filePasses, type Pass } from '../pipeline/runner.ts';

interface Job {
  usage: Usage;
  plan: Plan;
  source: Source;
  /** It is filled in, one type after the other. */
  file: FileRetailoring;
}

const aggregateNameAt = ({ usage, plan }: Job, place: TailoredPlace | undefined): string =>
  (place && originalAt(place, plan.original)?.written) ?? usage.aggregate.name;

/** Without a needed argument the type does not compile, and so is left as it is. */
const argumentsAt = ({ usage, plan }: Job, type: TailoredType, place: TailoredPlace): string[] =>
  typeArgumentsFor(usage, type, place, plan.original) ?? [];

function aggregateAt(job: Job, type: TailoredType, place: TailoredPlace): Edit {
  const { plan, source } = job;
  const { span, operand, annotation } = place;
  if (annotation && originalAt(place, plan.original)?.inferred) {
    return deletion(annotation);
  }
  const text = operand
    ? source.text.slice(operand.start, operand.end)
    : applied(aggregateNameAt(job, place), argumentsAt(job, type, place));
  return { ...span, text };
}

/** A new member may mention a type parameter that the interface, and so each site, must gain. */
function growOwned(job: Job, type: TailoredType, gained: string[]): void {
  const { usage, file } = job;
  const all = usage.aggregate.typeParameters.map(({ name }) => name);
  const members = usage.members.filter(({ name }) => gained.includes(name));
  const needed = [...type.typeParameters, ...typeParametersOfCopy(usage, type.file, members)];
  const isRedeclared = needed.some((name) => !type.typeParameters.includes(name));
  const copy = copyOf(usage, type.file, gained, isRedeclared ? needed : []);
  const aggregate = aggregateNameAt(job, type.places.at(0));
  const typeParameters = isRedeclared ? copy.typeParameters : [];
  file.grown.push({ name: type.name, aggregate, members: copy.members, typeParameters });
  file.imports.push(...copy.imports);
  for (const place of isRedeclared ? type.places : []) {
    const given = argumentsAt(job, type, place).filter((_, position) =>
      needed.includes(all[position]),
    );
    file.replaced.push({ ...place.span, text: applied(type.name, given) });
  }
}

function addChange(job: Job, type: TailoredType, change: Retailoring): void {
  const { file } = job;
  const [place] = type.places;
  file.imports.push(...(type.aggregateImport ? [type.aggregateImport] : []));
  if (change.kind === 'whole') {
    file.replaced.push(...type.places.map((one) => aggregateAt(job, type, one)));
    file.removed.push(...(type.style === 'owned' ? [type.name] : []));
  } else if (place?.operand) {
    const { span, operand } = place;
    file.picks.push({ span, operand, members: type.members, gained: change.members });
  } else {
    growOwned(job, type, change.members);
  }
}

export function retailorPasses(
  usage: Usage,
  plan: Plan,
  changes: Map<TailoredType, Retailoring>,
): Pass[] {
  return [...groupBy(changes, ([type]) => type.file)].flatMap(([path, changesOfFile]) =>
    filePasses([path], (context) => {
      const file: FileRetailoring = {
        aggregate: usage.aggregate,
        order: usage.members.map(({ name }) => name),
        replaced: [],
        picks: [],
        grown: [],
        removed: [],
        block:
          plan.aggregate.file === usage.aggregate.file ? plan.original?.imports[path] : undefined,
        imports: [],
      };
      for (const [type, change] of changesOfFile) {
        addChange({ usage, plan, source: context.source, file }, type, change);
      }
      return retailor(context, file);
    }),
  );
}
