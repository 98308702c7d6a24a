// Angular has no generator of typed code that works without its whole compiler, so this folder has one.
// Each template becomes a function at the end of its component's file, whose own text keeps its offsets.
import type { ComponentFormat } from '../format.ts';

export const angular: ComponentFormat = async (context) => {
  const { files, read, versionOf: versionIn, packageFolders } = context;
  if (!packageFolders.some((folder) => versionIn('@angular/core', folder))) {
    return undefined;
  }
  const own = files.filter(
    (file) => /(?<!\.d)\.ts$/.test(file) && read(file)?.includes('@angular/core'),
  );
  return own.length ? (await import('./components.ts')).angularComponents(own, context) : undefined;
};
