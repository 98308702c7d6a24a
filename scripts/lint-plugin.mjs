// A plugin for oxlint, which has no rule for the width of a line. Prettier wraps code, but leaves
// long comments and strings as they are.

const MAX_COLUMNS = 100;

/**
 * @typedef {object} RuleContext The part of ESLint's rule context that the rule uses.
 * @property {{ lines: string[] }} sourceCode
 * @property {(problem: { message: string, loc: { line: number, column: number } }) => void} report
 */

const maxWidth = {
  /** @param {RuleContext} context */
  create: (context) => ({
    Program() {
      for (const [position, line] of context.sourceCode.lines.entries()) {
        if (line.length > MAX_COLUMNS) {
          context.report({
            message: `This line has ${line.length} columns. Wrap it at ${MAX_COLUMNS}.`,
            loc: { line: position + 1, column: MAX_COLUMNS },
          });
        }
      }
    },
  }),
};

export default { meta: { name: 'layout' }, rules: { 'max-width': maxWidth } };
