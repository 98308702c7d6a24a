// Cuts the consumers' changes into stages that can merge apart.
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

/** Safe as a file name, and as part of a branch name. */
export const slug = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '') || 'root';

/** For each changed file, the changed files that must change no later. */
function fileDependencies({ recipe, outcomes, usage }: Resolution): Map<string, Set<string>> {
  const narrowed = new Map(outcomes.filter(({ kept }) => !kept).map(({ site }) => [site.id, site]));
  const files = unique(
    [...recipe.sites, ...recipe.implementers, ...recipe.mocks].map(({ file }) => file),
  ).sort(compareText);
  const needs = new Map(files.map((file) => [file, new Set<string>()]));
  const add = (file: string, other: string | undefined): void => {
    if (other && other !== file) {
      needs.get(file)?.add(other);
    }
  };
  for (const site of narrowed.values()) {
    for (const { to } of site.flows) {
      add(site.file, narrowed.get(to)?.file);
    }
    // A literal and its site must agree exactly, so they change at once.
    for (const { at } of site.literals.filter(({ id }) =>
      recipe.mocks.some((mock) => mock.id === id),
    )) {
      add(site.file, at.file);
      add(at.file, site.file);
    }
  }
  for (const { id, file, instances } of usage.implementers) {
    if (recipe.stubs.some((stubs) => stubs.id === id)) {
      for (const { to } of instances.flows) {
        add(file, narrowed.get(to)?.file);
      }
    }
  }
  return needs;
}

/** Joins the items that depend on each other, and orders the rest so that dependencies come first. */
function condense(items: string[], needs: (item: string) => Iterable<string>): string[][] {
  const reach = new Map(items.map((item) => [item, reachable([item], needs)]));
  const ordered: string[][] = [];
  const placed = new Set<string>();
  const place = (item: string): void => {
    if (placed.has(item)) {
      return;
    }
    const cycle = [...(reach.get(item) ?? [])]
      .filter((other) => reach.get(other)?.has(item))
      .sort(compareText);
    for (const member of cycle) {
      placed.add(member);
    }
    for (const other of cycle.flatMap((member) => [...needs(member)])) {
      place(other);
    }
    ordered.push(cycle);
  };
  items.forEach(place);
  return ordered;
}

/** Packs files into runs of at most `most`, unless a cycle among them is larger. */
function chunks(files: string[], needs: Map<string, Set<string>>, most: number): string[][] {
  const runs: string[][] = [];
  for (const cycle of condense(files, (file) =>
    [...(needs.get(file) ?? [])].filter((other) => files.includes(other)),
  )) {
    const last = runs.at(-1);
    if (last && last.length + cycle.length <= most) {
      last.push(...cycle);
    } else {
      runs.push(cycle);
    }
  }
  return runs;
}

/** `labelOf` gives a file's package, folder or owners. Ids come from labels and paths, so they outlast merges. */
export function cutIntoStages(
  resolution: Resolution,
  labelOf: (file: string) => string,
  maxFiles?: number,
): ConsumerStage[] {
  const needs = fileDependencies(resolution);
  const byLabel = groupBy(needs.keys(), labelOf);
  const labelNeeds = (label: string): string[] =>
    unique((byLabel.get(label) ?? []).flatMap((file) => [...(needs.get(file) ?? [])].map(labelOf)));
  const taken = new Set([FOUNDATION, DEPRECATION]);
  const stages = condense([...byLabel.keys()].sort(compareText), labelNeeds).flatMap((labels) => {
    const files = labels.flatMap((label) => byLabel.get(label) ?? []);
    return (maxFiles ? chunks(files, needs, maxFiles) : [files]).map((run) => {
      const own = unique(run.map(labelOf)).sort(compareText);
      const wanted = (
        maxFiles ? slug(run[0].replace(/\.\w+$/, '')) : own.map(slug).join('--')
      ).slice(0, 120);
      let id = wanted;
      for (let attempt = 2; taken.has(id); attempt++) {
        id = `${wanted}-${attempt}`;
      }
      taken.add(id);
      return { id, labels: own, files: run.toSorted(compareText) };
    });
  });
  const stageOf = new Map(stages.flatMap(({ id, files }) => files.map((file) => [file, id])));
  return stages.map((stage) => ({
    ...stage,
    dependsOn: unique(
      stage.files.flatMap((file) =>
        [...(needs.get(file) ?? [])].flatMap((other) => stageOf.get(other) ?? []),
      ),
    ).filter((id) => id !== stage.id),
  }));
}
