// Runs a program without a shell, and collects what it prints.
import { spawn } from 'node:child_process';
import { unlessMissing } from '../workspace/system.ts';
import type { Exit } from './tool.ts';

interface ProgramOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  input?: string;
  /** Ends the program, with all that it has started. The call then throws the signal's reason. */
  signal: AbortSignal;
}

/** Many tools are a script that starts a native program. A process group holds both. */
const HAS_GROUPS = process.platform !== 'win32';

export async function runProgram(
  [program, ...args]: string[],
  { cwd, env, input, signal }: ProgramOptions,
): Promise<Exit> {
  signal.throwIfAborted();
  const child = spawn(program, args, { cwd, env, detached: HAS_GROUPS, windowsHide: true });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  child.on('error', ({ message }) => (output.stderr += message));
  // A program may end before it has read its input. Its exit code then says why.
  child.stdin.on('error', () => undefined).end(input);

  function kill(): void {
    const { pid } = child;
    unlessMissing(() => pid && process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL'));
    // A process that has left the group could hold the pipes open for ever.
    child.stdout.destroy();
    child.stderr.destroy();
  }
  signal.addEventListener('abort', kill);
  process.once('exit', kill);
  const status = await new Promise<number | null>((resolve) => child.on('close', resolve));
  process.off('exit', kill);
  signal.removeEventListener('abort', kill);
  signal.throwIfAborted();
  return { ...output, status: status ?? undefined };
}
