import { COMMON, defineCommand, flag, text } from '../options.ts';

export const checkCommand = defineCommand(
  'check [targets..]',
  'Fail on a new use of a deprecated aggregate',
  (yargs) =>
    yargs
      .positional('targets', {
        type: 'string',
        array: true,
        describe: 'Plans or types (default: every deprecated aggregate)',
      })
      .options({
        ...COMMON,
        baseline: text('The known uses (default: rolesplit.baseline.json in the workspace root)'),
        update: flag("Write today's uses to the baseline"),
        format: {
          choices: ['text', 'json', 'github', 'sarif'] as const,
          conflicts: 'json',
          describe: 'How to print new uses (default: text)',
        },
      })
      .example('$0 check --update', 'Record the baseline, to commit')
      .example('$0 check --format github', 'Annotate a pull request in CI'),
  async (args) => {
    const { print, projectOptions, tell } = await import('../terminal.ts');
    const { checkRatchet } = await import('../../lib/migration/commands/check.ts');
    const { CHECK_FORMATS, checkSummary } = await import('../../lib/output/check-formats.ts');
    const result = await checkRatchet(args.targets ?? [], {
      ...projectOptions(args),
      baseline: args.baseline,
      update: args.update,
    });
    print(CHECK_FORMATS[args.format ?? (args.json ? 'json' : 'text')](result));
    tell(checkSummary(result));
    if (result.violations.length) {
      process.exitCode = 1;
    }
  },
);
