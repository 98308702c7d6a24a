// What installing the package does to the user's project.
import semver from 'semver';
import { read, REPOSITORY } from './support/project.js';

const manifest = JSON.parse(read(REPOSITORY, 'package.json'));
const lock = JSON.parse(read(REPOSITORY, 'package-lock.json')).packages;
const installed = Object.keys(lock).filter(
  (name) => name && !lock[name].dev && !lock[name].devOptional,
);

test('an install brings no compiler, formatter or framework, and not all of Babel', () => {
  const unwanted =
    /node_modules\/(typescript|prettier|svelte|vue|@angular\/.*|@types\/node|@babel\/core)$/;
  expect(installed).toContain('node_modules/ts-morph');
  expect(installed.filter((name) => unwanted.test(name))).toEqual([]);
});

test("every dependency comes inside the package, so that none moves the user's versions", () => {
  expect(manifest.bundleDependencies).toEqual(Object.keys(manifest.dependencies));
});

test('the native compiler has the version of its bundled client', () => {
  const versions = new Set(Object.values(manifest.optionalDependencies));
  expect(versions).toEqual(new Set([lock['node_modules/typescript'].version]));
});

test('every package that is installed or bundled accepts each Node that `engines` names', () => {
  const headings = read(REPOSITORY, 'dist/lib/vendor/NOTICES.txt').matchAll(/^# (\S+) \d\S* \(/gm);
  const bundled = [...headings].map(([, name]) => `node_modules/${name}`);
  expect(bundled).toContain('node_modules/@angular/compiler');
  const stricter = [...installed, ...bundled].filter(
    (name) => !semver.subset(manifest.engines.node, lock[name]?.engines?.node ?? '*'),
  );
  // Angular's compiler names only the versions that Angular supports. It needs nothing that Node 20
  // lacks, as the tests of templates show when they run there.
  expect(stricter).toEqual(['node_modules/@angular/compiler']);
});
