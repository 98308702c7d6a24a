// Paths and imports under Windows' rules, on a stand-in disk that ignores letter case.
import realFs from 'node:fs';
import { win32 } from 'node:path';
import { jest } from '@jest/globals';
import { ts } from 'ts-morph';

const SHARE = '//server/share/app';
const FILES = [`${SHARE}/src/store.ts`, `${SHARE}/src/use.ts`, 'C:/app/src/store.ts'];

const partsOf = (file) => file.split(/[\\/]/).filter(Boolean);
const startsWith = (parts, start) =>
  start.every((part, at) => part.toLowerCase() === parts[at]?.toLowerCase());
/** What follows the path in each file at or below it. */
const below = (file) =>
  FILES.map(partsOf)
    .filter((parts) => /^(\w:|[\\/]{2})/.test(file) && startsWith(parts, partsOf(file)))
    .map((parts) => parts.slice(partsOf(file).length));

const disk = {
  ...realFs,
  existsSync: (file) => below(file).length > 0,
  readdirSync: (folder) => below(folder).map(([name]) => name),
  realpathSync: { native: (file) => win32.normalize(file) },
};
jest.unstable_mockModule('node:path', () => ({ ...win32, default: win32 }));
jest.unstable_mockModule('node:fs', () => ({ default: disk }));

const { absolute, ancestors, commonFolder, isInside, realPath } =
  await import('../../lib/workspace/paths.ts');
const { caseTwinOf, createSpeller } = await import('../../lib/workspace/letter-case.ts');
const { createResolver } = await import('../../lib/workspace/resolution.ts');
const { system } = await import('../../lib/workspace/system.ts');

Object.assign(system, {
  fileExists: (file) => below(file).some((rest) => !rest.length),
  directoryExists: (folder) => below(folder).some((rest) => rest.length),
  realpath: (file) => win32.normalize(file),
});

test.each([
  ['\\\\server\\share\\app', SHARE],
  ['\\\\?\\UNC\\server\\share\\app', SHARE],
  ['\\\\?\\c:\\app', 'C:/app'],
  ['c:\\app\\', 'C:/app'],
])('%s is %s', (given, expected) => {
  expect(absolute(given)).toBe(expected);
});

test('the folders above a file end at its share or its drive', () => {
  expect(ancestors(SHARE)).toEqual([SHARE, '//server/share/']);
  expect(commonFolder(['C:/app/src', 'C:/other'])).toBe('C:/');
  expect(isInside('//server/share/', SHARE)).toBe(true);
  expect(realPath(`${SHARE}/src/new.ts`)).toBe(`${SHARE}/src/new.ts`);
  expect(realPath('Z:/gone/new.ts')).toBe('Z:/gone/new.ts');
});

test.each([SHARE, 'C:/app'])('an import in %s resolves to the spelling on the disk', (root) => {
  const resolver = createResolver(
    { root, packages: [] },
    { sourceOf: () => undefined, hasFolder: () => false },
    { byCodeFile: new Map() },
  );
  const project = { options: { moduleResolution: ts.ModuleResolutionKind.Bundler } };
  for (const specifier of ['./store', '../SRC/Store']) {
    const found = resolver.resolve(specifier, `${root}/src/use.ts`, project, undefined);
    expect(found?.resolvedFileName).toBe(`${root}/src/store.ts`);
  }
});

test('a path is spelt as far as it exists, and a new file has a twin only by case', () => {
  expect(createSpeller()('C:/APP/Src/New.ts')).toBe('C:/app/src/New.ts');
  expect(caseTwinOf('C:/app/src/Store.ts')).toBe('C:/app/src/store.ts');
  expect(caseTwinOf('C:/app/src/roles.ts')).toBeUndefined();
});
