// TypeScript 7, in a child process. It is handed ts-morph's module resolutions, so `baseUrl`, `node10` and
// unbuilt workspace packages mean the same to both.
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ts } from 'ts-morph';
import type { API, Diagnostic as NativeDiagnostic, Program, Snapshot } from 'typescript/async';
import type { ModuleResolutionEntry, StaticModuleResolution } from 'typescript/proto';
import { unique } from '../util/collections.ts';
import { NO_CHANGES, rootFiles, type Overlay } from '../workspace/program.ts';
import { isArchived, isLibraryFile } from '../workspace/system.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Compiler, Diagnostic } from './compiler.ts';
import { irreplaceableOption, nativeOptions } from './native-options.ts';
import { addedTo, judgedBy, type Unit } from './units.ts';

function toResolution(module: ts.ResolvedModuleFull | undefined): StaticModuleResolution {
  return module
    ? { resolvedFileName: module.resolvedFileName, packageId: module.packageId && { peerDependencies: '', ...module.packageId } }
    : {};
}

function knownResolutions({ imports }: Workspace): ModuleResolutionEntry[] {
  const entries = imports.map(({ from, specifier, mode, module }): [string, ModuleResolutionEntry] => [
    `${path.dirname(from)}\0${specifier}\0${mode}`,
    {
      moduleName: specifier,
      containingDirectory: path.dirname(from),
      resolutionMode: mode as never,
      result: toResolution(module),
    },
  ]);
  return [...new Map(entries).values()];
}

const messageOf = ({ text, messageChain = [] }: NativeDiagnostic): string => [text, ...messageChain.map(messageOf)].join(' ');

const toDiagnostic = (found: NativeDiagnostic): Diagnostic[] =>
  found.fileName && Number(found.category) === Number(ts.DiagnosticCategory.Error)
    ? [{ file: found.fileName, line: (found.startPosition?.line ?? 0) + 1, code: found.code, message: messageOf(found) }]
    : [];

/** If the child dies, its client leaves requests open for ever, and the event loop runs dry. */
async function unlessGone<T>(request: Promise<T>): Promise<T> {
  let onIdle = (): void => undefined;
  const gone = new Promise<never>((_, reject) => process.once('beforeExit', (onIdle = () => reject(new Error('it stopped')))));
  return Promise.race([request, gone]).finally(() => process.off('beforeExit', onIdle));
}

/** A file that does not resolve turns types into `any`, and hides errors. Copies of one package count as one. */
async function confirmSameFiles(workspace: Workspace, programs: readonly Program[]): Promise<void> {
  const key = (file: string): string => file.replace(/.*\/node_modules\//, '');
  const theirs = new Set((await Promise.all(programs.map((program) => program.getSourceFileNames()))).flat().map(key));
  const missing = workspace.program
    .getSourceFiles()
    .find(({ fileName }) => /\.[cm]?tsx?$/.test(fileName) && !isLibraryFile(fileName) && !theirs.has(key(fileName)));
  if (missing) throw new Error(`it does not resolve ${key(missing.fileName)}`);
}

/** The files that it cannot read from the disk. It would read a legacy code page in its own way, and the JavaScript would seem to differ. */
function unlikeTheDisk({ program, bytes, components }: Workspace): [string, string][] {
  const isRecoded = (content: Buffer | undefined): boolean => content !== undefined && !isUtf8(content);
  return program
    .getSourceFiles()
    .filter(
      ({ fileName: file }) =>
        components.byCodeFile.has(file) || components.helpers.has(file) || isArchived(file) || isRecoded(bytes.get(file)),
    )
    .map(({ fileName, text }) => [fileName, text]);
}

async function connect(api: API, workspace: Workspace, units: Unit[]): Promise<Compiler> {
  let latest = { overlay: NO_CHANGES, snapshot: undefined as Snapshot | undefined };
  const inAnyMode = new Map(
    workspace.imports.map(({ from, specifier, module }) => [`${path.dirname(from)}\0${specifier}`, module]),
  );
  const resolveModuleName = (specifier: string, folder: string, mode: unknown): StaticModuleResolution => {
    // The two compilers can disagree on whether a dependency's file is an ES module. It imports the same either way.
    const known = inAnyMode.get(`${folder}\0${specifier}`);
    if (known) return toResolution(known);
    const from = [...latest.overlay.keys()].find((file) => path.dirname(file) === folder) ?? `${folder}/index.ts`;
    return toResolution(
      workspace.resolver.resolve(
        specifier,
        from,
        workspace.projectOf(from),
        (mode || undefined) as ts.ResolutionMode,
        latest.overlay,
      ),
    );
  };
  const moduleResolver = await unlessGone(
    api.createModuleResolver(nativeOptions(units[0].options), {
      moduleResolutions: { fallback: 'resolve', entries: knownResolutions(workspace) },
      resolveModuleName,
    }),
  );
  const request = (unit: Unit, added: string[] = []) => ({
    rootFiles: [...rootFiles(workspace.resolver, unit), ...added],
    compilerOptions: nativeOptions(unit.options),
    options: { moduleResolver },
  });
  const layer = (files: Iterable<[string, string]>) => ({ kind: 'layer' as const, files: Object.fromEntries(files) });

  const loading = api.createSnapshot({
    createPrograms: units.map((unit) => request(unit)),
    fileSystem: layer(unlikeTheDisk(workspace)),
  });
  const loaded = loading.then(async (base) => {
    await confirmSameFiles(workspace, base.operation.createdPrograms);
    return { base, ids: base.operation.createdPrograms.map(({ id }) => id) };
  });
  loaded.catch(() => undefined); // Reported by the first request that needs it.
  // Let the request leave, so that the child loads the project while this thread analyses it.
  for (let turn = 0; turn < 10; turn++) await setImmediate();

  async function programsFor(overlay: Overlay): Promise<Program[]> {
    const { base, ids } = await loaded;
    if (overlay.size && latest.overlay !== overlay) {
      // Trials differ in a few files, so each builds on the one before.
      const previous = latest;
      const textOf = (state: Overlay, file: string): string => state.get(file) ?? workspace.codeOf(file) ?? '';
      const differing = unique([...previous.overlay.keys(), ...overlay.keys()]).filter(
        (file) => previous.overlay.get(file) !== overlay.get(file),
      );
      latest = { overlay, snapshot: undefined };
      const reconfigurePrograms = units
        .map((unit, position) => ({ id: ids[position], added: addedTo(workspace, unit, overlay), unit }))
        .filter(({ added }) => added.some((file) => !previous.overlay.has(file)));
      latest.snapshot = await (previous.snapshot ?? base).update({
        fileSystem: layer(differing.map((file) => [file, textOf(overlay, file)])),
        ensurePrograms: true,
        reconfigurePrograms: reconfigurePrograms.map(({ id, unit, added }) => ({ id, ...request(unit, added) })),
      });
      await previous.snapshot?.dispose();
    }
    return ids.map((id) => (overlay.size ? latest.snapshot : base)?.getProgram(id) as Program);
  }

  async function eachUnit<T>(
    overlay: Overlay,
    files: string[],
    ask: (program: Program, judged: string[], unit: Unit) => Promise<T[]>,
  ): Promise<T[]> {
    const programs = await programsFor(overlay);
    const results: T[][] = [];
    for (const [position, unit] of units.entries()) {
      const judged = judgedBy(workspace, unit, overlay, files);
      if (judged.length) results.push(await ask(programs[position], judged, unit));
    }
    return results.flat();
  }

  const errorsIn = async (program: Program, files: string[], { options }: Unit): Promise<Diagnostic[]> =>
    [
      ...(await program.getSyntacticDiagnostics(files)),
      ...(await program.getSemanticDiagnostics(files)),
      ...(options.declaration ? await program.getDeclarationDiagnostics(files) : []),
    ].flatMap(toDiagnostic);

  return {
    name: 'native',
    errors: (overlay, files) => unlessGone(eachUnit(overlay, files, errorsIn)),
    async javascript(overlay, files) {
      const emitted = new Map<string, string>();
      const outputs = await unlessGone(
        eachUnit(overlay, files, async (program, judged) => [...(await program.getJavaScriptEmit(judged)).outputFiles.values()]),
      );
      for (const { sourceFileName = '', text } of outputs)
        emitted.set(sourceFileName, (emitted.get(sourceFileName) ?? '') + text);
      return emitted;
    },
    close: () => unlessGone(api.close()).catch(() => undefined),
  };
}

function executable(): string {
  const home = createRequire(import.meta.url).resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
  return path.join(path.dirname(home), 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
}

/** Starts the child and has it load the project. Throws, now or from a later request, if it cannot do the job. */
export async function startNativeCompiler(workspace: Workspace, units: Unit[]): Promise<Compiler> {
  const option = units.map(({ options }) => irreplaceableOption(options)).find(Boolean);
  if (option) throw new Error(`it has no option like ${option}`);
  const api = new (await import('../vendor/typescript.ts')).API({ cwd: workspace.root, tsserverPath: executable() });
  return connect(api, workspace, units).catch(async (error: unknown) => {
    await unlessGone(api.close()).catch(() => undefined);
    throw error;
  });
}
