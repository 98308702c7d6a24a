// TypeScript 7, in a child process.
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { ts } from 'ts-morph';
import type { API, Diagnostic as NativeDiagnostic, Program } from 'typescript/async';
import { createQueue } from '../util/queue.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Compiler, Diagnostic } from './compiler.ts';
import { irreplaceableOption } from './native-options.ts';
import { loadPrograms } from './native-programs.ts';
import { judgedBy, type Unit } from './units.ts';

const messageOf = ({ text, messageChain = [] }: NativeDiagnostic): string =>
  [text, ...messageChain.map(messageOf)].join(' ');

const toDiagnostic = (found: NativeDiagnostic): Diagnostic[] =>
  found.fileName && Number(found.category) === Number(ts.DiagnosticCategory.Error)
    ? [
        {
          file: found.fileName,
          line: (found.startPosition?.line ?? 0) + 1,
          code: found.code,
          message: messageOf(found),
        },
      ]
    : [];

/** If the child dies, its client leaves requests open for ever, and the event loop runs dry. */
async function unlessGone<T>(request: Promise<T>): Promise<T> {
  let onIdle = (): void => undefined;
  const gone = new Promise<never>((_, reject) =>
    process.once('beforeExit', (onIdle = () => reject(new Error('it stopped')))),
  );
  return Promise.race([request, gone]).finally(() => process.off('beforeExit', onIdle));
}

/** Lets the requests that have been made leave, so that the child works on them while this thread is busy. */
async function letRequestsLeave(): Promise<void> {
  for (let turn = 0; turn < 10; turn++) {
    await setImmediate();
  }
}

async function errorsIn(
  program: Program,
  files: string[],
  { options }: Unit,
): Promise<Diagnostic[]> {
  const found = await Promise.all([
    program.getSyntacticDiagnostics(files),
    program.getSemanticDiagnostics(files),
    options.declaration ? program.getDeclarationDiagnostics(files) : [],
  ]);
  return found.flat().flatMap(toDiagnostic);
}

const outputsOf = async (program: Program, files: string[]) => [
  ...(await program.getJavaScriptEmit(files)).outputFiles.values(),
];

async function connect(api: API, workspace: Workspace, units: Unit[]): Promise<Compiler> {
  const withPrograms = await unlessGone(loadPrograms(api, workspace, units));
  await letRequestsLeave();
  // The client joins the requests of one turn into a batch, which the child works through on one core.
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
    return (await unlessGone(withPrograms(overlay, askAll))).flat();
  }

  return {
    name: 'native',
    errors: (overlay, files) => eachUnit(overlay, files, errorsIn),
    async javascript(overlay, files) {
      const emitted = new Map<string, string>();
      for (const { sourceFileName = '', text } of await eachUnit(overlay, files, outputsOf)) {
        emitted.set(sourceFileName, (emitted.get(sourceFileName) ?? '') + text);
      }
      return emitted;
    },
    handOver: () => unlessGone(withPrograms(NO_CHANGES, letRequestsLeave)),
    close: () => unlessGone(api.close()).catch(() => undefined),
  };
}

function executable(): string {
  const home = createRequire(import.meta.url).resolve(
    `@typescript/typescript-${process.platform}-${process.arch}/package.json`,
  );
  return path.join(path.dirname(home), 'lib', process.platform === 'win32' ? 'tsc.exe' : 'tsc');
}

/** Starts the child and has it load the project. Throws, now or from a later request, if it cannot do the job. */
export async function startNativeCompiler(workspace: Workspace, units: Unit[]): Promise<Compiler> {
  const option = units.map(({ options }) => irreplaceableOption(options)).find(Boolean);
  if (option) {
    throw new Error(`it has no option like ${option}`);
  }
  const api = new (await import('../vendor/typescript.ts')).API({
    cwd: workspace.root,
    tsserverPath: executable(),
  });
  return connect(api, workspace, units).catch(async (error: unknown) => {
    await unlessGone(api.close()).catch(() => undefined);
    throw error;
  });
}
