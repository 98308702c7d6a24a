import { COMMON, defineCommand, flag, FORCE, text, TYPE } from '../options.ts';

export const analyzeCommand = defineCommand(
  'analyze <type>',
  'Show or save who needs which members',
  (yargs) =>
    yargs
      .positional('type', { ...TYPE, demandOption: true })
      .options({
        ...COMMON,
        markdown: {
          ...flag('Print a brief with the proposed roles, for a review or a chat'),
          conflicts: 'json',
        },
        out: text('Save the analysis to this file'),
        ...FORCE,
      })
      .example('$0 analyze OrderService', 'Show the consumer-by-member matrix')
      .example('$0 analyze src/store.ts#Store --out usage.json', 'Save it for `plan --usage`'),
  async (args) => {
    const { colors, print, printJson, projectOptions, tell, width } =
      await import('../terminal.ts');
    const { refuseOverwrite } = await import('../../lib/write/overwrite.ts');
    refuseOverwrite(args.out, 'analysis', args.force);
    const { analyzeProject } = await import('../../lib/migration/commands/analyze.ts');
    const { toJson } = await import('../../lib/model/json-file.ts');
    const { matrixLines } = await import('../../lib/output/matrix-text.ts');
    const { writeOutput } = await import('../../lib/write/write.ts');
    const { usage, settings } = await analyzeProject(args.type, projectOptions(args));
    if (args.out) {
      writeOutput(args.out, toJson(usage));
    }
    if (args.json) {
      printJson(usage);
    } else if (args.markdown) {
      const { briefOf } = await import('../../lib/migration/commands/briefs.ts');
      print(briefOf(settings, usage).text);
    } else if (!args.out) {
      print(matrixLines(colors, usage, width));
    }
    if (args.out) {
      tell(`Saved the analysis. Next: \`rolesplit plan --usage ${args.out}\`.`);
    }
  },
);
