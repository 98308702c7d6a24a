// SvelteKit infers the data of a page from its load module. If `load` has an annotation, which
// would hide what it returns, SvelteKit writes a copy of the module without that annotation:
//
//   src/routes/+page.ts   ->   .svelte-kit/types/src/routes/proxy+page.ts
//
// The pages take their types from the copy, so it stays in the program. But it is made anew from
// the original at each build, so its code is neither analysed nor edited.
import path from 'node:path';

const COPY = /^(.*)\/[^/]+\/types\/(.*\/)proxy(\+(?:page|layout)(?:\.server)?\.[jt]s)$/;

/** The exports whose annotation the copy may lack. */
export const ROUTE_EXPORTS = new Set(['load', 'actions']);

/** The module that a file is a copy of, if it is such a copy. */
export function originalOfCopy(file: string): string | undefined {
  const match = path.basename(file).startsWith('proxy+') && COPY.exec(file);
  return match ? `${match[1]}/${match[2]}${match[3]}` : undefined;
}

/** The copy of each module that has one. */
export function copiesAmong(files: readonly string[]): Map<string, string> {
  return new Map(
    files.flatMap((file): [string, string][] => {
      const original = originalOfCopy(file);
      return original ? [[original, file]] : [];
    }),
  );
}
