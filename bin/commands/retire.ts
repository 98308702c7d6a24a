import { count, place } from '../../lib/model/wording.ts';
import { COMMON, defineCommand, DRY_RUN, VERIFIER } from '../options.ts';

export const retireCommand = defineCommand(
  'retire <target>',
  'Remove an aggregate that nothing needs, or list what still does',
  (yargs) =>
    yargs
      .positional('target', { type: 'string', demandOption: true, describe: 'A type or a plan' })
      .options({ ...COMMON, ...DRY_RUN, ...VERIFIER })
      .example('$0 retire OrderService --dry-run', 'Preview the removal'),
  async (args) => {
    const { print, printResult, projectOptions, tell } = await import('../terminal.ts');
    const { retire } = await import('../../lib/migration/retire.ts');
    const { printable } = await import('../../lib/output/escape.ts');
    const result = await retire(args.target, projectOptions(args), !args.dryRun);
    const { name, blockers, files, written } = result;
    printResult(result, args.json);
    if (!blockers.length) return tell(`${written ? 'Removed' : 'Would remove'} ${name}; ${count(files.length, 'file')} ${written ? 'changed' : 'would change'}.`);
    if (!args.json) print(blockers.map((use) => printable(`${place(use)}: ${use.text}`)));
    const hint = blockers.some(({ kind }) => kind === 'implementer') ? ' `rolesplit migrate --implementers` moves the classes.' : '';
    tell(`${name} still has ${count(blockers.length, 'use')}, so it stays.${hint}`);
    process.exitCode = 1;
  },
);
