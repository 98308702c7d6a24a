// Escapes text from the user's code, so that no terminal, Markdown viewer or shell acts on it.

/** Control characters could move the cursor, or start a workflow command on a new line. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) =>
    character === '\t' ? ' ' : '\uFFFD',
  );

/** The result is also safe in a table cell. A mention or an issue number in it notifies nobody. */
export const markdownText = (text: string): string =>
  printable(text)
    .replace(/[\\`*_[\]|~$!]/g, '\\$&')
    .replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/@(?=\w)|#(?=\d+\b(?!;))/g, '$&\u200b');

export function markdownCode(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + printable(text) + padding + fence;
}

/** The cells are Markdown already. A bar ends a cell even within a code span. */
export const markdownTable = (header: string[], rows: string[][]): string =>
  [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replace(/\\*\|/g, '\\|')).join(' | ')} |`)
    .join('\n');

/** One word for a POSIX shell. zsh would expand a leading `=`. */
export const shellWord = (text: string): string =>
  /^(?!=)[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

/**
 * One word for the shells of Windows. cmd.exe, PowerShell and Git Bash all take double quotes, but
 * each expands something in them. Such a text gets PowerShell's single quotes, which may be curly.
 */
export function windowsWord(text: string): string {
  if (/^\w[\w./-]*$/.test(text)) {
    return text;
  }
  return /["“”„$`%!\\]/.test(text) ? `'${text.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${text}"`;
}
