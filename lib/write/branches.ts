// Makes a branch for each stage in a private index, so the user's work tree, index and branch are never touched.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { printable, shellWord } from '../output/escape.ts';
import { describeStage } from '../output/pull-request.ts';
import { slug } from '../solver/stages.ts';
import { cached, reachable } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';
import { git, repositoryRoot, tryGit } from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';
import { unifiedDiff } from './diff.ts';
import { descriptionFile, type Stage, type Staging } from './stages.ts';

export interface BranchOptions {
  prefix?: string;
  force?: boolean;
  /** The folder with the descriptions, if they are written. */
  out?: string;
}

export interface Branch {
  id: string;
  branch: string;
  commit: string;
  /** What the user can run to publish it. */
  commands: string[];
  /** The commits that others had put on it, and that `force` took off. */
  dropped?: { commit: string; subject: string }[];
}

function refuseOverwriting(top: string, names: string[], force: boolean | undefined): void {
  const invalid = names.find(
    (name) =>
      name.startsWith('-') || tryGit(top, ['check-ref-format', `refs/heads/${name}`]) === undefined,
  );
  if (invalid) {
    throw new InputError(`${invalid} is not a valid branch name. Choose another --branch-prefix.`);
  }
  const branches = git(top, [
    'for-each-ref',
    '--format=%(refname:lstrip=2) %(worktreepath)',
    'refs/heads',
  ])
    .split('\n')
    .map((line) => line.split(/ (.*)/));
  const existing = branches.filter(([name]) => names.includes(name));
  const inUse = existing.find(([, worktree]) => worktree);
  if (inUse) {
    throw new InputError(
      `The branch ${inUse[0]} is checked out. Switch to another branch, or choose another --branch-prefix.`,
    );
  }
  if (existing.length && !force) {
    throw new InputError(
      `These branches exist: ${shortSeries(
        existing.map(([name]) => name),
        4,
      )}. Pass --force to overwrite them, or choose another --branch-prefix.`,
    );
  }
}

const REFLOG_NOTE = 'rolesplit stage';

/** The commits on a branch that are not merged, and that no run made. The branch's log tells which those are. */
function commitsOfOthers(top: string, branch: string): NonNullable<Branch['dropped']> {
  const linesOf = (args: string[]): string[][] =>
    (tryGit(top, args) ?? '')
      .split('\n')
      .filter(Boolean)
      .map((line) => line.split(/ (.*)/));
  const ours = linesOf([
    'log',
    '--walk-reflogs',
    '--format=%H %gs',
    `refs/heads/${branch}`,
    '--',
  ]).filter(([, note]) => note === REFLOG_NOTE);
  const others = linesOf([
    'log',
    '--reverse',
    '--format=%H %s',
    `refs/heads/${branch}`,
    '--not',
    'HEAD',
    ...ours.map(([commit]) => commit),
    '--',
  ]);
  return others.map(([commit, subject = '']) => ({ commit, subject }));
}

/** A commit can only point at a submodule, and cannot change a file in it. */
function refuseSubmodules(top: string, stages: Stage[]): void {
  const inner = stages
    .flatMap(({ changes }) => changes)
    .map(({ path: file }) => repositoryRoot(path.dirname(file)))
    .find((root) => root && root !== top);
  if (inner) {
    throw new InputError(
      `The stages change files in the submodule ${relative(top, inner)}, which a branch here cannot hold. Use --out and apply the patches, or run rolesplit in the submodule first.`,
    );
  }
}

/** Whether the repository wants signed commits. Signing would run the user's own program, so it is left to them. */
export const wantsSignatures = (top: string): boolean =>
  tryGit(top, ['config', '--type=bool', 'commit.gpgSign']) === 'true';

/** Gives the tree of HEAD with the changes of some stages on top. */
function treeBuilder(
  top: string,
  head: string,
  indexFile: string,
  all: Stage[],
): (stages: Stage[]) => string {
  const env = { GIT_INDEX_FILE: indexFile };
  const entries = new Map(
    git(top, ['ls-tree', '-rz', head])
      .split('\0')
      .map((line) => line.split(/\t(.*)/s))
      .map(([about, name]) => [name, about.split(' ')]),
  );
  const blobs = new Map<Buffer, string>();
  const blobOf = (name: string, bytes: Buffer): string =>
    cached(blobs, bytes, () =>
      git(top, ['hash-object', '-w', '--stdin', `--path=${name}`], { input: bytes }),
    );
  const originals = new Map(
    all
      .flatMap(({ changes }) => changes)
      .toReversed()
      .map(({ path: file, before }) => [file, before]),
  );
  const isCommitted = ({ path: file }: FileChange): boolean => {
    const [name, original] = [relative(top, file), originals.get(file)];
    return (original && blobOf(name, original)) === entries.get(name)?.[2];
  };
  return (stages) => {
    git(top, ['read-tree', head], { env });
    for (const { changes } of stages) {
      const lines = changes
        .filter(isCommitted)
        .map(
          ({ path: file, after }) =>
            `${entries.get(relative(top, file))?.[0] ?? '100644'} ${blobOf(relative(top, file), after ?? Buffer.alloc(0))}\t${relative(top, file)}\0`,
        );
      git(top, ['update-index', '-z', '--index-info'], { env, input: lines.join('') });
      // A file with uncommitted edits gets only the stage's own hunks.
      for (const change of changes.filter((one) => !isCommitted(one))) {
        if (
          tryGit(top, ['apply', '--cached', '--whitespace=nowarn', '-'], {
            env,
            input: unifiedDiff(top, [change]),
          }) !== undefined
        ) {
          continue;
        }
        throw new InputError(
          `${relative(top, change.path)} has uncommitted changes where a stage edits it. Commit or stash them, or use --out alone.`,
        );
      }
    }
    return git(top, ['write-tree'], { env });
  };
}

export function createBranches(
  { stages, resolution, top }: Staging,
  options: BranchOptions,
): Branch[] {
  const head = repositoryRoot(top) && tryGit(top, ['rev-parse', '--verify', 'HEAD^{commit}']);
  if (!head) {
    throw new InputError(
      '--branches needs a git repository with a commit. Commit the project, or use --out.',
    );
  }
  if (tryGit(top, ['var', 'GIT_COMMITTER_IDENT']) === undefined) {
    throw new InputError(
      'Git does not know who commits. Set user.name and user.email with git config.',
    );
  }
  refuseSubmodules(top, stages);
  const prefix = options.prefix ?? `rolesplit/${slug(resolution.usage.aggregate.name)}/`;
  refuseOverwriting(
    top,
    stages.map(({ id }) => prefix + id),
    options.force,
  );

  const byId = new Map(stages.map((stage) => [stage.id, stage]));
  const below = (ids: string[]): Set<string> =>
    reachable(ids, (id) => byId.get(id)?.dependsOn ?? []);
  const current = tryGit(top, ['symbolic-ref', '--short', 'HEAD']);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'rolesplit-index-'));
  const branches: Branch[] = [];
  try {
    const treeOf = treeBuilder(top, head, path.join(scratch, 'index'), stages);
    const commit = (tree: string, parents: string[], message: string): string =>
      git(top, ['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])], {
        input: message,
      });
    for (const stage of stages) {
      const earlier = stages.filter(({ id }) => below(stage.dependsOn).has(id));
      const direct = branches.filter(
        ({ id }) =>
          stage.dependsOn.includes(id) &&
          !below(earlier.flatMap(({ dependsOn }) => dependsOn)).has(id),
      );
      const base =
        direct.length > 1
          ? commit(
              treeOf(earlier),
              direct.map((one) => one.commit),
              `Merge the stages that ${stage.id} needs\n`,
            )
          : (direct[0]?.commit ?? head);
      const [branch, title] = [prefix + stage.id, printable(stage.title)];
      const description = describeStage(stage, stages, resolution).replace(/^.*\n\n/, '');
      const target = direct.length === 1 ? direct[0].branch : current;
      const body = options.out
        ? `--body-file ${shellWord(path.join(options.out, descriptionFile(stage)))}`
        : `--body "$(git log -1 --format=%b ${shellWord(branch)} --)"`;
      const commands = [
        `git push -u origin ${shellWord(branch)}`,
        `gh pr create --head ${shellWord(branch)}${target ? ` --base ${shellWord(target)}` : ''} --title ${shellWord(title)} ${body}`,
      ];
      const dropped = options.force ? commitsOfOthers(top, branch) : [];
      branches.push({
        ...(dropped.length && { dropped }),
        id: stage.id,
        branch,
        commands,
        commit: commit(treeOf([...earlier, stage]), [base], `${title}\n\n${description}`),
      });
    }
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  // One transaction: all branches, or none.
  git(top, ['update-ref', '--create-reflog', '-m', REFLOG_NOTE, '--stdin'], {
    input: branches
      .map(
        ({ branch, commit }) =>
          `${options.force ? 'update' : 'create'} refs/heads/${branch} ${commit}\n`,
      )
      .join(''),
  });
  return branches;
}
