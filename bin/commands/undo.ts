import { isTailored } from '../../lib/model/styles.ts';
import { count } from '../../lib/util/wording.ts';
import { COMMON, defineCommand, DRY_RUN, PLAN, VERIFIER } from '../options.ts';

export const undoCommand = defineCommand(
  'undo <plan>',
  'Take a migration back, and keep the work done since',
  (yargs) =>
    yargs
      .positional('plan', PLAN)
      .options({ ...COMMON, ...DRY_RUN, ...VERIFIER })
      .example('$0 undo orders.plan.json --dry-run', 'Preview the type made whole again'),
  async (args) => {
    const { printResult, projectOptions, say, tell } = await import('../terminal.ts');
    const plan = (await import('../../lib/model/stored-files.ts')).readPlan(args.plan);
    const { undoPlan } = await import('../../lib/migration/commands/undo.ts');
    const { pickedLines } = await import('../../lib/output/summary-text.ts');
    const { toolLines } = await import('../../lib/output/tools-text.ts');
    const { unseenSection } = await import('../../lib/output/unseen-text.ts');
    const result = await undoPlan(plan, projectOptions(args), !args.dryRun);
    const { name, roles, restored, files, written, unseen } = result;
    printResult(result, args.json);
    if (!files.length) {
      const lacks = isTailored(plan) ? 'no site to take back' : "none of the plan's roles";
      return tell(`${name} has ${lacks}. Nothing to change.`);
    }
    say([...pickedLines(restored), ...unseenSection(unseen), ...toolLines(result)]);
    const action = isTailored(plan)
      ? `${name} back at ${count(restored.length, 'site')}`
      : `${count(roles.length, 'role')} back into ${name}`;
    const fileCount = count(files.length, 'file');
    if (written) {
      const next = `Next: delete the plan, and ${name} in the baseline if it is there.`;
      tell(`Put ${action}; ${fileCount} changed. ${next}`);
    } else {
      tell(`Would put ${action}; ${fileCount} would change.`);
    }
  },
);
