import { COMMON, defineCommand, VERIFIER } from '../options.ts';
import { version } from '../version.ts';

export const mcpCommand = defineCommand(
  'mcp',
  'Serve the project to a coding agent, over standard input and output',
  (yargs) => yargs.options({ project: COMMON.project, verifier: VERIFIER.verifier }),
  async ({ project, verifier }) => {
    const { tell } = await import('../terminal.ts');
    const { serve } = await import('../mcp-server.ts');
    await serve(version, { project, verifier, onWarning: tell });
  },
);
