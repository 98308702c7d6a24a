import type { Checker, Formatter, Linter } from '../tool.ts';
import { biome } from './biome.ts';
import { dprint } from './dprint.ts';
import { eslint } from './eslint.ts';
import { ngc } from './ngc.ts';
import { oxfmt } from './oxfmt.ts';
import { oxlint } from './oxlint.ts';
import { prettier } from './prettier.ts';
import { svelteCheck } from './svelte-check.ts';
import { tsc } from './tsc.ts';
import { vueTsc } from './vue-tsc.ts';

/** A file has one formatter. If the code fits several equally well, the first is taken. */
export const FORMATTERS: Formatter[] = [dprint, oxfmt, prettier, biome];

/** Every linter that the project uses is run. */
export const LINTERS: Linter[] = [oxlint, biome, eslint];

/** A tsconfig is checked by the first of these that suits it and is installed. */
export const CHECKERS: Checker[] = [ngc, vueTsc, svelteCheck, tsc];
