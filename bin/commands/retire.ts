import { count, place } from '../../lib/util/wording.ts';
import { COMMON, defineCommand, DRY_RUN, flag, text, VERIFIER } from '../options.ts';

const HINTS = {
  site: '`rolesplit status` says what blocks each site.',
  implementer: 'Apply the plan again with --implementers to move the classes.',
  other: 'Return types, casts and subtypes are left to you.',
};

export const retireCommand = defineCommand(
  'retire <target>',
  'Remove an aggregate that nothing needs, or list what still does',
  (yargs) =>
    yargs
      .positional('target', { type: 'string', demandOption: true, describe: 'A type or a plan' })
      .options({
        ...COMMON,
        ...DRY_RUN,
        inline: flag('First write its roles into each type that still names it'),
        composite: text(
          'Like --inline, but declare a type of this name for all the roles, and write that',
        ),
        ...VERIFIER,
      })
      .example('$0 retire OrderService --inline', 'Write A & B wherever it is left, and remove it')
      .example('$0 retire OrderService --dry-run', 'Preview the removal'),
  async (args) => {
    const { toolLines } = await import('../../lib/output/tools-text.ts');
    const { unseenSection } = await import('../../lib/output/unseen-text.ts');
    const { print, printResult, projectOptions, say, tell } = await import('../terminal.ts');
    const { retireType } = await import('../../lib/migration/commands/retire.ts');
    const { printable } = await import('../../lib/output/escape.ts');
    const result = await retireType(
      args.target,
      { ...args, ...projectOptions(args) },
      !args.dryRun,
    );
    const { name, blockers, files, written } = result;
    printResult(result, args.json);
    say([...unseenSection(result.unseen), ...toolLines(result)]);
    if (written) {
      return tell(
        `Removed ${name}; ${count(files.length, 'file')} changed. ` +
          'Next: delete its plan, and run `rolesplit check --update`.',
      );
    }
    if (!blockers.length) {
      return tell(
        files.length
          ? `Would remove ${name}; ${count(files.length, 'file')} would change.`
          : 'Nothing to change.',
      );
    }
    if (!args.json) {
      print(blockers.map((use) => printable(`${place(use)}: ${use.text}`)));
    }
    const hints =
      args.inline || args.composite
        ? [
            'Those uses are in markup, or in files that are generated, ignored, JavaScript ' +
              'or unseen, so change them by hand.',
          ]
        : [
            ...new Set(blockers.map(({ kind }) => HINTS[kind])),
            'Or add --inline, which writes the roles in its place.',
          ];
    tell(`${name} still has ${count(blockers.length, 'use')}, so it stays. ${hints.join(' ')}`);
    process.exitCode = 1;
  },
);
