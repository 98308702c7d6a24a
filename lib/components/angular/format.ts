// Angular has no generator of typed code that works without its whole compiler, so this folder has
// one. Each template becomes a function at the end of its component's file, so the file's own text
// keeps its offsets. `template.ts` opens with an example.
import type { ComponentFormat } from '../format.ts';

export const angular: ComponentFormat = async (context) => {
  const { files, read, versionOf, packageFolders } = context;
  if (!packageFolders.some((folder) => versionOf('@angular/core', folder))) {
    return undefined;
  }
  const angularFiles = files.filter(
    (file) => /(?<!\.d)\.ts$/.test(file) && read(file)?.includes('@angular/core'),
  );
  if (!angularFiles.length) {
    return undefined;
  }
  const { angularComponents } = await import('./components.ts');
  return angularComponents(angularFiles, context);
};
