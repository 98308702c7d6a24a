// Tidies arguments that have only one possible meaning: stray quotes, capitals and backslashes.
import fs from 'node:fs';

/** Strips quotes that came along with a paste, or that the shell passed on, as cmd.exe does. */
export const unquoted = (text: string): string =>
  text.trim().replace(/^(['"`‘“])(.*)['"`’”]$/s, '$2');

/** The shell cuts `--role Reader=get, list` and `--role Reader = get` into several words. */
function withWholeRoles(words: string[]): string[] {
  const result: string[] = [];
  for (const word of words) {
    const last = result.at(-1) ?? '';
    const isRole = result.at(-2) === '--role' || last.startsWith('--role=');
    if (isRole && !word.startsWith('-') && (/[,=]$/.test(last) || /^[,=]/.test(word))) {
      result[result.length - 1] += word;
    } else {
      result.push(word);
    }
  }
  return result;
}

const CHOICES = ['--granularity', '--until', '--by', '--format', '--verifier'];

/** These take a command for a shell or free text, which is passed on as it is. */
const VERBATIM = ['--verify-with', '--advisor', '--subject'];

export function tidyArguments(typed: string[]): string[] {
  return withWholeRoles(typed).map((word, position, all) => {
    const before = all[position - 1];
    if (VERBATIM.some((flag) => before === flag || word.startsWith(`${flag}=`))) {
      return word;
    }
    const [, flag = '', value] = /^(--[\w-]+=)?(.*)$/s.exec(word) ?? [];
    const plain = unquoted(value);
    if (
      CHOICES.includes(flag.slice(0, -1) || before) ||
      (position === 0 && /^[a-z]+$/i.test(plain))
    ) {
      return flag + plain.toLowerCase();
    }
    return flag + (fs.existsSync(plain) ? plain : plain.replaceAll('\\', '/'));
  });
}
