import { InputError } from '../../lib/util/errors.ts';
import { count, shortSeries } from '../../lib/util/wording.ts';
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

export const stageCommand = defineCommand(
  'stage <plan>',
  'Cut a plan into pull requests that each compile',
  (yargs) =>
    yargs
      .positional('plan', PLAN)
      .options({
        ...COMMON,
        out: text('Write the patches, descriptions and stages.json to this folder'),
        branches: flag('Make a local branch for each stage'),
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
    const { stagePlan } = await import('../../lib/migration/commands/stage.ts');
    const { createBranches, wantsSignatures } = await import('../../lib/write/branches.ts');
    const { earlierStages, stageIndex, writeStages } = await import('../../lib/write/stages.ts');
    const { stageLines } = await import('../../lib/output/stages-text.ts');
    const { unseenCount, unseenLines } = await import('../../lib/output/unseen-text.ts');
    const staging = await stagePlan(plan, { ...args, ...projectOptions(args) });
    const { usage, notDeprecated } = staging.resolution;
    const earlier = args.out ? earlierStages(args.out, usage.aggregate.name) : [];
    const branches =
      args.branches && !args.dryRun
        ? createBranches(staging, { prefix: args.branchPrefix, force: args.force, out: args.out })
        : undefined;
    if (args.out && !args.dryRun) {
      writeStages(args.out, staging, earlier);
    }
    if (notDeprecated) {
      tell(`There is no deprecation stage: ${notDeprecated}.`);
    }
    if (branches && staging.uncommitted.length) {
      tell(
        `Warning: the stages were verified with your uncommitted changes to ${shortSeries(staging.uncommitted, 3)}, which the branches lack. If those matter to the types, commit them and stage again.`,
      );
    }

    for (const { branch, dropped = [] } of branches ?? []) {
      for (const { commit, subject } of dropped) {
        tell(
          `Warning: ${branch} had the commit "${subject}". To put it back there: git cherry-pick ${commit}`,
        );
      }
    }
    if (branches?.length && wantsSignatures(staging.top)) {
      tell(
        'Warning: commit.gpgSign is on, and these commits are unsigned. To sign those of a branch, run `git rebase --force-rebase --gpg-sign <its base>` on it.',
      );
    }
    if (args.json) {
      printJson({ ...stageIndex(staging), branches, unseen: staging.unseen });
    } else if (branches) {
      print(branches.flatMap(({ commands }) => commands));
    }
    if (!staging.stages.length) {
      return tell('Nothing remains to stage.');
    }
    if (!args.json) {
      (branches ? say : print)(stageLines(colors, staging.stages));
    }
    const next = args.dryRun
      ? 'Nothing was written.'
      : branches
        ? 'Nothing was pushed: the commands above do that.'
        : `Next: \`git apply\` the patches in ${args.out} in this order, from the top of the repository.`;
    tell(
      `${count(staging.stages.length, 'stage')}, each verified on top of just its dependencies${unseenCount(staging.unseen)}. ${next}`,
    );
    say(unseenLines(staging.unseen));
    if (branches && branches.length > 1) {
      tell(
        'After a squash or rebase merge, the later branches can conflict. Pull, and run this again with --force: it makes only the stages that remain.',
      );
    }
  },
);
