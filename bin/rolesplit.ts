#!/usr/bin/env node
// Commands import their work only when they run, so that `--help` loads no compiler.
import yargs from 'yargs';
import { errorCode, InputError, RefusedError } from '../lib/util/errors.ts';
import { analyzeCommand } from './commands/analyze.ts';
import { applyCommand } from './commands/apply.ts';
import { checkCommand } from './commands/check.ts';
import { mcpCommand } from './commands/mcp.ts';
import { migrateCommand } from './commands/migrate.ts';
import { planCommand } from './commands/plan.ts';
import { reportCommand } from './commands/report.ts';
import { retireCommand } from './commands/retire.ts';
import { scanCommand } from './commands/scan.ts';
import { stageCommand } from './commands/stage.ts';
import { statusCommand } from './commands/status.ts';
import { undoCommand } from './commands/undo.ts';
import { tuneEngine } from './engine.ts';
import { refuseRepeats } from './options.ts';
import { tidyArguments } from './spelling.ts';
import { version } from './version.ts';

tuneEngine();

// If a program such as `head` closes the pipe early, that is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') {
      throw error;
    }
  });
}

const cli = yargs(tidyArguments(process.argv.slice(2)))
  .scriptName('rolesplit')
  .usage(
    '$0 <command>\n\nSplits fat TypeScript interfaces into roles, ' +
      'in verified steps that each compile.',
  )
  .command(scanCommand)
  .command(analyzeCommand)
  .command(planCommand)
  .command(applyCommand)
  .command(migrateCommand)
  .command(stageCommand)
  .command(statusCommand)
  .command(checkCommand)
  .command(retireCommand)
  .command(undoCommand)
  .command(reportCommand)
  .command(mcpCommand)
  .completion('completion', 'Print a completion script for bash or zsh')
  .example('$0 scan', 'Rank the fat types')
  .example('$0 migrate OrderService --dry-run', 'Preview a whole migration')
  .epilogue(
    'Exit codes: 0 done; 1 a check failed or the change could not be verified; ' +
      '2 bad usage or input.',
  )
  .parserConfiguration({
    'greedy-arrays': false,
    'parse-positional-numbers': false,
    'dot-notation': false,
  })
  .locale('en')
  .demandCommand(1, 'Name a command')
  .recommendCommands()
  .strict()
  .check(refuseRepeats)
  .version(version)
  .alias('help', 'h')
  .wrap(Math.min(110, process.stdout.columns || 110))
  .fail((message, error) => {
    throw error && error.name !== 'YError'
      ? error
      : new InputError(
          `${message.replace(/[.?]?$/, (mark) => mark || '.')} See \`rolesplit --help\`.`,
        );
  });

try {
  await cli.parseAsync();
} catch (error) {
  if (!(error instanceof InputError || error instanceof RefusedError)) {
    throw error;
  }
  const { say } = await import('./terminal.ts');
  const { printable } = await import('../lib/output/escape.ts');
  say(`rolesplit: ${error.message}`.split('\n').map(printable));
  process.exitCode = error instanceof InputError ? 2 : 1;
}
