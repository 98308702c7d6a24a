// Runs each transform on its fixtures. `__testfixtures__/<transform>/<case>.input.ts` must become
// `<case>.output.ts`, byte for byte. An optional `<case>.json` adds files and compiler options.
import fs from 'node:fs';
import path from 'node:path';
import jscodeshift from 'jscodeshift';
import { plan } from '../../lib/index.ts';
import { analyzeType } from '../../lib/migration/project/loaded-project.ts';
import { loadProject } from '../../lib/migration/project/loader.ts';
import { CLEAN_UP_HELP } from '../../lib/model/clean-ups.ts';
import { resolvePlan } from '../../lib/solver/recipe.ts';
import { makeProject, read, REPOSITORY, ROLES } from '../support/scratch.js';

const ALL_CLEAN_UPS = Object.fromEntries(Object.keys(CLEAN_UP_HELP).map((name) => [name, true]));
const names = fs
  .readdirSync(path.join(REPOSITORY, 'transforms'))
  .map((file) => path.basename(file, '.ts'));

describe.each(names)('%s', (name) => {
  const folder = path.join(REPOSITORY, '__testfixtures__', name);
  const cases = (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .filter((file) => file.endsWith('.input.ts'))
    .map((file) => path.basename(file, '.input.ts'));

  if (!cases.length) {
    throw new Error(`The transform ${name} has no fixture. Add ${folder}/<case>.input.ts.`);
  }

  test.each(cases)('%s', async (title) => {
    const source = read(folder, `${title}.input.ts`);
    const hasExtras = fs.existsSync(path.join(folder, `${title}.json`));
    const { files, options, style } = hasExtras ? JSON.parse(read(folder, `${title}.json`)) : {};
    // A case that declares `Store` takes the place of the usual store.ts.
    const file = /(interface|class|type) Store\b/.test(source) ? 'store.ts' : 'case.ts';
    const project = makeProject({ ...files, [file]: source }, options);
    const { usage } = analyzeType(await loadProject({ project }), 'Store', { style });
    const chosen = plan(usage, style ? { style } : { roles: ROLES });
    const resolution = resolvePlan(usage, chosen, ALL_CLEAN_UPS);
    const { default: transform } = await import(`../../transforms/${name}.ts`);
    const recipe = {
      ...resolution.recipe,
      ...transform.partOf(resolution),
      importers: usage.importers,
    };

    const output = transform({ path: file, source }, { jscodeshift }, { recipe });
    if (process.env.WRITE_FIXTURES) {
      fs.writeFileSync(path.join(folder, `${title}.output.ts`), output ?? source);
    }
    expect(output ?? source).toBe(read(folder, `${title}.output.ts`));
    expect(output === undefined).toBe(['already-migrated', 'no-change'].includes(title));
  });
});
