import {
  CLEAN_UPS,
  COMMON,
  defineCommand,
  DRY_RUN,
  flag,
  PLAN,
  text,
  UNTIL,
  VERIFIER,
} from '../options.ts';

export const applyCommand = defineCommand(
  'apply <plan>',
  'Carry out a plan: extract, extend, retarget, deprecate',
  (yargs) =>
    yargs
      .positional('plan', PLAN)
      .options({
        ...COMMON,
        ...DRY_RUN,
        ...UNTIL,
        package: {
          ...text("Retarget only this package's consumers. Repeat for more"),
          array: true,
        },
        reshape: flag("Where the plan's roles differ from those in the code, change the code"),
        ...CLEAN_UPS,
        ...VERIFIER,
      })
      .example('$0 apply orders.plan.json --dry-run', 'Preview the diff')
      .example(
        '$0 apply orders.plan.json --until extend',
        'Declare the roles, and leave the consumers',
      )
      .example('$0 apply orders.plan.json --package @shop/billing', "Move one package's consumers"),
  async (args) => {
    const { printMigration, projectOptions } = await import('../terminal.ts');
    const plan = (await import('../../lib/model/stored-files.ts')).readPlan(args.plan);
    const { applyPlan } = await import('../../lib/migration/commands/apply.ts');
    printMigration(
      await applyPlan(
        plan,
        { ...args, ...projectOptions(args), packages: args.package },
        !args.dryRun,
      ),
      args.json,
    );
  },
);
