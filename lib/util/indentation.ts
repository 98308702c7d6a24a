/** The indentation within the first top-level braces of some code. */
export const indentUnitOf = (code: string): string | undefined =>
  /^[^\s].*\{\s*[\r\n]([ \t]+)[^\s*]/m.exec(code)?.[1];
