import { read, REPOSITORY } from './support/project.js';

const { dependencies, optionalDependencies } = JSON.parse(read(REPOSITORY, 'package.json'));
const lock = JSON.parse(read(REPOSITORY, 'package-lock.json')).packages;

test('an install brings no compiler, formatter or framework that could displace those of the host', () => {
  const installed = Object.keys(lock).filter(
    (name) => name && !lock[name].dev && !lock[name].devOptional,
  );
  expect(installed).toContain('node_modules/ts-morph');
  expect(
    installed.filter((name) =>
      /node_modules\/(typescript|prettier|svelte|vue|@angular\/.*|@types\/node)$/.test(name),
    ),
  ).toEqual([]);
  expect(dependencies).not.toHaveProperty('typescript');
});

test('the native compiler has the version of its bundled client', () => {
  expect(new Set(Object.values(optionalDependencies))).toEqual(
    new Set([lock['node_modules/typescript'].version]),
  );
});
