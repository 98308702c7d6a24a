// How a style is chosen: by a flag, in the settings, or by an agent.
import { describeChange, describeTrial } from '../../lib/migration/commands/briefs.ts';
import { cli, makeProject, read, ROLE_FLAGS, USE } from '../support/scratch.js';

const withSetting = (style) => makeProject({ 'use.ts': USE, 'rolesplit.config.json': { style } });

test('the plan records the style, from a flag or else from the settings', () => {
  const project = withSetting('owned');
  const styleOf = (...flags) =>
    JSON.parse(cli(project, ['plan', 'Store', '--json', ...flags]).stdout).style;
  expect([styleOf(), styleOf('--style', 'pick'), styleOf(...ROLE_FLAGS)]).toEqual([
    'owned',
    'pick',
    undefined,
  ]);
  const { status, stderr } = cli(project, ['migrate', 'Store', '--style', 'pick', ...ROLE_FLAGS]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('"pick" declares no roles')]);
});

test('an agent can try and apply a style, without roles', async () => {
  const project = withSetting('owned');
  const trial = await describeTrial({ type: 'Store' }, { project });
  expect(trial.text).toContain('1 of 1 site would narrow');
  await describeChange({ type: 'Store', style: 'pick' }, { project }, true);
  expect(read(project, 'use.ts')).toContain(`a: Pick<Store, 'list'>`);
});
