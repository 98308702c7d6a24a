// Biome is both a formatter and a linter. Its `check` also runs the assists, such as the sorting of
// imports. The report for GitHub is read, because the JSON report changes from release to release.
import { absolute } from '../../workspace/paths.ts';
import type { Call, Finding, Formatter, Linter } from '../tool.ts';
import { asArguments, flagsOf } from './shared.ts';

const MAY_IGNORE_ALL = '--no-errors-on-unmatched';
const CHECK = ['check', '--formatter-enabled=false', MAY_IGNORE_ALL];

/** For example: `::error title=lint/style/useConst,file=src/a.ts,line=3,endLine=3::Use const.` */
const ANNOTATION = /^::(error|warning|notice) (.*?)::(.*)$/gm;

const unescaped = (text: string): string =>
  text.replace(/%(25|0D|0A|3A|2C)/g, (escape) => decodeURIComponent(escape));

function findingOf({ home }: Call, [, level, properties, message]: RegExpMatchArray): Finding {
  const property = (name: string): string =>
    unescaped(new RegExp(`(?:^|,)${name}=([^,]*)`).exec(properties)?.[1] ?? '');
  const rule = property('title');
  return {
    file: absolute(home, property('file')),
    line: Number(property('line')) || 1,
    endLine: Number(property('endLine')) || 1,
    rule,
    message: unescaped(message),
    severity: level === 'error' || level === 'warning' ? level : 'info',
    ...(rule === 'parse' && { blindTo: 'part' }),
  };
}

export const biome: Formatter & Linter = {
  name: 'Biome',
  packageName: '@biomejs/biome',
  command: 'biome',
  config: /^\.?biome\.jsonc?$/,
  hasDefaults: true,
  scriptFlags: flagsOf('value', [
    '--config-path',
    '--line-width',
    '--indent-style',
    '--indent-width',
  ]),
  // On its standard output, Biome 1 replaces some characters of the code, such as ✔ with √.
  async formatInPlace(call, files) {
    const exit = await call.run(['format', '--write', MAY_IGNORE_ALL, ...asArguments(call, files)]);
    if (exit.status !== 0) {
      throw call.failure(exit);
    }
  },
  async lint(call, files) {
    const report = ['--reporter=github', '--max-diagnostics=none'];
    const exit = await call.run([...CHECK, ...report, ...asArguments(call, files)]);
    const findings = [...exit.stdout.matchAll(ANNOTATION)].map((match) => findingOf(call, match));
    // A broken config gives the same exit code as an error in the code.
    const isExplained = findings.some(
      ({ file, severity }) => severity === 'error' && files.includes(file),
    );
    if (exit.status !== 0 && !isExplained) {
      throw call.failure(exit);
    }
    return findings;
  },
  fixInPlace: (call, files) => call.run([...CHECK, '--write', ...asArguments(call, files)]),
};
