// The server that gives an open project to a coding agent, and the briefs that the agent reads.
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import {
  describeChange,
  describeTrial,
  describeType,
} from '../../lib/migration/commands/briefs.ts';
import { code } from '../support/code.js';
import { cli, CLI, makeProject, read, ROLES, writeFiles } from '../support/scratch.js';

const FILES = {
  'use.ts': code`
    import { Store } from './store';
    export const count = (a: Store) => a.list().length;
  `,
};

async function connect(folder) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StdioClientTransport({
      command: process.execPath,
      args: [CLI, 'mcp', '--project', folder],
      stderr: 'ignore',
    }),
  );
  return client;
}

test('an agent can describe a type, try roles, preview, apply and reshape', async () => {
  const folder = makeProject({
    ...FILES,
    'both.ts': code`
      import { Store } from './store';
      export const all = (b: Store) => [b.get(''), b.stats()];
    `,
  });
  const client = await connect(folder);
  try {
    const { tools } = await client.listTools();
    expect(tools.map(({ name, annotations }) => `${name} ${annotations.readOnlyHint}`)).toEqual([
      'scan true',
      'describe true',
      'try_roles true',
      'preview true',
      'apply false',
    ]);
    const steps = [];
    const call = async (name, args) => {
      const { content, isError } = await client.callTool(
        { name, arguments: args },
        { onprogress: ({ message }) => steps.push(message) },
      );
      return `${isError ? 'Error: ' : ''}${content[0].text}`;
    };
    const brief = await call('describe', { type: 'Store' });
    expect(brief).toContain('- `put(id: string, value: string): void`\n');
    expect(brief).toContain('- `list`: `count`\n');
    expect(cli(folder, ['analyze', 'Store', '--markdown']).stdout).toBe(brief);
    expect(await call('try_roles', { type: 'Store', roles: { Reader: ['lst'] } })).toMatch(
      /^Error: .*Did you mean list\?/,
    );
    const split = { type: 'Store', roles: ROLES };
    expect(await call('try_roles', split)).toMatch(
      /2 of 2 sites would narrow[^]*(`stats` to `Reader`|`get` to `Monitor`)/,
    );
    expect(await call('preview', split)).toMatch(
      /3 files would change[^]*\+export const count = \(a: Reader\)/,
    );
    expect(steps).toContain('Verifying 3 changed files');
    expect(read(folder, 'use.ts')).toBe(FILES['use.ts']);
    expect(await call('apply', split)).toContain('3 files changed');
    expect(read(folder, 'use.ts')).toContain('(a: Reader)');
    expect(await call('apply', split)).toBe(code`
      # Split Store

      Nothing to change.
    `);

    writeFiles(folder, {
      'use.ts': read(folder, 'use.ts').replace('.length', '.length + a.stats()'),
    });
    expect(await call('apply', split)).toContain(
      '## Widened\n\n- `use.ts:2`: `Reader` to `Reader`, `Monitor`',
    );

    const { Reader: Lookup, ...rest } = ROLES;
    const renamed = { type: 'Store', roles: { Lookup, ...rest } };
    expect(await call('preview', renamed)).toMatch(
      /Nothing to change[^]*Lookup is declared as Reader.*"reshape": true/,
    );
    const regrouped = {
      type: 'Store',
      roles: { ...ROLES, Reader: ['get', 'list', 'stats'], Monitor: ['watch'] },
    };
    expect(await call('try_roles', regrouped)).toMatch(/^Error: [^]*"reshape": true\.$/);
    await call('apply', { ...regrouped, reshape: true });
    expect(read(folder, 'use.ts')).toContain('(a: Reader)');
  } finally {
    await client.close();
  }
});

describe('one session with the server', () => {
  const split = { type: 'Store', roles: ROLES };
  let folder;
  let client;
  const call = (name, args) => client.callTool({ name, arguments: args });

  beforeAll(async () => {
    folder = makeProject(FILES);
    client = await connect(folder);
  });
  afterAll(() => client?.close());

  test('an unknown argument is refused, and nothing is written', async () => {
    for (const [name, args] of [
      ['apply', split],
      ['try_roles', split],
      ['describe', { type: 'Store' }],
      ['scan', {}],
    ]) {
      expect(await call(name, { ...args, keep_public: true })).toMatchObject({
        isError: true,
        content: [{ text: expect.stringContaining('keep_public') }],
      });
    }
    expect(read(folder, 'use.ts')).toBe(FILES['use.ts']);
  });

  test('a member that is in two roles is pointed out', async () => {
    const twice = { type: 'Store', roles: { ...ROLES, Writer: ['get', 'put', 'remove'] } };
    const trial = await call('try_roles', twice);
    expect(trial.structuredContent).toMatchObject({
      sites: 1,
      narrowed: 1,
      shared: [{ member: 'get', roles: ['Reader', 'Writer'] }],
    });
    for (const { content } of [trial, await call('preview', twice)]) {
      expect(content[0].text).toContain('get is in two roles, Reader and Writer');
    }
  });

  // This test comes last, because it changes the project.
  test('each answer has data beside its text', async () => {
    expect((await call('scan', {})).structuredContent).toEqual({ interfaces: [], total: 0 });
    expect((await call('describe', { type: 'Store' })).structuredContent.consumers).toEqual([
      { needs: ['list'], names: ['count'] },
    ]);
    expect((await call('apply', split)).structuredContent).toMatchObject({
      files: ['store.ts', 'use.ts'],
      written: true,
    });
  });
});

test('an agent is told of published sites, unseen files and what keeps a site', async () => {
  const project = makeProject({
    'package.json': { name: 'shop', version: '1.0.0', main: 'index.ts' },
    'index.ts': code`
      import { Store } from './store';
      export class Shop {
        constructor(protected store: Store) {}
        all = () => this.store.list();
      }
    `,
    'held.ts': code`
      import { Store } from './store';
      import 'missing';
      import { gone } from 'gone';
      export function pass(a: Store): Store {
        gone();
        return a;
      }
    `,
  });
  const warning = '1 narrowed site is readable by users of a published package';
  expect((await describeTrial({ type: 'Store', roles: ROLES }, { project })).text).toContain(
    warning,
  );
  const { text: brief } = await describeChange({ type: 'Store', roles: ROLES }, { project }, false);
  expect(brief).toContain(warning);
  expect(brief).toMatch(/## Not fully seen\n\n- .*held\.ts \(.*gone/);
  expect(brief).toContain(
    'Narrow that return type to a role. At `held.ts:4` (held by `held.ts:6`)',
  );
  expect(
    (await describeChange({ type: 'Store', roles: ROLES, keepPublic: true }, { project }, false))
      .text,
  ).toContain('1 published');
});

test('the brief has signatures as they are written, and marks one that it cuts', async () => {
  const long = Array.from({ length: 100 }, (_, n) => `'case${n}'`).join(' | ');
  const project = makeProject({
    'store.ts': code`
      export interface Store {
        get(): string | null;
        pick(one: ${long}): void;
      }
    `,
  });
  expect((await describeType('Store', { project })).text).toMatch(
    /- `get\(\): string \| null`\n- `pick\(one: 'case0' \| .*…`\n/,
  );
});
