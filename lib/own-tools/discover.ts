// Finds out whether the project uses a tool for the files of a folder, and where to run it. This
// only reads files.
import fs from 'node:fs';
import { cached, memoized } from '../util/collections.ts';
import { RefusedError } from '../util/errors.ts';
import { repositoryRoot } from '../workspace/git.ts';
import type { Layout } from '../workspace/layout.ts';
import { DEPENDENCY_FIELDS, readManifest, type Manifest } from '../workspace/manifest.ts';
import { ancestors, isInside, relative } from '../workspace/paths.ts';
import { unlessMissing } from '../workspace/system.ts';
import { findInstallation, type Installation } from './installation.ts';
import { callsInScripts, reaches, type ScriptCall } from './scripts.ts';
import type { Tool } from './tool.ts';

/** How the project's scripts use a tool on the files of one folder. */
interface ScriptedUse {
  /** The folder that the tool runs in. */
  home: string;
  isScripted: boolean;
  /** The flags that are copied from the script. */
  flags: string[];
  /** Whether any script makes the tool fail on warnings. */
  limitsWarnings: boolean;
}

/** One tool, as one part of the project has set it up. */
export interface Setup<T extends Tool = Tool> extends Installation, ScriptedUse {
  tool: T;
  isConfigured: boolean;
}

export interface Discovery {
  /** Whether a config of the tool applies in this folder. The tool may not be installed. */
  isConfigured: (tool: Tool, folder: string) => boolean;
  /** It throws if the project depends on the tool, and has not installed it. */
  setupOf: <T extends Tool>(tool: T, folder: string) => Setup<T> | undefined;
}

const CONFIG_FLAG = /^(-c|--config|--config-path)$/;

export function createDiscovery(layout: Layout, warn: (message: string) => void): Discovery {
  const top = repositoryRoot(layout.root) ?? layout.root;
  const namesIn = memoized((folder) => unlessMissing(() => fs.readdirSync(folder)) ?? []);
  const manifestIn = memoized((folder) =>
    readManifest<Manifest & Record<string, unknown>>(`${folder}/package.json`),
  );
  const foldersAbove = (folder: string): string[] =>
    ancestors(folder).filter((above) => isInside(top, above));

  const knownCalls = new Map<string, ScriptCall[]>();
  const callsFrom = (tool: Tool, folder: string): ScriptCall[] =>
    cached(knownCalls, `${tool.name} ${folder}`, () =>
      callsInScripts(tool, folder, manifestIn(folder)),
    );

  const hasConfig = (tool: Tool, folder: string): boolean =>
    namesIn(folder).some((name) => tool.config?.test(name)) ||
    (tool.manifestField !== undefined && manifestIn(folder)?.[tool.manifestField] !== undefined) ||
    callsFrom(tool, folder).some(({ flags }) => flags.some((flag) => CONFIG_FLAG.test(flag)));

  const dependsOn = ({ packageName }: Tool, folder: string): boolean =>
    DEPENDENCY_FIELDS.some((field) => manifestIn(folder)?.[field]?.[packageName]);

  /** A config beside a package.json is preferred, because the package's scripts run there. */
  function configuredHome(tool: Tool, folder: string): string | undefined {
    const configured = foldersAbove(folder).filter((above) => hasConfig(tool, above));
    return configured.find(manifestIn) ?? configured[0];
  }

  function reportMissing(tool: Tool, home: string, dependent: string | undefined): void {
    const manifest = dependent && relative(layout.root, `${dependent}/package.json`);
    if (manifest) {
      throw new RefusedError(
        `${tool.name} cannot run, so nothing was written: ${manifest} asks for ` +
          `${tool.packageName}, which is not installed. Install the project's dependencies.`,
      );
    }
    if (tool.config) {
      const where = relative(layout.root, home) || 'the root';
      warn(`${tool.name} has a config in ${where}, but is not installed, so it did not run.`);
    }
  }

  /** Takes the flags of the nearest call that reaches the folder, or else of the first at home. */
  function scriptedUse(tool: Tool, folder: string, home: string): ScriptedUse {
    const all = foldersAbove(folder).flatMap((above) => callsFrom(tool, above));
    const calls = all.filter(({ from }) => isInside(home, from));
    const call =
      calls.find((one) => reaches(one, folder)) ?? calls.find(({ from }) => from === home);
    return {
      // The paths among the flags start from the script's own package.
      home: call?.flags.length ? call.from : home,
      isScripted: call !== undefined,
      flags: call?.flags ?? [],
      limitsWarnings: all.some(({ limitsWarnings }) => limitsWarnings),
    };
  }

  const setups = new Map<string, Setup>();

  function find(tool: Tool, folder: string): Setup | undefined {
    const configured = configuredHome(tool, folder);
    const dependent = foldersAbove(folder).find((above) => dependsOn(tool, above));
    // A type checker has no config of its own, and runs in the package of its tsconfig.
    const home = tool.config
      ? (configured ?? (tool.hasDefaults ? dependent : undefined))
      : (foldersAbove(folder).find(manifestIn) ?? folder);
    if (!home) {
      return undefined;
    }
    const installation = findInstallation(layout, tool, [home, folder]);
    if (!installation) {
      reportMissing(tool, home, dependent);
      return undefined;
    }
    const use = scriptedUse(tool, folder, home);
    const key = JSON.stringify([tool.name, installation.packageFolder, use]);
    return cached(setups, key, () => ({
      ...installation,
      ...use,
      tool,
      isConfigured: !!configured,
    }));
  }

  const found = new Map<string, Setup | undefined>();
  return {
    isConfigured: (tool, folder) => configuredHome(tool, folder) !== undefined,
    setupOf: <T extends Tool>(tool: T, folder: string) =>
      cached(found, `${tool.name} ${folder}`, () => find(tool, folder)) as Setup<T> | undefined,
  };
}
