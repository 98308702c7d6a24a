// Template tags that let a test write a program on several lines, indented with the test.

const indentationOf = (line) => /^ */.exec(line)[0];

/** The literal parts of a template, without the indentation that all of their lines share. */
function dedent(parts) {
  const lines = parts.join('value').split('\n').slice(1);
  const widths = lines.filter((line) => line.trim()).map((line) => indentationOf(line).length);
  const margin = new RegExp(`\n {0,${Math.min(...widths)}}`, 'g');
  return parts.map((part) => part.replace(margin, '\n'));
}

/**
 * The text of a file. The line after the opening backtick is line 1, and the text ends with a line
 * break. An inserted value loses its own last line break, so that another `code` text can stand on
 * a line by itself, and all of its lines take the indentation of that line.
 *
 *     code`
 *       namespace Data {
 *         ${STORE}
 *       }
 *     `
 */
export function code(parts, ...values) {
  const [first, ...rest] = dedent(parts);
  let text = first;
  for (const [position, value] of values.entries()) {
    const indentation = indentationOf(text.slice(text.lastIndexOf('\n') + 1));
    const lines = String(value).replace(/\n$/, '');
    text += lines.replace(/\n(?=.)/g, `\n${indentation}`) + rest[position];
  }
  return text.replace(/^\n/, '').replace(/\n *$/, '\n');
}

/** Like `code`, but with no line break at the end, for a piece of a file that a test looks for. */
export const fragment = (parts, ...values) => code(parts, ...values).replace(/\n$/, '');
