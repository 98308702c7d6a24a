// What several tools have in common.
import { mapInParallel } from '../../util/queue.ts';
import { relative } from '../../workspace/paths.ts';
import type { Call, Source, Tool } from '../tool.ts';

/** Paths as arguments. The `./` keeps a name that starts with a dash from being read as a flag. */
export const asArguments = ({ home }: Call, files: string[]): string[] =>
  files.map((file) => `./${relative(home, file)}`);

export const IGNORES_ALL = 'ignores the changed files, so it checked none of them.';

export const flagsOf = (kind: 'value' | 'switch', flags: string[]): Tool['scriptFlags'] =>
  Object.fromEntries(flags.map((flag) => [flag, kind]));

/** For a formatter that starts fast, and reads one file from its standard input. */
export const throughStdin =
  (argumentsFor: (file: string) => string[]) =>
  (call: Call, sources: Source[]): Promise<string[]> =>
    mapInParallel(sources, async ({ file, text }) => {
      const exit = await call.run(argumentsFor(file), { input: text });
      if (exit.status !== 0) {
        throw call.failure(exit);
      }
      // Some versions print nothing for a file that they ignore.
      return exit.stdout || text;
    });
