// What the planner calls its roles, and what it reads in the name of a member.
import { analyze } from '../../lib/index.ts';
import { meaningOf } from '../../lib/planner/meaning.ts';
import { singular } from '../../lib/planner/vocabulary.ts';
import { copyProject, writeFiles } from '../support/scratch.js';
import { FONTS, planFor, planOf, rolesOf, sketch, TABS } from '../support/sketch.js';

const returning = (type, ...names) => names.map((name) => `${name}(id: string): ${type};`);

const nameOf = (member) => /^\w+/.exec(member)[0];

/** The name of the role that has the first of `members`, in a type that has two more subjects. */
async function nameFor(aggregate, members) {
  const { roles } = await planFor(
    aggregate,
    [...members, ...TABS, ...FONTS],
    [members.map(nameOf), TABS, FONTS],
  );
  return roles.find((role) => role.members.includes(nameOf(members[0])))?.name;
}

test.each([
  ['IPostService', ['publishDraft', 'publishNow', 'publishPreview'], 'IPostPublisher'],
  ['IPostService', ['getLabels', 'setLabels', 'deleteLabel'], 'IPostLabelService'],
  ['PostStoreInterface', ['getLabels', 'setLabels', 'deleteLabel'], 'PostLabelStoreInterface'],
  ['ProjectService', ['createApiKey', 'revokeApiKey', 'rotateApiKey'], 'ProjectApiKeyService'],
  ['ProjectService', ['addMember', 'removeMember', 'listMembers'], 'ProjectMemberService'],
  ['Editor', ['cut', 'copy', 'paste'], 'EditorClipboard'],
  ['Editor', ['init', 'start', 'stop', 'dispose'], 'EditorLifecycle'],
  ['Editor', returning('boolean', 'isDirty', 'canSave', 'hasFocus'), 'EditorChecks'],
  ['Disk', returning('string', 'getName', 'getSize'), 'DiskReader'],
  ['Disk', returning('object', 'createReadStream', 'createWriteStream'), 'DiskStreamFactory'],
  [
    'AuditEvent',
    ['on', 'once', 'off'].map((name) => `${name}(listener: () => void): void;`),
    'AuditEventListeners',
  ],
])('in %s, the members %s are named %s', async (aggregate, members, expected) => {
  expect(await nameFor(aggregate, members)).toBe(expected);
});

test('a role holds no member that is plainly about something else', async () => {
  const labels = ['addIssueLabels', 'removeIssueLabels'];
  const proposed = await planFor(
    'Scm',
    [...labels, 'createPullRequest', ...TABS],
    [[...labels, 'createPullRequest'], TABS],
  );
  expect(proposed.roles.find(({ members }) => members.includes('createPullRequest')).name).toBe(
    'ScmWriter',
  );
});

test('a writer holds nothing that only checks, or whose name has no verb', async () => {
  const members = returning(
    'Promise<object>',
    'get',
    'findAll',
    'count',
    'create',
    'authenticate',
    'stat',
    'update',
    'delete',
    'deleteAll',
  );
  const proposed = await planFor('PasswordStore', members, [
    ['get'],
    ['authenticate'],
    ['create', 'update'],
  ]);
  expect(rolesOf(proposed).PasswordWriter).toBe('create,update,delete,deleteAll');
});

test("no form or synonym of the aggregate's own word becomes a subject", async () => {
  const levels = returning('void', 'log', 'warn', 'error');
  const settings = returning('void', 'getPreference', 'setConfig', 'resetSetting');
  expect(await nameFor('Logger', levels)).toBe('LoggerWriter');
  expect(await nameFor('ConfigService', settings)).not.toMatch(
    /Config.*(Config|Setting|Preference)/,
  );
});

test("a role takes the ending that the project's own types have", async () => {
  const others = ['A', 'B', 'C', 'D', 'E']
    .map((letter) => `export interface ${letter}nyQueries { run(): void }`)
    .join('\n');
  const project = writeFiles(copyProject('shop'), { 'src/others.ts': others });
  expect((await planOf('OrderService', project)).roles[0].name).toBe('OrderQueries');
});

test('a name that is taken anywhere in the project is avoided', async () => {
  const project = writeFiles(copyProject('shop'), {
    'src/other.ts': 'export class OrderReader {}\n',
  });
  expect((await planOf('OrderService', project)).roles[0].name).not.toBe('OrderReader');
});

test('the settings can give every name a prefix and a suffix', async () => {
  const project = writeFiles(copyProject('shop'), {
    'src/other.ts': 'export class OrderReader {}\n',
  });
  expect(
    (await planOf('OrderService', project, { naming: { prefix: 'I', suffix: 'Port' } })).roles[0]
      .name,
  ).toBe('IOrderReaderPort');
});

test('members that were added under a section comment are not named after it', async () => {
  const members = [
    '// Blob related calls',
    'uploadBlob',
    'deleteBlob',
    ...returning('object', 'getQuorum', 'getAudience', 'getLeader'),
  ];
  const consumers = [
    ['uploadBlob', 'deleteBlob'],
    ['getQuorum', 'getAudience', 'getLeader'],
  ];
  expect(rolesOf(await planFor('Runtime', members, consumers))).toEqual({
    RuntimeBlob: 'uploadBlob,deleteBlob',
    RuntimeReader: 'getQuorum,getAudience,getLeader',
  });
});

test.each([
  ['findOpenOrdersByCustomer(id: string): object;', 'reads', 'find', 'Open Orders'],
  ['readFileSync(path: string): string;', 'reads', 'read', 'File'],
  ['startSync(): void;', 'acts', 'start', 'Sync'],
  ['getOrCreateUser(id: string): object;', 'writes', 'get', 'Create User'],
  ['batchDelete(ids: string[]): void;', 'deletes', 'delete', ''],
  ['fileExists(path: string): boolean;', 'reads', 'exists', 'file'],
  ['resolveTests(payload: object): void;', 'acts', 'resolve', 'Tests'],
  ['announceStatusUpdate(): void;', 'acts', 'announce', 'Status Update'],
  ['refinance(amount: number): boolean;', 'acts', undefined, 'refinance'],
  ['frameForId(id: string): object;', 'reads', undefined, 'frame'],
  ['checkIn(id: string): object;', 'acts', 'check', ''],
  ['onBlock(block: object): void;', 'acts', 'on', 'Block'],
  ['onBlock(listener: () => void): void;', 'notifies', undefined, 'Block'],
])('the meaning of %s is that it %s', async (member, effect, verb, subjects) => {
  const usage = await analyze('Thing', { project: sketch('Thing', [member]) });
  const meaning = meaningOf(usage.members[0]);
  expect([meaning.effect, meaning.verb, meaning.subjects.join(' ')]).toEqual([
    effect,
    verb,
    subjects,
  ]);
});

test('a plural becomes singular, and a word that only looks plural stays', () => {
  const words = 'Sessions Strategies Boxes Children Indices Status Access Settings Metrics DNS';
  expect(words.split(' ').map(singular).join(' ')).toBe(
    'Session Strategy Box Child Index Status Access Settings Metrics DNS',
  );
});
