import { isTailored } from '../../lib/model/styles.ts';
import { InputError } from '../../lib/util/errors.ts';
import { advisorFrom } from '../advisor-command.ts';
import {
  CLEAN_UPS,
  COMMON,
  defineCommand,
  FORCE,
  parseRoles,
  PLANNING,
  text,
  TYPE,
} from '../options.ts';

export const planCommand = defineCommand(
  'plan [type]',
  'Propose roles, as a plan to review and edit',
  (yargs) =>
    yargs
      .positional('type', TYPE)
      .options({
        ...COMMON,
        out: text('Save the plan to this file'),
        ...FORCE,
        usage: text('Plan from a saved analysis, without the project'),
        update: {
          ...text('Bring this plan file up to date with the code'),
          conflicts: ['role', 'advisor', 'granularity', 'module', 'style'],
        },
        ...PLANNING,
        ...CLEAN_UPS,
      })
      .example('$0 plan OrderService --out orders.plan.json', 'Save a plan to edit')
      .example('$0 plan Store --role StoreReader=get,list', 'Choose the roles yourself')
      .example('$0 plan Store --style pick', 'Give each site a Pick, and declare no roles')
      .example(
        '$0 plan Store --advisor "llm" --out store.plan.json',
        'Let a command-line model choose them',
      )
      .example(
        '$0 plan --update orders.plan.json',
        'Follow the members and roles that have changed in the code',
      ),
  async (args) => {
    if ([args.type, args.usage, args.update].filter((given) => given !== undefined).length !== 1) {
      throw new InputError(
        'Name one of: a type, --usage <file> or --update <plan>. See `rolesplit plan --help`.',
      );
    }
    const roles = parseRoles(args.role);
    const advisor = advisorFrom(args.advisor);
    const { colors, print, printJson, projectOptions, tell, width } =
      await import('../terminal.ts');
    const { refuseOverwrite } = await import('../../lib/write/overwrite.ts');
    refuseOverwrite(args.out === args.update ? undefined : args.out, 'plan', args.force);
    const { planFromType, planFromUsage, planUpdated, savePlan } =
      await import('../../lib/migration/commands/plan.ts');
    const { readPlan } = await import('../../lib/model/stored-files.ts');
    const { planLines } = await import('../../lib/output/plan-text.ts');
    const options = { ...args, ...projectOptions(args), roles, advisor };
    const make = async () => {
      if (args.usage) {
        return planFromUsage(args.usage, options);
      }
      return args.update
        ? planUpdated(readPlan(args.update), options, tell)
        : planFromType(args.type ?? '', options);
    };
    const plan = await make();
    const out = args.out ?? args.update;
    if (out) {
      savePlan(out, plan);
    }
    if (args.json) {
      printJson(plan);
    } else {
      print(planLines(colors, plan, width));
    }
    const changesCode = plan.roles.length > 0 || isTailored(plan);
    if (out && !changesCode) {
      tell('Saved the plan, which has no roles.');
    } else if (out) {
      tell(`Saved the plan. Next: edit it, then \`rolesplit apply ${out} --dry-run\`.`);
    } else if (changesCode && !args.json) {
      tell(
        'Next: add --out plan.json to save and edit it, ' +
          'or run `rolesplit migrate` with the same arguments.',
      );
    }
  },
);
