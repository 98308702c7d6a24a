import { COMMON, defineCommand } from '../options.ts';

export const statusCommand = defineCommand(
  'status [targets..]',
  "Show each package's progress, and what blocks the rest",
  (yargs) =>
    yargs
      .positional('targets', {
        type: 'string',
        array: true,
        describe: 'Plans or types (default: every deprecated aggregate)',
      })
      .options(COMMON)
      .example('$0 status orders.plan.json', 'Progress of one migration'),
  async (args) => {
    const { colors, print, printJson, projectOptions, tell } = await import('../terminal.ts');
    const { migrationStatus } = await import('../../lib/migration/commands/status.ts');
    const { statusLines } = await import('../../lib/output/status-text.ts');
    const aggregates = await migrationStatus(args.targets ?? [], projectOptions(args));
    if (args.json) {
      printJson({ aggregates });
    } else {
      print(
        aggregates.flatMap((status, position) => [
          ...(position ? [''] : []),
          ...statusLines(colors, status),
        ]),
      );
    }
    if (!aggregates.length) {
      tell(
        'No aggregate has been split and deprecated here. ' +
          'Name a plan or a type to see its progress.',
      );
    }
  },
);
