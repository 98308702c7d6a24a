// A linter's fix is made only where it leaves the user's lines as they are.
import { withAllowedFixes, withAllowedPartsOf } from '../../lib/own-tools/our-lines.ts';

const A = "import { a } from './a';\n";
const B = "import { b } from './b';\n";
const OURS = "import { Reader } from '../roles';\n";
const BODY = 'let old = a + b;\n';

const edited = { file: 'use.ts', before: B + A + BODY, text: B + A + OURS + BODY };
const rewritingImports = (text) => [{ start: 0, end: (A + B + OURS).length, text }];

test('a fix may rewrite a whole block, if only our line moves', () => {
  expect(withAllowedFixes(edited, rewritingImports(OURS + B + A))).toBe(OURS + B + A + BODY);
});

test("a fix that also sorts the user's lines is not made", () => {
  expect(withAllowedFixes(edited, rewritingImports(OURS + A + B))).toBe(edited.text);
});

test('an import that we have edited is ours on all its lines', () => {
  const importing = (name) => `import {\n  a,\n  ${name},\n} from './a';\n`;
  const [before, text] = ['Store', 'Reader'].map(importing);
  const fix = { start: 0, end: text.length, text: "import { a, type Reader } from './a';\n" };
  expect(withAllowedFixes({ file: 'use.ts', before, text }, [fix])).toBe(fix.text);
});

test('of a file with all fixes made, the move of our line is taken, and the old fix is not', () => {
  const kept = 'export {};\n';
  const file = { ...edited, before: B + A + kept + BODY, text: B + A + OURS + kept + BODY };
  const fixed = `${OURS + B + A + kept}const old = a + b;\n`;
  const findings = { old: [{ line: 5 }], added: [{ line: 3 }] };
  expect(withAllowedPartsOf(file, fixed, findings)).toBe(OURS + B + A + kept + BODY);
});
