// One package often sees another through its built declaration files. Those know no roles until the
// next build, so the tools would report errors that CI never has. A rehearsal therefore includes
// the declarations as that build would write them. The build's real files return when the rehearsal
// ends.
import fs from 'node:fs';
import type { ts } from 'ts-morph';
import { groupBy, unique } from '../util/collections.ts';
import { buildsOf } from '../workspace/builds.ts';
import type { Overlay } from '../workspace/program.ts';
import { loadWorkspace, type Workspace } from '../workspace/workspace.ts';

/** The sources that some build sees only through another project's output. */
const seenWhenBuilt = (workspace: Workspace): string[] =>
  unique(
    buildsOf(workspace).flatMap(({ loaded, compiled }) =>
      [...loaded].filter((file) => !compiled.has(file)),
    ),
  );

/** The declaration files that the change outdates, each with its source. */
function outdated(workspace: Workspace, overlay: Overlay): { file: string; source: string }[] {
  const added = [...overlay.keys()].filter((file) => !workspace.bytes.has(file));
  const mirrors = [...seenWhenBuilt(workspace), ...added].flatMap((source) =>
    workspace.output.declarationsOf(source).map((mirror) => ({ ...mirror, source })),
  );
  return [...groupBy(mirrors, ({ layout }) => layout).values()].flatMap((group) => {
    const changed = group.filter(({ source }) => overlay.has(source));
    const old = group.filter(({ source }) => !added.includes(source));
    const built = old.filter(({ file }) => fs.existsSync(file));
    if (!changed.length || !built.length) {
      return [];
    }
    // A bundler writes one file for a whole package, so all of that file must be replaced.
    return built.length < old.length ? group : changed;
  });
}

/** The last argument, which the compiler's types omit, emits whatever the options say. */
type ForcedEmit = (...args: [...Parameters<ts.Program['emit']>, isForced?: boolean]) => unknown;

function declarationOf(program: ts.Program, source: string): string | undefined {
  const file = program.getSourceFile(source);
  let declaration: string | undefined;
  const keep = (name: string, text: string): void => {
    declaration = name.endsWith('.map') ? declaration : text;
  };
  if (file) {
    (program.emit as ForcedEmit)(file, keep, undefined, true, undefined, true);
  }
  return declaration;
}

export async function freshDeclarations(workspace: Workspace, overlay: Overlay): Promise<Overlay> {
  const files = outdated(workspace, overlay);
  if (!files.length) {
    return new Map();
  }
  const { program } = await loadWorkspace(workspace.layout, { earlier: workspace, overlay });
  return new Map(
    files.flatMap(({ file, source }): [string, string][] => {
      const text = declarationOf(program, source);
      return text === undefined ? [] : [[file, text]];
    }),
  );
}
