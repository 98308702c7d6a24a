// The licence notices for the code in the bundles.
import { noticesFor } from '../../scripts/building/notices.ts';
import { scratchFolder, writeFiles } from '../support/scratch.js';

function noticeFor(manifest, files = {}) {
  const home = writeFiles(`${scratchFolder()}/node_modules/tiny`, {
    'package.json': { name: 'tiny', version: '1.0.0', ...manifest },
    ...files,
  });
  return noticesFor([`${home}/index.js`, `${home}/lib/other.js`]);
}

test("a package's own licence file is quoted, once", () => {
  expect(noticeFor({ license: 'MIT' }, { LICENSE: 'Its own terms.\n' })).toBe(
    '# tiny 1.0.0 (MIT)\n\nIts own terms.',
  );
});

test('a package with no such file gets the standard text, with its author as the holder', () => {
  const notice = noticeFor({ license: 'MIT', author: { name: 'The tiny authors' } });
  expect(notice).toContain('Copyright (c) The tiny authors\n\nPermission is hereby granted');
});

test.each([
  ['no author', { license: 'MIT' }],
  ['an unknown licence', { license: 'SEE ELSEWHERE', author: 'The tiny authors' }],
])('an empty licence file and %s fail the build', (_, manifest) => {
  expect(() => noticeFor(manifest, { LICENSE: '\n' })).toThrow('tiny is bundled, but');
});
