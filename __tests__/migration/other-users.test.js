// A type that is about to go may be augmented elsewhere, or be an export of a published package.
import { apply, retire, undo } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { migrated, withRoles } from '../support/migrated.js';
import { ROLES, writeFiles } from '../support/scratch.js';

const renamed = (plan) =>
  withRoles(plan, { Lookup: ROLES.Reader, Writer: ROLES.Writer, Monitor: ROLES.Monitor });

test.each(['./store', './index', './all'])(
  'an augmentation through %s stops each change, which names it',
  async (module) => {
    const { project, plan } = await migrated({
      'index.ts': `export type { Store } from './store';\n`,
      'all.ts': `export * from './store';\n`,
    });
    const augment = (type) =>
      writeFiles(project, {
        'metrics.ts': code`
          export {};
          declare module '${module}' {
            interface ${type} { hits?(): number }
          }
        `,
      });
    augment('Reader');
    const refusal = 'Reader is also declared at metrics.ts:3';
    await expect(undo(plan, { project })).rejects.toThrow(refusal);
    await expect(apply(renamed(plan), { project, reshape: true })).rejects.toThrow(refusal);
    augment('Store');
    await expect(retire('Store', { project, inline: true })).rejects.toThrow('metrics.ts:3');
  },
);

test('taking an export from a published package gets a warning', async () => {
  const manifest = { name: '@shop/rows', version: '1.0.0' };
  const { project, plan } = await migrated({ 'package.json': manifest });
  const options = { project, dryRun: true };
  const breaking = (text) => [expect.stringMatching(`@shop/rows exports ${text}\\. .*breaking`)];
  expect((await retire('Store', options)).warnings).toEqual(breaking('Store'));
  expect((await undo(plan, options)).warnings).toEqual(breaking('Reader, Writer and Monitor'));
  const { warnings } = await apply(renamed(plan), { project, reshape: true });
  expect(warnings).toEqual(breaking('Reader'));
  writeFiles(project, { 'package.json': { ...manifest, private: true } });
  expect((await retire('Store', options)).warnings).toEqual([]);
});
