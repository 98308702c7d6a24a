// Cuts the changes to consumers into stages, each of which is one pull request.
//
// A site can narrow only together with, or after, the sites that its value flows into. So if
// `billing` passes its store to `core`, the stage for `billing` depends on that for `core`.
// Packages that depend on each other in a ring share one stage.
import { compareText, groupBy, reachable, unique } from '../util/collections.ts';
import type { Resolution } from './recipe.ts';

export interface ConsumerStage {
  id: string;
  /** The packages, folders or owners that it is for. */
  labels: string[];
  files: string[];
  dependsOn: string[];
}

export const FOUNDATION = 'foundation';
export const DEPRECATION = 'deprecation';

/** A form of the text that is safe as a file name, and as a part of a branch name. */
export const slug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '') || 'root';

/** For each file, the other files that must change before it or together with it. */
type Dependencies = Map<string, Set<string>>;

function fileDependencies(resolution: Resolution, files: string[]): Dependencies {
  const { usage, outcomes, trimmedMocks, droppedStubs } = resolution;
  const narrowed = new Map(outcomes.filter(({ kept }) => !kept).map(({ site }) => [site.id, site]));
  const dependencies: Dependencies = new Map(
    unique(files)
      .sort(compareText)
      .map((file) => [file, new Set()]),
  );
  function add(file: string, other: string | undefined): void {
    if (other && other !== file) {
      dependencies.get(file)?.add(other);
    }
  }

  for (const site of narrowed.values()) {
    for (const { to } of site.flows) {
      add(site.file, narrowed.get(to)?.file);
    }
    // A literal must have exactly the members of its site, so the two change together.
    const trimmed = site.literals.filter(({ id }) => trimmedMocks.some((mock) => mock.id === id));
    for (const { at } of trimmed) {
      add(site.file, at.file);
      add(at.file, site.file);
    }
  }
  // A class without its stubs fits only the sites that have been narrowed.
  const losingStubs = usage.implementers.filter(({ id }) =>
    droppedStubs.some((stubs) => stubs.id === id),
  );
  for (const { file, instances } of losingStubs) {
    for (const { to } of instances.flows) {
      add(file, narrowed.get(to)?.file);
    }
  }
  return dependencies;
}

/** Groups the items that depend on each other in a ring, and puts dependencies first. */
function inDependencyOrder(
  items: string[],
  dependenciesOf: (item: string) => string[],
): string[][] {
  const reach = new Map(items.map((item) => [item, reachable([item], dependenciesOf)]));
  const ordered: string[][] = [];
  const placed = new Set<string>();
  function place(item: string): void {
    if (placed.has(item)) {
      return;
    }
    const ring = [...(reach.get(item) ?? [])]
      .filter((other) => reach.get(other)?.has(item))
      .sort(compareText);
    for (const member of ring) {
      placed.add(member);
    }
    ring.flatMap(dependenciesOf).forEach(place);
    ordered.push(ring);
  }
  items.forEach(place);
  return ordered;
}

const dependenciesOfFiles = (files: string[], dependencies: Dependencies): string[] =>
  files.flatMap((file) => [...(dependencies.get(file) ?? [])]);

/** Packs files into batches of at most `maxFiles`. A ring of files that is larger stays whole. */
function batchesOf(files: string[], dependencies: Dependencies, maxFiles: number): string[][] {
  const rings = inDependencyOrder(files, (file) =>
    dependenciesOfFiles([file], dependencies).filter((other) => files.includes(other)),
  );
  const batches: string[][] = [];
  for (const ring of rings) {
    const last = batches.at(-1);
    if (last && last.length + ring.length <= maxFiles) {
      last.push(...ring);
    } else {
      batches.push(ring);
    }
  }
  return batches;
}

const MAX_ID_LENGTH = 120;

/** Adds `wanted` to the ids that are `taken`, with a number after it if need be, and returns it. */
function claimId(wanted: string, taken: Set<string>): string {
  const stem = wanted.slice(0, MAX_ID_LENGTH);
  let id = stem;
  for (let number = 2; taken.has(id); number++) {
    id = `${stem}-${number}`;
  }
  taken.add(id);
  return id;
}

export interface Cutting {
  /** The files that the retarget step changes. */
  files: string[];
  /** Gives the package, the folder or the owners of a file. Files with one label share a stage. */
  labelOf: (file: string) => string;
  maxFiles?: number;
}

/** Ids are made from labels and paths, so a stage keeps its id after earlier ones have merged. */
export function cutIntoStages(
  resolution: Resolution,
  { files, labelOf, maxFiles }: Cutting,
): ConsumerStage[] {
  const dependencies = fileDependencies(resolution, files);
  const byLabel = groupBy(dependencies.keys(), labelOf);
  const filesWith = (label: string): string[] => byLabel.get(label) ?? [];
  const groups = inDependencyOrder([...byLabel.keys()].sort(compareText), (label) =>
    unique(dependenciesOfFiles(filesWith(label), dependencies).map(labelOf)),
  ).map((labels) => labels.flatMap(filesWith));
  const batches = maxFiles
    ? groups.flatMap((group) => batchesOf(group, dependencies, maxFiles))
    : groups;

  const takenIds = new Set([FOUNDATION, DEPRECATION]);
  const stages = batches.map((batch) => {
    const labels = unique(batch.map(labelOf)).sort(compareText);
    const name = maxFiles ? slug(batch[0].replace(/\.\w+$/, '')) : labels.map(slug).join('--');
    return { id: claimId(name, takenIds), labels, files: batch.toSorted(compareText) };
  });
  const stageOf = new Map(stages.flatMap((stage) => stage.files.map((file) => [file, stage.id])));
  return stages.map((stage) => {
    const needed = dependenciesOfFiles(stage.files, dependencies).flatMap(
      (file) => stageOf.get(file) ?? [],
    );
    return { ...stage, dependsOn: unique(needed).filter((id) => id !== stage.id) };
  });
}
