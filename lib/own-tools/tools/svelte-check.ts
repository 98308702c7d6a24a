import { absolute } from '../../workspace/paths.ts';
import type { Checker, Finding } from '../tool.ts';

/** For example: `1700000000000 ERROR "src/A.svelte" 1:23 "Type 'string' is ..."`. */
const DIAGNOSTIC = /^\d+ (ERROR|WARNING) (".*?") (\d+):\d+ (".*")$/gm;

const unquoted = (json: string): string => JSON.parse(json) as string;

export const svelteCheck: Checker = {
  name: 'svelte-check',
  packageName: 'svelte-check',
  command: 'svelte-check',
  scriptFlags: { '--compiler-warnings': 'value', '--threshold': 'value' },
  suits: (files) => files.some((file) => file.endsWith('.svelte')),
  async check(call, tsconfig) {
    const exit = await call.run(['--output', 'machine', '--tsconfig', tsconfig]);
    if (!/^\d+ COMPLETED /m.test(exit.stdout)) {
      throw call.failure(exit);
    }
    return [...exit.stdout.matchAll(DIAGNOSTIC)].map(([, level, file, line, message]): Finding => ({
      file: absolute(call.home, unquoted(file)),
      line: Number(line),
      rule: '',
      message: unquoted(message),
      severity: level === 'ERROR' ? 'error' : 'warning',
    }));
  },
};
