import fs from 'node:fs';
import { absolute, ancestors } from '../../workspace/paths.ts';
import type { Call, Finding, Linter } from '../tool.ts';
import { asArguments, IGNORES_ALL } from './shared.ts';

interface Message {
  ruleId: string | null;
  message: string;
  /** 1 is a warning, and 2 is an error. */
  severity: number;
  line?: number;
  endLine?: number;
  /** The file could not be parsed. */
  fatal?: boolean;
  fix?: { range: [number, number]; text: string };
}

const FLAT_CONFIG = /^eslint\.config\.[cm]?[jt]s$/;

/** ESLint 9 reads an `.eslintrc` only if it is told to. */
function configStyleVariables({ home, flags }: Call): Record<string, string> {
  const isFlat =
    flags.some((flag) => !flag.includes('eslintrc') && /\.[cm]?[jt]s$/.test(flag)) ||
    ancestors(home).some((folder) => fs.readdirSync(folder).some((name) => FLAT_CONFIG.test(name)));
  return isFlat ? {} : { ESLINT_USE_FLAT_CONFIG: 'false' };
}

/** ESLint warns of an ignored file that is named, but is silent when it finds that file itself. */
const isAboutIgnoring = ({ ruleId, message }: Message): boolean =>
  !ruleId && message.startsWith('File ignored');

const findingOf = (file: string, message: Message): Finding => ({
  file: absolute(file),
  line: message.line || 1,
  endLine: message.endLine,
  rule: message.ruleId ?? '',
  message: message.message,
  severity: message.severity === 2 ? 'error' : 'warning',
  // A parser that fails without a line has not even begun, as when it cannot find its tsconfig.
  ...(message.fatal && { blindTo: message.line ? 'part' : 'file' }),
  ...(message.fix && {
    fix: { start: message.fix.range[0], end: message.fix.range[1], text: message.fix.text },
  }),
});

export const eslint: Linter = {
  name: 'ESLint',
  packageName: 'eslint',
  command: 'eslint',
  config: /^(eslint\.config\.[cm]?[jt]s|\.eslintrc(\.(c?js|json|ya?ml))?)$/,
  manifestField: 'eslintConfig',
  scriptFlags: {
    '-c': 'value',
    '--config': 'value',
    '--ignore-path': 'value',
    '--ignore-pattern': 'value',
    '--rulesdir': 'value',
    '--rule': 'value',
    '--resolve-plugins-relative-to': 'value',
    '--flag': 'value',
    '--suppressions-location': 'value',
    '--pass-on-unpruned-suppressions': 'switch',
    '--no-eslintrc': 'switch',
    '--report-unused-disable-directives': 'switch',
    '--quiet': 'switch',
  },
  async lint(call, files) {
    // The report goes to a file, because a config or a plugin may print too.
    const report = `${call.scratchFolder}/report.json`;
    const exit = await call.run(
      ['--format=json', `--output-file=${report}`, ...asArguments(call, files)],
      { env: configStyleVariables(call) },
    );
    // Stale suppressions give the exit code of a crash, but only after a full report.
    const mustPrune = exit.stderr.includes('suppressions left that do not occur');
    if ((exit.status !== 0 && exit.status !== 1 && !mustPrune) || !fs.existsSync(report)) {
      throw call.failure(exit);
    }
    if (mustPrune) {
      call.warn('suppresses findings that are gone. Run it with --prune-suppressions afterwards.');
    }
    const results = JSON.parse(fs.readFileSync(report, 'utf8')) as {
      filePath: string;
      messages: Message[];
    }[];
    if (results.every(({ messages }) => messages.some(isAboutIgnoring))) {
      call.warn(IGNORES_ALL);
    }
    return results.flatMap(({ filePath, messages }) =>
      messages
        .filter((message) => !isAboutIgnoring(message))
        .map((message) => findingOf(filePath, message)),
    );
  },
};
