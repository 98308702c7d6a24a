// Gets the linters' own fixes for the findings that a candidate causes.
import { groupBy } from '../util/collections.ts';
import type { Candidate } from '../verify/faults.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Caller } from './calls.ts';
import type { Setup } from './discover.ts';
import { withAllowedFixes, withAllowedPartsOf, type Edited } from './our-lines.ts';
import type { Reported } from './survey.ts';
import type { Linter } from './tool.ts';
import { rewriteCopies } from './on-disk.ts';

export interface Findings {
  /** All that the tools report for the candidate. */
  all: Reported[];
  /** Those of them that the candidate causes. */
  added: Reported[];
}

/** The new text of each file, in the same order. All the `added` findings are this linter's. */
async function fixedBy(
  workspace: Workspace,
  caller: Caller,
  candidate: Candidate,
  setup: Setup<Linter>,
  files: (Edited & { old: Reported[]; added: Reported[] })[],
): Promise<string[]> {
  const { fixInPlace } = setup.tool;
  if (!fixInPlace) {
    return files.map((edited) =>
      withAllowedFixes(
        edited,
        edited.added.flatMap(({ fix }) => fix ?? []),
      ),
    );
  }
  const fixed = await rewriteCopies(workspace, caller, candidate, files, (callTool, copies) =>
    callTool(setup, (call) => fixInPlace(call, copies)),
  );
  return files.map((edited, position) => withAllowedPartsOf(edited, fixed[position], edited));
}

/** The new text of each changed file that has a fix. A file takes one linter's fixes at a time. */
export async function findFixes(
  workspace: Workspace,
  caller: Caller,
  candidate: Candidate,
  { all, added }: Findings,
): Promise<Map<string, string>> {
  const fixed = new Map<string, string>();
  const byLinter = groupBy(added, ({ task }) => (task.kind === 'lint' ? task.setup : undefined));
  for (const [setup, findings] of byLinter) {
    const files = [...groupBy(findings, ({ file }) => file)]
      .filter(([file]) => candidate.overlay.has(file) && !fixed.has(file))
      .map(([file, ofFile]) => ({
        file,
        before: workspace.read(file) ?? '',
        text: candidate.overlay.get(file) ?? '',
        old: all.filter((finding) => finding.file === file && !added.includes(finding)),
        added: ofFile,
      }));
    if (setup && files.length) {
      const texts = await fixedBy(workspace, caller, candidate, setup, files);
      for (const [position, { file, text }] of files.entries()) {
        if (texts[position] !== text) {
          fixed.set(file, texts[position]);
        }
      }
    }
  }
  return fixed;
}
