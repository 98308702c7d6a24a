// Which formatter and which type checker a run takes, where the project has installed several.
import { IMPORT, makeProject, migrate, read, STORE, tree, USE } from '../support/migrate.js';
import { withStandIn } from '../support/tools.js';

const run = (project) => migrate(project, { ownTools: true });

/** Each stand-in trims the end of a file, and spaces an intersection in a way of its own. */
function withTwoFormatters(project) {
  withStandIn(project, 'oxfmt', 'oxfmt', (_, fs) => {
    console.log(fs.readFileSync(0, 'utf8').trimEnd().replace(/ *& */g, '&'));
  });
  withStandIn(project, '@biomejs/biome', 'biome', ([command, ...args], fs) => {
    for (const file of args.filter((arg) => command === 'format' && arg.startsWith('./'))) {
      const text = fs.readFileSync(file, 'utf8');
      fs.writeFileSync(file, `${text.trimEnd().replace(/ *& */g, '  &  ')}\n`);
    }
  });
  return project;
}

test.each(['&', '  &  '])('the formatter is the one that the code follows: "%s"', async (and) => {
  const project = makeProject({
    'biome.json': {},
    '.oxfmtrc.json': {},
    'copy.ts': `${IMPORT}export const copy = (a: Store) => a.put('b', a.get('a'));\n`,
    'sample.ts': `export type Both = { a: 1 }${and}{ b: 2 };\n`,
  });
  await run(withTwoFormatters(project));
  expect(read(project, 'copy.ts')).toContain(`(a: Reader${and}Writer)`);
});

test('ngc checks an Angular project, and an error in a template keeps the site', async () => {
  const project = makeProject({
    'use.ts': USE,
    'page.ts': `// @angular/core\n${IMPORT}export const page = (b: Store) => b.stats();\n`,
    'page.html': '<p>\n{{ b }}\n',
  });
  withStandIn(project, 'typescript', 'tsc', () => process.exit(9));
  withStandIn(project, '@angular/compiler-cli', 'ngc', (_, fs) => {
    console.error('\x1b[96mpage.html\x1b[0m:1:1 - error NG8001: An old error.');
    if (fs.readFileSync('page.ts', 'utf8').includes('b: Monitor')) {
      console.error('\x1b[96mpage.html\x1b[0m:2:4 - error TS2339: A new error.');
    }
    process.exitCode = 1;
  });
  const { kept, narrowed } = (await run(project)).aggregates[0];
  expect([kept, narrowed]).toMatchObject([
    [{ name: 'b', compilerError: 'ngc TS2339: A new error.', chain: [{ text: '{{ b }}' }] }],
    [{ name: 'a' }],
  ]);
});

test('a type checker that refuses its options fails the run', async () => {
  const project = makeProject({ 'use.ts': USE });
  withStandIn(project, 'typescript', 'tsc', () => {
    console.log("tsconfig.json(3,5): error TS5023: Unknown compiler option 'lib'.");
    process.exitCode = 2;
  });
  await expect(run(project)).rejects.toThrow(/tsc failed[^]*Unknown compiler option/);
});

test.each([
  [{}, ['app/tsconfig.json']],
  [{ check: 'tsc' }, ['app/tsconfig.json', 'tsconfig.json']],
])('with the root scripts %j, the tsconfigs %j are checked', async (scripts, expected) => {
  const project = makeProject({
    'package.json': { private: true, workspaces: ['app'], scripts },
    'store.ts': null,
    'app/package.json': { name: 'app', private: true },
    'app/tsconfig.json': { extends: '../tsconfig.json' },
    'app/store.ts': STORE,
    'app/use.ts': USE,
  });
  withStandIn(project, 'typescript', 'tsc', ([, config], fs) =>
    fs.writeFileSync(`${config}.seen`, ''),
  );
  await run(project);
  const seen = Object.keys(tree(project)).filter((name) => name.endsWith('.seen'));
  expect(seen).toEqual(expected.map((name) => `${name}.seen`));
});

test('vue-tsc checks a project whose only consumer is a component', async () => {
  const project = makeProject({
    'Use.vue': `<script lang="ts">\n${USE}</script>\n`,
  });
  withStandIn(project, 'typescript', 'tsc', () => undefined);
  withStandIn(project, 'vue-tsc', 'vue-tsc', () => undefined);
  expect((await run(project)).ownTools).toEqual([{ name: 'vue-tsc', version: '1.2.3' }]);
});

describe('the flags of a script', () => {
  async function callsOfLinter(rootScripts, appScripts) {
    const project = makeProject({
      'package.json': { private: true, workspaces: ['app'], scripts: rootScripts },
      '.oxlintrc.json': {},
      'store.ts': null,
      'tools/build.js': '',
      'app/package.json': { name: 'app', private: true, scripts: appScripts },
      'app/tsconfig.json': { extends: '../tsconfig.json' },
      'app/src/store.ts': STORE,
      'app/src/use.ts': USE,
    });
    withStandIn(project, 'oxlint', 'oxlint', (args, fs) => {
      fs.writeFileSync(`${__dirname}/args`, args.slice(1).join(' '));
      console.log('{ "diagnostics": [] }');
    });
    await run(project);
    return read(project, 'node_modules/oxlint/args');
  }

  test('come from the call that reaches the changed files', async () => {
    const lint = 'oxlint -c tools.json tools && oxlint -D style "app/**/*.ts"';
    expect(await callsOfLinter({ lint })).toBe('./app/src/store.ts ./app/src/use.ts -D style');
  });

  test("come from the nearest package, and are read from that package's folder", async () => {
    expect(await callsOfLinter({ lint: 'oxlint' }, { lint: 'oxlint -c app.json src' })).toBe(
      './src/store.ts ./src/use.ts -c app.json',
    );
  });
});
