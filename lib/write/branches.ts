// Makes a git branch for each stage. The commits are built in a private index, so the user's work
// tree, index and current branch are never touched.
import path from 'node:path';
import { printable } from '../output/escape.ts';
import { publishCommands } from '../output/publish-commands.ts';
import { describeStage } from '../output/pull-request.ts';
import { slug } from '../solver/stages.ts';
import { reachable } from '../util/collections.ts';
import { InputError, messageOf, RefusedError } from '../util/errors.ts';
import {
  git,
  headCommit,
  repositoryRoot,
  tryGit,
  whyGitRefuses,
  withScratchFolder,
} from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import { currentBranchOf, pairsIn, refuseUnusableNames, tagNames } from './branch-names.ts';
import { createTreeBuilder, type TreeBuilder } from './git-trees.ts';
import { changesOf, descriptionFile, type Stage, type Staging } from './stages.ts';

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
  /** The shell commands that push the branch and open its pull request. */
  commands: string[];
  /** The commits that others had added to the branch, and that `force` took off it. */
  dropped?: { commit: string; subject: string }[];
}

/** Marks the entries that rolesplit adds to a branch's reflog. */
const REFLOG_NOTE = 'rolesplit stage';

/**
 * The commits on a branch that are not in HEAD and that rolesplit did not make. The branch's reflog
 * tells which commits rolesplit made.
 */
function commitsOfOthers(top: string, branch: string): NonNullable<Branch['dropped']> {
  const ref = `refs/heads/${branch}`;
  const reflog = pairsIn(tryGit(top, ['log', '--walk-reflogs', '--format=%H %gs', ref, '--']));
  const ours = reflog.filter(([, note]) => note === REFLOG_NOTE).map(([commit]) => commit);
  const others = pairsIn(
    tryGit(top, ['log', '--reverse', '--format=%H %s', ref, '--not', 'HEAD', ...ours, '--']),
  );
  return others.map(([commit, subject = '']) => ({ commit, subject }));
}

/** A commit can only point at a submodule, and cannot change a file in it. */
function refuseSubmodules(top: string, stages: Stage[]): void {
  const submodule = changesOf(stages)
    .map(({ path: file }) => repositoryRoot(path.dirname(file)))
    .find((root) => root && root !== top);
  if (submodule) {
    throw new InputError(
      `The stages change files in the submodule ${relative(top, submodule)}, ` +
        'which a branch here cannot hold. ' +
        'Use --out and apply the patches, or run rolesplit in the submodule first.',
    );
  }
}

/**
 * Whether the repository wants signed commits. Signing would run the user's own program, so
 * rolesplit leaves it to the user.
 */
export const wantsSignatures = (top: string): boolean =>
  tryGit(top, ['config', '--type=bool', 'commit.gpgSign']) === 'true';

/** The commit of HEAD. Refuses if git is not ready to make commits on top of it. */
function requireHead(top: string): string {
  const reason = whyGitRefuses(top);
  if (reason) {
    throw new InputError(
      `Git refuses this repository, and --branches needs it. It says: ${reason}`,
    );
  }
  const head = headCommit(top);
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
  return head;
}

/** The stages that must merge before this stage, directly or not, in an order that applies. */
function prerequisitesOf(stage: Stage, stages: Stage[]): Stage[] {
  const byId = new Map(stages.map((other) => [other.id, other]));
  const needed = reachable(stage.dependsOn, (id) => byId.get(id)?.dependsOn ?? []);
  return stages.filter(({ id }) => needed.has(id));
}

/** The stage's title, and then its description without the heading, which repeats the title. */
function commitMessage(stage: Stage, { stages, resolution }: Staging): string {
  const description = describeStage(stage, stages, resolution).replace(/^.*\n\n/, '');
  return `${printable(stage.title)}\n\n${description}`;
}

interface Groundwork {
  head: string;
  /** The branch that is checked out. Absent if HEAD is detached. */
  currentBranch: string | undefined;
  prefix: string;
  treeWith: TreeBuilder;
}

/**
 * Makes a commit for each stage, and moves no branch yet. The commit's parent is HEAD, the commit
 * of the stage that it needs, or a merge if it needs several stages.
 */
function commitStages(
  staging: Staging,
  options: BranchOptions,
  { head, currentBranch, prefix, treeWith }: Groundwork,
): Branch[] {
  const { stages, top } = staging;
  const commitTree = (tree: string, parents: string[], message: string): string =>
    git(top, ['commit-tree', tree, ...parents.flatMap((parent) => ['-p', parent])], {
      input: message,
    });
  const tags = tagNames(top);
  const branches: Branch[] = [];
  for (const stage of stages) {
    const prerequisites = prerequisitesOf(stage, stages);
    // A stage that another prerequisite needs is already in the history of that prerequisite.
    const implied = new Set(prerequisites.flatMap(({ dependsOn }) => dependsOn));
    const direct = branches.filter(({ id }) => stage.dependsOn.includes(id) && !implied.has(id));
    let parent = direct[0]?.commit ?? head;
    if (direct.length > 1) {
      const commits = direct.map(({ commit }) => commit);
      parent = commitTree(treeWith(prerequisites), commits, `${printable(stage.mergeTitle)}\n`);
    }
    const branch = prefix + stage.id;
    const target = direct.length === 1 ? direct[0].branch : currentBranch;
    const dropped = options.force ? commitsOfOthers(top, branch) : [];
    const tree = treeWith([...prerequisites, stage]);
    branches.push({
      ...(dropped.length > 0 && { dropped }),
      id: stage.id,
      branch,
      commands: publishCommands({
        branch,
        isAmbiguous: tags.has(branch),
        target,
        title: stage.title,
        bodyFile: options.out && path.join(options.out, descriptionFile(stage)),
      }),
      commit: commitTree(tree, [parent], commitMessage(stage, staging)),
    });
  }
  return branches;
}

/** Points the branches at their commits in one transaction, so all of them move or none. */
function updateRefs(top: string, branches: Branch[], force: boolean | undefined): void {
  const verb = force ? 'update' : 'create';
  const lines = branches.map(({ branch, commit }) => `${verb} refs/heads/${branch} ${commit}\n`);
  // If a name is a symbolic ref, the branch that it points at must not move.
  const args = ['update-ref', '--no-deref', '--create-reflog', '-m', REFLOG_NOTE, '--stdin'];
  try {
    git(top, args, { input: lines.join('') });
  } catch (error) {
    // A lock or a broken ref can block a name too, and so can other capitals on some disks.
    throw new RefusedError(
      'No branch was made. If a name is blocked, choose another --branch-prefix. ' +
        messageOf(error),
    );
  }
}

export function createBranches(staging: Staging, options: BranchOptions): Branch[] {
  const { stages, resolution, top } = staging;
  const head = requireHead(top);
  refuseSubmodules(top, stages);
  const prefix = options.prefix ?? `rolesplit/${slug(resolution.usage.aggregate.name)}/`;
  const names = stages.map(({ id }) => prefix + id);
  refuseUnusableNames(top, names, options.force);

  const currentBranch = currentBranchOf(top);
  const branches = withScratchFolder((folder) => {
    const indexFile = path.join(folder, 'index');
    const treeWith = createTreeBuilder({ top, head, indexFile }, stages);
    return commitStages(staging, options, { head, currentBranch, prefix, treeWith });
  });
  updateRefs(top, branches, options.force);
  return branches;
}
