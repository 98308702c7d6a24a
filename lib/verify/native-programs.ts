// The native compiler's programs, for the disk and for each overlay. It is handed ts-morph's module resolutions, so
// `baseUrl`, `node10` and unbuilt workspace packages mean the same to both.
import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import type { ts } from 'ts-morph';
import type { API, Program, Snapshot } from 'typescript/async';
import type { ModuleResolutionEntry, StaticModuleResolution } from 'typescript/proto';
import { unique } from '../util/collections.ts';
import { NO_CHANGES, rootFiles, type Overlay } from '../workspace/program.ts';
import { isArchived, isLibraryFile } from '../workspace/system.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { nativeOptions } from './native-options.ts';
import { addedTo, type Unit } from './units.ts';

/** Does some work with the program of each unit, as the overlay leaves it. Calls may overlap. */
export type WithPrograms = <T>(
  overlay: Overlay,
  work: (programs: Program[]) => Promise<T>,
) => Promise<T>;

interface Version {
  overlay: Overlay;
  snapshot: Promise<Snapshot>;
  /** The work that has to end before it is let go. */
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

/** `overlayNow` tells which overlay the child is loading. */
function createResolver(api: API, workspace: Workspace, units: Unit[], overlayNow: () => Overlay) {
  const entries = new Map<string, ModuleResolutionEntry>();
  const inAnyMode = new Map<string, ts.ResolvedModuleFull | undefined>();
  for (const { from, specifier, mode, module } of workspace.imports) {
    const folder = path.dirname(from);
    inAnyMode.set(`${folder}\0${specifier}`, module);
    entries.set(`${folder}\0${specifier}\0${mode}`, {
      moduleName: specifier,
      containingDirectory: folder,
      resolutionMode: mode as never,
      result: toResolution(module),
    });
  }
  const resolveModuleName = (
    specifier: string,
    folder: string,
    mode: unknown,
  ): StaticModuleResolution => {
    // The two compilers can disagree on whether a dependency's file is an ES module. It imports the same either way.
    const known = inAnyMode.get(`${folder}\0${specifier}`);
    if (known) {
      return toResolution(known);
    }
    const overlay = overlayNow();
    const from =
      [...overlay.keys()].find((file) => path.dirname(file) === folder) ?? `${folder}/index.ts`;
    return toResolution(
      workspace.resolver.resolve(
        specifier,
        from,
        workspace.projectOf(from),
        (mode || undefined) as ts.ResolutionMode,
        overlay,
      ),
    );
  };
  return api.createModuleResolver(nativeOptions(units[0].options), {
    moduleResolutions: { fallback: 'resolve', entries: [...entries.values()] },
    resolveModuleName,
  });
}

/** A file that does not resolve turns types into `any`, and hides errors. Copies of one package count as one. */
async function confirmSameFiles(workspace: Workspace, programs: readonly Program[]): Promise<void> {
  const key = (file: string): string => file.replace(/.*\/node_modules\//, '');
  const theirs = new Set(
    (await Promise.all(programs.map((program) => program.getSourceFileNames()))).flat().map(key),
  );
  const missing = workspace.program
    .getSourceFiles()
    .find(
      ({ fileName }) =>
        /\.[cm]?tsx?$/.test(fileName) && !isLibraryFile(fileName) && !theirs.has(key(fileName)),
    );
  if (missing) {
    throw new Error(`it does not resolve ${key(missing.fileName)}`);
  }
}

/** The files that it cannot read from the disk. It would read a legacy code page in its own way, and the JavaScript would seem to differ. */
function unlikeTheDisk({ program, bytes, components }: Workspace): [string, string][] {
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

/** Asks the child to load the project, and does not wait for that. A failure is reported to the first work that needs it. */
export async function loadPrograms(
  api: API,
  workspace: Workspace,
  units: Unit[],
): Promise<WithPrograms> {
  let loading = NO_CHANGES;
  const moduleResolver = await createResolver(api, workspace, units, () => loading);
  const request = (unit: Unit, added: string[] = []) => ({
    rootFiles: [...rootFiles(workspace.resolver, unit), ...added],
    compilerOptions: nativeOptions(unit.options),
    options: { moduleResolver },
  });
  const loaded = api
    .createSnapshot({
      createPrograms: units.map((unit) => request(unit)),
      fileSystem: layer(unlikeTheDisk(workspace)),
    })
    .then(async (snapshot) => {
      await confirmSameFiles(workspace, snapshot.operation.createdPrograms);
      return snapshot;
    });
  loaded.catch(() => undefined);
  const programIds = async () => (await loaded).operation.createdPrograms.map(({ id }) => id);

  /** Trials differ in a few files, so each builds on the one before. */
  async function updated(previous: Version, overlay: Overlay): Promise<Snapshot> {
    const [ids, snapshot] = await Promise.all([programIds(), previous.snapshot]);
    const differing = unique([...previous.overlay.keys(), ...overlay.keys()]).filter(
      (file) => previous.overlay.get(file) !== overlay.get(file),
    );
    const grown = units
      .map((unit, position) => ({
        id: ids[position],
        added: addedTo(workspace, unit, overlay),
        unit,
      }))
      .filter(({ added }) => added.some((file) => !previous.overlay.has(file)));
    loading = overlay;
    return snapshot.update({
      fileSystem: layer(
        differing.map((file) => [file, overlay.get(file) ?? workspace.codeOf(file) ?? '']),
      ),
      ensurePrograms: true,
      reconfigurePrograms: grown.map(({ id, unit, added }) => ({ id, ...request(unit, added) })),
    });
  }

  async function release({ snapshot, users }: Version): Promise<void> {
    await Promise.allSettled(users);
    await (await snapshot).dispose();
  }

  let latest: Version = { overlay: NO_CHANGES, snapshot: loaded, users: [] };
  return (overlay, work) => {
    const workOn = async (pending: Promise<Snapshot>) => {
      const [ids, snapshot] = await Promise.all([programIds(), pending]);
      return work(ids.map((id) => snapshot.getProgram(id) as Program));
    };
    if (!overlay.size) {
      return workOn(loaded);
    }
    if (latest.overlay !== overlay) {
      const previous = latest;
      latest = { overlay, snapshot: updated(previous, overlay), users: [] };
      previous.users.push(latest.snapshot);
      if (previous.snapshot !== loaded) {
        release(previous).catch(() => undefined);
      }
    }
    const result = workOn(latest.snapshot);
    latest.users.push(result);
    return result;
  };
}
