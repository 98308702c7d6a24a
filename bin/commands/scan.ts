import type { FatType } from '../../lib/planner/fatness.ts';
import { count } from '../../lib/util/wording.ts';
import { COMMON, defineCommand, flag, numberFrom } from '../options.ts';

function summaryOf(types: FatType[]): string {
  const flagged = types.filter(({ warnings }) => warnings.length);
  if (!flagged.length) {
    return 'No fat types.';
  }
  const [{ name, file }] = flagged;
  const isAmbiguous = types.filter((type) => type.name === name).length > 1;
  const argument = isAmbiguous ? `${file}#${name}` : name;
  const foreign = flagged.filter(({ external }) => external).length;
  const note = foreign ? `, the last ${foreign} from dependencies` : '';
  return `${count(flagged.length, 'fat type')}${note}. Next: \`rolesplit plan ${argument}\`.`;
}

export const scanCommand = defineCommand(
  'scan',
  'Rank the fat types by what a split would gain',
  (yargs) =>
    yargs
      .options({
        ...COMMON,
        markdown: { ...flag('Print Markdown, for a review'), conflicts: 'json' },
        'max-members': numberFrom(
          'max-members',
          0,
          Infinity,
          'A type with more members can be fat (default: 7)',
        ),
        'min-usage': numberFrom(
          'min-usage',
          0,
          1,
          'It is fat when consumers use less than this share (default: 0.5)',
        ),
        stubs: numberFrom(
          'stubs',
          0,
          Infinity,
          'This many stubs flag a type of any size; 0 for never (default: 1)',
        ),
        unflagged: flag('Also list the types that were measured and not flagged'),
        dependencies: flag("Show the figures of dependencies' types too, and not just their names"),
      })
      .example('$0 scan --markdown > fat-types.md', 'Write a review document'),
  async (args) => {
    const { colors, print, printJson, projectOptions, tell, width } =
      await import('../terminal.ts');
    const { scanProject } = await import('../../lib/migration/commands/scan.ts');
    const { scanLines, scanMarkdown } = await import('../../lib/output/scan-text.ts');
    const thresholds = { members: args.maxMembers, usage: args.minUsage, stubs: args.stubs };
    const interfaces = await scanProject({
      ...projectOptions(args),
      thresholds,
      unflagged: args.unflagged,
    });
    if (args.json) {
      printJson({ interfaces });
    } else if (args.markdown) {
      print(scanMarkdown(interfaces));
    } else if (interfaces.length) {
      print(
        scanLines(colors, interfaces, process.stdout.isTTY ? width : Infinity, args.dependencies),
      );
    }
    tell(summaryOf(interfaces));
  },
);
