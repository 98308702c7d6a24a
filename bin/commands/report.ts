import { count } from '../../lib/util/wording.ts';
import { COMMON, defineCommand, FORCE, numberFrom, PLANNING, STYLE, text } from '../options.ts';

export const reportCommand = defineCommand(
  'report [target]',
  'Write a web page on which to agree on a split',
  (yargs) =>
    yargs
      .positional('target', {
        type: 'string',
        describe: 'A type or a plan (default: all fat types)',
      })
      .options({
        project: COMMON.project,
        out: { ...text('The file to write'), default: 'report.html' },
        ...FORCE,
        top: numberFrom('top', 1, Infinity, 'Plan this many of the ranked types (default: 25)'),
        granularity: PLANNING.granularity,
        ...STYLE,
      })
      .example('$0 report --out report.html', 'All fat types')
      .example(
        '$0 report orders.plan.json --out report.html',
        'One plan, to edit and download again',
      ),
  async (args) => {
    const { projectOptions, tell } = await import('../terminal.ts');
    const { refuseOverwrite } = await import('../../lib/write/overwrite.ts');
    refuseOverwrite(args.out, 'report', args.force);
    const { gatherReport } = await import('../../lib/migration/commands/report.ts');
    const { reportHtml } = await import('../../lib/report/html.ts');
    const { writeOutput } = await import('../../lib/write/write.ts');
    const report = await gatherReport(args.target, { ...args, ...projectOptions(args) });
    writeOutput(args.out, reportHtml(report));
    tell(
      `Wrote ${args.out}, with ${count(report.types.length, 'type')}. ` +
        'Open it in a browser; it works offline.',
    );
  },
);
