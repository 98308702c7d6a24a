// Runs the command that the user gave to `--advisor`. This is not in the library, so that nothing
// but that flag can make rolesplit run such a command.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import type { Advisor } from '../lib/advisor/advise.ts';
import { InputError, RefusedError } from '../lib/util/errors.ts';

const LONGEST_MESSAGE = 4000;

async function ask(command: string, prompt: string): Promise<string> {
  const child = spawn(command, { shell: true });
  // A command may end without reading its input. Its exit code tells whether that was a failure.
  child.stdin.on('error', () => undefined).end(prompt);
  const [answer, complaint, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  // Some commands report a failure and still exit with 0.
  if (status === 0 && (answer.trim() || !complaint.trim())) {
    return answer;
  }
  const ending = status === 0 ? 'gave no answer' : `exited with ${status}`;
  const how = signal ? `was ended by ${signal}` : ending;
  const message = `${complaint.trim()}\n${answer.trim()}`.trim().slice(-LONGEST_MESSAGE);
  throw new RefusedError(
    `The command of --advisor ${how}, ` +
      `and nothing was written.${message && ` It said:\n${message}`}`,
  );
}

export function advisorFrom(command: string | false | undefined): Advisor | undefined {
  // `--no-advisor` gives false.
  if (command === undefined || command === false) {
    return undefined;
  }
  if (!command.trim()) {
    throw new InputError(
      '--advisor names no command. Give one that reads a prompt on standard input.',
    );
  }
  return (prompt) => ask(command, prompt);
}
