// TypeScript's own command. `ngc` and `vue-tsc` take the same flags, and print the same report.
import { stripVTControlCharacters } from 'node:util';
import { absolute } from '../../workspace/paths.ts';
import type { Call, Checker, Finding } from '../tool.ts';

/** Matches `a.ts(3,7): error TS2322: ...`, and ngc's `a.html:3:7 - error NG8002: ...`. */
const DIAGNOSTIC =
  /^(\S.*?)(?:\((\d+),\d+\):|:(\d+):\d+ -) (error|warning) ((?:TS|NG)-?\d+): (.*)$/gm;

/** An error without a place is about the options, and the compiler then checks no code. */
const WITHOUT_PLACE = /^error (TS|NG)-?\d+: /m;

const isAboutOptions = ({ file, rule }: Finding): boolean =>
  file.endsWith('.json') && /^TS(5|6|18)\d{3}$/.test(rule);

/**
 * After a syntax error, the compiler checks no types. A module that is missing, or is not built
 * yet, has the type `any`.
 */
const HIDES_OTHERS = /^TS(1[01]\d\d|2307|6305)$/;

/** Older compilers refuse `noEmit` beside `emitDeclarationOnly`. */
const NO_OUTPUT = ['--noEmit', '--emitDeclarationOnly', 'false'];

function findingOf({ home }: Call, match: RegExpMatchArray): Finding {
  const [, file, line, ngcLine, level, rule, message] = match;
  return {
    file: absolute(home, file),
    line: Number(line ?? ngcLine),
    rule,
    message,
    severity: level === 'error' ? 'error' : 'warning',
    ...(HIDES_OTHERS.test(rule) && { blindTo: 'part' }),
  };
}

export async function checkLikeTsc(call: Call, tsconfig: string): Promise<Finding[]> {
  // A composite project always writes its build information, so that is sent elsewhere.
  const buildInfo = ['--incremental', '--tsBuildInfoFile', `${call.scratchFolder}/tsbuildinfo`];
  const exit = await call.run(['-p', tsconfig, ...NO_OUTPUT, '--pretty', 'false', ...buildInfo]);
  // ngc colours its report whatever it is told.
  const output = stripVTControlCharacters(`${exit.stdout}\n${exit.stderr}`);
  const findings = [...output.matchAll(DIAGNOSTIC)].map((match) => findingOf(call, match));
  const hasEnded = exit.status === 0 || (exit.status !== undefined && findings.length > 0);
  if (!hasEnded || WITHOUT_PLACE.test(output) || findings.some(isAboutOptions)) {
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
