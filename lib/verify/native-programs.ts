// Keeps the native compiler's programs: a snapshot of the project as it was loaded, and a snapshot
// for the latest overlay. The compiler is handed ts-morph's module resolutions, so that `baseUrl`,
// `node10` and unbuilt workspace packages mean the same to both compilers.
import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ts } from 'ts-morph';
import type { API, ModuleResolver, Program, Snapshot } from 'typescript/async';
import type { ModuleResolutionEntry, StaticModuleResolution } from 'typescript/proto';
import { groupBy, unique } from '../util/collections.ts';
import { routesOf } from '../workspace/builds.ts';
import { specifiersIn } from '../workspace/import-scan.ts';
import { NO_CHANGES, rootFiles, type Overlay } from '../workspace/program.ts';
import { isArchived, isLibraryFile } from '../workspace/system.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { fromNativeMode, toNativeMode, type NativeClient } from './native-enums.ts';
import { nativeOptions } from './native-options.ts';
import { addedTo, importKey, resolveIn, type Unit } from './units.ts';

/** Runs `work` with the program of each unit, with the overlay applied. Calls may overlap. */
export type WithPrograms = <T>(
  overlay: Overlay,
  work: (programs: Program[]) => Promise<T>,
) => Promise<T>;

/** An overlay, and the child's snapshot of the project with that overlay applied. */
interface Version {
  overlay: Overlay;
  snapshot: Promise<Snapshot>;
  /** The work that must end before the snapshot is disposed of. */
  users: Promise<unknown>[];
}

function toResolution(module: ts.ResolvedModuleFull | undefined): StaticModuleResolution {
  return module
    ? {
        resolvedFileName: module.resolvedFileName,
        packageId: module.packageId && { peerDependencies: '', ...module.packageId },
      }
    : {};
}

/**
 * Hands the child the known resolutions of some units, and a callback for any other import, such as
 * an import that an overlay adds. `overlayNow` returns the overlay that the child is loading.
 */
function createResolver(
  native: NativeClient,
  api: API,
  workspace: Workspace,
  units: Unit[],
  overlayNow: () => Overlay,
) {
  const builds = units.flatMap((unit) => unit.builds);
  const overrides = units.flatMap((unit) => unit.overrides);
  const overridden = new Set(overrides.map(importKey));
  const usual = workspace.imports.filter((found) => !overridden.has(importKey(found)));
  const entries = new Map<string, ModuleResolutionEntry>();
  const inAnyMode = new Map<string, ts.ResolvedModuleFull | undefined>();
  for (const found of [...usual, ...overrides]) {
    const { from, specifier, mode, module } = found;
    const key = importKey(found);
    inAnyMode.set(key, module);
    entries.set(`${key}\0${mode}`, {
      moduleName: specifier,
      containingDirectory: path.dirname(from),
      resolutionMode: toNativeMode(native, mode),
      result: toResolution(module),
    });
  }
  const resolveModuleName = (
    specifier: string,
    folder: string,
    nativeMode: unknown,
  ): StaticModuleResolution => {
    // The two compilers can disagree on whether a dependency's file is an ES module, and so ask in
    // different modes. The file imports the same modules either way.
    const known = inAnyMode.get(`${folder}\0${specifier}`);
    if (known) {
      return toResolution(known);
    }
    const overlay = overlayNow();
    // The child names only the importing folder, so a file in that folder stands for the importer.
    const importer = [...overlay].find(
      ([file, text]) => path.dirname(file) === folder && specifiersIn(text).includes(specifier),
    );
    const from = importer?.[0] ?? `${folder}/index.ts`;
    const mode = fromNativeMode(native, nativeMode);
    return toResolution(resolveIn(workspace, builds, { from, specifier, mode }, overlay));
  };
  return api.createModuleResolver(nativeOptions(native, units[0].options), {
    moduleResolutions: { fallback: 'resolve', entries: [...entries.values()] },
    resolveModuleName,
  });
}

/**
 * Throws if the native compiler has not loaded a TypeScript file that ts-morph has. A missing file
 * turns types into `any`, which hides errors. Copies of one package count as the same package.
 */
async function confirmSameFiles(workspace: Workspace, programs: readonly Program[]): Promise<void> {
  const key = (file: string): string => file.replace(/.*\/node_modules\//, '');
  const names = await Promise.all(programs.map((program) => program.getSourceFileNames()));
  const loaded = new Set(names.flat().map(key));
  const missing = workspace.program
    .getSourceFiles()
    .find(
      ({ fileName }) =>
        /\.[cm]?tsx?$/.test(fileName) && !isLibraryFile(fileName) && !loaded.has(key(fileName)),
    );
  if (missing) {
    throw new Error(`it does not resolve ${key(missing.fileName)}`);
  }
}

/**
 * The name and text of each file that the child cannot take from the disk: code generated for
 * components, files in archives, and files that are not UTF-8. The child would read a legacy code
 * page in its own way, and the JavaScript would seem to differ.
 */
function filesToSend({ program, bytes, components }: Workspace): [string, string][] {
  const isRecoded = (content: Buffer | undefined): boolean =>
    content !== undefined && !isUtf8(content);
  return program
    .getSourceFiles()
    .filter(
      ({ fileName: file }) =>
        components.byCodeFile.has(file) ||
        components.helpers.has(file) ||
        isArchived(file) ||
        isRecoded(bytes.get(file)),
    )
    .map(({ fileName, text }) => [fileName, text]);
}

const layer = (files: Iterable<[string, string]>) => ({
  kind: 'layer' as const,
  files: Object.fromEntries(files),
});

/**
 * Asks the child to load the project, and does not wait for the load to end. If the load fails, the
 * work that needs the programs gets the error.
 */
export async function loadPrograms(
  native: NativeClient,
  api: API,
  workspace: Workspace,
  units: Unit[],
): Promise<WithPrograms> {
  let loading = NO_CHANGES;
  // A table of resolutions is large, so units with the same overrides share one.
  const resolvers = new Map<Unit, ModuleResolver>();
  for (const alike of groupBy(units, ({ overrides }) => routesOf(overrides)).values()) {
    const resolver = await createResolver(native, api, workspace, alike, () => loading);
    for (const unit of alike) {
      resolvers.set(unit, resolver);
    }
  }
  const request = (unit: Unit, added: string[] = []) => ({
    rootFiles: [...rootFiles(workspace.resolver, unit), ...added],
    compilerOptions: nativeOptions(native, unit.options),
    options: { moduleResolver: resolvers.get(unit) },
  });
  const loaded = api
    .createSnapshot({
      createPrograms: units.map((unit) => request(unit)),
      fileSystem: layer(filesToSend(workspace)),
    })
    .then(async (snapshot) => {
      await confirmSameFiles(workspace, snapshot.operation.createdPrograms);
      return snapshot;
    });
  // Without a handler, an early failure would be an unhandled rejection.
  loaded.catch(() => undefined);
  const programIds = async () => (await loaded).operation.createdPrograms.map(({ id }) => id);

  /** Successive overlays differ in only a few files, so each snapshot builds on the previous. */
  async function updated(previous: Version, overlay: Overlay): Promise<Snapshot> {
    const [ids, snapshot] = await Promise.all([programIds(), previous.snapshot]);
    const differing = unique([...previous.overlay.keys(), ...overlay.keys()]).filter(
      (file) => previous.overlay.get(file) !== overlay.get(file),
    );
    const unitsWithNewFiles = units
      .map((unit, position) => ({
        id: ids[position],
        added: addedTo(workspace, unit, overlay),
        unit,
      }))
      .filter(
        ({ unit, added }) =>
          added.length && !isDeepStrictEqual(added, addedTo(workspace, unit, previous.overlay)),
      );
    loading = overlay;
    return snapshot.update({
      fileSystem: layer(
        differing.map((file) => [file, overlay.get(file) ?? workspace.codeOf(file) ?? '']),
      ),
      ensurePrograms: true,
      reconfigurePrograms: unitsWithNewFiles.map(({ id, unit, added }) => ({
        id,
        ...request(unit, added),
      })),
    });
  }

  async function release({ snapshot, users }: Version): Promise<void> {
    await Promise.allSettled(users);
    await (await snapshot).dispose();
  }

  let latest: Version = { overlay: NO_CHANGES, snapshot: loaded, users: [] };

  function advanceTo(overlay: Overlay): void {
    const previous = latest;
    latest = { overlay, snapshot: updated(previous, overlay), users: [] };
    // The previous snapshot must live until the new snapshot has been built from it.
    previous.users.push(latest.snapshot);
    if (previous.snapshot !== loaded) {
      release(previous).catch(() => undefined);
    }
  }

  return (overlay, work) => {
    const workOn = async (pending: Promise<Snapshot>) => {
      const [ids, snapshot] = await Promise.all([programIds(), pending]);
      return work(ids.map((id) => snapshot.getProgram(id) as Program));
    };
    if (!overlay.size) {
      return workOn(loaded);
    }
    if (latest.overlay !== overlay) {
      advanceTo(overlay);
    }
    const result = workOn(latest.snapshot);
    latest.users.push(result);
    return result;
  };
}
