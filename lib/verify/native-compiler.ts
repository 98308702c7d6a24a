// Verifies with the native compiler, TypeScript 7, which runs in a child process.
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { API, Diagnostic as NativeDiagnostic, Program } from 'typescript/async';
import { createQueue } from '../util/queue.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Compiler, Diagnostic, UnitDiagnostic } from './compiler.ts';
import type { NativeClient } from './native-enums.ts';
import { irreplaceableOption } from './native-options.ts';
import { loadPrograms } from './native-programs.ts';
import { judgedBy, type Unit } from './units.ts';

const messageOf = ({ text, messageChain = [] }: NativeDiagnostic): string =>
  [text, ...messageChain.map(messageOf)].join(' ');

/** The errors that have a place in a file. */
function errorsAmong(native: NativeClient, diagnostics: NativeDiagnostic[]): Diagnostic[] {
  const errors: Diagnostic[] = [];
  for (const found of diagnostics) {
    if (found.fileName && found.category === native.DiagnosticCategory.Error) {
      errors.push({
        file: found.fileName,
        line: (found.startPosition?.line ?? 0) + 1,
        code: found.code,
        message: messageOf(found),
      });
    }
  }
  return errors;
}

/**
 * Waits for a request, and rejects if the child process dies. The client would leave the request
 * open for ever, so the only sign is that the event loop runs dry and Node emits `beforeExit`.
 */
async function unlessChildDies<T>(request: Promise<T>): Promise<T> {
  let onIdle = (): void => undefined;
  const death = new Promise<never>((_, reject) => {
    onIdle = () => reject(new Error('it stopped'));
    process.once('beforeExit', onIdle);
  });
  return Promise.race([request, death]).finally(() => process.off('beforeExit', onIdle));
}

const closeQuietly = (api: API): Promise<void> =>
  unlessChildDies(api.close()).catch(() => undefined);

/** The turns of the event loop that the client is given to send its pending requests. */
const TURNS_TO_SEND = 10;

/** Lets the client send its requests, so that the child works on them while this thread is busy. */
async function letRequestsLeave(): Promise<void> {
  for (let turn = 0; turn < TURNS_TO_SEND; turn++) {
    await setImmediate();
  }
}

async function errorsIn(
  native: NativeClient,
  program: Program,
  files: string[],
  unit: Unit,
): Promise<UnitDiagnostic[]> {
  const found = await Promise.all([
    program.getSyntacticDiagnostics(files),
    program.getSemanticDiagnostics(files),
    unit.options.declaration ? program.getDeclarationDiagnostics(files) : [],
  ]);
  return errorsAmong(native, found.flat()).map((error) => ({ ...error, unit }));
}

async function outputsOf(program: Program, files: string[]) {
  const { outputFiles } = await program.getJavaScriptEmit(files);
  return [...outputFiles.values()];
}

async function connect(
  native: NativeClient,
  api: API,
  workspace: Workspace,
  units: Unit[],
): Promise<Compiler> {
  const withPrograms = await unlessChildDies(loadPrograms(native, api, workspace, units));
  await letRequestsLeave();
  // The client joins the requests of one turn of the event loop into a batch, and the child works
  // through a batch on one core. The queue keeps the requests apart, so that they use all cores.
  const enqueue = createQueue(availableParallelism());

  async function eachUnit<T>(
    overlay: Overlay,
    files: string[],
    ask: (program: Program, judged: string[], unit: Unit) => Promise<T[]>,
  ): Promise<T[]> {
    const jobs = units
      .map((unit, position) => ({
        unit,
        position,
        judged: judgedBy(workspace, unit, overlay, files),
      }))
      .filter(({ judged }) => judged.length);
    const askAll = (programs: Program[]): Promise<T[][]> =>
      Promise.all(
        jobs.map(({ unit, position, judged }) =>
          enqueue(() => ask(programs[position], judged, unit)),
        ),
      );
    const answers = await unlessChildDies(withPrograms(overlay, askAll));
    return answers.flat();
  }

  return {
    name: 'native',
    errors: (overlay, files) =>
      eachUnit(overlay, files, (program, judged, unit) => errorsIn(native, program, judged, unit)),
    async javascript(overlay, files) {
      const emitted = new Map<string, string>();
      for (const { sourceFileName = '', text } of await eachUnit(overlay, files, outputsOf)) {
        emitted.set(sourceFileName, (emitted.get(sourceFileName) ?? '') + text);
      }
      return emitted;
    },
    handOver: () => unlessChildDies(withPrograms(NO_CHANGES, letRequestsLeave)),
    close: () => closeQuietly(api),
  };
}

function executable(): string {
  const manifest = createRequire(import.meta.url).resolve(
    `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
  );
  return path.join(path.dirname(manifest), 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
}

/**
 * Starts the child process and has it load the project. If the native compiler cannot do the job,
 * either this call or a later request throws. The error's message is a clause about the compiler,
 * which the verifier puts in its warning.
 */
export async function startNativeCompiler(workspace: Workspace, units: Unit[]): Promise<Compiler> {
  const option = units.map(({ options }) => irreplaceableOption(options)).find(Boolean);
  if (option) {
    throw new Error(`it has no option like ${option}`);
  }
  const native = await import('../vendor/typescript.ts');
  const api = new native.API({
    cwd: workspace.root,
    tsserverPath: executable(),
  });
  return connect(native, api, workspace, units).catch(async (error: unknown) => {
    await closeQuietly(api);
    throw error;
  });
}
