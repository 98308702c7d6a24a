import type { Checker, Finding } from '../tool.ts';
import { checkLikeTsc } from './tsc.ts';

/** While the TypeScript code has an error, `ngc` checks no template. */
const mayHideTemplates = ({ file, rule }: Finding): boolean =>
  file.endsWith('.ts') && rule.startsWith('TS');

export const ngc: Checker = {
  name: 'ngc',
  packageName: '@angular/compiler-cli',
  command: 'ngc',
  suits: (files, read) => files.some((file) => read(file)?.includes('@angular/core')),
  async check(call, tsconfig) {
    const findings = await checkLikeTsc(call, tsconfig);
    return findings.map((finding) =>
      mayHideTemplates(finding) ? { ...finding, blindTo: 'part' } : finding,
    );
  },
};
