// What a component format may ask about the workspace, before there is a program to ask.
import { ts } from 'ts-morph';
import type { FormatContext } from '../components/format.ts';
import { noComponents } from '../components/index.ts';
import type { BuiltOutput } from './built-output.ts';
import { separateProjectTest, type Layout } from './layout.ts';
import { versionOf } from './manifest.ts';
import { nearest } from './paths.ts';
import { assignFiles, type TsProject } from './projects.ts';
import { createResolver, type Resolver } from './resolution.ts';
import { system } from './system.ts';

/** The workspace's own resolver needs the components, so a format gets one that knows none. */
function resolverForFormats(layout: Layout, output: BuiltOutput): FormatContext['resolve'] {
  const { projects } = layout;
  let resolver: Resolver | undefined;
  let owners: Map<string, TsProject> | undefined;
  return (specifier, from) => {
    resolver ??= createResolver(layout, output, noComponents());
    owners ??= assignFiles(projects);
    const project = owners.get(from) ?? nearest(projects, from) ?? projects[0];
    const module =
      resolver.resolve(specifier, from, project, undefined) ??
      resolver.resolve(specifier, from, project, ts.ModuleKind.ESNext);
    if (module && !owners.has(module.resolvedFileName)) {
      owners.set(module.resolvedFileName, project);
    }
    return module?.resolvedFileName;
  };
}

export function formatContextOf(
  layout: Layout,
  output: BuiltOutput,
  read: FormatContext['read'],
): FormatContext {
  const { root, inventory, packages, projects } = layout;
  const packageFolders = packages.map(({ folder }) => folder);
  const isSeparate = separateProjectTest(root, packageFolders, inventory);
  return {
    files: inventory.filter((file) => !isSeparate(file)),
    read,
    resolve: resolverForFormats(layout, output),
    versionOf,
    packageFolders,
    nearestTsconfigs(folder) {
      const home = nearest(projects, folder)?.folder;
      return projects.filter((project) => home === undefined || project.folder === home);
    },
    configHost: system,
  };
}
