// TypeScript's own command. `ngc` and `vue-tsc` take the same flags, and print the same report.
import { stripVTControlCharacters } from 'node:util';
import { absolute } from '../../workspace/paths.ts';
import type { Call, Checker, Finding } from '../tool.ts';

/** Matches `a.ts(3,7): error TS2322: ...`, and ngc's `a.html:3:7 - error NG8002: ...`. */
const DIAGNOSTIC =
  /^(\S.*?)(?:\((\d+),\d+\):|:(\d+):\d+ -) (error|warning) ((?:TS|NG)-?\d+): (.*)$/gm;

/** An error without a place is about the options, and the compiler then checks no code. */
const ABOUT_OPTIONS = /^error (TS|NG)-?\d+: /m;

/** A module that is missing, or is not built yet, has the type `any`. */
const MISSING_MODULE = ['TS2307', 'TS6305'];

function findingOf({ home }: Call, match: RegExpMatchArray): Finding {
  const [, file, line, ngcLine, level, rule, message] = match;
  return {
    file: absolute(home, file),
    line: Number(line ?? ngcLine),
    rule,
    message,
    severity: level === 'error' ? 'error' : 'warning',
    ...(MISSING_MODULE.includes(rule) && { blindTo: 'part' }),
  };
}

export async function checkLikeTsc(call: Call, tsconfig: string): Promise<Finding[]> {
  // A composite project always writes its build information, so that is sent elsewhere.
  const buildInfo = ['--incremental', '--tsBuildInfoFile', `${call.scratchFolder}/tsbuildinfo`];
  const exit = await call.run(['-p', tsconfig, '--noEmit', '--pretty', 'false', ...buildInfo]);
  // ngc colours its report whatever it is told.
  const output = stripVTControlCharacters(`${exit.stdout}\n${exit.stderr}`);
  const findings = [...output.matchAll(DIAGNOSTIC)].map((match) => findingOf(call, match));
  const isAboutOptions =
    ABOUT_OPTIONS.test(output) || findings.some(({ file }) => /\/tsconfig[^/]*\.json$/.test(file));
  if (isAboutOptions || exit.status === undefined || (exit.status !== 0 && !findings.length)) {
    throw call.failure(exit);
  }
  return findings;
}

export const tsc: Checker = {
  name: 'tsc',
  packageName: 'typescript',
  command: 'tsc',
  suits: () => true,
  check: checkLikeTsc,
};
