import { InputError } from '../../lib/util/errors.ts';
import { advisorFrom } from '../advisor-command.ts';
import {
  CLEAN_UPS,
  COMMON,
  defineCommand,
  DRY_RUN,
  flag,
  parseRoles,
  PLANNING,
  TYPE,
  UNTIL,
  VERIFIER,
} from '../options.ts';

export const migrateCommand = defineCommand(
  'migrate [types..]',
  'Analyse, plan and apply in one go',
  (yargs) =>
    yargs
      .positional('types', { ...TYPE, array: true })
      .options({
        ...COMMON,
        ...DRY_RUN,
        all: flag('Take every type that `scan` flags'),
        ...PLANNING,
        ...UNTIL,
        ...CLEAN_UPS,
        ...VERIFIER,
      })
      .example('$0 migrate OrderService --dry-run', 'Preview the diff')
      .example('$0 migrate Store --role StoreReader=get,list', 'Choose the roles yourself')
      .example('$0 migrate Store --style owned', 'Let each consumer declare what it needs')
      .example('$0 migrate --all', 'Split every fat type'),
  async (args) => {
    const types = args.types ?? [];
    const namesTypes = types.length > 0;
    if (namesTypes === Boolean(args.all)) {
      throw new InputError(
        'Name the types to migrate, or pass --all, but not both. ' +
          '`rolesplit scan` lists the fat ones.',
      );
    }
    if ((args.role || args.module) && types.length !== 1) {
      throw new InputError('--role and --module are about one type. Name exactly one.');
    }
    const roles = parseRoles(args.role);
    const advisor = advisorFrom(args.advisor);
    const { printMigration, projectOptions, tell } = await import('../terminal.ts');
    const { migrateTypes } = await import('../../lib/migration/commands/migrate.ts');
    printMigration(
      await migrateTypes(types, { ...args, ...projectOptions(args), roles, advisor }, !args.dryRun),
      args.json,
    );
    if (advisor && args.dryRun) {
      tell(
        'The advisor may answer differently next time. ' +
          'To hold on to its roles, use `rolesplit plan --advisor --out` and `apply`.',
      );
    }
  },
);
