// A fault is shown at the line of the unchanged code that its own line comes from.
import { originalLine } from '../../lib/verify/compare.ts';

const textOf = (letters) => letters.replace(/./g, '$&\n');

test.each([
  ['a line that has only moved down', 'abc', 'Xabc', 3, 2],
  ['the first of two lines that were replaced one for one', 'abcd', 'aXYd', 2, 2],
  ['the second of them', 'abcd', 'aXYd', 3, 3],
  ['one of three lines that replace one', 'abc', 'aXYZc', 4, 2],
  ['a line that was only added', 'abc', 'abXc', 3, 2],
])('%s', (_, before, after, line, expected) => {
  expect(originalLine(textOf(before), textOf(after), line)).toBe(expected);
});
