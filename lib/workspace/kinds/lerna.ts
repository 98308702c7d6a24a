import { readManifest } from '../manifest.ts';
import { foldersWith, type WorkspaceKind } from './kind.ts';

export const lerna: WorkspaceKind = {
  membersOf(root) {
    const settings = readManifest<{ packages?: string[] }>(`${root}/lerna.json`);
    return settings ? foldersWith('package.json', root, settings.packages ?? ['packages/*']) : [];
  },
};
