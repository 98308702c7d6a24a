// Yarn Plug'n'Play has no node_modules: a table says where each package is, mostly inside a zip
// file.
import path from 'node:path';
import { forwardSlashes } from '../model/plan-rules.ts';
import { packageNameOf } from '../model/specifiers.ts';
import { mountArchives, system } from './system.ts';

export interface PlugAndPlay {
  /**
   * A made-up file name from which the usual search of node_modules finds the package that
   * `specifier` means in the file `from`.
   */
  importerFor: (specifier: string, from: string) => string | undefined;
  /** The folder of the package that `name` means in the file `from`. */
  folderOf: (name: string, from: string) => string | undefined;
}

/** The table is a string literal in .pnp.cjs, or a file beside it. The script is never run. */
function tableIn(folder: string): string | undefined {
  const literal = /RAW_RUNTIME_STATE =\s*'([^]*?)';\r?\n/.exec(
    system.readFile(`${folder}/.pnp.cjs`) ?? '',
  )?.[1];
  return literal?.replace(/\\(?:\r?\n|(.))/g, '$1') ?? system.readFile(`${folder}/.pnp.data.json`);
}

export async function loadPlugAndPlay(root: string): Promise<PlugAndPlay | undefined> {
  const table = tableIn(root);
  if (!table) {
    return undefined;
  }
  const { hydratePnpSource, NodeFS, npath, VirtualFS, ZipOpenFS } =
    await import('../vendor/yarn.ts');
  const fakeFs = new VirtualFS({
    baseFs: new ZipOpenFS({ baseFs: new NodeFS(), readOnlyArchives: true, maxOpenFiles: 80 }),
  });
  const api = hydratePnpSource(table, {
    basePath: root,
    fakeFs,
    pnpapiResolution: `${root}/.pnp.cjs`,
  });
  mountArchives({
    stat: (file) => fakeFs.statSync(npath.toPortablePath(file)),
    read: (file) => fakeFs.readFileSync(npath.toPortablePath(file)),
  });
  function manifestOf(name: string, from: string): string | undefined {
    try {
      const request = `${name}/package.json`;
      return api.resolveToUnqualified(request, from, { considerBuiltins: false }) ?? undefined;
    } catch {
      // The importing package does not depend on this one, so the import is reported as unresolved.
      return undefined;
    }
  }
  return {
    importerFor(specifier, from) {
      const name = packageNameOf(specifier);
      const manifest = forwardSlashes(manifestOf(name, from) ?? '');
      const ending = `node_modules/${name}/package.json`;
      return manifest.endsWith(ending) ? `${manifest.slice(0, -ending.length)}index.ts` : undefined;
    },
    folderOf(name, from) {
      const manifest = manifestOf(name, from);
      if (!manifest) {
        return undefined;
      }
      // A package with peer dependencies gets a virtual folder, which stands for the real one.
      const real = VirtualFS.resolveVirtual(npath.toPortablePath(manifest));
      return path.dirname(forwardSlashes(npath.fromPortablePath(real)));
    },
  };
}
