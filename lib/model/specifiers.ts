// A specifier is the string in an import statement that names a module.
import { posix } from 'node:path';
import type { ImportRules } from './usage.ts';

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

const dotted = (path: string): string => (isRelative(path) ? path : `./${path}`);

/** The relative specifier by which `from` imports the file `to`. */
export function specifierTo(from: string, to: string, extension: ImportRules['extension']): string {
  const path = dotted(posix.relative(posix.dirname(`/${from}`), `/${to}`));
  if (extension === '.ts' && !/\.d\.[cm]?ts$/.test(path)) {
    return path;
  }
  return path.replace(/(?:\.d)?\.([cm]?)tsx?$/, (_, flavour: string) =>
    extension || flavour ? `.${flavour}js` : '',
  );
}

/** Rewrites a specifier in the file `from`, so that it means the same module in the file `to`. */
export function rebased(specifier: string, from: string, to: string): string {
  if (!isRelative(specifier)) {
    return specifier;
  }
  // The paths get made-up folders above them, so that leading `..` segments are not lost.
  const deep = '/_'.repeat(32);
  return dotted(
    posix.relative(
      posix.dirname(`${deep}/${to}`),
      posix.join(deep, posix.dirname(from), specifier),
    ) || '.',
  );
}

/** `@scope/name` for `@scope/name/part`. */
export const packageNameOf = (specifier: string): string =>
  /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
