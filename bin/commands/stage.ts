import type { StageOptions } from '../../lib/migration/commands/stage.ts';
import { InputError } from '../../lib/util/errors.ts';
import { count } from '../../lib/util/wording.ts';
import {
  CLEAN_UPS,
  COMMON,
  defineCommand,
  flag,
  numberFrom,
  PLAN,
  text,
  VERIFIER,
} from '../options.ts';

function nextAdvice({ dryRun, branches, out }: StageOptions): string {
  if (dryRun) {
    return 'Nothing was written.';
  }
  return branches
    ? 'Nothing was pushed: the commands above do that.'
    : `Next: \`git apply\` the patches in ${out} in this order, from the top of the repository.`;
}

export const stageCommand = defineCommand(
  'stage <plan>',
  'Cut a plan into pull requests that each compile',
  (yargs) =>
    yargs
      .positional('plan', PLAN)
      .options({
        ...COMMON,
        out: text('Write the patches, descriptions and stages.json to this folder'),
        branches: flag(
          'Make a local branch for each stage. Git runs its clean filters, and no hook',
        ),
        'dry-run': flag('List the stages, and write nothing'),
        by: {
          choices: ['package', 'directory', 'owner'] as const,
          describe: 'How to cut the consumers (default: package)',
        },
        'max-files': numberFrom(
          'max-files',
          1,
          Infinity,
          'Cut larger stages into runs of this many files',
        ),
        'branch-prefix': text('Before each stage id (default: rolesplit/<type>/)'),
        subject: text(
          'A pattern for commit subjects and pull request titles, with {title}, {package}, {id} ' +
            'and {type} (default: {title})',
        ),
        force: flag('Overwrite branches that exist'),
        ...CLEAN_UPS,
        ...VERIFIER,
      })
      .example('$0 stage orders.plan.json --out stages', 'Write a patch for each package')
      .example(
        '$0 stage orders.plan.json --branches --by owner',
        'Make a branch for each code owner',
      ),
  async (args) => {
    if (!args.out && !args.branches && !args.dryRun) {
      throw new InputError(
        'Say where the stages go: --out <folder>, --branches, or both. --dry-run only lists them.',
      );
    }
    const { colors, print, printJson, projectOptions, say, tell } = await import('../terminal.ts');
    const plan = (await import('../../lib/model/stored-files.ts')).readPlan(args.plan);
    const { branchWarnings, saveStages, stagePlan } =
      await import('../../lib/migration/commands/stage.ts');
    const { stageIndex } = await import('../../lib/write/stages.ts');
    const { stageLines } = await import('../../lib/output/stages-text.ts');
    const { toolLines } = await import('../../lib/output/tools-text.ts');
    const { unseenCount, unseenLines } = await import('../../lib/output/unseen-text.ts');
    const staging = await stagePlan(plan, { ...args, ...projectOptions(args) });
    const branches = saveStages(staging, args);
    const { notDeprecated } = staging.resolution;
    if (notDeprecated) {
      tell(`There is no deprecation stage: ${notDeprecated}.`);
    }
    for (const warning of branchWarnings(staging, branches)) {
      tell(`Warning: ${warning}`);
    }
    if (args.json) {
      printJson({
        ...stageIndex(staging),
        branches,
        unseen: staging.unseen,
        cautions: staging.cautions,
        ...staging.toolRuns,
      });
    } else if (branches) {
      print(branches.flatMap(({ commands }) => commands));
    }
    if (!staging.stages.length) {
      return tell('Nothing remains to stage.');
    }
    if (!args.json) {
      // With branches, standard output holds only the commands, so that a shell can be given them.
      const show = branches ? say : print;
      show(stageLines(colors, staging.stages));
    }
    const verified = `each verified on top of just its dependencies${unseenCount(staging.unseen)}`;
    tell(`${count(staging.stages.length, 'stage')}, ${verified}. ${nextAdvice(args)}`);
    say([...unseenLines(staging.unseen), ...toolLines(staging.toolRuns)]);
    for (const caution of staging.cautions) {
      tell(`Warning: ${caution}`);
    }
    if (branches && branches.length > 1) {
      tell(
        'After a squash or rebase merge, the later branches can conflict. ' +
          'Pull, and run this again with --force: it makes only the stages that remain.',
      );
    }
  },
);
