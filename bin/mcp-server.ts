// Serves an open project to a coding agent, over standard input and output. The answers are made in
// the library.
import { z } from 'zod';
import {
  describeChange,
  describeTrial,
  describeType,
  forAgent,
  scanBrief,
  type Brief,
} from '../lib/migration/commands/briefs.ts';
import { openQueue, type Enqueue } from '../lib/migration/commands/open.ts';
import type { ProjectOptions } from '../lib/migration/project/loader.ts';
import { STYLES } from '../lib/model/styles.ts';
import { messageOf } from '../lib/util/errors.ts';
import {
  McpServer,
  serveStdio,
  type CallToolResult,
  type ServerContext,
} from '../lib/vendor/mcp.ts';

const type = z
  .string()
  .describe(
    'An interface, type alias or class: its name, or path/to/file.ts#Name where two share one.',
  );
const roles = z
  .record(z.string(), z.array(z.string()))
  .describe(
    'Each role name with its members, as in {"StoreReader": ["get", "list"]}. ' +
      'A member in no role stays on the type. "readonly theme" gives a role a read-only view. ' +
      'Leave this out for the styles "pick" and "owned".',
  );
const style = z
  .enum(STYLES)
  .describe(
    'What a site becomes: the shared "roles" (the default), a "pick" of just the members that it ' +
      'needs, or an interface that is "owned" by its consumer.',
  );
// The schemas are strict, because a misspelt `keepPublic` that was passed over would change a
// published API.
const split = z.strictObject({ type, roles: roles.optional(), style: style.optional() });
const change = split.extend({
  keepPublic: z
    .boolean()
    .optional()
    .describe('Keep the sites that users of a published package can read, as a library should.'),
  leaveTests: z.boolean().optional().describe('Change no test file.'),
  reshape: z
    .boolean()
    .optional()
    .describe('Rename or regroup the roles that the code has already, to match these.'),
});
const READS = { readOnlyHint: true, openWorldHint: false };

const INSTRUCTIONS =
  'rolesplit splits a fat TypeScript type into role interfaces, ' +
  'and narrows each consumer to the roles that it uses. ' +
  'You choose the groups and the names, and it makes and verifies the edits. ' +
  'Go from scan to describe, ' +
  'call try_roles until the split is good, then preview and apply. ' +
  'To narrow without shared names, pass the style "pick" or "owned" in place of roles.';

function answerer(enqueue: Enqueue) {
  return async (
    { mcpReq }: ServerContext,
    work: (options: ProjectOptions) => Promise<Brief>,
  ): Promise<CallToolResult> => {
    const progressToken = mcpReq._meta?.progressToken;
    let progress = 0;
    const onProgress = (message: string): void => {
      if (progressToken === undefined) {
        return;
      }
      mcpReq
        .notify({
          method: 'notifications/progress',
          params: { progressToken, progress: ++progress, message },
        })
        .catch(() => undefined);
    };
    try {
      const { text, data } = await enqueue({ onProgress, signal: mcpReq.signal }, work);
      return { content: [{ type: 'text', text: forAgent(text) }], structuredContent: data };
    } catch (error) {
      return { content: [{ type: 'text', text: forAgent(messageOf(error)) }], isError: true };
    }
  };
}

function createServer(version: string, answer: ReturnType<typeof answerer>): McpServer {
  const server = new McpServer({ name: 'rolesplit', version }, { instructions: INSTRUCTIONS });
  server.registerTool(
    'scan',
    {
      description:
        'Ranks the fat types of the project: those with many members of which each consumer uses ' +
        'few, or with stubs. ' +
        'Gain counts the members that consumers are offered and never use. ' +
        'Ca counts the files that depend on the type, and Ce the types that it depends on.',
      inputSchema: z.strictObject({}),
      annotations: READS,
    },
    (_, context) => answer(context, scanBrief),
  );
  server.registerTool(
    'describe',
    {
      description:
        'All that is needed to design roles for a type: its members with signatures and docs, ' +
        'its consumers grouped by what they need, ' +
        'the members that implementers stub, and a proposal. ' +
        'Improve on the proposal, and above all on its names.',
      inputSchema: z.strictObject({ type }),
      annotations: READS,
    },
    (args, context) => answer(context, (options) => describeType(args.type, options)),
  );
  server.registerTool(
    'try_roles',
    {
      description:
        'Scores a split at once, without the compiler: how many sites narrow and how far, ' +
        'which need too many roles, ' +
        'and which single moves of a member would help. ' +
        'Aim at roles with one subject each, and at most three for a site.',
      inputSchema: split,
      annotations: READS,
    },
    (args, context) => answer(context, (options) => describeTrial(args, options)),
  );
  server.registerTool(
    'preview',
    {
      description:
        'Makes the whole change in memory and verifies it with the compiler. ' +
        'Gives the totals and the start of the diff. Writes nothing.',
      inputSchema: change,
      annotations: READS,
    },
    (args, context) => answer(context, (options) => describeChange(args, options, false)),
  );
  server.registerTool(
    'apply',
    {
      description:
        'Writes what preview shows, to all files or none: declares the roles, ' +
        'makes the type extend them, narrows its consumers and deprecates it. ' +
        'Only types change. The JavaScript stays the same. ' +
        'Call it again to widen consumers that have come to need another role.',
      inputSchema: change,
      annotations: { readOnlyHint: false, idempotentHint: true, openWorldHint: false },
    },
    (args, context) => answer(context, (options) => describeChange(args, options, true)),
  );
  return server;
}

/** Serves until the client closes its end. */
export async function serve(version: string, options: ProjectOptions): Promise<void> {
  const { enqueue, close } = openQueue(options);
  const connection = serveStdio(() => createServer(version, answerer(enqueue)));
  await new Promise((resolve) => process.stdin.once('end', resolve).once('close', resolve));
  await close();
  await connection.close();
}
