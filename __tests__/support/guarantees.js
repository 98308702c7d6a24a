// Checks guarantees 1 to 6 on one generated program, with a compiler set-up of its own.
import assert from 'node:assert/strict';
import { applyPatch, parsePatch } from 'diff';
import { Project, ts } from 'ts-morph';
import { resolvePlan } from '../../dist/lib/solver/recipe.js';
import { render } from './programs.js';
import { makeProject, removeScratchFolders, tree } from './project.js';

const OPTIONS = { lib: ['es5'], noUnusedLocals: true };

function textOf(latin1) {
  const bytes = Buffer.from(latin1, 'latin1');
  return bytes[0] === 0xff ? bytes.toString('utf16le', 2) : latin1.replace(/^\xEF\xBB\xBF/, '');
}

const JUDGE_OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  removeComments: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

const libraryText = new Project({ useInMemoryFileSystem: true })
  .getModuleResolutionHost()
  .readFile('/node_modules/typescript/lib/lib.es5.d.ts');
const library = ts.createSourceFile('/lib.d.ts', libraryText, ts.ScriptTarget.ES2022);

function compile(files) {
  const sources = Object.entries(files)
    .filter(([name]) => name.endsWith('.ts'))
    .map(([name, bytes]) => ts.createSourceFile(`/${name}`, textOf(bytes), ts.ScriptTarget.ES2022));
  const getSourceFile = (name) => [library, ...sources].find(({ fileName }) => fileName === name);
  const javascript = {};
  const program = ts.createProgram(
    sources.map(({ fileName }) => fileName),
    JUDGE_OPTIONS,
    {
      getSourceFile,
      fileExists: (name) => getSourceFile(name) !== undefined,
      readFile: () => undefined,
      writeFile: (name, text) => (javascript[name] = text),
      getDefaultLibFileName: () => library.fileName,
      getCurrentDirectory: () => '/',
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => '\n',
    },
  );
  const errors = sources
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ])
    .map(({ file, code }) => `${file.fileName} TS${code}`);
  program.emit();
  assert.equal(Object.keys(javascript).length, sources.length, 'every file is emitted');
  return { errors, javascript };
}

function expectOnlyNeededLinesChanged(name, before, after, style) {
  assert.equal(
    /^(\xEF\xBB\xBF|\xFF\xFE)?/.exec(after)[0],
    /^(\xEF\xBB\xBF|\xFF\xFE)?/.exec(before)[0],
    `${name}: byte-order mark`,
  );
  const [old, now] = [textOf(before), textOf(after)];
  if (old.includes('\n')) {
    assert.doesNotMatch(now, old.includes('\r\n') ? /(?<!\r)\n/ : /\r/, `${name}: line endings`);
  }
  if (/^\t/m.test(old)) {
    assert.doesNotMatch(now, /^ {2}/m, `${name}: indentation`);
  }
  assert.doesNotMatch(now, old.includes('"') ? /'/ : /"/, `${name}: quotes`);
  assert.equal(now.endsWith('\n'), old.endsWith('\n'), `${name}: last newline`);
  for (const comment of old.match(/(?<=\/\/ |\/\*\*? )[^*\r\n]+/g) ?? []) {
    assert.ok(now.includes(comment.trim()), `${name}: the comment "${comment}"`);
  }
  const untouchable = old
    .split('\n')
    .filter((line) =>
      name === 'store.ts' ? line.includes('unrelated') : !/Store|Db|^import \{\r?$/.test(line),
    );
  const lines = now.split('\n');
  // An owned interface takes the place of the aggregate's whole import.
  const isOfImport = (line) => style === 'owned' && /from ['"]\.\/(store|index)/.test(line);
  for (const line of untouchable.filter((one) => !isOfImport(one))) {
    assert.ok(lines.includes(line), `${name}: the line "${line}"`);
  }
}

/**
 * `rolesplit` is the library: from the sources in jest, and from the build in the long run. In the
 * styles `pick` and `owned`, the aggregate must stay as it is, and `undo` must give the first
 * bytes.
 */
export async function expectGuarantees(rolesplit, program, verifier, style = 'roles') {
  const { files, roles, needs, isCast } = render(program);
  const project = makeProject(files, OPTIONS);
  const options = { project, verifier };
  try {
    const before = tree(project);
    const baseline = compile(before);
    assert.deepEqual(baseline.errors, [], 'the generated program compiles');
    const choices = style === 'roles' ? { roles } : { style };
    const plan = rolesplit.plan(await rolesplit.analyze('Store', options), choices);
    const preview = await rolesplit.preview(plan, options);
    assert.deepEqual(tree(project), before, 'a preview writes nothing');

    for (const until of [...(program.firstStep ? [program.firstStep] : []), undefined]) {
      await rolesplit.apply(plan, { ...options, until });
      assert.deepEqual(
        compile(tree(project)),
        baseline,
        `no new error and the same JavaScript after ${until ?? 'all steps'}`,
      );
    }
    const after = tree(project);
    for (const name of Object.keys(files)) {
      expectOnlyNeededLinesChanged(name, before[name], after[name], style);
    }
    assert.deepEqual(
      (await rolesplit.apply(plan, options)).files,
      [],
      'a second run changes nothing',
    );

    const patched = { ...before };
    for (const patch of preview.files.length ? parsePatch(preview.diff.toString('latin1')) : []) {
      const name = patch.newFileName.slice(2);
      patched[name] = applyPatch(before[name], patch, { autoConvertLineEndings: false });
    }
    assert.deepEqual(patched, after, 'the preview is what is written, in one run or in two');

    const [{ narrowed, kept }] = preview.aggregates;
    for (const site of kept) {
      assert.ok(
        site.code !== 'verification' && !site.compilerError && site.fix && site.chain.length,
        `the analysis foresees ${site.id}: ${site.reason}`,
      );
    }
    needs.forEach((wanted, n) => {
      const isOwn = ({ file }) => file === `c${n}.ts`;
      const offered = (site) =>
        site.members ??
        [...plan.roles, ...plan.composites]
          .filter(({ name }) => site.roles.includes(name))
          .flatMap((role) => role.members ?? wanted);
      // A plan that keeps the type whole lists no sites, because none is meant to narrow.
      const listsSites = plan.roles.length > 0 || !plan.note?.startsWith('Keep it whole.');
      assert.equal([...narrowed, ...kept].some(isOwn), listsSites, `c${n}.ts has a site`);
      for (const site of narrowed.filter(isOwn)) {
        assert.ok(
          !isCast[n] && wanted.every((member) => offered(site).includes(member)),
          `${site.id} is offered what it needs`,
        );
      }
      for (const site of kept.filter(isOwn)) {
        assert.ok(
          isCast[n] ||
            ![
              'cast',
              'untraceable',
              'stored-as-aggregate',
              'passed-as-aggregate',
              'escapes-as-any',
            ].includes(site.code),
          `${site.id} need not be pinned: ${site.reason}`,
        );
      }
    });
    if (style !== 'roles') {
      assert.equal(after['store.ts'], before['store.ts'], 'the aggregate is not touched');
      await rolesplit.undo(plan, options);
      assert.deepEqual(tree(project), before, 'undo gives back the first bytes');
    }
  } finally {
    removeScratchFolders();
  }
}

/** The members that each annotated declaration has, where it has any of these. */
function membersAtSites(files, members) {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: { ...JUDGE_OPTIONS, lib: ['lib.es5.d.ts'] },
  });
  const sources = Object.entries(files)
    .filter(([name]) => name.endsWith('.ts'))
    .map(([name, bytes]) => project.createSourceFile(name, textOf(bytes)));
  const parameters = sources
    .filter((file) => /^c\d/.test(file.getBaseName()))
    .flatMap((file) => file.getDescendantsOfKind(ts.SyntaxKind.Parameter));
  return parameters.map((node) =>
    members.filter((name) => node.getType().getNonNullableType().getProperty(name)).join(),
  );
}

/** Applies a program's plan, reshapes it to `otherRoles(members)`, and undoes that. */
export async function expectWholeLife(rolesplit, program, otherRoles) {
  const { files, roles } = render(program);
  const project = makeProject(files, OPTIONS);
  const options = { project, verifier: 'ts-morph' };
  try {
    const before = tree(project);
    const baseline = compile(before);
    const usage = await rolesplit.analyze('Store', options);
    const members = usage.members.map(({ name }) => name);
    const [first, second] = [roles, otherRoles(members)].map((chosen) =>
      rolesplit.plan(usage, { roles: chosen }),
    );
    await rolesplit.apply(first, options);
    // A plan that leaves members on the aggregate adds no tag to list its roles. An edited plan
    // file still knows them.
    second.derived = { from: 'the first plan', recipe: resolvePlan(usage, first).recipe };

    await rolesplit.apply(second, { ...options, reshape: true });
    assert.deepEqual(
      compile(tree(project)),
      baseline,
      'no new error and the same JavaScript after reshaping',
    );
    const { bases } = await rolesplit.analyze('Store', options);
    for (const role of second.roles) {
      assert.equal(
        bases
          .find(({ name }) => name === role.name)
          ?.members.toSorted()
          .join(),
        role.members.toSorted().join(),
      );
    }
    assert.deepEqual(
      (await rolesplit.apply(second, options)).files,
      [],
      'the code matches the second plan',
    );

    const undone = await rolesplit.undo(second, options);
    assert.doesNotMatch(undone.warnings.join(), /comment/, 'no comment is reported as lost');
    const after = tree(project);
    assert.deepEqual(compile(after), baseline, 'no new error and the same JavaScript after undo');
    assert.deepEqual(
      membersAtSites(after, members),
      membersAtSites(before, members),
      'the same members at each site',
    );
    const text = Object.values(after).map(textOf).join();
    for (const { name } of second.roles) {
      assert.doesNotMatch(text, new RegExp(`\\b${name}\\b|@deprecated`));
    }
    for (const comment of textOf(before['store.ts']).match(/(?<=\/\/ |\/\*\*? )[^*\r\n]+/g)) {
      assert.ok(text.includes(comment.trim()), comment);
    }
  } finally {
    removeScratchFolders();
  }
}
