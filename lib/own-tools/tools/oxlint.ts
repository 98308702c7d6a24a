import { absolute } from '../../workspace/paths.ts';
import { unlessMissing } from '../../workspace/system.ts';
import type { Call, Exit, Finding, Linter } from '../tool.ts';
import { asArguments, flagsOf, IGNORES_ALL } from './shared.ts';

interface Diagnostic {
  filename: string;
  message: string;
  /** For example `eslint(no-debugger)`. A syntax error and an unused directive have none. */
  code?: string;
  severity: string;
  labels?: { span: { line?: number } }[];
}

function run(call: Call, args: string[], files: string[]): Promise<Exit> {
  // The rules that need types run only on request. A project that installs their engine wants them.
  const addsTypes = call.has('oxlint-tsgolint') && !call.flags.includes('--type-aware');
  return call.run([...args, ...(addsTypes ? ['--type-aware'] : []), ...asArguments(call, files)]);
}

/** Plain text may come before the report, as when all the files are ignored. */
function diagnosticsIn(output: string): Diagnostic[] | undefined {
  const report = output.slice(output.search(/^\{/m));
  return unlessMissing(() => (JSON.parse(report) as { diagnostics?: Diagnostic[] }).diagnostics);
}

const findingOf = ({ home }: Call, diagnostic: Diagnostic): Finding => ({
  file: absolute(home, diagnostic.filename),
  line: diagnostic.labels?.[0]?.span.line ?? 1,
  rule: diagnostic.code ?? '',
  message: diagnostic.message,
  severity: diagnostic.severity === 'error' ? 'error' : 'warning',
  ...(!diagnostic.code && !diagnostic.message.includes('directive') && { blindTo: 'part' }),
});

const RULE_FLAGS = ['-A', '-D', '-W', '--allow', '--deny', '--warn'];
const PATH_FLAGS = ['-c', '--config', '--tsconfig', '--ignore-path', '--ignore-pattern'];

export const oxlint: Linter = {
  name: 'oxlint',
  packageName: 'oxlint',
  command: 'oxlint',
  config: /^(\.oxlintrc\.jsonc?|oxlint\.config\.[cm]?[jt]s)$/,
  hasDefaults: true,
  scriptFlags: {
    ...flagsOf('value', [...RULE_FLAGS, ...PATH_FLAGS]),
    '--type-aware': 'switch',
    '--import-plugin': 'switch',
    '--jsdoc-plugin': 'switch',
    '--report-unused-disable-directives': 'switch',
    '--quiet': 'switch',
  },
  async lint(call, files) {
    const exit = await run(call, ['--format=json'], files);
    const diagnostics = diagnosticsIn(exit.stdout);
    // A diagnostic without a file is about the run itself, as when a plugin throws.
    if (!diagnostics || diagnostics.some(({ filename }) => !filename)) {
      throw call.failure(exit);
    }
    if (/"number_of_files":\s*0\b/.test(exit.stdout)) {
      call.warn(IGNORES_ALL);
    }
    return diagnostics.map((diagnostic) => findingOf(call, diagnostic));
  },
  fixInPlace: (call, files) => run(call, ['--fix'], files),
};
