// Finds which tools that read types a workspace uses. Their configs are searched as text, never
// run.
import { parse } from 'jsonc-parser';
import { isRelative, packageNameOf } from '../../model/specifiers.ts';
import { unique } from '../../util/collections.ts';
import { system } from '../../workspace/system.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { BLIND_TRANSFORMERS, TOOLS, type Tool } from './tools.ts';

export interface ToolInUse extends Tool {
  /** The folders of the packages that use it. */
  folders: string[];
}

function hasField(file: string, field: string): boolean {
  const text = system.readFile(file) ?? '';
  const value =
    text.includes(field) && (parse(text) as Record<string, unknown> | undefined)?.[field];
  return Boolean(value) && value !== 'never';
}

function foldersUsing(workspace: Workspace, { signs }: Tool): string[] {
  const { packages, projects, inventory, packageOf } = workspace;
  const { manifestField, tsconfigField, config } = signs;
  const byManifest = packages.filter(
    ({ folder, dependencies }) =>
      Object.keys(dependencies).some((name) => signs.packages?.test(name)) ||
      (manifestField && hasField(`${folder}/package.json`, manifestField)),
  );
  const byTsconfig = projects.filter(
    (project) =>
      tsconfigField &&
      [project.config, ...project.bases].some((file) => hasField(file, tsconfigField)),
  );
  const configs = inventory.filter(
    (file) => config?.file.test(file) && config.text.test(system.readFile(file) ?? ''),
  );
  return unique(
    [...byManifest, ...byTsconfig, ...configs.map(packageOf)].map(({ folder }) => folder),
  );
}

const exactly = (name: string): RegExp => new RegExp(`^${name.replace(/[^\w]/g, '\\$&')}$`);

/**
 * A transformer in a tsconfig's `plugins` is a tool too, whether or not it has a row. It is taken
 * to read the type arguments of its own package's functions, and may read anything else.
 */
function transformersOf({ projects }: Workspace, known: Tool[]): ToolInUse[] {
  const names = projects
    .flatMap(({ options }) => (options.plugins ?? []) as { transform?: unknown }[])
    .flatMap(({ transform }) => (typeof transform === 'string' ? [transform] : []))
    .map((specifier) => (isRelative(specifier) ? specifier : packageNameOf(specifier)));
  return unique(names)
    .filter(
      (name) =>
        !BLIND_TRANSFORMERS.test(name) && !known.some(({ signs }) => signs.packages?.test(name)),
    )
    .map((name) => ({
      name: `the transformer ${name}`,
      signs: {},
      reads: [
        isRelative(name)
          ? { kind: 'placeholders' }
          : { kind: 'type-arguments', packages: exactly(name) },
        { kind: 'anything' },
      ],
      folders: projects.map(({ folder }) => folder),
    }));
}

export function toolsInUse(workspace: Workspace): ToolInUse[] {
  const known = TOOLS.map((tool) => ({ ...tool, folders: foldersUsing(workspace, tool) })).filter(
    ({ folders }) => folders.length > 0,
  );
  return [...known, ...transformersOf(workspace, known)];
}
