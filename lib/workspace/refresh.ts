// Brings a loaded workspace up to date with the disk, and reuses the parts that have not changed.
import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { unique } from '../util/collections.ts';
import { headCommit } from './git.ts';
import type { Layout } from './layout.ts';
import { isArchived, isOwnFile, readBytes, unlessMissing } from './system.ts';
import { loadWorkspace, type Workspace } from './workspace.ts';

/** A workspace, and what the disk looked like when it was read. */
export interface Watched {
  workspace: Workspace;
  /** Manifests, lockfiles and dependencies. If one changes, nothing is kept. */
  foundations: Stamps;
  /** The folders that change when a package is installed or linked. */
  folders: Stamps;
  /** The other files that an answer may depend on: sources, unseen files and formatter configs. */
  others: Stamps;
  /** The last commit, because the planner reads the history. */
  head: string | undefined;
}

/** For each file, a text that changes whenever the file does. */
type Stamps = Map<string, string>;

function stampOf(file: string): string {
  const found = isArchived(file)
    ? undefined
    : unlessMissing(() => fs.statSync(file, { throwIfNoEntry: false }));
  return found ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : '';
}

const stampsOf = (files: string[]): Stamps =>
  new Map(unique(files).map((file) => [file, stampOf(file)]));
const isCurrent = (stamps: Stamps): boolean =>
  [...stamps].every(([file, stamp]) => stampOf(file) === stamp);
const isFoundation = (file: string): boolean =>
  /\/(package\.json|[\w-]+-lock\.(json|yaml)|npm-shrinkwrap\.json|\w+\.lockb?)$/.test(file);

export async function watch(layout: Layout, earlier?: Workspace): Promise<Watched> {
  const head = headCommit(layout.root);
  // The files are stamped before they are read, so that the next load notices an edit made during
  // this one.
  const manifests = stampsOf([...layout.inventory.filter(isFoundation), `${layout.root}/.pnp.cjs`]);
  const others = stampsOf(layout.inventory);
  const workspace = await loadWorkspace(layout, { earlier });
  const dependencies = [...workspace.parsed.keys()].filter((file) => !isOwnFile(file));
  const folders = stampsOf(
    layout.packages.flatMap(({ folder }) => [
      `${folder}/node_modules`,
      `${folder}/node_modules/@types`,
    ]),
  );
  return {
    workspace,
    foundations: new Map([...manifests, ...stampsOf(dependencies)]),
    folders,
    others,
    head,
  };
}

const compilerOptionsOf = ({ projects }: Layout): unknown =>
  projects.map(({ config, options }) => [config, options]);

/** `plugAndPlay` holds a function, which would never compare as equal. */
const plainDataOf = (layout: Layout): Layout => ({ ...layout, plugAndPlay: undefined });

/** `layout` must be freshly read. Returns `watched` itself if nothing has changed. */
export async function refresh(watched: Watched, layout: Layout): Promise<Watched> {
  const { workspace, foundations, folders, others } = watched;
  const isUnchanged = (part: (of: Layout) => unknown): boolean =>
    isDeepStrictEqual(part(layout), part(workspace.layout));
  if (!isCurrent(foundations) || !isUnchanged(compilerOptionsOf)) {
    return watch(layout);
  }
  if (!isCurrent(folders) || !isUnchanged(plainDataOf)) {
    return watch(layout, workspace);
  }
  // No file of the repository has come or gone. So if an import resolves differently, the cause is
  // a dependency, or something built or generated.
  if (!workspace.resolver.isCurrent()) {
    return watch(layout);
  }
  // Sources are also compared by their bytes, because two edits can fall within one tick of the
  // file system's clock.
  const isSame =
    isCurrent(others) &&
    watched.head === headCommit(layout.root) &&
    [...workspace.bytes].every(([file, bytes]) => readBytes(file)?.equals(bytes));
  return isSame ? watched : watch(workspace.layout, workspace);
}
