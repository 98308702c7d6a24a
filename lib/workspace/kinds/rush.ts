import { parse } from 'jsonc-parser';
import { readManifest } from '../manifest.ts';
import { absolute } from '../paths.ts';
import type { WorkspaceKind } from './kind.ts';

export const rush: WorkspaceKind = {
  membersOf(root) {
    const settings = readManifest<{ projects?: { projectFolder?: string }[] }>(
      `${root}/rush.json`,
      parse,
    );
    return (settings?.projects ?? []).flatMap(({ projectFolder }) =>
      projectFolder ? [absolute(root, projectFolder)] : [],
    );
  },
};
