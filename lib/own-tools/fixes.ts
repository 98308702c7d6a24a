// Gets the linters' own fixes for the findings that a candidate causes.
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../util/collections.ts';
import type { Candidate } from '../verify/faults.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Caller } from './calls.ts';
import type { Setup } from './discover.ts';
import { withAllowedFixes, withAllowedPartsOf, type Edited } from './our-lines.ts';
import type { Reported } from './survey.ts';
import type { Linter } from './tool.ts';
import { withCandidate } from './trials.ts';

export interface Findings {
  /** All that the tools report for the candidate. */
  all: Reported[];
  /** Those of them that the candidate causes. */
  added: Reported[];
}

/** A copy keeps the folder and the ending of its file, so the same rules apply to it. */
const copyOf = (file: string): string =>
  `${path.dirname(file)}/rolesplit-fix.${path.basename(file)}`;

/**
 * Lets a linter fix copies of the files, and returns their texts. On the files themselves, its
 * edits could not be told from those that someone makes in an editor meanwhile.
 */
function fixedCopies(
  workspace: Workspace,
  caller: Caller,
  candidate: Candidate,
  setup: Setup<Linter>,
  files: string[],
): Promise<string[]> {
  const extra = new Map(files.map((file) => [copyOf(file), candidate.overlay.get(file) ?? '']));
  const copies = [...extra.keys()];
  return withCandidate(workspace, caller, { ...candidate, extra }, async (callTool) => {
    try {
      await callTool(setup, async (call) => setup.tool.fixInPlace?.(call, copies));
      return copies.map((copy) => fs.readFileSync(copy, 'utf8'));
    } finally {
      extra.forEach((text, copy) => fs.writeFileSync(copy, text));
    }
  });
}

/** The new text of each changed file that has a fix. A file takes one linter's fixes at a time. */
export async function findFixes(
  workspace: Workspace,
  caller: Caller,
  candidate: Candidate,
  { all, added }: Findings,
): Promise<Map<string, string>> {
  const fixed = new Map<string, string>();
  const byLinter = groupBy(
    added.filter(({ file }) => candidate.overlay.has(file)),
    ({ task }) => (task.kind === 'lint' ? task.setup : undefined),
  );
  for (const [setup, findings] of byLinter) {
    const byFile = groupBy(findings, ({ file }) => file);
    const files = [...byFile.keys()].filter((file) => !fixed.has(file));
    const copies =
      setup?.tool.fixInPlace && files.length
        ? await fixedCopies(workspace, caller, candidate, setup, files)
        : undefined;
    for (const [position, file] of files.entries()) {
      const text = candidate.overlay.get(file) ?? '';
      const edited: Edited = { file, before: workspace.read(file) ?? '', text };
      const ofFile = byFile.get(file) ?? [];
      const old = all.filter((finding) => finding.file === file && !added.includes(finding));
      const result = copies
        ? withAllowedPartsOf(edited, copies[position], { old, added: ofFile })
        : withAllowedFixes(
            edited,
            ofFile.flatMap(({ fix }) => fix ?? []),
          );
      if (result !== text) {
        fixed.set(file, result);
      }
    }
  }
  return fixed;
}
