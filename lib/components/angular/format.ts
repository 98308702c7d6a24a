// Turns Angular's templates into typed code, through the generator that `ngc` uses. Each template
// becomes a function at the end of its component's file, so the file's own text keeps its offsets.
//
//   names, constants      What a name or a constant in a decorator comes down to
//   decorated, compiled   The metadata of a class, from its source or from a library's declarations
//   catalog, scope        What a class inherits, and which classes a template can use
//   markup, host          The syntax trees of a template and of host bindings
//   hidden-flows          What happens at run time, but is not checked by `ngc`
//   generate              Runs the generator, with `directives` and `environment` as its input
//   adapt                 Makes the result fit for the analysis
//   blind-reads           What must be kept where any of this fails
import type { ComponentFormat } from '../format.ts';

export const angular: ComponentFormat = async (context) => {
  const { files, read, versionOf, packageFolders } = context;
  if (!packageFolders.some((folder) => versionOf('@angular/core', folder))) {
    return undefined;
  }
  const mayHaveDecorators = (text = ''): boolean =>
    text.includes('@angular/core') && /\b(Component|Directive|Pipe|NgModule)\b/.test(text);
  const angularFiles = files.filter(
    (file) => /(?<!\.d)\.[cm]?tsx?$/.test(file) && mayHaveDecorators(read(file)),
  );
  if (!angularFiles.length) {
    return undefined;
  }
  const { angularComponents } = await import('./components.ts');
  return angularComponents(angularFiles, context);
};
