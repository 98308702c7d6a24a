// A model chooses the roles: how its answer is read, and how it is asked to correct its faults.
import { answerIn } from '../../lib/advisor/answer.ts';
import { analyze, plan, RefusedError } from '../../lib/index.ts';
import { code, fragment } from '../support/code.js';
import { makeProject, ROLES } from '../support/scratch.js';

const FILES = {
  'use.ts': code`
    import { Store } from './store';
    export const count = (a: Store) => a.list().length + 'a secret body'.length;
  `,
};

const ANSWER = JSON.stringify(ROLES);

describe('reading an answer', () => {
  test.each([
    [
      'after a decoy',
      fragment`
        Here {as you asked} they are:
        \`\`\`json
        {"A": ["get"]}
        \`\`\`
        Done {}.
      `,
    ],
    ['after an object that is never closed', 'Say {"A": ["put" and then\n{"A": ["get"]}'],
    [
      'with a comment and a trailing comma',
      fragment`
        {
          // Reads
          "A": ["get",],
        }
      `,
    ],
    ['under a key', '{"roles": {"A": ["get"]}, "why": "It reads {only}."}'],
    ['as a plan', '{"version": 1, "roles": [{"name": "A", "members": ["get"], "doc": "Reads."}]}'],
    ['after a draft', 'First {"B": ["get"]}, or better {"A": ["get"]}'],
    ['after a larger draft', 'First {"B": ["get", "put"]}, or better {"A": ["get"]}'],
    ['after thoughts', '<think>Perhaps {"B": ["list", "put"]}.</think>{"A": ["get"]}'],
    ['beside a remark', '{"A": ["get"], "notes": "Fine."}'],
    ['as a bare list', 'So: [{"name": "A", "members": ["get"]}]'],
  ])('the roles are found %s', (_, text) => {
    expect(answerIn(text)).toEqual({ kind: 'roles', roles: [{ name: 'A', members: ['get'] }] });
  });

  test('an aside after the answer is passed over', () => {
    expect(answerIn('{"A": ["get", "put"]} and one day {"C": ["flush"]}').roles).toMatchObject([
      { name: 'A' },
    ]);
  });

  test.each([
    '{"A": ["get"]} No: {"keepWhole": "One thing."}',
    '{"keepWhole": true, "reason": "One thing."}',
  ])('%s keeps the type whole', (text) => {
    expect(answerIn(text)).toEqual({ kind: 'whole', reason: 'One thing.' });
  });

  test.each(['', 'I cannot help.', '{}', '{"A": "get"}', '{"A": ["get"]', '{"roles": []}'])(
    'there are no roles in %j',
    (text) => {
      expect(answerIn(text)).toBeUndefined();
    },
  );
});

describe('an advisor that is a function', () => {
  let usage;
  beforeAll(async () => (usage = await analyze('Store', { project: makeProject(FILES) })));

  /** The outcome of planning with these answers, and the prompts that they were given to. */
  async function consult(...answers) {
    const prompts = [];
    const advisor = async (prompt) => answers[prompts.push(prompt) - 1];
    return { outcome: await plan(usage, { advisor }).catch((error) => error), prompts };
  }

  test('it gets the brief without function bodies, and chooses the roles', async () => {
    const { outcome, prompts } = await consult(ANSWER);
    expect(outcome).toEqual(plan(usage, { roles: ROLES }));
    expect(prompts).toEqual([
      expect.stringMatching(/`put\(id: string, value: string\): void`[^]*- `list`: `count`/),
    ]);
    expect(prompts[0]).not.toContain('secret');
  });

  test('it is told the faults of its first two answers', async () => {
    const { outcome, prompts } = await consult(
      '{"Reader": ["lst"]}',
      '{"my role": ["get"], "Empty": []}',
      ANSWER,
    );
    expect(outcome.roles).toHaveLength(3);
    expect(prompts[1]).toMatch(
      /# Your last answer\n\n{"Reader": \["lst"\]}\n\n# Its faults\n\n.*Did you mean list\?/,
    );
    expect(prompts[2]).toMatch(
      /"my role" is not a valid type name.*\nThe role Empty has no members/,
    );
    expect(prompts[2].startsWith(prompts[0])).toBe(true);
  });

  test('it is told all faults at once, also that two roles have one name', async () => {
    const { prompts } = await consult(
      '{"A": ["get"], "A": ["put"], "B": ["lst"]}',
      `\x1b[32m${ANSWER.replace(':', '\x1b[0m:')}`,
    );
    expect(prompts).toEqual([
      expect.any(String),
      expect.stringMatching(/Two roles are named A.*\n.*no public member "lst"/),
    ]);
  });

  test('the plan is refused after its third faulty answer', async () => {
    const { outcome, prompts } = await consult('No.', 'No.', 'I cannot help.', ANSWER);
    expect([outcome instanceof RefusedError, prompts.length]).toEqual([true, 3]);
    expect(outcome.message).toContain('I cannot help.');
  });

  test('it can keep the type whole, or mark a remainder', async () => {
    expect((await consult('{"keepWhole": "It is\\none thing."}')).outcome).toMatchObject({
      roles: [],
      note: 'Keep it whole. It is one thing.',
    });
    const { roles } = (await consult('{"Reader": ["list"], "StoreRemainder": ["put"]}')).outcome;
    expect(roles.map(({ remainder }) => remainder)).toEqual([undefined, true]);
  });

  test('the library refuses a command in its place', async () => {
    await expect(plan(usage, { advisor: 'echo' })).rejects.toThrow('The library runs no command.');
  });
});
