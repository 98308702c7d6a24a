// Writes stages as patches with pull request descriptions.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { readJsonFile, toJson } from '../model/json-file.ts';
import type { Unseen } from '../model/unseen.ts';
import { validated } from '../model/validate.ts';
import { describeStage } from '../output/pull-request.ts';
import type { Resolution } from '../solver/recipe.ts';
import { InputError } from '../util/errors.ts';
import { remove } from './busy-files.ts';
import { unifiedDiff } from './diff.ts';
import type { StoredChange } from './stored-form.ts';
import { writeOutput } from './write.ts';

export interface Stage {
  id: string;
  title: string;
  /** The subject of the commit that joins the stages that it depends on, if there are several. */
  mergeTitle: string;
  dependsOn: string[];
  /** Relative to the workspace root. */
  files: string[];
  owners: string[];
  changes: StoredChange[];
  /** Whether it has a clean-up that is meant to change the JavaScript. */
  changesJavaScript: boolean;
}

export interface Staging {
  /** Each stage comes after those that it depends on. */
  stages: Stage[];
  resolution: Resolution;
  /** The folder from which patches name their files. */
  top: string;
  /** The analysed files that differ from the last commit. */
  uncommitted: string[];
  unseen: Unseen[];
}

export const changesOf = (stages: Stage[]): StoredChange[] =>
  stages.flatMap(({ changes }) => changes);

const INDEX = 'stages.json';

const indexSchema = z.object({
  aggregate: z.object({ name: z.string() }),
  stages: z.array(z.object({ patch: z.string(), description: z.string().optional() })),
});

export const descriptionFile = ({ id }: Stage): string => `${id}.md`;

/** A stage as `stages.json` lists it. `patch` and `description` are the names of its files. */
interface IndexEntry extends Omit<Stage, 'changes' | 'mergeTitle' | 'changesJavaScript'> {
  patch: string;
  description: string;
}

interface StageIndex {
  version: 1;
  aggregate: { name: string; file: string };
  stages: IndexEntry[];
}

const indexEntry = (stage: Stage): IndexEntry => ({
  id: stage.id,
  title: stage.title,
  patch: `${stage.id}.patch`,
  description: descriptionFile(stage),
  dependsOn: stage.dependsOn,
  files: stage.files,
  owners: stage.owners,
});

export function stageIndex({ stages, resolution }: Staging): StageIndex {
  const { name, file } = resolution.usage.aggregate;
  return { version: 1, aggregate: { name, file }, stages: stages.map(indexEntry) };
}

export interface StageContents extends StageIndex {
  /** Each stage also has the contents of its two files: the patch, and its description. */
  stages: (IndexEntry & { diff: Buffer; markdown: string })[];
}

export function stageContents(staging: Staging): StageContents {
  const { stages, resolution, top } = staging;
  return {
    ...stageIndex(staging),
    stages: stages.map((stage) => ({
      ...indexEntry(stage),
      diff: unifiedDiff(top, stage.changes),
      markdown: describeStage(stage, stages, resolution),
    })),
  };
}

/**
 * The stages that an earlier run wrote to the folder. It throws if they belong to another
 * aggregate, because they must not be replaced.
 */
export function earlierStages(folder: string, name: string): z.infer<typeof indexSchema>['stages'] {
  const indexFile = path.join(folder, INDEX);
  if (!fs.existsSync(indexFile)) {
    return [];
  }
  const { aggregate, stages } = validated(
    indexSchema,
    readJsonFile(indexFile, indexFile),
    indexFile,
  );
  if (aggregate.name !== name) {
    throw new InputError(
      `${folder} holds the stages of ${aggregate.name}. Choose another folder, or delete that one.`,
    );
  }
  return stages;
}

export function writeStages(
  folder: string,
  staging: Staging,
  earlier: ReturnType<typeof earlierStages>,
): void {
  const index = stageIndex(staging);
  for (const { patch, description, diff, markdown } of stageContents(staging).stages) {
    writeOutput(path.join(folder, patch), diff);
    writeOutput(path.join(folder, description), markdown);
  }
  writeOutput(path.join(folder, INDEX), toJson(index));
  // Delete the files that an earlier run wrote for stages that have merged since.
  const filesOf = (stages: typeof earlier): string[] =>
    stages.flatMap(({ patch, description }) => [patch, description ?? patch]);
  const stale = filesOf(earlier).filter(
    (name) =>
      name === path.basename(name) &&
      /\.(patch|md)$/.test(name) &&
      !filesOf(index.stages).includes(name),
  );
  for (const name of stale) {
    remove(path.join(folder, name));
  }
}
