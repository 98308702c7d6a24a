import { count, place } from '../../lib/util/wording.ts';
import { COMMON, defineCommand, DRY_RUN, VERIFIER } from '../options.ts';

const HINTS = {
  site: '`rolesplit status` says what blocks each site.',
  implementer: 'Apply the plan again with --implementers to move the classes.',
  other: 'In return types, casts and type arguments, write the roles by hand, as A & B.',
};

export const retireCommand = defineCommand(
  'retire <target>',
  'Remove an aggregate that nothing needs, or list what still does',
  (yargs) =>
    yargs
      .positional('target', { type: 'string', demandOption: true, describe: 'A type or a plan' })
      .options({ ...COMMON, ...DRY_RUN, ...VERIFIER })
      .example('$0 retire OrderService --dry-run', 'Preview the removal'),
  async (args) => {
    const { unseenLines } = await import('../../lib/output/unseen-text.ts');
    const { print, printResult, projectOptions, say, tell } = await import('../terminal.ts');
    const { retire } = await import('../../lib/migration/retire.ts');
    const { printable } = await import('../../lib/output/escape.ts');
    const result = await retire(args.target, projectOptions(args), !args.dryRun);
    const { name, blockers, files, written } = result;
    printResult(result, args.json);
    if (result.unseen?.length) say(['Not fully seen:', ...unseenLines(result.unseen)]);
    if (written)
      return tell(
        `Removed ${name}; ${count(files.length, 'file')} changed. Next: delete its plan, and its entry in the baseline.`,
      );
    if (!blockers.length)
      return tell(files.length ? `Would remove ${name}; ${count(files.length, 'file')} would change.` : 'Nothing to change.');
    if (!args.json) print(blockers.map((use) => printable(`${place(use)}: ${use.text}`)));
    const hints = [...new Set(blockers.map(({ kind }) => HINTS[kind]))];
    tell(`${name} still has ${count(blockers.length, 'use')}, so it stays. ${hints.join(' ')}`);
    process.exitCode = 1;
  },
);
